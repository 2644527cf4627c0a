"""A brace as a problem, and what its analysis assumes."""

import math
from dataclasses import replace
from functools import partial

from fem.analysis.problem import Builder, Problem
from fem.structures.brace.dimensions import Brace
from fem.structures.brace.model import brace_model
from meshes.words import Words, message

RIGID_ENDS = message("each_end_section_rigid")
GUSSET_PLATES = message("each_gusset_plate_joined")
FILLETS = message("plates_thickness_varies_give")
BARE = message("plates_bare_mid_surfaces")
HALF = message("half_length_analysed_no")
UNCHECKED = message("bolts_welds_holes_left")


def brace_problem(brace: Brace, load: float = 0.0, imperfect: bool = True) -> Problem:
    """`load` is the squash load if left out. Half the length serves while it stays symmetric."""
    load = load or brace.squash_load

    def of(half: bool) -> Problem:
        def builder(member: Brace) -> Builder:
            return partial(brace_model, member, half=half, load=load)

        # End moments can bend the member either way; between pins the eccentricity decides.
        either_way = (brace.end_stiffness or brace.one_bolt) and brace.bow
        reverse = builder(replace(brace, bow=-brace.bow))
        return Problem(
            builder(brace),
            coarsest=-1,
            is_smooth=True,
            alternatives={"bow reversed": reverse} if either_way else {},
            probes={"mid-length": (brace.length / 2, 0.0, 0.0)},
            support_names=("loaded end", "held end"),
            reference_load=load,
            assumptions=_assumptions(brace, load, half, imperfect),
        )

    return replace(of(half=False), half=of(half=True))


def _assumptions(brace: Brace, load: float, half: bool, imperfect: bool) -> tuple[Words, ...]:
    reference = message("load_factor_one_compression", load=load / 1000)
    return (
        reference,
        GUSSET_PLATES if brace.gusset else RIGID_ENDS,
        _ends(brace.end_stiffness, brace.one_bolt),
        FILLETS if brace.profile.outline else BARE,
        *([_initial_state(brace)] if imperfect else []),
        *([HALF] if half else []),
        UNCHECKED,
    )


def _ends(stiffness: float, one_bolt: bool) -> Words:
    how = message("pinned")
    if stiffness == math.inf:
        how = message("fixed")
    elif stiffness:
        spring = f"{stiffness / 1e6:.4g} kN m/rad"
        how = message("held_springs", spring=spring)
    if one_bolt:
        return message("ends_on_one_bolt", how=how)
    return message("out_gusset_plane_ends", how=how)


def _initial_state(brace: Brace) -> Words:
    stress = message("there_no_residual_stress")
    if brace.residual != "none":
        peak = f"{brace.residual_ratio:g} fy ({brace.residual})"
        stress = message("residual_stress_peaks", peak=peak)
    return message("bow_mm_away_gusset", bow=brace.bow, ripple=brace.ripple, stress=stress)
