"""Opening the file of a [mesh], and the slips of unit that go with it."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from checks.words import Words, message
from meshes.importing.access import Access
from meshes.importing.arrays import draft_of
from meshes.importing.assemble import Imported
from meshes.importing.files import checked, read_mesh, reading
from meshes.locate import locate, place
from meshes.mesh import Floats, Mesh, MeshError
from platewise.cases.mesh_tables import MeshTable
from platewise.cases.probe_tables import Probe
from platewise.errors import InputError
from platewise.limits import enforce, geo_scripts_allowed, limit
from platewise.reading.text import decode, read_bytes

# Shares of the square root of the mesh's area.
NO_SHELL, THICK, GOSSAMER = 0.3, 0.1, 2e-5
SMALL_MESH, LARGE_MESH = 100, 1e6
"""In mm."""


def access_to(file: Path) -> Access:
    return Access(
        lambda path: read_bytes(path, "mesh_bytes"),
        decode,
        lambda count: enforce("elements", count, file.name),
    )


def _imported(table: MeshTable) -> Imported:
    if table.points and table.cells:
        with reading(table.file):
            arrays = table.points, table.cells, table.groups, table.node_groups
            draft = draft_of(*arrays, access_to(table.file))
            return checked(table.file, draft, table.scale, table.merge)
    return read_mesh(
        table.file,
        access_to(table.file),
        scale=table.scale,
        merge=table.merge,
        size=table.size,
        run_scripts=geo_scripts_allowed(),
        most_elements=limit("elements"),
    )


def open_mesh(table: MeshTable) -> tuple[Imported, list[str]]:
    imported = _imported(table)
    allowed, name = {name.strip("* ").casefold() for name in table.leave_out}, table.file.name
    left = dict(imported.unsupported)
    if table.thickness is not None and len(imported.tapered):
        left["taper"] = len(imported.tapered)
        if "taper" not in allowed:
            tapered = imported.named(imported.tapered)
            raise InputError(message("gives_thickness_varies_node", name=name, tapered=tapered))
    if (offset := allowed & {"offset", "zoffs"}) and imported.offsets.any():
        left[offset.pop().upper()] = int(imported.offsets.any(axis=1).sum())
        imported = replace(imported, offsets=0 * imported.offsets)
    if not left:
        return imported, list(imported.notes)
    places = {what: Words.joined("", [" (", at, ")"]) for what, at in imported.places.items()}
    found = Words.joined(
        ", ", [Words.joined("", [f"{n} {what}", places.get(what, "")]) for what, n in left.items()]
    )
    if any(what.strip("*").casefold() not in allowed for what in left):
        names = json.dumps(list(left))
        raise InputError(
            message("holds_more_than_plain", name=name, found=found, unsupported=names)
        )
    return imported, [message("analysed_without", name=name, found=found), *imported.notes]


def thickness_slips(imported: Imported, thickness: Floats, table: MeshTable) -> list[str]:
    warnings = _unit_slips(imported.mesh, thickness, table)
    if len(other := np.flatnonzero(np.abs(imported.thickness / thickness - 1) > 0.01)):
        warnings.append(
            message(
                "mesh_thickness_mm_where",
                thickness=thickness[other[0]],
                thickness2=imported.thickness[other[0]] / table.scale,
                unit=table.unit,
                other=imported.named(other),
            )
        )
    return warnings


def _unit_slips(mesh: Mesh, thickness: Floats, table: MeshTable) -> list[str]:
    areas = mesh.areas()
    mean = float(thickness @ areas / areas.sum())
    ratio, stated = mean / np.sqrt(areas.sum()), table.given("unit")
    facts = message("mesh_spans_mm_mm", size=mesh.size, mean=mean)
    advice = message("if_file_metres_set")
    if table.scale != 1:
        advice = message("file_read_bare_thickness", unit=table.unit)
    if ratio > (1 if stated else NO_SHELL):
        raise InputError(message("which_no_shell_units", facts=facts, advice=advice))
    if ratio > THICK or (mesh.size < SMALL_MESH and not stated):
        return [message("check_units", facts=facts, advice=advice)]
    if ratio < GOSSAMER or mesh.size > LARGE_MESH:
        return [message("check_units_bare_thickness", facts=facts)]
    return []


def probe_slips(mesh: Mesh, probes: Sequence[Probe], table: MeshTable) -> list[str]:
    """A point typed in the file's metres lies beside the origin, which is often on the mesh too."""
    warnings: list[str] = []
    for probe in probes:
        if table.scale >= 100 and 0 < np.linalg.norm(probe.at) <= 2 * mesh.size / table.scale:
            with suppress(MeshError):
                locate(mesh, table.scale * np.array(probe.at))
                warnings.append(
                    message("probe_mm_bare_length", name=probe.name, at=place(np.array(probe.at)))
                )
    return warnings
