"""STEP surfaces and .geo scripts, meshed by gmsh.

It runs in a process of its own: on a bad file it may print, exit or crash.
"""

import math
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from meshes.gmsh_gateway import FRONTAL, RIGHT_ANGLED, SIMPLE, gmsh_session, has_folds
from meshes.importing.access import Access
from meshes.importing.draft import Draft
from meshes.importing.msh import read_msh
from meshes.mesh import MeshError
from meshes.words import message

ELEMENTS_ACROSS = 30
"""Along the diagonal of a STEP model, unless a size is given."""
SLIVER = 2e-6
"""Of a STEP model's diagonal: surfaces this close are joined, as CAD programs leave such gaps."""
_IN_MILLIMETRES = re.compile(rb"\.MILLI\.\s*,\s*\.METRE\.")
_IN_INCHES = re.compile(rb"CONVERSION_BASED_UNIT\s*\(\s*'(INCH|FOOT)", re.IGNORECASE)
_FAULT, _ESTIMATE, _MESH = "fault.txt", "elements.txt", "mesh.msh"


def mesh_geometry(
    path: Path, access: Access, size: float | None, scale: float, most_elements: float
) -> Draft:
    """`size` is in mm. STEP is converted to mm; `scale` corrects one that is wrongly said to be."""
    if path.suffix.lower() != ".geo":
        data = access.read_bytes(path)
        if b"ISO-10303-21" not in data[:1000]:
            raise MeshError(message("does_not_start_iso"))
        if b"END-ISO-10303-21" not in data[-1000:]:
            raise MeshError(message("does_not_end_end"))
        if scale != 1 and (_IN_INCHES.search(data) or not _IN_MILLIMETRES.search(data)):
            raise MeshError(message("remove_mesh_unit_step"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        arguments = [str(path.absolute()), name, str((size or 0) / scale), str(most_elements)]
        run = subprocess.run(
            [sys.executable, "-P", "-m", __name__, *arguments],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        if (folder / _FAULT).exists():
            raise MeshError((folder / _FAULT).read_text(encoding="utf-8"))
        if (folder / _ESTIMATE).exists():
            access.admit_elements(float((folder / _ESTIMATE).read_text()))
        if run.returncode or not (folder / _MESH).exists():
            said = run.stderr.decode(errors="replace").strip().splitlines()[-1:]
            raise MeshError(
                message("gmsh_stopped_without_mesh", returncode=run.returncode, said="".join(said))
            )
        draft = read_msh(folder / _MESH, access)
    return draft


def _open_step(gmsh: Any, path: str) -> None:
    gmsh.option.setString("Geometry.OCCTargetUnit", "MM")
    occ = gmsh.model.occ
    occ.importShapes(path, highestDimOnly=False, format="step")
    occ.synchronize()
    if gmsh.model.getEntities(3):
        raise MeshError(message("holds_solids_shell_model"))
    surfaces = gmsh.model.getEntities(2)
    labels = [gmsh.model.getEntityName(*surface).rpartition("/")[2] for surface in surfaces]
    diagonal = math.hypot(*_spans(gmsh.model.getBoundingBox(-1, -1))) if surfaces else 0.0
    gmsh.option.setNumber("Geometry.ToleranceBoolean", SLIVER * diagonal)
    # Cutting the surfaces by each other makes them share nodes where they meet.
    pieces = occ.fragment(surfaces, [])[1] if len(surfaces) > 1 else [surfaces]
    occ.synchronize()
    groups: dict[str, set[int]] = {}
    for number, (label, own) in enumerate(zip(labels, pieces, strict=False), 1):
        for name in filter(None, (f"surface_{number}", label)):
            groups.setdefault(name, set()).update(tag for _, tag in own)
    for name, tags in groups.items():
        gmsh.model.addPhysicalGroup(2, sorted(tags), name=name)


def _mesh(path: str, folder: Path, size: float, most_elements: float) -> None:
    with gmsh_session() as gmsh:
        # Set first, so that a script can choose otherwise.
        gmsh.option.setNumber("Mesh.Algorithm", RIGHT_ANGLED)
        gmsh.option.setNumber("Mesh.RecombineAll", 1)
        if path.lower().endswith(".geo"):
            gmsh.open(path)
        else:
            _open_step(gmsh, path)
        if not gmsh.model.getEntities(2):
            raise MeshError(message("holds_no_surface"))
        if gmsh.option.getNumber("Mesh.Algorithm") == RIGHT_ANGLED:
            for surface in gmsh.model.getEntities(2):
                if gmsh.model.getType(*surface) != "Plane":
                    gmsh.model.mesh.setAlgorithm(*surface, FRONTAL)
        boxes = [gmsh.model.getBoundingBox(*surface) for surface in gmsh.model.getEntities(2)]
        if not size and not path.lower().endswith(".geo"):
            size = math.hypot(*_spans(gmsh.model.getBoundingBox(-1, -1))) / ELEMENTS_ACROSS
            gmsh.option.setNumber("Mesh.MeshSizeFromCurvature", 24)
        if size:
            estimate = sum(spans[1] * spans[2] for spans in map(_spans, boxes)) / size**2
            if estimate > 2 * most_elements:
                (folder / _ESTIMATE).write_text(str(estimate))
                return
            gmsh.option.setNumber("Mesh.MeshSizeMax", size)
        if not len(gmsh.model.mesh.getElementTypes(2)):
            gmsh.model.mesh.generate(2)
            if has_folds(gmsh):
                gmsh.option.setNumber("Mesh.RecombinationAlgorithm", SIMPLE)
                gmsh.model.mesh.clear()
                gmsh.model.mesh.generate(2)
        gmsh.option.setNumber("Mesh.SaveAll", not gmsh.model.getPhysicalGroups(2))
        gmsh.option.setNumber("Mesh.Format", 1)
        gmsh.option.setNumber("Mesh.MshFileVersion", 4.1)
        gmsh.write(str(folder / _MESH))


def _spans(box: tuple[float, ...]) -> list[float]:
    return sorted(high - low for low, high in zip(box[:3], box[3:], strict=True))


if __name__ == "__main__":
    _, geometry, work, element_size, most = sys.argv
    try:
        _mesh(geometry, Path(work), float(element_size), float(most))
    except MeshError as error:
        Path(work, _FAULT).write_text(str(error), encoding="utf-8")
