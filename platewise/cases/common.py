"""The tables that every kind of case shares."""

import math
from typing import Annotated, Any, ClassVar, Self

import numpy as np
from pydantic import Field, PrivateAttr, ValidationInfo, model_validator

from checks.codes.en1993.factors import STRAIN_LIMIT
from checks.words import message
from fem.analysis.settings import MODES, AnalysisType, Modes, Settings, Survey
from fem.applied.conditions import Conditions
from fem.applied.selection import Where
from fem.imperfection import largest_translation
from fem.structures.plating import Plating
from fem.welds import WeldedJoints
from meshes.assembly import parts
from platewise.cases import part_tables
from platewise.cases.design_table import DesignTable, lacks_a_model_factor, with_default_analysis
from platewise.cases.fields import (
    AnyCase,
    Count,
    Flag,
    InputFile,
    Integer,
    Length,
    Listed,
    Name,
    Positive,
    Size,
    within_limit,
)
from platewise.cases.lap_tables import Laps, kept_apart
from platewise.cases.load_cases import LoadCases, as_load_cases
from platewise.cases.load_tables import Load
from platewise.cases.materials import MaterialTable, PlateSteel
from platewise.cases.probe_tables import Cuts, Probes
from platewise.cases.residual_tables import Residual, Welds
from platewise.cases.support_tables import Support
from platewise.cases.tables import Table, as_written
from platewise.limits import enforce, limit
from platewise.reading.measured import read_measured_points
from platewise.reading.slips import amplitude_slip


class Analysis(Table):
    """What is sought, and on how fine a mesh.

    Attributes:
        type: A `nonlinear` analysis stops at the given loads. A `collapse` analysis goes on until
            the structure has failed for good.
        modes: The number of buckling modes to find.
        refine: How many times each element is split in four.
        divisions: A plate's elements, as `[along, across]`.
        element_size: One size for the elements of parts, or of a template in place of its own mesh.
        error_estimate: Solve a second mesh, and again with shorter steps, to estimate the error.
        symmetry: By default half of a plate or brace is solved while that is valid. `false` solves
            the whole. `true` keeps the half, and warns if it is unstable or has no symmetry.
        strain_limit: The plastic strain, as a mean over ten thicknesses, at which a rising path
            stops. It is 0.05, or 0.1 for details and parts whose steel does not harden.
        tolerance: Refine the mesh and the steps until `error_bound` is within this, from 0.002 to
            0.2. A warning says if it is not met.

    Examples:
        >>> analysis = Analysis(type="buckling", modes=5)
    """

    type: Annotated[AnalysisType, AnyCase] = "collapse"
    modes: Annotated[Count, within_limit("modes")] = MODES
    """How many buckling factors are reported."""
    refine: Annotated[Integer, Field(ge=0), within_limit("refine")] = 0
    """How many times each element is split in four."""
    divisions: tuple[Annotated[Integer, Field(ge=2)], Annotated[Integer, Field(ge=2)]] | None = None
    element_size: Size | None = None
    """Of parts, or of a template in place of its own mesh. None suits each panel."""
    error_estimate: Flag = True
    """Analyses a second mesh, to estimate the error of the first."""
    symmetry: Flag | None = None
    """None: where it is valid. True: the user insists on it."""
    strain_limit: Annotated[Positive, Field(le=0.5)] | None = None
    tolerance: Annotated[Positive, Field(ge=0.002, le=0.2)] | None = None

    @model_validator(mode="after")
    def _is_within_limits(self) -> Self:
        if self.tolerance and not self.error_estimate:
            why = message("tolerance_needs_estimate")
            self.refuse(("tolerance",), why)
        if self.divisions:
            enforce(
                "elements", math.prod(self.divisions) * 4**self.refine, message("divisions_refine")
            )
        return self

    @property
    def follows_a_path(self) -> bool:
        return self.type in ("nonlinear", "collapse")

    def warnings(self) -> list[str]:
        if self.follows_a_path:
            return []
        idle = ("modes", "strain_limit") if self.type == "linear" else ("strain_limit",)
        return self.unused(idle, message("analysis", type=self.type))


class Imperfection(Table):
    """The initial shape: buckling modes, each tried with both signs, or measured points.

    Attributes:
        mode: A buckling mode, counted from 1, or a list of modes to add together. If it is left
            out, the modes close to the first are each tried.
        amplitude: The largest translation, or a list with one for each mode.
        file: In place of both: a table with the columns x, y, z on the perfect shape, and any of
            the deviations dx, dy, dz. A missing column is zero, and a blank cell is an error.

    Examples:
        >>> imperfection = Imperfection(mode=1, amplitude=4)
    """

    mode: Annotated[list[Annotated[Count, within_limit("modes")]], Listed] | None = None
    """Counted from one. If left out, the lowest and those close to it are tried."""
    amplitude: Annotated[list[Length], Listed] | None = None
    """The largest translation of each mode."""
    file: InputFile | None = None
    """A table of x, y, z and any of dx, dy, dz."""

    @model_validator(mode="after")
    def _modes_or_points(self, info: ValidationInfo) -> Self:
        if self.file is not None:
            self.refuse(("mode", "amplitude"), message("file_measured_points_gives"))
            _, doubts = read_measured_points(self.file)
            if info.context:
                info.context["warnings"] += doubts
            return self
        if not self.amplitude:
            raise ValueError(message("give_amplitude_mode_if"))
        modes = [1] if self.mode is None else self.mode
        if len(modes) != len(self.amplitude):
            raise ValueError(
                message("mode_values_amplitude_give", count=len(modes), count2=len(self.amplitude))
            )
        if len(set(modes)) < len(modes):
            raise ValueError(message("mode_names_mode_twice", modes=modes))
        return self

    def shape(self) -> Modes | Survey:
        if self.file is None:
            return Modes(tuple(self.amplitude or ()), tuple(self.mode or ()))
        points = np.array(read_measured_points(self.file)[0], dtype=float).reshape(-1, 6)
        return Survey(points[:, :3], points[:, 3:])

    def slips(self, size: float) -> list[str]:
        """Doubts about its unit, on a structure of this size."""
        if isinstance(shape := self.shape(), Survey):
            return amplitude_slip("imperfection.file", largest_translation(shape.offsets), size)
        return amplitude_slip("imperfection.amplitude", max(shape.amplitudes, key=abs), size)


class BaseCase(Table):
    """A whole case file. Each kind adds its own tables in a subclass named `Case`.

    Attributes:
        title: The heading of the report.
        replace_plates: The parts stand in place of the template's own plates.
    """

    kind: ClassVar[str]
    takes_divisions: ClassVar[bool] = False
    takes_parts: ClassVar[bool] = True

    title: Name = ""
    material: MaterialTable
    analysis: Analysis = Field(default_factory=Analysis)
    imperfection: Imperfection | None = None
    design: DesignTable | None = None
    part: part_tables.Parts = Field(default_factory=list)
    replace_plates: Flag = False
    """The parts stand in place of the template's plates, as `platewise parts` prints them."""
    hole: part_tables.Holes = Field(default_factory=list)
    region: part_tables.Regions = Field(default_factory=list)
    lap: Laps = Field(default_factory=list)
    support: Annotated[list[Support], Listed] = Field(default_factory=list)
    load: Annotated[list[Load], Listed] = Field(default_factory=list)
    load_case: LoadCases = Field(default_factory=list)
    residual: Annotated[list[Residual], Listed] = Field(default_factory=list)
    welds: Welds | None = None
    probe: Probes = Field(default_factory=list)
    cut: Cuts = Field(default_factory=list)

    _slips: tuple[str, ...] | None = PrivateAttr(default=None)
    _selected: list[Where | None] = PrivateAttr(default_factory=list)
    """The positions of all load cases, so that they share one mesh."""
    _drawn: list[parts.Assembly] | None = PrivateAttr(default=None)
    _under: dict[str, "BaseCase"] = PrivateAttr(default_factory=dict)

    def model_post_init(self, context: Any, /) -> None:
        if context:
            self._slips = tuple(dict.fromkeys(context["warnings"]))

    @model_validator(mode="before")
    @classmethod
    def _analysis_of_a_design(cls, tables: Any) -> Any:
        return with_default_analysis(tables)

    @model_validator(mode="after")
    def _design_suits_the_case(self) -> Self:
        if self.design and self.given("material") and self.material.elastic:
            raise ValueError(message("design_needs_yield"))
        if self.design and self.design.method == "gmnia":
            why = message("gmnia_has_its_own")
            if self.imperfection:
                raise ValueError(message("gmnia_takes_no_imperfection", why=why))
            if self.analysis.type != "collapse":
                self.analysis.refuse(("type",), why)
            if (self.analysis.strain_limit or 0) > STRAIN_LIMIT:
                self.analysis.refuse(("strain_limit",), why)
        return self

    @model_validator(mode="after")
    def _analysis_suits_the_kind(self) -> Self:
        if self.analysis.divisions and not self.takes_divisions:
            raise ValueError(message("analysis_divisions_does_not", kind=self.kind))
        return self

    @model_validator(mode="after")
    def _one_residual_stress(self) -> Self:
        if self.residual:
            self.at_most_one_of("residual", "welds")
        return self

    @model_validator(mode="after")
    def _parts_suit_the_kind(self) -> Self:
        if not self.takes_parts and (self.is_changed or self.analysis.element_size):
            kind = self.kind
            raise ValueError(message("kind_takes_no_parts", kind=kind))
        if self.replace_plates and (not self.part or self.kind == "part"):
            raise ValueError(message("replace_plates_needs"))
        part_tables.check_names(self.part, self.region)
        return self

    def plate_steels(self) -> dict[str, PlateSteel]:
        """The tables of a template that may give a plate its own steel, by the plate's name."""
        return {}

    def _steels(self) -> dict[str, MaterialTable]:
        regions = zip(part_tables.region_names(self.region), self.region, strict=True)
        own = {p.name: p.material for p in self.part} | {name: r.material for name, r in regions}
        steels = {name: table.steel(self.material) for name, table in self.plate_steels().items()}
        return steels | {name: one.over(self.material) for name, one in own.items() if one}

    def steel_of(self, plate: str) -> MaterialTable:
        """A wall of a member is named as `member.web`."""
        steels = self._steels()
        return steels.get(plate) or steels.get(plate.rpartition(".")[0]) or self.material

    @property
    def has_openings(self) -> bool:
        return bool(self.hole)

    @property
    def is_changed(self) -> bool:
        """Whether the structure is no longer the one that its template's clauses describe."""
        others = any(one.columns() != self.material.columns() for one in self._steels().values())
        regions = any(region.thickness for region in self.region)
        return bool(self.part) or self.has_openings or regions or others

    def plating(self) -> Plating:
        """The steels, and all that the shared tables do to the plates and ask of their mesh."""
        regions = dict(zip(part_tables.region_names(self.region), self.region, strict=True))
        selected = self._selected or [each.where for each in self.conditions().selections]
        changes = parts.Assembly(
            tuple(plate for part in self.part for plate in part.plates()),
            tuple(hole.hole() for hole in self.hole),
            tuple(
                parts.Region(name, r.in_, r.shape(), r.thickness, r.side, may_be_doubler=True)
                for name, r in regions.items()
            ),
            boxes=tuple(dict.fromkeys(parts.box(**where) for where in selected if where)),
            stops=tuple((part.name, other) for part in self.part for other in part.stops_at),
            apart=(
                *((part.name, other) for part in self.part for other in part.apart),
                *kept_apart(self.lap, [part.name for part in self.part]),
            ),
            size=self.analysis.element_size,
            most_elements=limit("elements"),
        )
        steels = {name: table.build for name, table in self._steels().items()}
        unnamed = tuple(name for name, region in regions.items() if not region.name)
        return Plating(
            self.material.build, steels, changes, unnamed, self.replace_plates, self._drawn
        )

    def drawing_into(self, drawn: list[parts.Assembly]) -> Self:
        """A case whose template, when it is built, adds its parts to `drawn`."""
        case = self.model_copy()
        case._drawn = drawn
        return case

    @property
    def was_loaded(self) -> bool:
        """One that was made in Python has yet to be read as a file would be."""
        return self._slips is not None

    @property
    def load_cases(self) -> dict[str, "BaseCase"]:
        """By name, each a whole case. This one then stands for the first."""
        return self._under

    def under(self, load_cases: dict[str, "BaseCase"]) -> Self:
        every = [s.where for case in load_cases.values() for s in case.conditions().selections]
        for each in load_cases.values():
            each._selected = every
        case = self.model_copy()
        case._selected = every
        case._under = load_cases
        return case

    @property
    def adds_a_load(self) -> bool:
        """Whether the shared tables load the structure, or may in a load case."""
        moved = any(any(support.values().values()) for support in self.support)
        return bool(self.load or self.load_case) or moved

    @property
    def loads_are_given(self) -> bool:
        """If not, a load factor of one is only a reference, such as the yield stress."""
        return True

    def conditions(self) -> Conditions:
        welds = self.welds if self.analysis.follows_a_path else None
        return Conditions(
            tuple(each.restraint(f"support[{n}]") for n, each in enumerate(self.support, 1)),
            tuple(each.action(f"load[{n}]") for n, each in enumerate(self.load, 1)),
            tuple(each.zone(f"residual[{n}]") for n, each in enumerate(self.residual, 1)),
            welding=WeldedJoints(welds.residual, welds.residual_ratio) if welds else None,
            probes={probe.name: (probe.at, probe.in_) for probe in self.probe},
            cuts=tuple(cut.plane() for cut in self.cut),
            laps=tuple(lap.lap(number) for number, lap in enumerate(self.lap, 1)),
        )

    def settings(self) -> Settings:
        table = self.analysis
        return Settings(
            table.type,
            table.refine,
            modes=table.modes if table.given("modes") else None,
            error_estimate=table.error_estimate if table.given("error_estimate") else None,
            symmetry=table.symmetry,
            strain_limit=table.strain_limit,
            imperfection=self.imperfection.shape() if self.imperfection else None,
            tolerance=table.tolerance,
            most_elements=limit("elements"),
        )

    @property
    def may_be_halved(self) -> bool:
        return False

    def as_read(self) -> dict[str, Any]:
        """What the user gave, in N and mm and in plain types. It loads again."""
        if self._under:
            return as_load_cases({name: c.as_read() for name, c in self._under.items()}, self.kind)
        return dict(as_written(self))

    def warnings(self) -> list[str]:
        """Doubts about the input that only one kind of case can have."""
        return []

    def all_warnings(self) -> list[str]:
        found = [*(self._slips or ()), *self.warnings()]
        found += self.material.warnings() + self.analysis.warnings()
        if self.residual and not self.analysis.follows_a_path:
            found.append(message("residual_not_used_analysis", kind=self.analysis.type))
        if not self.analysis.follows_a_path:
            found += self.unused(("welds",), message("analysis", type=self.analysis.type))
        if self.analysis.symmetry and not (self.may_be_halved and self.conditions().only_probes):
            found.append(message("symmetry_true_not_used"))
        if self.imperfection and not self.analysis.follows_a_path:
            found.append(message("imperfection_not_used_analysis", type=self.analysis.type))
        if lacks_a_model_factor(self):
            found.append(message("cannot_pass_without_model_factor"))
        return list(dict.fromkeys(found))
