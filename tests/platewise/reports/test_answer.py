"""The sentences that a report opens with, and its column of utilisations."""

from dataclasses import replace

import pytest

import platewise
from checks.words import Words
from platewise.reports.answer import analysis_utilisations, statements
from platewise.reports.input_table import input_listing
from platewise.reports.listings import utilisations
from platewise.reports.readings import load_cases
from platewise.result import Figure
from validation.design.verdict import Design, DesignCheck
from validation.twins.bridge import unmade
from validation.twins.comparison import Comparison

LABEL = Words("x", "x")


def loaded(result, factor, error=0.004, **changes):
    figures = Figure("load_factor", LABEL, factor), Figure("mesh_error", LABEL, error)
    given = {"figures": figures, "case": {"plate": {"sigma_x": 100.0}}, "comparisons": ()}
    return replace(result, **given | changes)


def marked(result):
    (listing,) = utilisations(result)
    return [row[2] and row[2].text for row in listing.rows if row[3].tone == "bad"]


def said(result, tone):
    return [words for words, its_tone in statements(result) if its_tone == tone]


def test_a_collapse_below_the_given_loads_comes_first_and_is_marked(result):
    failing = loaded(result, 0.8)
    assert statements(failing)[0] == ("The structure fails at 0.800 times the given loads.", "bad")
    assert marked(failing) == ["1.250"]


def test_a_plate_with_no_load_of_its_own_has_nothing_to_exceed(result):
    reference = loaded(result, 0.8, case={"plate": {"width": 1000.0}})
    assert said(reference, "bad") == [] and list(utilisations(reference)) == []


def test_what_is_only_just_exceeded_does_not_show_as_one(result):
    assert marked(loaded(result, 0.9999)) == ["1.001"]
    assert "fails at 0.999 times" in said(loaded(result, 0.9999), "bad")[0]


def test_no_convergence_is_marked_and_gives_no_utilisation(result):
    failed = loaded(result, 1.7, status="not_converged")
    assert marked(failed) == [None]
    assert not any("1.7" in words for words, _ in statements(failed))


@pytest.mark.parametrize(("factor", "doubts"), [(1.02, 1), (1.05, 0)])
def test_a_margin_within_the_error_is_pointed_out(result, factor, doubts):
    assert len(said(loaded(result, factor, error=0.03), "warning")) == doubts


def test_clauses_that_fail_or_were_not_checked_are_named(result):
    rows = (
        Comparison("A", LABEL, 2.0, None, ok=True, utilisation=0.5),
        Comparison("B", LABEL, 0.8, None, ok=False, utilisation=1.25),
        Comparison("C", LABEL, None, None, ok=False),
    )
    failing, unmade = said(loaded(result, 2.0, comparisons=rows), "bad")
    assert failing.endswith(": B (1.250).") and ": C." in unmade
    assert marked(loaded(result, 2.0, comparisons=rows)) == ["1.250", None]
    assert not any(
        "Every" in words for words, _ in statements(loaded(result, 2.0, comparisons=rows[::2]))
    )


def test_an_elastic_stress_above_yield_is_exceeded():
    plate = {"width": 1000, "length": 1000, "thickness": 50, "sigma_x": 300, "deflection": 0}
    analysis = {"type": "linear", "divisions": [4, 4], "error_estimate": False}
    result = platewise.run(
        {"material": {"E": 2e5, "nu": 0.3, "fy": 240}, "plate": plate, "analysis": analysis}
    )
    assert marked(result)[0] == "1.250"
    assert said(result, "bad")[0].startswith("The elastic stress is 1.250 times the yield stress")


def test_the_input_of_a_load_case_has_its_units():
    cases = [{"name": "wind", "gusset.member[1].force": 9e5, "load": []}]
    rows = input_listing("gusset", {"load_case": cases}).rows
    assert rows == [
        ["load_case[1]", "name", "wind", ""],
        ["", "gusset.member[1].force", "900", "kN"],
    ]


def test_a_prescribed_movement_is_no_load_to_exceed():
    pushed = platewise.run(
        {
            "material": {"grade": "SM400"},
            "mesh": {
                "points": [(x, y, 0) for x in range(0, 1001, 100) for y in (0, 100)],
                "cells": [(n, n + 2, n + 3, n + 1) for n in range(0, 20, 2)],
                "thickness": 5,
            },
            "support": [
                {"where": {"x": 0}, "fix": ["ux", "uy", "uz"]},
                {"where": {"x": 1000}, "fix": ["uz"], "displacement": {"ux": -1}},
            ],
            "analysis": {"type": "buckling", "error_estimate": False},
        }
    )
    assert pushed.buckling_factor < 1
    assert any("times the prescribed movement" in words for words, _ in statements(pushed))
    assert not any("given load" in warning for warning in pushed.warnings)
    assert not any("buckling" in demand.label for demand in analysis_utilisations(pushed))


def test_beside_a_design_verdict_only_a_clause_that_fails_is_marked_as_bad(result):
    rows = (
        Comparison("B", LABEL, 0.8, None, ok=False, utilisation=1.25),
        Comparison("C", LABEL, None, None, ok=False),
    )
    design = Design("gmnia", (DesignCheck("EN-C.9-1", utilisation=0.7),))
    designed = loaded(result, 2.0, comparisons=rows, design=design)
    (failing,), (unmade,) = said(designed, "bad"), said(designed, "warning")
    assert "B (1.250)" in failing and ": C." in unmade


def test_the_loads_of_the_governing_load_case_are_given_loads():
    brace = {"section": "L100x100x10", "length": 2500, "gusset_thickness": 11}
    # Euler's load between pins is about 550 kN.
    cases = [{"name": "light", "brace.load": 1e5}, {"name": "heavy", "brace.load": 2e6}]
    analysis = {"type": "buckling", "error_estimate": False}
    result = platewise.run(
        {"material": {"grade": "SM400"}, "brace": brace, "analysis": analysis, "load_case": cases}
    )
    assert any(
        "buckles at 0.2" in words and "given loads" in words for words in said(result, "bad")
    )
    assert not all(demand.ok for demand in analysis_utilisations(result))


def test_the_error_of_a_verdict_is_not_taken_for_that_of_the_analysis(result):
    design = Design("reduced-stress", (DesignCheck("EN-10-5", "web", 0.9),), error_bound=0.2371)
    figures = (Figure("error_bound", LABEL, 0.0004),)
    designed = replace(result, status="ok", snapshots=(), figures=figures, design=design)
    *_, of_verdict, of_analysis = said(designed, None)
    assert "verdict allows for an error of 23.8 %" in of_verdict
    assert "buckling factor is estimated at no more than 0.1 %" in of_analysis


def test_a_clause_that_decides_the_verdict_is_not_said_to_be_for_comparison(result):
    slip = Comparison("EN1.8-3.9-1", LABEL, 0.5, None, ok=False, utilisation=2.0)
    design = Design("gmnia", (DesignCheck(slip.clause, "bolts", 2.0),))
    other = Comparison("PS-10.5.1-3", LABEL, 2.0, None, ok=True, utilisation=0.5)
    designed = loaded(result, 1.5, comparisons=(slip, other), design=design)
    assert len(said(designed, "bad")) == 1
    assert not any("Every clause is met" in words for words in said(designed, None))


def test_clauses_that_are_unchecked_for_one_reason_share_a_row_and_are_all_named(result):
    why = Words("It has a hole.", "孔があります。")
    rows = tuple(unmade(f"PS-{number}", LABEL, why) for number in range(9))
    (listing,) = utilisations(loaded(result, 1.5, comparisons=rows))
    assert [row[1] for row in listing.rows if row[3].text == "NOT CHECKED"] == ["9 clauses [1]"]
    assert all(f"PS-{number} x" in listing.notes[0] for number in range(9))


def test_each_load_case_shows_its_own_verdict(result):
    checks = DesignCheck("EN-C.9-1", "web", 0.8), DesignCheck("EN-C.9-1", "web", 1.2)
    unchecked = (unmade("", LABEL, LABEL),)
    cases = tuple(
        loaded(
            result, 1.5, name=f"ULS {n}", design=Design("gmnia", (check,)), comparisons=unchecked
        )
        for n, check in enumerate(checks)
    )
    listing = next(load_cases(replace(cases[1], load_cases=cases)))
    assert [str(row[2]) for row in listing.rows] == ["0.800 OK", "1.200 FAILS"]
    assert {str(row[-1]) for row in listing.rows} == {"NOT CHECKED"}
