"""The sparse factorisation against dense linear algebra."""

import numpy as np
import pytest

from fem.errors import SingularError
from fem.solver import factorisation, ordering
from fem.solver.factorisation import Elimination, Factoriser


def block_matrix(count, shift, seed):
    """Nodes scattered in a plane and linked to those nearby, some of them to none."""
    random = np.random.default_rng(seed)
    places = random.random((count, 2))
    near = np.linalg.norm(places[:, None] - places, axis=2) < 1.9 / np.sqrt(count)
    whole = random.normal(size=(6 * count, 6 * count)) * np.kron(near, np.ones((6, 6)))
    whole = whole + whole.T + shift * np.eye(6 * count)
    pairs = np.argwhere(np.tril(near))
    values = whole.reshape(count, 6, count, 6)[pairs[:, 0], :, pairs[:, 1]].copy()
    free = np.flatnonzero(random.random(6 * count) > 0.15)
    return pairs, values, free, whole[np.ix_(free, free)]


def factorise(pairs, values, free):
    factoriser = Factoriser(Elimination(pairs, np.unique(pairs)))
    return factoriser.factorise(values, factoriser.slots(free))


@pytest.mark.parametrize("dissect", [False, True])
@pytest.mark.parametrize(("count", "shift"), [(1, 9.0), (7, 40.0), (150, 60.0), (150, 20.0)])
def test_solutions_and_inertia(count, shift, dissect, monkeypatch):
    if dissect:
        monkeypatch.setattr(ordering, "_DISSECT_FROM", 5)
    pairs, values, free, matrix = block_matrix(count, shift, seed=count)
    factor = factorise(pairs, values, free)
    right = np.random.default_rng(0).normal(size=(2, len(free)))
    assert factor.solve(right) == pytest.approx(np.linalg.solve(matrix, right.T).T, abs=1e-7)
    assert factor.solve(right[1]) == pytest.approx(np.linalg.solve(matrix, right[1]), abs=1e-7)
    assert factor.negatives == np.sum(np.linalg.eigvalsh(matrix) < 0)
    assert (factor.negatives > 0) == (shift == 20.0)


def test_threads_do_not_change_a_bit(monkeypatch):
    pairs, values, free, _ = block_matrix(250, 20.0, seed=4)
    monkeypatch.setattr(factorisation, "_NODES_PER_THREAD", 10)
    solutions = []
    for threads in "1", "3":
        monkeypatch.setenv("PLATEWISE_THREADS", threads)
        factor = factorise(pairs, values, free)
        solutions.append((factor.negatives, factor.solve(np.ones(len(free))).tolist()))
    assert solutions[0] == solutions[1]


@pytest.mark.parametrize("value", [0.0, np.nan, np.inf])
def test_a_matrix_without_a_factor_raises(value):
    pairs, values, free, _ = block_matrix(7, 40.0, seed=1)
    with pytest.raises(SingularError):
        factorise(pairs, np.full_like(values, value), free)
