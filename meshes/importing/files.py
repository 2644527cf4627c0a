"""Reading a mesh file of any known format, and checking what is in it."""

import gc
import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from meshes.importing.abaqus.shells import read_inp
from meshes.importing.access import Access
from meshes.importing.assemble import Imported, assemble
from meshes.importing.cad import mesh_geometry
from meshes.importing.chords import inspect_chords
from meshes.importing.draft import Draft
from meshes.importing.msh import read_msh
from meshes.importing.nastran.shells import read_bdf
from meshes.importing.vtu import read_vtu
from meshes.inspection import inspect_elements, inspect_joints
from meshes.mesh import MeshError
from meshes.words import Words, message

READERS = {".msh": read_msh, ".inp": read_inp, ".vtu": read_vtu}
NASTRAN = (".bdf", ".nas", ".dat", ".fem")
READERS |= dict.fromkeys(NASTRAN, read_bdf)
GEOMETRY = (".step", ".stp", ".geo")
_BLANK = b" \t\r\n\xef\xbb\xbf"


def read_mesh(
    path: Path,
    access: Access | None = None,
    *,
    scale: float = 1.0,
    merge: float | None = None,
    size: float | None = None,
    run_scripts: bool = False,
    most_elements: float = math.inf,
) -> Imported:
    """`scale` takes the file's lengths to mm; `merge` and the element `size` are in mm.

    Raises MeshError for a file that cannot be read or a mesh that cannot be analysed.
    """
    suffix, access = path.suffix.lower(), access or Access()
    with reading(path):
        if suffix == ".geo" and not run_scripts:
            raise MeshError(message("geo_file_script_can"))
        if suffix in GEOMETRY:
            draft = mesh_geometry(path, access, size, scale, most_elements)
        elif suffix == ".msh" and access.read_bytes(path)[:1000].lstrip(_BLANK).startswith(b"*"):
            draft = read_inp(path, access)  # CalculiX's mesher gives its keywords this ending
        elif suffix in READERS:
            draft = READERS[suffix](path, access)
        else:
            raise MeshError(message("name_must_end_one", value=", ".join([*READERS, *GEOMETRY])))
        return checked(path, draft, scale, merge)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Put the file's name before what is wrong with it.

    A deck makes millions of objects and no cycles, so the collector would only double the time.
    """
    collects = gc.isenabled()
    gc.disable()
    try:
        yield
    except MeshError as error:
        raise MeshError(Words.joined(": ", [path.name, error])) from error
    finally:
        if collects:
            gc.enable()


def checked(
    path: Path, draft: Draft, scale: float, merge: float | None, *, has_links: bool = False
) -> Imported:
    """With `has_links`, nodes that belong to no shell may have another use."""
    imported = assemble(draft, scale, merge)
    notes = [*imported.notes, *inspect_elements(imported.mesh, imported.named, imported.offsets)]
    notes += inspect_joints(imported.mesh, imported.named, slits=merge == 0)
    if has_links:
        notes = [note for note in notes if getattr(note, "key", "") != "unused_nodes_which_belong"]
    notes += inspect_chords(imported.mesh, imported.cells)
    return replace(imported, notes=tuple(Words.joined(": ", [path.name, note]) for note in notes))
