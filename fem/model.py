"""What is analysed: a mesh with thickness, steel, constraints, loads and an initial state.

Units are N, mm and radians, or any consistent set. Axes are global throughout.
"""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from fem.material import Material
from meshes.mesh import Floats, Indices, Mesh

DOF_NAMES = ("ux", "uy", "uz", "rx", "ry", "rz")
UX, UY, UZ, RX, RY, RZ = range(6)


@dataclass(frozen=True, eq=False)
class Support:
    """Holds `dofs` of `nodes` at `value` times the load factor."""

    nodes: Indices
    dofs: tuple[int, ...]
    value: float = 0.0
    name: str = ""
    """Of its reaction."""


@dataclass(frozen=True)
class Tie:
    """One unknown follows others: u[node, dof] = sum of weight * u[leader node, leader dof].

    A leader may be supported, but may not itself follow; `fem.couplings` sees to that.
    """

    node: int
    dof: int
    leaders: tuple[tuple[int, int, float], ...]


@dataclass(frozen=True, eq=False)
class RigidBody:
    """`nodes` move and turn with the node `pivot`, through any angle.

    The pivot may be a point of the mesh that no element uses. Supports go on the pivot.
    """

    pivot: int
    nodes: Indices
    name: str = ""
    """Of the selection, if a user made it rigid."""


@dataclass(frozen=True)
class Spring:
    """A linear spring from one unknown to the ground."""

    node: int
    dof: int
    stiffness: float
    name: str = ""


@dataclass(frozen=True, eq=False)
class Gauges:
    """`nodes` of no element, whose unknowns are those of the nodes `of` in `axes` (nodes, 3, 3).

    Ties make that so. This record turns their reactions back into global axes.
    """

    nodes: Indices
    of: Indices
    axes: Floats


@dataclass(frozen=True, eq=False)
class Load:
    """Forces and moments (nodes, 6) keep their direction.

    Pressure (elements,) follows the surface; a positive one pushes against the element's normal.
    """

    forces: Floats | None = None
    pressure: Floats | None = None

    def __bool__(self) -> bool:
        return any(part is not None and part.any() for part in (self.forces, self.pressure))

    def __add__(self, other: "Load") -> "Load":
        pairs = (self.forces, other.forces), (self.pressure, other.pressure)
        return Load(*(b if a is None else a if b is None else a + b for a, b in pairs))

    def times(self, factor: float) -> "Load":
        return Load(*(None if p is None else factor * p for p in (self.forces, self.pressure)))


@dataclass(frozen=True, eq=False)
class ResidualStress:
    """A uniaxial stress (elements,), tension positive, along `direction` (elements, 3) or (3,).

    On a deflected shape it is not in equilibrium. `held` balances it with constant nodal forces;
    `released` lets the structure settle before it is loaded.
    """

    stress: Floats
    direction: Floats
    treatment: Literal["held", "released"] = "released"
    across: Floats | None = None
    """The other principal stress, where welds run two ways."""


@dataclass(frozen=True, eq=False)
class Cut:
    """The `elements` that a plane passes through, with a value (elements, 4) for each corner."""

    name: str
    elements: Indices
    beyond: Floats
    """One on the side of greater coordinate."""
    centroid: Floats
    """The weights that give the section's centroid."""
    growing: Floats
    """The force and moment that distributed loads add, as their nodes are not where they act."""
    constant: Floats


@dataclass(frozen=True, eq=False)
class Spot:
    """Where a probe meets a plate. Stress there is a weighted sum of that in `elements`."""

    name: str
    plate: str
    normal: Floats
    elements: Indices
    fitted: Floats
    """The weights of a smooth field."""
    own: Floats
    """The weights of just the elements at the point, for steel that has yielded."""


@dataclass(frozen=True)
class Fastener:
    """A bolt, or with no `diameter` a fillet weld. Only the diameter moves the analysis."""

    diameter: float = 0.0
    hole: float = 0.0
    grade: str = ""
    slip_factor: float = 0.0
    throat: float = 0.0


@dataclass(frozen=True, eq=False)
class Connectors:
    """The bolts, or the short lengths of weld, that join two flat sets of `elements`.

    Connector i links the patches 2 i and 2 i + 1, on the first and on the second plate. A patch
    moves as the mean of its `nodes` by their `weights`; `patches` says whose each entry is.
    """

    name: str
    plates: tuple[str, str]
    fastener: Fastener
    elements: tuple[Indices, Indices]
    normal: Floats
    """From the first plate to the second."""
    centres: Floats
    """On the first plate."""
    along: Floats
    sizes: Floats
    """The width that a bolt holds, or a weld's length."""
    stiffness: Floats
    """(connectors, 3): in shear, in tension and in bending. There is none about the normal."""
    patches: Indices
    nodes: Indices
    weights: Floats


@dataclass(frozen=True, eq=False)
class Model:
    """`load` and the supports' values grow with the load factor; `preload` is applied first.

    `mesh` is the perfect shape. `imperfection` moves its nodes without stress: (nodes, 3), or
    (nodes, 6) with the rotations too, which tell each element how it is curved between its nodes.
    `material_index` (elements,) picks from `materials`; without it all have the first.

    A model that is one half of a symmetric structure lists the supports of the cut in `mirror`,
    and in `antimirror` those that an antisymmetric mode has there, so that the path can watch
    for the modes that the half cannot follow.
    """

    mesh: Mesh
    thickness: Floats | float
    materials: tuple[Material, ...]
    supports: tuple[Support, ...] = ()
    load: Load = field(default_factory=Load)
    material_index: Indices | None = None
    ties: tuple[Tie, ...] = ()
    rigid_bodies: tuple[RigidBody, ...] = ()
    springs: tuple[Spring, ...] = ()
    preload: Load = field(default_factory=Load)
    imperfection: Floats | None = None
    residual_stress: ResidualStress | None = None
    mirror: tuple[Support, ...] = ()
    antimirror: tuple[Support, ...] = ()
    connectors: tuple[Connectors, ...] = ()
    gauges: tuple[Gauges, ...] = ()
    cuts: tuple[Cut, ...] = ()
    spots: tuple[Spot, ...] = ()
    watched: Indices | None = None
    """Sorted elements whose corner forces and face stresses each snapshot keeps."""
    offset: Floats | None = None
    """(elements,): how far each mid-surface lies from its nodes, along the normal."""

    @property
    def is_only_moved(self) -> bool:
        """Only supports move. How far they are told to go is no demand on the strength."""
        return not self.load and any(support.value for support in self.supports)

    def thicknesses(self) -> Floats:
        """(elements,), as are the two below."""
        return np.broadcast_to(self.thickness, self.mesh.element_count)

    def material_indices(self) -> Indices:
        index = 0 if self.material_index is None else self.material_index
        return np.broadcast_to(index, self.mesh.element_count)

    def yield_stresses(self, elastic: float = np.inf) -> Floats:
        """`elastic` stands for that of a material which never yields."""
        strengths = np.array([steel.fy if steel.curve else elastic for steel in self.materials])
        return strengths[self.material_indices()]

    def initial_points(self) -> Floats:
        """The stress-free shape."""
        if self.imperfection is None:
            return self.mesh.points
        return self.mesh.points + self.imperfection[:, :3]
