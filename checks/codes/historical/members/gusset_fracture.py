"""The fracture of a gusset at one member. The sources have no rule, so EN 1993-1-8 decides."""

from typing import Any

from checks.codes.aisc.clauses import fracture
from checks.codes.en1993.clauses import bars, joints
from checks.engine.formula import formula
from checks.engine.record import Record
from checks.errors import CheckError
from checks.quantities import Area, Distance, Factor, Force, Length, Resistance, Strength
from checks.words import message

TEARING, NET_SECTION, BEARING = "EN1.8-3.10-1", "EN1.1-6.2.3-2", "EN1.8-3.6-2"


def check_fracture(record: Record) -> None:
    """Only tension tears a plate. Bolts bear on it either way."""
    pulled, welded = record["N"] < 0, record.has("welded") and record.get("welded")
    if record.has("bolts"):
        _bolted(record, pulled)
    elif welded and pulled:
        _take_strengths(record)
        record.offer(L_c="length")
        _torn(record, n_l=0, n_r=0, d_0=0.0, e_1=0.0)
    elif record["N"] and not welded:
        why = message("give_bolt_layout")
        for clause in (TEARING, NET_SECTION, BEARING) if pulled else (BEARING,):
            record.cannot(clause, why)
            record.aside(clause)
        note = message("gusset_fracture_unchecked")
        record.note(note, warning=pulled)


def _take_strengths(record: Record) -> None:
    record.get("fu", "fu", record.steel(record["t"]).fu)


def _bolted(record: Record, pulled: bool) -> None:
    _take_strengths(record)
    record.take(n="bolts", d="diameter")
    lines, d = record.get("bolt_lines", "n_l", 2), record["d"]
    if record["n"] % lines:
        raise CheckError(message("uneven_lines"), "bolt_lines")
    rows = record["n"] // lines
    normal = joints.normal_hole(d)
    if record.get("hole_diameter", "d_0", normal) <= d:
        raise CheckError(message("hole_under_bolt"), "hole_diameter")
    record.symbols["L_c"] = 0.0
    if rows > 1:
        record.take(L_c="length")
    record.symbols["e_1"] = None
    if pulled:
        record.take(e_1="bolt_end")
    pitch = record["L_c"] / (rows - 1) if rows > 1 else None
    gauge = record["b"] / (lines - 1) if lines > 1 else None
    apart: dict[str, Any] = {"p_1": pitch, "p_2": gauge, "e_2": None}
    record.rule(joints.spacing, **apart)
    f_ub = record["fu"]
    if record.has("bolt_class"):
        f_ub, alpha_v = joints.BOLT_CLASSES[record.get("bolt_class")]
        area = joints.STRESS_AREAS.get(d)
        record.check("EN1.8-3.6-1", _bolt_shear, A_s=area, f_ub=f_ub, alpha_v=alpha_v)
    else:
        record.note(message("gusset_bolts_unchecked"), warning=True)
    if record["d_0"] > normal + 0.5:
        record.cannot(BEARING, message("only_normal_holes"))
    else:
        record.check(BEARING, _bearing, f_ub=f_ub, **apart)
    if rows == 1:  # the bolts are taken in one plane, so the lap can turn about the row
        record.check("EN1.8-3.6-6", _single_lap)
    if pulled:
        _torn(record, n_r=rows)


def _torn(record: Record, **own: float) -> None:
    """One line of bolts has no block between lines, and one row no width to spread over."""
    if own.get("n_l", record.symbols.get("n_l")) != 1:
        record.symbols |= own
        record.value(_block)
        record.check(TEARING, _tearing)
        record.check("AISC-J4.3", _block_shear)
        record.aside("AISC-J4.3")
    if own["n_r"] != 1:
        record.value(_net_area)
        record.check(NET_SECTION, _net_section)
        record.check("AISC-J4.1", _rupture)
        record.aside("AISC-J4.1")


@formula
def _bolt_shear(
    N: Force, n_p: Factor, n: Factor, d: Length, L_c: Distance, A_s: Area, f_ub: Strength,
    alpha_v: Factor,
) -> float:  # fmt: skip
    """In one plane, through the thread."""
    F_v_Rd = joints.bolt_shear(A_s, f_ub, alpha_v)
    beta_Lf = joints.long_joint(L_c, d)
    N_Rd: Resistance = n_p * n * beta_Lf * F_v_Rd
    U = abs(N) / N_Rd
    return U


@formula
def _bearing(
    N: Force, n_p: Factor, n: Factor, d: Length, d_0: Length, t: Length, fu: Strength,
    f_ub: Strength, e_1: Length | None, e_2: Length | None, p_1: Length | None, p_2: Length | None,
) -> float:  # fmt: skip
    F_b_Rd = joints.bearing(d, d_0, t, fu, f_ub, e_1, e_2, p_1, p_2)
    N_Rd: Resistance = n_p * n * F_b_Rd
    U = abs(N) / N_Rd
    return U


@formula
def _single_lap(N: Force, n_p: Factor, n: Factor, d: Length, t: Length, fu: Strength) -> float:
    F_b_Rd = joints.single_lap_bearing(d, t, fu)
    N_Rd: Resistance = n_p * n * F_b_Rd
    U = abs(N) / N_Rd
    return U


@formula
def _block(
    b: Length, L_c: Distance, e_1: Distance, t: Length, d_0: Distance, n_l: int, n_r: int
) -> tuple[float, float, float]:
    """Between the outer lines, from the innermost row out to the plate's edge."""
    A_gv: Area = 2 * (L_c + e_1) * t
    A_nv: Area = A_gv - 2 * (n_r - 0.5) * d_0 * t
    A_nt: Area = (b - (n_l - 1) * d_0) * t
    return A_gv, A_nv, A_nt


@formula
def _net_area(b_w: Length, t: Length, d_0: Distance, n_l: int) -> float:
    A_net: Area = (b_w - n_l * d_0) * t
    return A_net


@formula
def _tearing(N: Force, n_p: Factor, A_nt: Area, A_nv: Area, fy: Strength, fu: Strength) -> float:
    V_eff_Rd = joints.block_tearing(A_nt, A_nv, fy, fu)
    U = abs(N) / (n_p * V_eff_Rd)
    return U


@formula
def _block_shear(
    N: Force, n_p: Factor, A_gv: Area, A_nv: Area, A_nt: Area, fy: Strength, fu: Strength
) -> float:
    R_d = fracture.block_shear(A_gv, A_nv, A_nt, fy, fu)
    U = abs(N) / (n_p * R_d)
    return U


@formula
def _net_section(N: Force, n_p: Factor, A_net: Area, fu: Strength) -> float:
    N_u_Rd = bars.net_section(A_net, fu)
    U = abs(N) / (n_p * N_u_Rd)
    return U


@formula
def _rupture(N: Force, n_p: Factor, A_net: Area, fu: Strength) -> float:
    R_d = fracture.tension_rupture(A_net, fu)
    U = abs(N) / (n_p * R_d)
    return U
