"""Files as editors, spreadsheets and archivers really save them."""

import zipfile

import pytest

from solver import Person, UnsupportedError, read_plan
from solver.formats import source
from tests.solver.formats.files import FILES, SETTINGS, message_of, plan_folder

PEOPLE = 'id,name,qualifications,hourly_cost\n007,王恒,a;b;c;d;e;f,7.5\nP2,"Lee, Ann",,\n'
SEMICOLONS = 'id;name;qualifications;hourly_cost\n007;王恒;"a;b;c;d;e;f";7,5\nP2;Lee, Ann;;\n'
FORMS = {
    **{
        encoding: PEOPLE.encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp950")
    },
    "crlf": PEOPLE.replace("\n", "\r\n"),
    "cr": PEOPLE.replace("\n", "\r"),
    "semicolons": SEMICOLONS,
    "declared separator": "sep=;\r\n" + SEMICOLONS,
    "tabs": "id\tname\tqualifications\thourly_cost\n007\t王恒\ta;b;c;d;e;f\t7.5\nP2\tLee, Ann\t\t\n",
    "header case": PEOPLE.replace("id,name", "ID, Name ").replace("hourly_cost", "Hourly Cost"),
    "spaces": PEOPLE.replace("007,", "\u3000007\xa0, ").replace("P2,", "P2\u200b, "),
    "empty rows": "\n,,,\n" + PEOPLE.replace("\n", "\n,,,\n\n"),
    "short rows": PEOPLE.replace(",,\n", ""),
    "trailing commas": PEOPLE.replace("\n", ",\n").replace("cost,", "cost"),
    "repeated header": PEOPLE.replace("P2", "id,name,qualifications,hourly_cost\nP2"),
    "row numbers": ',id,name,qualifications,hourly_cost\n0,007,王恒,a;b;c;d;e;f,7.5\n1,P2,"Lee, Ann",,\n',
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_people(tmp_path, form):
    assert read_plan(plan_folder(tmp_path, people=FORMS[form])).people == (
        Person("007", "王恒", qualifications=frozenset("abcdef"), hourly_cost=7.5),
        Person("P2", "Lee, Ann"),
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp950"])
def test_settings_saved_by_notepad(tmp_path, encoding):
    toml = SETTINGS.replace("Tower", "塔台").replace("\n", "\r\n").encode(encoding)

    assert read_plan(plan_folder(tmp_path, toml=toml)).name == "塔台"


@pytest.mark.parametrize(
    ("people", "cause"),
    [
        ("id,name\nA,Renée\n".encode("cp1252"), "row 2: is not in UTF-8"),
        ("id,name\nA,Ángel\n".encode("cp1252"), "row 2: is not in UTF-8"),
        ("id,name\nA,陈建国\nB,李丽\n".encode("gbk"), "row 2: is not in UTF-8"),
        (b"PK\x03\x04\x14\x00", "is a workbook"),
        ("id,name\nA,\0\n", "not a text file"),
        ("id;qualifications;rank\nA;x;y;\nB;x;y;\n", "do not line up"),
        ("id,name,rank\nA,Lee, Ann,\nB,Bo,\n", "row 2: the cells do not line up"),
        ("id,name,\nA,Ann,senior\n", "row 2: the cells do not line up"),
        ('id,name\nA,"Ann\nB,Bo\n', "row 2: a quotation mark"),
        ("id;hourly_cost\nA;1.750\n", "thousands or decimals"),
        ("id,skill\nA,1\nTotal,1\n", "row 3, column id: this looks like a row of totals"),
        ("Staff list\nid,name\nA,Ann\n", "row 1: the first row must name the columns"),
        ("", "is empty"),
    ],
)
def test_forms_that_could_be_misread_are_refused(tmp_path, people, cause):
    with pytest.raises(ValueError, match=cause):
        read_plan(plan_folder(tmp_path, people=people))


def zip_of(root, members):
    with zipfile.ZipFile(root / "plan.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return root / "plan.zip"


@pytest.mark.parametrize("top", ["", "March/", "March\\"])
def test_a_zip_reads_as_its_folder_does(tmp_path, top):
    junk = {"__MACOSX/March/._plan.toml": "\0", top + "._absences.csv": "\0", top + ".DS_Store": "\0"}
    archive = zip_of(tmp_path, {top + name: text for name, text in FILES.items()} | junk)

    assert read_plan(archive) == read_plan(plan_folder(tmp_path))


def test_file_names_in_any_case_and_the_path_of_the_settings(tmp_path):
    folder = plan_folder(tmp_path, {"People.CSV": "id\nZ\n"}, people=None)

    assert read_plan(folder / "plan.toml").people == (Person("Z"),)


def test_the_size_limit_counts_unpacked_bytes_over_all_files(tmp_path, monkeypatch):
    archive = zip_of(tmp_path, FILES)
    total = sum(map(len, FILES.values()))

    monkeypatch.setattr(source, "MAX_BYTES", total)
    assert read_plan(archive).name == "Tower"
    monkeypatch.setattr(source, "MAX_BYTES", total - 1)
    assert "larger than the limit" in message_of(archive)


def test_what_is_not_one_plan(tmp_path):
    assert "no such file" in message_of(tmp_path / "missing")
    assert "is not a plan" in message_of(tmp_path)
    assert "is not a plan" in message_of(plan_folder(tmp_path) / "people.csv")
    archive = zip_of(tmp_path, {"a/plan.toml": "", "b/plan.toml": ""})
    assert "more than one" in message_of(archive)
    archive.write_bytes(archive.read_bytes()[:50])
    assert "damaged" in message_of(archive)


def test_a_workbook_is_refused_by_name(tmp_path):
    workbook = zip_of(tmp_path, FILES).rename(tmp_path / "plan.xlsx")

    with pytest.raises(UnsupportedError, match=r"plan\.xlsx: this release cannot read workbooks"):
        read_plan(workbook)
