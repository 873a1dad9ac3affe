"""Which sheet of a workbook is read, and what its cells mean."""

import io
import zipfile
from datetime import datetime, time, timedelta

import openpyxl
import pytest
from openpyxl.chart import BarChart

from ffactor.engine import InputError, limits, read, solve
from ffactor.engine.readers.workbook import read_sheet, sheet_names
from support.reading import edges

HEADER = ["source", "target", "weight"]
OLD, NEW = [HEADER, ["a", "b", 1]], [HEADER, ["a", "b", 9]]
COSTS = [[None, "wash", "cook", "shop"], ["Ann", 4, 1, 3], ["Bo", 2, 9, 5], ["Cy", 3, 7, 2]]
COVER = [["Rota for March"], [], ["Ask Ann before you change it"], ["Version", 3]]


def book_of(**sheets):
    """A name that starts with "Hidden" is hidden."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        sheet.sheet_state = "hidden" if name.startswith("Hidden") else "visible"
        for row in rows:
            sheet.append(row)
    return book


def saved(book, old=b"", new=b""):
    """With a change to its XML, for what openpyxl does not write."""
    file, changed = io.BytesIO(), io.BytesIO()
    book.save(file)
    with zipfile.ZipFile(file) as before, zipfile.ZipFile(changed, "w") as after:
        for name in before.namelist():
            content = before.read(name).replace(b"<v></v>", b"<v />").replace(b"<v/>", b"<v />")
            after.writestr(name, content.replace(old, new))
    return changed.getvalue()


def workbook(**sheets):
    return saved(book_of(**sheets))


@pytest.mark.parametrize(
    ("sheets", "note"),
    [
        ({"About": COVER, "Data": NEW}, "as no table: 'About'"),
        ({"Hidden": OLD, "Data": NEW}, "as hidden: 'Hidden'"),
        ({"Data": NEW, "Last_year": OLD}, "use --sheet 'Last year'"),
        ({"About": COVER, "Data": NEW, "Copy": NEW}, "use --sheet Copy"),
        ({"Data": NEW, "Sums": [["a", "b", "=1/0"], ["c", "d", "#REF!"]]}, "use --sheet Sums"),
    ],
)
def test_the_sheet_that_is_meant_is_read_and_the_others_are_named(sheets, note):
    instance = read(workbook(**sheets))
    assert edges(instance) == {("a", "b", 9)}
    assert instance.read_as.endswith("in the sheet 'Data'")
    assert note in " ".join(instance.notes)


@pytest.mark.parametrize(
    "sheets",
    [
        {"About": COVER, "One": OLD, "Two": NEW},
        {"Hidden": OLD, "One": COSTS, "Two": NEW},
        {"One": [["Author", "Ann"], ["Year", 2024], ["Version", 3]], "Two": COSTS},
        {"One": [["Author", "Ann"], ["Checked by", "Ann"]], "Two": COSTS},
        {"One": [["name", "x", "y"], ["a", 0, 0], ["b", 1, 0], ["c", 0, 1]], "Two": NEW},
    ],
)
def test_sheets_that_could_each_be_the_table_are_offered(sheets):
    with pytest.raises(InputError, match=r"choose with --sheet One or --sheet Two$"):
        read(workbook(**sheets))
    assert read(workbook(**sheets), sheet="Two").read_as.endswith("'Two'")


def test_a_sheet_is_chosen_by_name():
    book = book_of(Data=NEW, Hidden=OLD, Blank=[])
    book.create_chartsheet("Plot", 0).add_chart(BarChart())
    data = saved(book)
    assert sheet_names(data) == ["Data", "Blank"]
    assert read_sheet(data, None, None).sheet == "Data"
    assert edges(read(data, sheet="hidden")) == {("a", "b", 1)}
    for name, complaint in (
        ("Nope", "no sheet 'Nope'; it has 'Data', 'Hidden', 'Blank'"),
        ("Plot", "is a chart"),
        ("Blank", "'Blank' is empty"),
    ):
        with pytest.raises(InputError, match=complaint):
            read(data, sheet=name)
    with pytest.raises(InputError, match="--sheet Hidden"):
        read(workbook(About=COVER, Hidden=OLD))


def test_only_a_workbook_has_sheets():
    with pytest.raises(InputError, match="--sheet 'Data' is for an xlsx workbook"):
        read("a,b,1", sheet="Data")
    with pytest.raises(InputError, match="--sheet 'Data' is for an xlsx workbook"):
        solve([("a", "b")], sheet="Data")


def test_a_formula_is_its_saved_value_and_needs_one():
    book = book_of(Data=[HEADER, ["a", "b", "=4+5"]])
    assert edges(read(saved(book, b"<v />", b"<v>9</v>"))) == {("a", "b", 9)}
    for data in (saved(book), saved(book, b"<v />", b"<v>0</v>")):  # the latter as XlsxWriter's
        with pytest.raises(InputError, match="cell C2 of the sheet 'Data' has a formula"):
            read(data)
    book.calculation.fullCalcOnLoad = False
    assert edges(read(saved(book, b"<v />", b"<v>0</v>"))) == {("a", "b", 0)}


@pytest.mark.parametrize(("cell", "complaint"), [("=3-2", "formula"), ("#N/A", "error #N/A")])
def test_a_cell_of_unknown_value_is_refused_where_it_matters(cell, complaint):
    with pytest.raises(InputError, match=f"cell D4 .*{complaint}"):
        read(workbook(Data=[*COSTS[:3], ["Cy", 3, 7, cell]]))
    instance = read(workbook(Data=[[*HEADER, "remark"], ["a", "b", 9, cell]]))
    assert edges(instance) == {("a", "b", 9)}
    assert "Cell D2" in " ".join(instance.notes)


def test_hidden_rows_and_columns_are_read_with_a_note():
    book = book_of(Data=COSTS)
    book["Data"].row_dimensions[3].hidden = True
    book["Data"].column_dimensions.group("C", "F", hidden=True)
    instance = read(saved(book))
    assert len(instance.edges) == 9
    assert "hidden rows are read too: 3." in " ".join(instance.notes)
    assert "hidden columns are read too: C, D." in " ".join(instance.notes)


def merged(rows, *spans):
    book = book_of(Data=rows)
    for span in spans:
        book["Data"].merge_cells(span)
    return read(saved(book))


def test_a_merged_cell_has_its_value_throughout_but_a_title_does_not():
    rows = [["Roads"], [], HEADER, ["a", "b", 2], [None, "c", None]]
    instance = merged(rows, "A1:C2", "A4:A5", "C4:C5")
    assert edges(instance) == {("a", "b", 2), ("a", "c", 2)}
    assert "Merged cells" in " ".join(instance.notes)
    assert {("Ann", "cook", 4), ("Ann", "shop", 4)} < edges(merged(COSTS, "B2:D2"))


def test_times_and_dates_are_text():
    row = [datetime(2024, 3, 1), time(0, 35), timedelta(hours=26, minutes=30)]
    (found,) = read_sheet(workbook(Data=[row]), None, None).rows
    assert found.cells == ["2024-03-01 00:00:00", "00:35:00", "26:30:00"]
    with pytest.raises(InputError, match="2024-03-01"):
        read(workbook(Data=[*NEW, ["c", "d", row[0]]]))


def test_rows_out_of_order_are_not_dropped():
    with pytest.raises(InputError, match="row 1 comes after row 2"):
        read(saved(book_of(Data=COSTS), b'<row r="3"', b'<row r="1"'))


def test_a_large_sheet_is_refused_only_if_it_is_chosen(monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 15)
    data = workbook(Data=NEW, Large=COSTS)
    assert edges(read(data)) == {("a", "b", 9)}
    with pytest.raises(InputError, match="'Large': too many cells"):
        read(data, sheet="Large")
