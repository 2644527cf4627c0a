"""A Nastran deck's solution, subcases and parameters."""

import re
from dataclasses import dataclass, field

from fem.decks.skeleton import not_read
from meshes.importing.lines import Line
from meshes.importing.nastran.cards import Bulk, Card
from meshes.mesh import MeshError
from meshes.words import message

STATIC, BUCKLING, NONLINEAR = 101, 105, 106
SOLUTIONS = {
    **dict.fromkeys(("101", "1", "24", "SESTATIC", "STATIC", "STATICS"), STATIC),
    **dict.fromkeys(("105", "5", "SEBUCKL", "BUCKLING"), BUCKLING),
    **dict.fromkeys(("106", "NLSTATIC"), NONLINEAR),
}
ANALYSES = {"STAT": STATIC, "BUCK": BUCKLING, "NLST": NONLINEAR}
SELECTIONS = ("SPC", "MPC", "LOAD", "METHOD", "STATSUB", "NLPARM", "ANALYSIS", "LABEL")
HARMLESS = """
    ID TIME DIAG APP NASTRAN INIT ASSIGN GEOMCHECK CEND ECHO ECHOON ECHOOFF TITLE SUBTITLE MAXLINES
    LINE SET SEALL SUPER AUTOSPC DISPLACEMENT VECTOR STRESS ELSTRESS NLSTRESS STRAIN FORCE ELFORCE
    SPCFORCES MPCFORCES OLOAD GPFORCE GPSTRESS GPSTRAIN STRFIELD ESE ELDATA ELSUM GROUNDCHECK
    WEIGHTCHECK SVECTOR OUTPUT FORMAT SCREEN RESVEC MEFFMASS RIGID
""".split()  # noqa: SIM905
"""Of the executive and case control: titles, limits and requests for output."""
HARMLESS_PARAMETERS = """
    POST POSTEXT PATVER OGEOM OMACHPR OUGCORD NASPRT PRGPST PRTMAXIM GRDPNT NOCOMPS SRCOMPS NOFISR
    AUTOSPC AUTOMSET SPCGEN K6ROT SNORM MAXRATIO BAILOUT EPZERO EPPRT TINY CHECKEL SOLLIB DBALL
    UNITSYS NUMOUT LANGLE COUPMASS RESVEC EFFMASS G W3 W4 ALPHA1 ALPHA2 LMODES
""".split()  # noqa: SIM905
DEFAULTS = {"INREL": "0", "FOLLOWK": "YES", "BUCKLE": "-1"}
"""Parameters that are understood at this value only."""
_SELECTS = re.compile(r"\s*(LOAD|SPC|MPC|METHOD|STATSUB|NLPARM|TEMP\w*)\s*(\([^)]*\))?\s*=")
_COMMAND = re.compile(r"\s*([A-Z][A-Z0-9]*)\s*(?:\(([^)]*)\))?\s*[=,]?\s*(.*)")


@dataclass
class Subcase:
    number: int
    line: Line
    own: dict[str, Card] = field(default_factory=dict)
    inherited: dict[str, Card] = field(default_factory=dict)

    def get(self, name: str) -> Card | None:
        """A command, as a card whose one field is its value."""
        return self.own.get(name) or self.inherited.get(name)


class Control:
    def __init__(self, bulk: Bulk) -> None:
        self.solution: int | None = None
        self.parameters: dict[str, Card] = {}
        above = Subcase(1, next(iter(bulk.control), Line("", "", 1)))
        self.subcases: list[Subcase] = []
        continued = plots = False
        for line in bulk.control:
            if plots := plots or bool(re.match(r"\s*OUTPUT\s*\(", line.text)):
                if _SELECTS.match(line.text):
                    raise line.fault(message("selection_among_plots"))
                continue
            if not continued:
                name = self._command(line, above)
            continued = line.text.endswith(",") and name not in ("TITLE", "SUBTITLE", "LABEL")
        for card in bulk["PARAM"]:
            self._parameter(card)
        if not self.subcases and not above.own:
            raise MeshError(message("no_case_control_selects"))
        self.subcases = self.subcases or [above]

    def _command(self, line: Line, above: Subcase) -> str:
        found = _COMMAND.fullmatch(line.text)
        word, options, value = found.groups("") if found else (line.text.strip(), "", "")
        known = ("SOL", "SUBCASE", "PARAM", *SELECTIONS, *HARMLESS)
        # A command may be cut to four letters.
        begun = (name for name in known if len(word) >= 4 and name.startswith(word))
        name = word if word in known else next(begun, "")
        card = Card([name, value.strip()], line)
        if name == "SOL":
            self.solution = SOLUTIONS.get(value.partition(",")[0].strip())
            if not self.solution:
                raise not_read(line, message("solution_other_than"))
        elif name == "SUBCASE":
            self.subcases.append(Subcase(card.integer(1), line, inherited=above.own))
        elif name == "PARAM":
            self._parameter(Card([name, *re.split(r"[\s,=]+", value.strip())], line))
        elif name in SELECTIONS:
            name = "PRELOAD" if name == "STATSUB" and options.strip().startswith("PRE") else name
            (self.subcases or [above])[-1].own[name] = card
        elif not name:
            raise not_read(line, word)
        return name

    def _parameter(self, card: Card) -> None:
        name = card.text(1)
        if name in ("WTMASS", "LGDISP"):
            self.parameters[name] = card
        elif name not in HARMLESS_PARAMETERS and DEFAULTS.get(name) != card.text(2):
            raise not_read(card.line, message("param", name=name))

    def value(self, parameter: str, default: float) -> float:
        return self.parameters[parameter].real(2) if parameter in self.parameters else default

    def solution_of(self, subcase: Subcase) -> int:
        """OptiStruct has no SOL: each subcase says what it is."""
        if analysis := subcase.get("ANALYSIS"):
            if analysis.text(1)[:4] not in ANALYSES:
                raise not_read(analysis.line, message("analysis_4", text=analysis.text(1)))
            return ANALYSES[analysis.text(1)[:4]]
        if self.solution is None:
            if subcase.get("METHOD") and not subcase.get("STATSUB"):
                raise not_read(subcase.line, message("vibration_analysis"))
            return (
                BUCKLING
                if subcase.get("STATSUB")
                else NONLINEAR
                if subcase.get("NLPARM")
                else STATIC
            )
        if self.solution != BUCKLING:
            return self.solution
        is_later = subcase is not self.subcases[0] or len(self.subcases) == 1
        buckles = "METHOD" in subcase.own or (
            subcase.get("METHOD") and is_later and "LOAD" not in subcase.own
        )
        return BUCKLING if buckles else STATIC
