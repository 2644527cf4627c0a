"""All that a user adds to a structure, and any problem with it in place."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

import numpy as np

from fem.analysis.problem import Builder, Problem
from fem.analysis.settings import Settings
from fem.applied.actions import Action, loaded
from fem.applied.cuts import Plane, laid_on
from fem.applied.ends import Cylindrical, Triple
from fem.applied.pivots import refuse_pivots
from fem.applied.restraints import Restraint, restrained
from fem.applied.selection import Selection, is_on_mesh, select
from fem.applied.spots import spots_at
from fem.applied.zones import StressedZone, residual_stress_of
from fem.couplings import with_equations
from fem.errors import ModelError, TooLargeError, explained
from fem.laps import Lap, with_laps
from fem.model import Model
from fem.welds import WeldedJoints, weld_stress
from meshes.groups import NAMELESS, of_elements
from meshes.mesh import Floats, Group, Mesh
from meshes.words import message


@dataclass(frozen=True, eq=False)
class Conditions:
    restraints: tuple[Restraint, ...] = ()
    actions: tuple[Action, ...] = ()
    zones: tuple[StressedZone, ...] = ()
    treatment: Literal["held", "released"] = "released"
    """Of the residual stress in `zones`."""
    welding: WeldedJoints | None = None
    probes: Mapping[str, tuple[Triple, str | None]] = field(default_factory=dict)
    """Each one's point, and the plate whose stress is wanted if several meet there."""
    cuts: tuple[Plane, ...] = ()
    laps: tuple[Lap, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.selections or self.welding or self.probes or self.cuts or self.laps)

    @property
    def only_probes(self) -> bool:
        return not replace(self, probes={})

    @property
    def selections(self) -> list[Selection]:
        return [
            entry.on for entries in (self.restraints, self.actions, self.zones) for entry in entries
        ]

    @property
    def moves_supports(self) -> bool:
        return any(any(each.values.values()) for each in self.restraints)

    @property
    def reference_load(self) -> float | None:
        """The size of the force, if a single one is all the load that grows."""
        growing = [each for each in self.actions if not each.constant]
        forces = [each.force for each in growing if each.force and any(each.force)]
        others = any(
            e.moment or e.pressure or e.self_weight or isinstance(e.axes, Cylindrical)
            for e in growing
        )
        single = len(forces) == 1 and not others and not self.moves_supports
        return float(np.linalg.norm(forces[0])) if single else None

    def assumptions(self, settings: Settings) -> Iterator[str]:
        if any(action.constant for action in self.actions):
            yield message("constant_loads_first")
        if any(restraint.springs for restraint in self.restraints):
            yield message("springs_pull")
        if self.welding:
            ratio = self.welding.compression
            yield message("every_joint_welded", ratio=ratio)
        if (self.zones or self.welding) and settings.follows_a_path:
            held = (self.welding or self).treatment == "held"
            yield (
                message("residual_stress_held_constant")
                if held
                else message("residual_stress_released_structure")
            )

    def select(
        self, mesh: Mesh, trimmed: Collection[str] = ()
    ) -> tuple[dict[str, Group], list[str]]:
        """Each selection's group by its key, and warnings. The mesh may hold one already."""
        found = {each.key: select(mesh, each, trimmed) for each in self.selections}
        warnings = [warning for _, remarks in found.values() for warning in remarks]
        return {key: group for key, (group, _) in found.items()}, warnings

    def applied_to(self, model: Model) -> tuple[Model, list[str]]:
        keys = {each.key for each in self.selections}
        named = {name: group for name, group in model.mesh.groups.items() if name not in keys}
        if not any(len(group.elements) for group in named.values()):
            named[NAMELESS] = of_elements(model.mesh, np.arange(model.mesh.element_count))
        groups, warnings = self.select(replace(model.mesh, groups=model.mesh.groups | named))
        model = self._stressed(
            replace(model, mesh=replace(model.mesh, groups=named)), groups, warnings
        )
        model = with_laps(model, self.laps) if self.laps else model
        spots = [s for name, at in self.probes.items() for s in spots_at(model, name, *at)]
        nodes, bodies, equations = model.mesh.node_count, model.rigid_bodies, []
        growing, constant = [model.load], [model.preload]
        for restraint in self.restraints:
            model, more = restrained(model, restraint, groups[restraint.on.key])
            equations += more
        for action in self.actions:
            model, load, remarks = loaded(model, action, groups[action.on.key])
            (constant if action.constant else growing).append(load)
            warnings += remarks
        tied = self.restraints and (model.ties or bodies)
        if equations or tied or model.mesh.node_count > nodes:
            model = with_equations(model, equations)
        cuts = [laid_on(model, plane, growing, constant) for plane in self.cuts]
        warnings += [warning for _, remarks in cuts for warning in remarks]
        model = replace(model, cuts=tuple(cut for cut, _ in cuts), spots=tuple(spots))
        if watched := [cut.elements for cut in model.cuts] + [spot.elements for spot in spots]:
            model = replace(model, watched=np.unique(np.concatenate(watched)))
        return model, warnings

    def _stressed(self, model: Model, groups: Mapping[str, Group], warnings: list[str]) -> Model:
        if not (self.zones or self.welding):
            return model
        if model.residual_stress is not None:
            raise ModelError(message("two_residual_stresses"))
        if not self.welding:
            residual, more = residual_stress_of(model, self.zones, groups, self.treatment)
            warnings += more
            return replace(model, residual_stress=residual)
        if (stress := weld_stress(model, self.welding)) is None:
            raise ModelError(message("no_joint_to_weld"))
        return replace(model, residual_stress=stress)


def with_conditions(problem: Problem, conditions: Conditions, settings: Settings) -> Problem:
    """They need not be symmetric, so with any but probes the structure is analysed whole."""
    if not conditions:
        return problem
    bare = cache(problem.build)
    applied = cache(lambda level: conditions.applied_to(bare(level)))
    coarsest = _coarsest(bare, problem.coarsest, conditions, settings)
    try:
        own, (model, warnings) = bare(settings.level), applied(settings.level)
        grows = model.load or any(support.value for support in model.supports)
        if model.preload and not grows and settings.type != "linear":
            raise ModelError(message("every_load_constant"))
        if not own.supports:
            refuse_pivots(model, may_buckle=settings.type != "linear")
    except ModelError as error:
        raise explained(error, problem.warnings) from error
    reference = problem.reference_load
    if conditions.actions or conditions.moves_supports:
        reference = None if _is_loaded(own) else conditions.reference_load
    probes = {name: point for name, (point, _) in conditions.probes.items()}

    def on(build: Builder) -> Builder:
        return lambda level: conditions.applied_to(build(level))[0]

    return replace(
        problem,
        build=lambda level: applied(level)[0],
        coarsest=coarsest,
        half=_watching(problem.half) if problem.half and conditions.only_probes else None,
        alternatives={name: on(build) for name, build in problem.alternatives.items()},
        is_smooth=problem.is_smooth and conditions.only_probes,
        probes=probes or problem.probes,
        reference_load=reference,
        assumptions=(*problem.assumptions, *conditions.assumptions(settings)),
        warnings=(*problem.warnings, *warnings),
    )


def _watching(half: Problem) -> Problem:
    """A probe may be in the mirror image of any element."""

    def on(build: Builder) -> Builder:
        def watching(level: int) -> Model:
            model = build(level)
            return replace(model, watched=np.arange(model.mesh.element_count))

        return watching

    alternatives = {name: on(build) for name, build in half.alternatives.items()}
    return replace(half, build=on(half.build), alternatives=alternatives)


def refuse_other_plates(problem: Problem, first: Problem) -> None:
    """Load cases are of one structure, though a load that moves may move the mesh's lines."""

    def steel(model: Model) -> Floats:
        volumes = model.mesh.areas() * model.thickness
        strong = volumes * model.yield_stresses(elastic=1.0)
        offsets = model.mesh.centres() - model.mesh.points.min(axis=0) + model.mesh.size
        return np.array([volumes.sum(), strong.sum(), *(volumes @ offsets)])

    level = max(problem.coarsest, first.coarsest)
    if not np.allclose(steel(problem.build(level)), steel(first.build(level)), rtol=2e-4, atol=0):
        raise ModelError(message("load_case_changes_plates"))


def _is_loaded(model: Model) -> bool:
    return bool(model.load or model.preload) or any(s.value for s in model.supports)


def _coarsest(bare: Builder, lowest: int, conditions: Conditions, settings: Settings) -> int:
    """The least level that has nodes wherever they are asked for; or else, some."""
    fallback = settings.level
    for level in range(lowest, settings.level + 1):
        mesh = bare(level).mesh
        if (count := mesh.element_count * 4 ** (settings.level - level)) > settings.most_elements:
            raise TooLargeError(count, settings.most_elements)
        fits = [is_on_mesh(mesh, each) for each in conditions.selections]
        if all(fit == "wholly" for fit in fits):
            return level
        if "not" not in fits:
            fallback = min(fallback, level)
    return fallback
