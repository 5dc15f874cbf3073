"""Excel workbooks, read by calamine once they are known to fit in memory."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING

from ...errors import InputError
from ..formats.xml_elements import elements
from ..limits import MAX_CELLS, check_bytes
from ..listing import Listing, shown
from ..text.numerals import is_whole
from ..unpacking import member_bytes, refusing_damage
from .table import Row, Table

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_MOST_SHEETS = 20
_LINK_SHEET = re.compile(r"edge|link|adjacen|matrix|\bties\b|\barcs\b", re.IGNORECASE)
_OTHER_SHEET = re.compile(r"node|vertices|attrib|read ?me|notes|about|info|cover", re.IGNORECASE)
_CELL_NAME = re.compile(r"\$?([A-Za-z]{0,9})\$?(\d{0,12})")


def workbook_table(data: bytes, listing: Listing) -> Table:
    with refusing_damage(listing.name):
        checked = _checked_copy(zipfile.ZipFile(io.BytesIO(data)), listing.name)
    sheet = _chosen_sheet(checked, listing)
    listing.unit = "row"

    def rows() -> Iterator[Row]:
        for at, values in enumerate(sheet.iter_rows(), 1):
            if any(cells := [_text(value) for value in values]):
                yield at, cells

    return Table(f"Excel workbook, sheet {sheet.name}", rows)


def _chosen_sheet(data: bytes, listing: Listing) -> "CalamineSheet":
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [
            sheet.name
            for sheet in workbook.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]
        names.sort(key=lambda name: (not _LINK_SHEET.search(name), bool(_OTHER_SHEET.search(name))))
        chosen = _first_table(workbook.get_sheet_by_name(name) for name in names)
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            f"{listing.name} is a damaged workbook ({error}). Save it again as xlsx or CSV."
        ) from error
    if chosen is None:
        raise InputError(f"{listing.name} is empty. It needs a source and a target on each row.")
    if len(names) > 1:
        listing.notes.append(
            f"read the sheet {shown(chosen.name)}, one of {len(names)}; "
            "for another, name it 'links'"
        )
    return chosen


def _first_table(sheets: Iterable["CalamineSheet"]) -> "CalamineSheet | None":
    """The first sheet with two columns, or else the first that holds anything."""
    narrow = None
    for sheet in islice(sheets, _MOST_SHEETS):
        if sheet.width > 1:
            return sheet
        if narrow is None and sheet.height:
            narrow = sheet
    return narrow


def _text(value: object) -> str:
    """Excel holds every number as a float, so the node 7 arrives as 7.0."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e21:
        return str(int(value))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ")
    return str(value).strip()


def _checked_copy(archive: zipfile.ZipFile, name: str) -> bytes:
    """The workbook, uncompressed. Calamine trusts sizes, and so gets only what was measured."""
    check_bytes(sum(member.file_size for member in archive.infolist()), name)
    members = {member.filename: member for member in archive.infolist()}
    parts = {path: member_bytes(archive, member, name) for path, member in members.items()}
    text_lengths: list[int] = []
    copy = io.BytesIO()
    with zipfile.ZipFile(copy, "w") as plain:
        for path in sorted(parts, key=lambda path: "sharedstrings" not in path.lower()):
            part = parts.pop(path)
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
    """Calamine fills the whole rectangle around the cells, and copies a shared text to each."""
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
