"""The tables of a case file, as classes whose keys an editor completes.

They are the very classes that read the file, so they take the same keys and units, and refuse the
same faults. `in` and `from` are spelt `in_` and `from_`. A dict may stand for any table.
"""

from platewise.cases.box_girder import BoxGirderTable as BoxGirder
from platewise.cases.box_girder import Case as BoxGirderCase
from platewise.cases.brace import Case as BraceCase
from platewise.cases.brace_tables import BraceTable as Brace
from platewise.cases.common import Analysis, Imperfection
from platewise.cases.corner import Case as CornerCase
from platewise.cases.corner import CornerTable as Corner
from platewise.cases.deck import Case as DeckCase
from platewise.cases.deck import DeckTable as Deck
from platewise.cases.design_table import DesignTable as Design
from platewise.cases.girder import Case as GirderCase
from platewise.cases.girder_tables import GirderTable as Girder
from platewise.cases.gusset import Case as GussetCase
from platewise.cases.gusset_tables import GussetTable as Gusset
from platewise.cases.lap_tables import LapTable as Lap
from platewise.cases.load_cases import LoadCase
from platewise.cases.load_tables import Load, Varies
from platewise.cases.materials import MaterialTable as Material
from platewise.cases.materials import OwnMaterial
from platewise.cases.mesh import Case as MeshCase
from platewise.cases.mesh_tables import MeshTable as Mesh
from platewise.cases.panel import Case as PanelCase
from platewise.cases.panel import PanelTable as Panel
from platewise.cases.part import Case
from platewise.cases.part_tables import Hole, Part, Region
from platewise.cases.plate import Case as PlateCase
from platewise.cases.plate_table import PlateTable as Plate
from platewise.cases.probe_tables import Cut, Probe
from platewise.cases.residual_tables import Residual, Welds
from platewise.cases.selection_tables import Axes, Where
from platewise.cases.support_tables import Movement, Springs, Support

__all__ = [
    "Analysis",
    "Axes",
    "BoxGirder",
    "BoxGirderCase",
    "Brace",
    "BraceCase",
    "Case",
    "Corner",
    "CornerCase",
    "Cut",
    "Deck",
    "DeckCase",
    "Design",
    "Girder",
    "GirderCase",
    "Gusset",
    "GussetCase",
    "Hole",
    "Imperfection",
    "Lap",
    "Load",
    "LoadCase",
    "Material",
    "Mesh",
    "MeshCase",
    "Movement",
    "OwnMaterial",
    "Panel",
    "PanelCase",
    "Part",
    "Plate",
    "PlateCase",
    "Probe",
    "Region",
    "Residual",
    "Springs",
    "Support",
    "Varies",
    "Welds",
    "Where",
]
