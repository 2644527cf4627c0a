"""VTK's .vtu, through VTK itself. Arrays of whole numbers become groups."""

import math
import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from meshes.importing.access import Access
from meshes.importing.draft import NODES_OF, Draft
from meshes.mesh import Indices, MeshError
from meshes.words import message

MOST_GROUPS = 200
"""An array with more values than this numbers things; it does not sort them."""
SHAPES = {1: "point", 3: "line", 21: "line3", 5: "triangle", 22: "triangle6"}
SHAPES |= {9: "quad", 8: "quad", 23: "quad8", 28: "quad9"}
POLYGON, PIXEL = 7, 8


def _grid(data: bytes) -> Any:
    from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    # VTK raises nothing: it writes its errors to a window and a log, and goes on.
    errors, window = vtkStringOutputWindow(), vtkOutputWindow.GetInstance()
    verbosity = vtkLogger.GetCurrentVerbosityCutoff()
    vtkOutputWindow.SetInstance(errors)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        with TemporaryDirectory() as folder:
            (copy := Path(folder, "mesh.vtu")).write_bytes(data)
            reader = vtkXMLUnstructuredGridReader()
            reader.SetFileName(str(copy))
            reader.Update()
    finally:
        vtkOutputWindow.SetInstance(window)
        vtkLogger.SetStderrVerbosity(verbosity)
    if "ERROR" in errors.GetOutput() or not reader.GetOutput().GetNumberOfCells():
        said = re.search(r"ERROR.*?\): ([^\n]*)", errors.GetOutput(), re.DOTALL)
        raise MeshError(message("no_readable_vtu_file", reason=said[1] if said else "0 cells"))
    return reader.GetOutput()


def read_vtu(path: Path, access: Access) -> Draft:
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkCommonDataModel import vtkCellTypes

    data = access.read_bytes(path)
    for items, per_element in ((rb"Cells", 1), (rb"Points", 10)):
        counts = re.findall(rb"<Piece[^>]*NumberOf" + items + rb"=[\"']\s*(\d{1,30})", data)
        access.admit_elements(sum(map(int, counts)) / per_element)
    grid, draft = _grid(data), Draft(access, lines_may_be_members=True)
    draft.add_nodes(np.arange(grid.GetNumberOfPoints()), vtk_to_numpy(grid.GetPoints().GetData()))
    starts = vtk_to_numpy(grid.GetCells().GetOffsetsArray())
    nodes = vtk_to_numpy(grid.GetCells().GetConnectivityArray())
    kinds = np.column_stack([[*map(grid.GetCellType, range(len(starts) - 1))], np.diff(starts)])
    cells = np.full(len(kinds), -1)
    for kind, width in np.unique(kinds, axis=0).tolist():
        alike = np.flatnonzero((kinds == (kind, width)).all(axis=1))
        shape = {3: "triangle", 4: "quad"}.get(width) if kind == POLYGON else SHAPES.get(kind)
        if shape and NODES_OF[shape] == width and starts.max() <= len(nodes):
            order = [0, 1, 3, 2] if kind == PIXEL else np.arange(width)
            cells[alike] = draft.add_cells(shape, alike, nodes[starts[alike, None] + order])
        else:
            name = vtkCellTypes.GetClassNameFromTypeId(kind).removeprefix("vtk").lower()
            draft.unsupported[name] += len(alike)
    by_meshio = b"created by meshio" in data[:500]
    for arrays, of_cells in ((grid.GetCellData(), True), (grid.GetPointData(), False)):
        for array in filter(None, map(arrays.GetArray, range(arrays.GetNumberOfArrays()))):
            for name, members in _groups(array.GetName(), vtk_to_numpy(array), by_meshio):
                if of_cells:
                    draft.cell_sets[name].append(cells[members][cells[members] >= 0])
                else:
                    draft.node_sets[name].append(members)
    return draft


def _groups(array: str, values: np.ndarray, by_meshio: bool) -> Iterator[tuple[str, Indices]]:
    distinct = np.unique(values)
    whole = np.all(np.isfinite(distinct) & (distinct == np.round(distinct)))
    if values.size != len(values) or len(distinct) > MOST_GROUPS or not whole:
        return
    names = _set_names(array)
    joined = len(names) > 1 and set(distinct.tolist()) <= set(range(-1, len(names)))
    if not joined and distinct.tolist() in ([1], [0, 1]):
        yield array, np.flatnonzero(values)
    if not joined and (distinct.tolist() == [-1, 0] or (by_meshio and distinct.tolist() == [0])):
        yield array, np.flatnonzero(values == 0)
    for value in map(int, distinct):
        if not joined or value >= 0:
            yield names[value] if joined else f"{array}_{value}", np.flatnonzero(values == value)


def _set_names(array: str) -> list[str]:
    """meshio stores its sets as one array, with their names joined by hyphens.

    For sets of points, version 5.3 puts that whole list between the names instead.
    """
    parts = array.split("-")
    middle = parts[1 : math.isqrt(len(parts) - 1)]
    names = [parts[0][: len(parts[0]) // 2], *middle, parts[-1][len(parts[-1]) // 2 :]]
    return names if "-".join(names).join(names) == array else parts
