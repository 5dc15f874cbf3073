"""Making small files in memory, and saying briefly what was read from them."""

import io
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from fiedlerlab.core.opening import read_bytes
from fiedlerlab.core.reading import ReadOptions

FIXTURES = Path(__file__).parents[1] / "fixtures"
# One network, a triangle with a tail, in every format.
KITES = sorted((FIXTURES / "kite").iterdir())

_SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def reading_of(content, name="net.txt", **options):
    data = content if isinstance(content, bytes) else content.encode()
    return read_bytes(data, name, ReadOptions(**options))


def network_of(content, name="net.txt", **options):
    return reading_of(content, name, **options).network


def links_of(network):
    """Like "a-b b-c:2", or "a>b" if directed; by label, sorted, and with weights other than 1."""
    listed = []
    for source, target, weight in network.links:
        ends = [network.label(source), network.label(target)]
        text = ">".join(ends) if network.directed else "-".join(sorted(ends))
        listed.append(text if weight == 1 else f"{text}:{weight:g}")
    return " ".join(sorted(listed))


def noted(network, words):
    return any(words in note for note in network.notes)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def sheet_rows(rows, first_row=1, first_column="A"):
    """The XML of rows of text, numbers and None."""

    def cell(name, value):
        if isinstance(value, str):
            return f'<c r="{name}" t="inlineStr"><is><t>{escape(value)}</t></is></c>'
        return "" if value is None else f'<c r="{name}"><v>{value}</v></c>'

    return "".join(
        f'<row r="{number}">'
        + "".join(cell(f"{chr(at)}{number}", v) for at, v in enumerate(row, ord(first_column)))
        + "</row>"
        for number, row in enumerate(rows, first_row)
    )


def workbook_parts(sheets):
    """``sheets`` maps a name to the XML of its rows."""
    listed = "".join(
        f'<sheet name="{name}" sheetId="{n}" r:id="r{n}"/>' for n, name in enumerate(sheets, 1)
    )
    related = "".join(
        f'<Relationship Id="r{n}" Type="{_RELATIONS}/worksheet" Target="worksheets/sheet{n}.xml"/>'
        for n in range(1, len(sheets) + 1)
    )
    return {
        "_rels/.rels": f'<Relationships><Relationship Id="r1" Type="{_RELATIONS}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook xmlns="{_SPREADSHEET}" xmlns:r="{_RELATIONS}">'
        f"<sheets>{listed}</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f"<Relationships>{related}</Relationships>",
    } | {
        f"xl/worksheets/sheet{n}.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
        for n, rows in enumerate(sheets.values(), 1)
    }


def workbook(**sheets):
    return zipped(workbook_parts({name: sheet_rows(rows) for name, rows in sheets.items()}))
