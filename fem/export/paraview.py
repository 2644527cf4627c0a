"""Files for ParaView: the mesh as analysed, with its own numbering. They need no OpenGL.

VTK's own modules load in a third of the time that pyvista takes.
"""

from collections.abc import Sequence
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.typing import ArrayLike
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (
    VTK_QUAD,
    VTK_TRIANGLE,
    vtkCellArray,
    vtkFieldData,
    vtkUnstructuredGrid,
)
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from fem.model import Model
from fem.results import Buckling, Snapshot
from meshes.mesh import Floats

# VTK's order for a symmetric tensor: xx, yy, zz, xy, yz, xz.
TENSOR_ROWS, TENSOR_COLUMNS = (0, 1, 2, 0, 1, 0), (0, 1, 2, 1, 2, 2)


def write_paraview(
    folder: Path,
    model: Model,
    linear: Snapshot | None,
    buckling: Buckling | None,
    path: Sequence[Snapshot],
) -> None:
    folder.mkdir(exist_ok=True)
    if linear := linear or (buckling.linear.snapshot if buckling else None):
        _save(state_grid(model, model.mesh.points, linear), folder / "linear.vtu")
    if buckling and len(buckling.factors):
        _save(state_grid(model, model.mesh.points, None, buckling), folder / "modes.vtu")
    if path:
        _write_path(model, path, folder)


def _save(grid: vtkUnstructuredGrid, path: Path) -> None:
    """Python writes the file: VTK takes only UTF-8 names, and a full disk does not stop it."""
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetDataModeToBinary()
    writer.WriteToOutputStringOn()
    writer.Write()
    path.write_text(writer.GetOutputString(), "ascii")


def _write_path(model: Model, path: Sequence[Snapshot], folder: Path) -> None:
    """Time is the step's number: the load factor falls again, and time may not."""
    root = ElementTree.Element("VTKFile", type="Collection", version="0.1")
    collection = ElementTree.SubElement(root, "Collection")
    for step, snapshot in enumerate(path):
        name = f"step-{step:04d}.vtu"
        _save(state_grid(model, model.initial_points(), snapshot), folder / name)
        ElementTree.SubElement(collection, "DataSet", timestep=str(step), file=name)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(folder / "path.pvd", "utf-8", xml_declaration=True)


def _add(data: vtkFieldData, name: str, values: ArrayLike, dtype: type = np.float32) -> None:
    array = numpy_to_vtk(np.ascontiguousarray(values, dtype), deep=True)
    array.SetName(name)
    data.AddArray(array)


def _grid(model: Model, points: Floats) -> vtkUnstructuredGrid:
    mesh = model.mesh
    counts = len(mesh.quads), len(mesh.triangles)
    offsets = np.r_[0, np.cumsum(np.repeat([4, 3], counts))]
    corners = np.r_[mesh.quads.ravel(), mesh.triangles.ravel()]
    places, cells, grid = vtkPoints(), vtkCellArray(), vtkUnstructuredGrid()
    places.SetData(numpy_to_vtk(points, deep=True))
    cells.SetData(
        *(numpy_to_vtkIdTypeArray(a.astype(np.int64), deep=True) for a in (offsets, corners))
    )
    types = np.repeat([VTK_QUAD, VTK_TRIANGLE], counts).astype(np.uint8)
    grid.SetPoints(places)
    grid.SetCells(numpy_to_vtk(types, deep=True), cells)
    _add(grid.GetCellData(), "thickness", model.thicknesses(), float)
    return grid


def state_grid(
    model: Model, points: Floats, snapshot: Snapshot | None, buckling: Buckling | None = None
) -> vtkUnstructuredGrid:
    grid = _grid(model, points)
    of_nodes, of_elements = grid.GetPointData(), grid.GetCellData()
    if buckling and len(buckling.factors):
        _add(grid.GetFieldData(), "buckling_factors", buckling.factors, float)
        for number, mode in enumerate(buckling.modes, start=1):
            _add(of_nodes, f"mode_{number}", mode[:, :3])
        of_nodes.SetActiveVectors("mode_1")
    if snapshot is None:
        return grid
    _add(grid.GetFieldData(), "load_factor", [snapshot.load_factor], float)
    _add(of_nodes, "displacement", snapshot.displacement[:, :3])
    _add(of_nodes, "rotation", snapshot.displacement[:, 3:])
    _add(of_nodes, "reaction", snapshot.reactions[:, :3])
    _add(of_elements, "von_mises", snapshot.von_mises)
    _add(of_elements, "plastic_strain", snapshot.plastic_strain)
    _add(of_elements, "membrane_stress", snapshot.membrane_stress[:, TENSOR_ROWS, TENSOR_COLUMNS])
    of_nodes.SetActiveVectors("displacement")
    of_elements.SetActiveScalars("von_mises")
    return grid
