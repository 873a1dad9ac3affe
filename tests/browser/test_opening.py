"""Open… shows how a file is read, and lets that be changed before anything runs."""

import openpyxl
import pytest
from playwright.sync_api import expect


class Opener:
    def __init__(self, tab):
        self.tab, self.dialog = tab, tab.page.locator("#opener")
        self.report = self.dialog.locator(".report")
        self.grid = self.dialog.locator(".grid")
        tab.page.click("#open-graph")

    def field(self, name):
        return self.dialog.locator(f'[name="{name}"]')

    def upload(self, name, text):
        file = {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
        self.field("upload").set_input_files(file)

    def result(self):
        self.dialog.locator(".primary").click()
        expect(self.dialog).to_be_hidden()
        self.tab.press("End")
        return self.tab.text("headline")


@pytest.fixture
def opener(tab):
    return Opener(tab)


def test_an_ambiguous_table_runs_only_once_a_reading_is_chosen(opener):
    opener.upload("jobs.txt", "4 1 3\n2 7 5\n3 2 2\n")
    expect(opener.report).to_contain_text("several ways")
    expect(opener.report.locator("pre")).to_contain_text("2 7 5")
    opener.dialog.locator(".primary").click()
    expect(opener.report.get_by_role("button", name="list of 3 edges")).to_be_visible()
    opener.report.get_by_role("button", name="table of costs").click()
    expect(opener.report).to_contain_text("6 vertices and 9 edges")
    opener.report.get_by_role("button", name="min-perfect").click()
    expect(opener.report).to_contain_text("min-perfect: lightest, degree = f, with f = 1")
    assert opener.result() == "Optimal: total weight 5"
    opener.tab.press("Home")
    assert "read as a table of costs" in opener.tab.text("about")


def test_a_zero_can_be_an_edge_and_the_next_file_starts_afresh(opener):
    opener.upload("km.csv", ",a,b,c,d\na,0,0,5,6\nb,0,0,5,6\nc,5,5,0,1\nd,6,6,1,0\n")
    expect(opener.report.locator(".doubt")).to_contain_text("use “A 0 is an edge”")
    opener.field("zero_is_edge").check()
    expect(opener.report).to_contain_text("6 edges")
    opener.upload("other.csv", "a,b,3\n")
    expect(opener.report).to_contain_text("other.csv has 2 vertices")
    expect(opener.field("zero_is_edge")).not_to_be_checked()


def test_the_weight_and_a_repeated_pair_are_the_users_choice(opener):
    text = "from,to,km,toll\n<b>a</b>,b,4,1\nb,<b>a</b>,3,2\n"
    opener.field("text").fill(text)
    expect(opener.report).to_contain_text("choose one with “Weight column”")
    opener.field("weight").fill("km")
    expect(opener.report).to_contain_text("“A pair given twice”")
    opener.field("parallel").select_option("sum")
    expect(opener.report.locator("td")).to_have_text(["<b>a</b>", "b", "7"])
    expect(opener.field("text")).to_have_value(text)
    assert opener.result() == "Optimal: total weight 7"


def test_a_file_with_a_slip_can_be_corrected_in_place(opener):
    opener.upload("slip.csv", "a,b,3\nc,d,4o\n")
    expect(opener.report.locator("pre")).to_contain_text("2  c,d,4o")
    opener.report.get_by_role("button", name="Correct").click()
    expect(opener.field("text")).to_have_value("a,b,3\nc,d,4o\n")
    opener.field("text").fill("a,b,3\nc,d,40\n")
    assert opener.result() == "Optimal: total weight 43"


def test_an_odd_number_of_players_is_offered_the_objective_that_works(opener):
    opener.field("objective").select_option("min-perfect")
    opener.field("text").fill("ann bo 2\nann cy 3\nbo cy 1")
    expect(opener.report).to_contain_text("An odd total")
    opener.report.get_by_role("button", name="min-largest").click()
    expect(opener.field("objective")).to_have_value("min-largest")
    expect(opener.report).not_to_contain_text("An odd total")
    assert opener.result() == "Optimal: 1 edge, total weight 1"


GAMES = "Round,White,Black,Gap,Moves\n1,Ann,Bo,3,40\n1,Bo,Cy,9,21\n2,Cy,Di,4,35\n2,Di,Ann,1,60\n"


def test_a_column_takes_the_role_that_is_chosen_for_it(opener):
    opener.upload("games.csv", GAMES)
    grid = opener.grid
    expect(opener.report).to_contain_text("The weight could be")
    expect(grid.locator("td.role-end")).to_have_count(8)  # only the weight is in doubt
    grid.get_by_label("Role of column 5").select_option("weight")
    expect(grid.locator("td.role-weight")).to_have_text(["40", "21", "35", "60"])
    expect(grid.locator("td.role-header")).to_have_text(GAMES.split()[0].split(","))
    expect(grid.get_by_label("Role of column 5")).to_be_focused()
    grid.get_by_label("Role of column 4").select_option("weight")
    expect(grid.locator("td.role-weight")).to_have_text(["3", "9", "4", "1"])
    assert opener.result() == "Optimal: total weight 10"


def test_a_column_of_costs_can_be_ignored_and_taken_back(opener):
    opener.upload("jobs.csv", "Name,Age,Wash,Cook,Shop\nAnn,31,4,1,3\nBo,45,2,6,5\nCy,28,3,2,2\n")
    expect(opener.report).to_contain_text("'Age' may be no task")
    for role, size in (("ignored", 9), ("weight", 12), ("ignored", 9)):
        opener.grid.get_by_label("Role of column 2").select_option(role)
        expect(opener.report).to_contain_text(f"{size} edges")
    for role, kind in (("first end", "a list of 3 edges"), ("weight", "a table of costs")):
        opener.grid.get_by_label("Role of column 3").select_option(role)
        expect(opener.report).to_contain_text(kind)
    expect(opener.field("weight")).to_have_value("Wash,Cook,Shop")
    assert opener.result() == "Optimal: total weight 12"


def test_a_row_of_totals_is_marked_and_ignored_and_a_column_gives_f(opener):
    opener.upload("jobs.csv", "from,to,w\n" + "a,b,3\nb,c,1\nc,d,4\n" * 3 + "Total,,24\n")
    expect(opener.grid.locator(".blamed td")).to_have_text(["Total", "", "24"])
    opener.grid.get_by_label("Role of line 11").select_option("ignored")
    expect(opener.report).to_contain_text("4 vertices and 3 edges")
    opener.upload("rota.csv", "Name,Shifts,Mon,Tue,Wed\nAnn,2,4,1,3\nBo,1,2,6,5\n")
    opener.grid.get_by_label("Role of column 2").select_option("f")
    expect(opener.report).to_contain_text("with f from 1 to 2")
    assert opener.result() == "Optimal: total weight 13"


def test_the_roles_chosen_for_one_paste_do_not_misread_the_next(opener):
    opener.field("text").fill("from,to,km,minutes\na,b,3,10\n")
    opener.grid.get_by_label("Role of column 4").select_option("weight")
    opener.field("text").fill("from,to,km,minutes\na,b,3,11\n")
    expect(opener.grid.locator("td.role-weight")).to_have_text(["11"])
    opener.field("text").fill("from,to,weight,year\na,b,3,2020\n")
    assert opener.result() == "Optimal: total weight 3"


def test_a_click_makes_the_top_row_a_header_and_can_be_undone(opener):
    opener.field("text").fill("cat,dog\nAnn,Bo\nBo,Cy\nCy,Di\n")
    expect(opener.report).to_contain_text("could be a header or an edge")
    opener.grid.get_by_label("Role of line 1").select_option("header")
    expect(opener.report).to_contain_text("4 vertices and 3 edges")
    opener.grid.get_by_label("Role of line 1").select_option("data")
    expect(opener.report).to_contain_text("6 vertices and 4 edges")
    opener.dialog.get_by_role("button", name="Undo my choices").click()
    expect(opener.report).to_contain_text("could be a header or an edge")


def test_another_sheet_can_be_chosen(opener, tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Spring"
    for sheet, weight in ((book.active, 3), (book.create_sheet("Autumn"), 8)):
        sheet.append(["source", "target", "weight"])
        sheet.append(["a", "b", weight])
    book.save(tmp_path / "terms.xlsx")
    opener.field("upload").set_input_files(tmp_path / "terms.xlsx")
    expect(opener.grid.locator("td.role-weight")).to_have_text(["3"])
    opener.field("sheet").select_option("Autumn")
    expect(opener.grid.locator("td.role-weight")).to_have_text(["8"])
    assert opener.result() == "Optimal: total weight 8"
