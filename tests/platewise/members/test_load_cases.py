"""One member under several load cases, however the tables are laid out."""

import csv
import json
import re

import openpyxl
import pandas
import pytest

import platewise
from platewise.cli import invoke
from platewise.errors import InputError

# A flange tip of SM400 with b/t = 10 is good for 235 N/mm2, which is 235 kN on its 1000 mm2.
TIP = {"type": "outstand", "grade": "SM400", "width": 100, "thickness": 10}
MEMBERS = [{"name": "A"} | TIP, {"name": "B"} | TIP]
FORCES = [
    ("A", "D+L", 100),
    ("B", "D+L", 240),
    ("A", "D+W", -188),
    ("B", "D+W", 47),
    ("A", "EQ", 94),
]
RIGHT = [
    ("A", "D+W", "pass", pytest.approx(0.8), 3),
    ("B", "D+L", "fail", pytest.approx(240 / 235), 2),
]
HEAD = ["name", "type", "grade", "width", "thickness"]


def verdicts(schedule):
    assert not schedule.errors
    return [(m.name, m.case, m.status, m.utilisation, len(m.cases)) for m in schedule.members]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    book.save(path)
    return path


def in_full():
    return [{"name": name, "case": case, "N [kN]": force} | TIP for name, case, force in FORCES]


def test_rows_of_one_name_are_its_load_cases():
    assert verdicts(platewise.check(in_full())) == RIGHT


def test_rows_of_one_name_without_a_case_stay_members_of_their_own():
    assert len(platewise.check([row | {"case": None} for row in in_full()]).members) == 5


@pytest.mark.parametrize(
    "head",
    [
        ("Member", "Load case", "N [kN]"),
        ("Elem", "Combo", "Axial (kN)"),
        ("部材", "荷重ケース", "軸力(kN)"),
    ],
)
def test_a_sheet_of_members_with_a_sheet_of_forces(tmp_path, head):
    members = [HEAD, *(member.values() for member in MEMBERS)]
    forces = [(*head, "Station", "Torsion"), *((*row, 1.5, 0) for row in FORCES)]
    assert verdicts(platewise.check(workbook(tmp_path / "a.xlsx", F=forces, M=members))) == RIGHT


def test_data_frames_with_their_blanks_and_their_index():
    forces = pandas.DataFrame(FORCES, columns=["name", "case", "N [kN]"])
    members = pandas.DataFrame(MEMBERS).assign(fy=float("nan"), E=pandas.NA)
    assert verdicts(platewise.check(members.set_index("name"), forces=forces)) == RIGHT
    assert verdicts(platewise.check(members.merge(forces).to_dict("records"))) == RIGHT
    with pytest.raises(InputError, match="Torsion"):
        platewise.check(members.merge(forces).assign(Torsion=9))


def test_later_cases_may_leave_out_what_the_first_gave(tmp_path):
    (tmp_path / "a.csv").write_text(
        "name,type,grade,width,thickness,case,N [kN]\nA,outstand,SM400,100,10,D+L,100\n"
        ",,,,,D+W,-188\nA,,,,,EQ,94\nB,outstand,SM400,100,10,D+L,240\n,,,,,D+W,47\n"
    )
    assert verdicts(platewise.check(tmp_path / "a.csv")) == RIGHT


def test_a_load_is_lent_to_a_table_without_its_column_and_never_from_case_to_case():
    plate = {"name": "A", "type": "plate", "grade": "SM400", "width": 600, "thickness": 20}
    plate["M"] = 1e8
    other = {"name": "A", "case": "2", "N": 2e6}
    lent = platewise.check([plate], forces=[other])["A"]
    assert [case.forces for case in lent.cases] == [{"M": 1e8, "N": 2e6}]
    apart = platewise.check([plate | {"case": "1"}, other])["A"]
    assert [case.forces for case in apart.cases] == [{"M": 1e8}, {"N": 2e6}]
    own = platewise.check([MEMBERS[0] | {"N": 3e5}], forces=[other | {"N": 1e5}])["A"]
    assert (own.status, len(own.cases)) == ("fail", 2)


@pytest.mark.parametrize(
    ("rows", "column"),
    [
        ([*in_full(), in_full()[0] | {"N [kN]": "much"}], "N"),
        ([*in_full(), in_full()[0] | {"V": "9 kN"}], "V"),
        ([*MEMBERS, MEMBERS[0], {"name": "A", "case": "1", "N": 1e5}], "name"),
        ([{"name": "A", "case": "1", "N": 1e5}], "type"),
    ],
)
def test_a_member_with_one_bad_case_has_no_verdict(rows, column):
    schedule = platewise.check(rows)
    assert "A" not in [member.name for member in schedule.members]
    assert schedule.as_json()["errors"][0]["column"] == column


def test_a_sheet_of_forces_without_names_is_refused(tmp_path):
    members = [[*HEAD, "N"], [*MEMBERS[0].values(), 1e5]]
    path = workbook(tmp_path / "a.xlsx", M=members, F=[("Bar", "N [kN]"), ("A", 900)])
    with pytest.raises(InputError, match="loads must not be left out"):
        platewise.check(path)


def test_a_case_that_could_not_be_checked_outweighs_those_that_pass():
    pipe = {"name": "P", "type": "pipe", "grade": "SM400", "section": "P600x12"}
    member = platewise.check([pipe | {"case": "T", "N": -4e6}, pipe | {"case": "C", "N": 1e5}])["P"]
    assert (member.status, member.case) == ("not_checked", "C")


def test_the_warnings_of_other_cases_are_kept_and_a_column_that_one_case_uses_is_not_idle():
    strut = {"name": "S", "type": "strut", "grade": "SM400", "section": "L100x100x10"}
    strut |= {"length": 2000, "gusset_thickness": 9}
    member = platewise.check([strut | {"case": "C", "N": 1.2e5}, strut | {"case": "T", "N": -5e4}])[
        "S"
    ]
    (warning,) = (note.words for note in member.notes if note.warning)
    assert warning.startswith("In case T: Tension is checked on the gross area")


def test_the_results_carry_the_row_the_section_and_the_forces(tmp_path):
    column = {"name": "U", "type": "column", "grade": "SM400", "section": "H300x300x10x15"}
    rows = [
        column | {"length": 3000, "case": c, "N": f"{n} kN"} for c, n in (("a", 500), ("b", -2000))
    ]
    platewise.check(rows, out=tmp_path)
    (member,) = json.loads((tmp_path / "results.json").read_text())["members"]
    assert [member[key] for key in ("row", "section", "forces", "governing_case", "tension")] == [
        2,
        "H300x300x10x15",
        {"N": -2e6},
        "b",
        True,
    ]
    assert [case["forces"]["N"] for case in member["load_cases"]] == [5e5, -2e6]
    (line,) = csv.DictReader((tmp_path / "results.csv").read_text("utf-8-sig").splitlines())
    assert (line["row"], line["section"], float(line["N [kN]"])) == ("2", "H300x300x10x15", -2000)
    assert openpyxl.load_workbook(tmp_path / "results.xlsx")["cases"].max_row == 3
    assert "column (tension)" in (tmp_path / "report.html").read_text("utf-8")


def test_an_overload_has_its_own_rank_at_the_top_of_the_json():
    chord = {"name": "U", "type": "column", "grade": "SM400", "section": "BOX490x490x12x12"}
    chord |= {"length": 12500, "N": "3850 kN"}
    schedule = platewise.check([chord, chord | {"name": "V", "N": "2000 kN", "depth": 300}])
    answer = schedule.as_json()
    (overload,) = answer["overloaded"]
    assert overload["name"] == "U" and 1.5 < overload["safety_factor"] < 1.7
    assert answer["warnings"] == [f"U: {overload['text']}"]
    assert [{note["rank"] for note in m["notes"]} - {"note"} for m in answer["members"]] == [
        {"overload"},
        {"warning"},
    ]
    assert re.findall(r'class="flag[^"]*">(!+)</span></td>', schedule.html()) == ["!!", "!"]


def test_thirty_members_with_their_cases_print_in_under_fifty_pages(tmp_path, chromium):
    kinds = [
        (
            {"type": "strut", "section": "L130x130x9", "length": 2500, "gusset_thickness": 9},
            {"N": 1e5},
        ),
        ({"type": "column", "section": "BOX450x400x14x16", "length": 8000}, {"N": 3e6}),
        ({"type": "beam", "section": "BH1000x300x12x22", "length": 3500}, {"M": 1e9, "V": 5e5}),
    ]
    rows = [
        {"name": f"{kind['type']} {index}", "grade": "SM490Y", "case": f"LC{share}"}
        | kind
        | {name: share * load for name, load in loads.items()}
        for kind, loads in kinds
        for index in range(10)
        for share in (1, -0.7, 1.15)
    ]
    platewise.check(rows, out=tmp_path, pdf=True, lang="ja")
    assert 30 < len(re.findall(rb"/Type ?/Page\b", (tmp_path / "report.pdf").read_bytes())) < 50


def test_a_pdf_without_a_browser_is_refused_before_any_work(tmp_path, monkeypatch):
    monkeypatch.setenv("PLATEWISE_BROWSER", str(tmp_path / "none"))
    with pytest.raises(InputError, match=r"print report\.html"):
        platewise.check(in_full(), out=tmp_path / "out", pdf=True)


@pytest.mark.parametrize("case", ["Combination", "組合せ"])
def test_a_column_of_combinations_names_the_load_cases(case, tmp_path):
    members = [HEAD, *([member[key] for key in HEAD] for member in MEMBERS)]
    forces = [("Member", case, "N_Ed [kN]"), *FORCES]
    assert verdicts(platewise.check(workbook(tmp_path / "a.xlsx", M=members, F=forces))) == RIGHT


def test_the_eurocodes_headings_keep_the_eurocodes_axes():
    steel = {"name": "post", "type": "column", "grade": "S355", "section": "HEB300"}
    theirs = {"code": "EC3", "Lcr,y [m]": 7, "Lcr,z [m]": 3, "N_Ed [kN]": 900, "Vz,Ed [kN]": 30}
    theirs |= {"My,Ed [kN m]": 120, "Mz,Ed [kN m]": 10}
    inputs = platewise.check(steel | theirs).members[0].inputs
    ours = {"length": 7e3, "length_y": 3e3, "N": 9e5, "V": 3e4, "M": 1.2e8, "My": 1e7}
    assert {key: inputs[key] for key in ours} == ours and inputs["code"] == "EN1993"


@pytest.mark.parametrize("head", [("Member", "Load case", "Fx [kN]"), ("Member", "LK", "Fx [kN]")])
def test_a_sheet_of_forces_under_unknown_headings_is_not_passed_over(head, tmp_path):
    members = [[*HEAD, "N [kN]"], *([*(member[key] for key in HEAD), 10] for member in MEMBERS)]
    with pytest.raises(InputError, match=r"'F'.*\(Fx\) is unknown, and a load must not"):
        platewise.check(workbook(tmp_path / "a.xlsx", M=members, F=[head, *FORCES]))
    weights = [("Member", "Weight [kg]"), ("A", 80), ("B", 90)]
    assert platewise.check(workbook(tmp_path / "b.xlsx", M=members, W=weights)).ok


def test_a_fault_down_a_whole_column_is_told_briefly(tmp_path, capsys):
    rows = [f"m{n},outstand,SM400,100,10,50,BS{n}" for n in range(30)]
    path = tmp_path / "a.csv"
    path.write_text("\n".join(["name,type,grade,width,thickness,N [kN],code", *rows, ""]))
    assert invoke(["check", str(path)]) == 2
    lines = capsys.readouterr().err.splitlines()
    assert len(lines) == 4 and "27 more rows have the same fault in code" in lines[-1]
    assert len(platewise.check(path).errors) == 30
