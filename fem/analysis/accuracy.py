"""The error of an answer, from the same analysis on a second mesh and with shorter steps."""

from dataclasses import dataclass

from fem.analysis.readings import states_around
from fem.results import Path

MESH_SAFETY = 2.5
"""On the mesh error of a smooth structure, or of an elastic answer."""
FIRST_ORDER, UNSEEN_KINKS = 3.0, 0.006
"""Where yield lines end or cross, the error falls only as the element size. That makes it so many
times the mesh error; and the default mesh and a coarser one can both lack this much of it."""
STEP_SAFETY = 1.25
UNSEEN = 0.004
"""What neither comparison shows, with steps of the usual length: the peak's place, and more."""
SHORTEST_STRIDE = 0.125
LARGE_STEP_ERROR = 0.015
"""Beyond this the steps are shortened unasked."""
LOCAL_STRAIN = 0.05
"""A plastic strain that an element reaches only in a kink or a crease, of about its own size."""


@dataclass(frozen=True)
class Errors:
    """Each is the part by which the answer is too high; None if that could not be found."""

    mesh: float | None = None
    steps: float | None = None
    stride: float = 1.0
    kinked_size: float = 0.0
    """The elements' size over the default's, unless the structure deforms smoothly."""

    @property
    def of_steps(self) -> float:
        return STEP_SAFETY * abs(self.steps or 0.0) + UNSEEN * self.stride

    @property
    def bound(self) -> float | None:
        """Errors of opposite sign do not add, but neither is trusted to cancel the other."""
        if self.mesh is None or self.steps is None:
            return None
        safety = FIRST_ORDER if self.kinked_size else MESH_SAFETY
        parts = safety * self.mesh, STEP_SAFETY * self.steps
        unseen = UNSEEN * self.stride + UNSEEN_KINKS * self.kinked_size
        return max(*map(abs, parts), abs(sum(parts))) + unseen


def is_localised(path: Path, coarser: Path | None) -> bool:
    """Whether the failure is too small for a coarser mesh, which can then agree only by chance."""
    ends_differ = coarser is not None and {path.status, coarser.status} == {"peak", "strain_limit"}
    return ends_differ or bool(states_around(path)[1].plastic_strain.max() > LOCAL_STRAIN)


def step_error(value: float, with_half_the_stride: float) -> float:
    """Plastic flow is integrated to first order, so half the stride leaves half the error."""
    return 2 * (1 - with_half_the_stride / value)


def estimate(fine: float, coarse: float, ratio: float = 2.0) -> float:
    """(fine - converged) / fine, if the error falls as the square of the element size.

    `ratio` is the coarse mesh's element size over the fine one's. To judge a mesh by a finer one,
    pass it as `fine` with a ratio below one.
    """
    return (coarse - fine) / (ratio**2 - 1) / fine


def estimate_movement(fine: float, coarse: float, ratio: float = 2.0) -> float:
    """The same for a displacement.

    Where a mesh is too stiff, it is the excess stiffness that falls as the square. The missing
    displacement levels off on coarse meshes, and would understate the error several times.
    """
    of_stiffness = estimate(1 / fine, 1 / coarse, ratio)
    if 0 < of_stiffness < 1:
        return 1 - 1 / (1 - of_stiffness)
    return estimate(fine, coarse, ratio)
