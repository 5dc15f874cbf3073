"""Excel workbooks."""

import pytest
from helpers.files import links_of, network_of, noted, sheet_rows, workbook, workbook_parts, zipped

from fiedlerlab import InputError


def test_workbook_numbers_are_names_without_a_decimal_point():
    rows = [["Roads"], [], ["From", "To", "Km"], [1, 2, 1.125], [2, "007", 3]]
    data = zipped(workbook_parts({"Sheet1": sheet_rows(rows, first_row=3, first_column="C")}))
    assert links_of(network_of(data, weighted=True)) == "007-2:3 1-2:1.125"


def test_a_workbook_refusal_names_the_row_as_excel_does():
    rows = sheet_rows([["from", "to", "weight"], ["a", "b", -1]], first_row=4)
    with pytest.raises(InputError, match="row 5: weight -1 is negative"):
        network_of(zipped(workbook_parts({"Sheet1": rows})), weighted=True)


@pytest.mark.parametrize("name", ["Edges", "Sheet3"])
def test_the_sheet_of_links_is_found(name):
    sheets = {
        "Intro": [["Welcome"]],
        "Nodes": [["Id", "Label"], [1, "Ann"]],
        name: [[1, 2], [2, 3]],
    }
    network = network_of(workbook(**sheets))
    assert links_of(network) == "2-3 2-Ann"
    assert noted(network, f"read the sheet '{name}', one of 3")


def test_a_matrix_in_a_workbook():
    rows = [[None, "a", "b"], ["a", None, 1], ["b", 1, None]]
    data = zipped(workbook_parts({"Sheet1": sheet_rows(rows, first_row=2, first_column="B")}))
    assert links_of(network_of(data)) == "a-b"


def test_an_empty_workbook_is_refused():
    with pytest.raises(InputError, match="is empty"):
        network_of(workbook(Sheet1=[]))


def test_a_sheet_leaves_out_the_blank_edge_of_a_triangular_matrix():
    rows = [[None, 2, None, 5], [None, None, 3, None], [None, None, None, 4]]
    network = network_of(workbook(Sheet1=rows), weighted=True, directed=False)
    assert links_of(network) == "1-2:2 1-4:5 2-3:3 3-4:4"


def test_a_cell_merged_downwards_stands_for_each_of_its_rows():
    rows = sheet_rows([["from", "to"], ["a", "b"], [None, "c"], [None, "d"]], 2, "B")
    parts = workbook_parts({"Sheet1": rows})
    merged = '</sheetData><mergeCells><mergeCell ref="B3:B5"/></mergeCells>'
    sheet = "xl/worksheets/sheet1.xml"
    parts[sheet] = parts[sheet].replace("</sheetData>", merged)
    assert links_of(network_of(zipped(parts))) == "a-b a-c a-d"
