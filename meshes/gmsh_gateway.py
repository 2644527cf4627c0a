"""The one way into gmsh, which is a process-wide state and changes signal handlers."""

import ctypes
import signal
import threading
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from meshes.groups import of_edges, of_elements, union
from meshes.mesh import Group, Indices, Mesh, MeshError
from meshes.words import message

POINT, LINE, TRIANGLE, QUAD = 15, 1, 2, 3
CORNERS = {POINT: 1, LINE: 2, TRIANGLE: 3, QUAD: 4}
SYSTEM_LIBRARIES = "libglu1-mesa libgl1 libxcursor1 libxft2 libxinerama1 libgomp1"
BLOSSOM, SIMPLE = 1, 0
"""Ways of pairing triangles. The first leaves fewer, but can fold an element over a boundary."""
FRONTAL, RIGHT_ANGLED = 6, 8
"""gmsh's algorithms. The second gives squarer elements, but may fail or crash on a curved face."""

_one_at_a_time = threading.RLock()


class GmshMissingError(MeshError):
    """gmsh cannot be loaded on this machine. The message says how to get it."""


def load_gmsh() -> Any:
    try:
        import gmsh
    except ImportError as error:
        raise GmshMissingError(message("geometry_meshed_gmsh_which")) from error
    except OSError as error:
        raise GmshMissingError(
            message(
                "geometry_meshed_gmsh_which_lacks", error=error, system_libraries=SYSTEM_LIBRARIES
            )
        ) from error
    return gmsh


@contextmanager
def gmsh_session() -> Iterator[Any]:
    """A silent, single-threaded gmsh with an empty model. Its failures become MeshError."""
    with _one_at_a_time, _signal_handlers_kept():
        gmsh = load_gmsh()
        if gmsh.isInitialized():
            raise MeshError(message("gmsh_already_use_process"))
        gmsh.initialize(readConfigFiles=False, interruptible=False)
        try:
            gmsh.option.setNumber("General.Terminal", 0)
            gmsh.option.setNumber("General.NumThreads", 1)
            yield gmsh
        except Exception as error:
            # gmsh raises the bare class; anything more exact is not its own.
            if type(error) is not Exception:
                raise
            raise MeshError(message("gmsh_failed", error=error)) from error
        finally:
            gmsh.finalize()


def has_folds(gmsh: Any) -> bool:
    """Whether the first-order elements of some plane surface do not all face one way."""
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    order, points = np.argsort(tags), coordinates.reshape(-1, 3)
    for _, surface in gmsh.model.getEntities(2):
        if gmsh.model.getType(2, surface) == "Plane":
            quads, triangles = (
                order[np.searchsorted(tags, nodes, sorter=order)].reshape(-1, CORNERS[kind])
                for kind in (QUAD, TRIANGLE)
                for nodes in gmsh.model.mesh.getElementsByType(kind, surface)[1:]
            )
            areas = Mesh(points, quads, triangles).area_vectors()
            if (areas @ areas.sum(axis=0) < 0).any():
                return True
    return False


def current_mesh(gmsh: Any) -> Mesh:
    """The model's first-order mesh. Physical groups keep their names, or else their numbers."""
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    order = np.argsort(tags)
    tags, points = tags[order], coordinates.reshape(-1, 3)[order]

    def cells(kind: int, entity: int = -1) -> tuple[Indices, Indices]:
        numbers, nodes = gmsh.model.mesh.getElementsByType(kind, entity)
        return numbers.astype(np.int64), np.searchsorted(tags, nodes).reshape(-1, CORNERS[kind])

    (quad_numbers, quads), (triangle_numbers, triangles) = cells(QUAD), cells(TRIANGLE)
    mesh = Mesh(points, quads, triangles)
    if not mesh.element_count:
        raise MeshError(message("gmsh_made_no_elements"))
    numbers = np.concatenate([quad_numbers, triangle_numbers])
    by_number = np.argsort(numbers)

    def group(dimension: int, entity: int) -> Group:
        if dimension == 0:
            return Group(cells(POINT, entity)[1].ravel())
        if dimension == 1:
            return of_edges(cells(LINE, entity)[1])
        own = np.concatenate([cells(kind, entity)[0] for kind in (QUAD, TRIANGLE)])
        return of_elements(mesh, by_number[np.searchsorted(numbers, own, sorter=by_number)])

    members = defaultdict(list)
    for dimension, tag in gmsh.model.getPhysicalGroups():
        if dimension < 3:
            name = gmsh.model.getPhysicalName(dimension, tag) or str(tag)
            for entity in gmsh.model.getEntitiesForPhysicalGroup(dimension, tag):
                members[name].append(group(dimension, entity))
    mesh.groups.update({name: union(groups) for name, groups in members.items()})
    return mesh


@contextmanager
def _signal_handlers_kept() -> Iterator[None]:
    """gmsh resets SIGPIPE, after which a closed pipe kills Python without a word.

    The C calls see what gmsh did, and unlike `signal.signal` they work in any thread.
    """
    handler = ctypes.c_void_p
    get = ctypes.PYFUNCTYPE(handler, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
    put = ctypes.PYFUNCTYPE(handler, ctypes.c_int, handler)(("PyOS_setsig", ctypes.pythonapi))
    names = ("SIGPIPE", "SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    before = {number: get(number) for number in numbers}
    try:
        yield
    finally:
        for number, original in before.items():
            if get(number) != original:
                put(number, original)
