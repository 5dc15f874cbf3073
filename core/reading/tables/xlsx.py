"""Excel workbooks, read by calamine once they are known to fit in memory."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ...errors import InputError
from ...guessing.table import Row, Table
from ...support.numerals import is_whole
from ...support.wording import shown
from ..drafts.draft import Draft
from ..text.limits import MAX_CELLS, check_bytes
from ..text.unpacking import NODE_FILE, NamedFile, member_bytes, refusing_damage
from ..text.xml_elements import elements

_MOST_SHEETS = 20
_LINK_SHEET = re.compile(r"edge|link|adjacen|matrix|\bties\b|\barcs\b", re.IGNORECASE)
_OTHER_SHEET = re.compile(r"node|vertices|attrib|read ?me|notes|about|info|cover", re.IGNORECASE)
_CELL_NAME = re.compile(r"\$?([A-Za-z]{0,9})\$?(\d{0,12})")


def workbook_table(data: bytes, draft: Draft, *, of_nodes: bool = False) -> Table:
    """Return a workbook's sheet of links as a table, or its sheet of nodes."""
    with refusing_damage(draft.name):
        checked = _checked_copy(zipfile.ZipFile(io.BytesIO(data)), draft.name)
    sheet, names = _chosen_sheet(checked, draft, of_nodes)
    draft.unit = "row"
    if len(names) > 1 and not of_nodes:
        draft.notes.append(
            f"read the sheet {shown(sheet.name)}, one of {len(names)}; for another, name it 'links'"
        )
        for name in [name for name in names if _is_of_nodes(name) and name != sheet.name][:1]:
            draft.node_file = NamedFile(f"{draft.name}, sheet {name}", data)
    return Table(
        format=f"Excel workbook, sheet {sheet.name}",
        rows=lambda: (row for row in _rows(sheet) if any(row[1])),
        grid=lambda: _square_grid(sheet),
    )


def _rows(sheet: CalamineSheet) -> Iterator[Row]:
    """Yield the rows as text. A cell that is merged downwards stands for each of its rows."""
    left = sheet.start[1] if sheet.start else 0
    merged: dict[int, dict[int, int]] = {}
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        if bottom > top and 0 <= column - left < sheet.width:
            merged.setdefault(top + 1, {})[column - left] = bottom + 1
    spans: dict[int, tuple[int, str]] = {}
    for at, values in enumerate(sheet.iter_rows(), 1):
        cells = [_text(value) for value in values]
        for column, (bottom, text) in spans.items():
            if at <= bottom and any(values):
                cells[column] = cells[column] or text
        spans |= {column: (bottom, cells[column]) for column, bottom in merged.get(at, {}).items()}
        yield at, cells


def _square_grid(sheet: CalamineSheet) -> Iterator[Row]:
    """Return the rows padded to a square, since a sheet drops the blank edge of a matrix."""
    top, left = sheet.start or (0, 0)
    rows = list(_rows(sheet))
    size = max(top + sheet.height, left + sheet.width)
    if (sheet.height == sheet.width and not rows[top][1][0]) or size**2 > MAX_CELLS:
        return iter(rows[top:])
    rows += [(at + 1, []) for at in range(len(rows), size)]
    return ((at, ([""] * left + cells + [""] * size)[:size]) for at, cells in rows)


def _is_of_nodes(name: str) -> bool:
    is_named_so = NODE_FILE.search(name.lower()) or "attrib" in name.lower()
    return bool(is_named_so) and not _LINK_SHEET.search(name)


def _chosen_sheet(data: bytes, draft: Draft, of_nodes: bool) -> tuple[CalamineSheet, list[str]]:
    def rank(name: str) -> tuple[bool, bool]:
        if of_nodes:
            return not _is_of_nodes(name), bool(_LINK_SHEET.search(name))
        return not _LINK_SHEET.search(name), bool(_OTHER_SHEET.search(name)) or _is_of_nodes(name)

    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [
            sheet.name
            for sheet in workbook.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]
        chosen = _first_table(map(workbook.get_sheet_by_name, sorted(names, key=rank)))
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            f"{draft.name} is a damaged workbook ({error}). Save it again as xlsx or CSV."
        ) from error
    if chosen is None:
        raise InputError(f"{draft.name} is empty. It needs a source and a target on each row.")
    return chosen, names


def _first_table(sheets: Iterable[CalamineSheet]) -> CalamineSheet | None:
    """The first sheet with two columns, or else the first that holds anything."""
    narrow = None
    for sheet in islice(sheets, _MOST_SHEETS):
        if sheet.width > 1:
            return sheet
        if narrow is None and sheet.height:
            narrow = sheet
    return narrow


def _text(value: object) -> str:
    """Return a cell as text. Excel holds the node 7 as 7.0, which becomes "7" again."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e21:
        return str(int(value))
    return str(value).replace("\x00", "").strip()


def _checked_copy(archive: zipfile.ZipFile, name: str) -> bytes:
    """Check the sizes in a workbook, which calamine would trust, and return it uncompressed."""
    check_bytes(sum(member.file_size for member in archive.infolist()), name)
    paths = dict.fromkeys(archive.namelist())
    text_lengths: list[int] = []
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as plain:
        for path in sorted(paths, key=lambda path: "sharedstrings" not in path.lower()):
            part = member_bytes(archive, path, name)
            if "sharedstrings" in path.lower():
                text_lengths += _text_lengths(part, name)
                # Calamine would reserve memory for as many texts as the file claims.
                part = re.sub(rb"\suniqueCount\s*=", b" statedCount=", part, count=1)
            elif b"sheetData" in part:
                _check_sheet(part, text_lengths, name)
            plain.writestr(path, part)
    return copy.getvalue()


def _text_lengths(part: bytes, name: str) -> Iterator[int]:
    length = 0
    for element in elements(part, name):
        length += len(element.text)
        if element.name == "si":
            yield length
            length = 0


def _check_sheet(part: bytes, text_lengths: list[int], name: str) -> None:
    """Refuse a sheet that would not fit in memory, with its gaps filled and its texts copied."""
    row = column = height = width = text = 0
    for element in elements(part, name):
        cell = element.parent
        if element.name == "v" and cell and cell.attributes.get("t") == "s":
            index = int(element.text) if is_whole(element.text) else 0
            text += text_lengths[index] if index < len(text_lengths) else 0
        if element.name in ("v", "is") and cell:
            cell.found["filled"] = True
        elif element.name == "row":
            row, column = (_place(element.attributes.get("r", ""))[0] or row + 1), 0
        elif element.name == "c" and element.parent:
            own_row, own_column = _place(element.attributes.get("r", ""))
            column = own_column or column + 1
            if element.found:
                row_given = own_row or _place(element.parent.attributes.get("r", ""))[0]
                height, width = max(height, row_given or row + 1), max(width, column)
        if height * width > MAX_CELLS:
            raise InputError(
                f"{name} has a sheet that spans {height:,} rows and {width:,} columns, above the "
                f"limit of {MAX_CELLS:,} cells. Clear the stray cells, or save it as CSV."
            )
    check_bytes(text, name)


def _place(cell_name: str) -> tuple[int, int]:
    """The row and the column of a name like C7, from 1; 0 for a part that is left out."""
    match = _CELL_NAME.fullmatch(cell_name)
    if match is None:
        raise ValueError(f"{shown(cell_name)} is not the name of a cell")
    column = 0
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2] or 0), column
