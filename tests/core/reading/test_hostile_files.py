"""Damaged, huge and malicious files end in a network or a refusal, and in little memory."""

import gzip
import random
import re
import tracemalloc
from contextlib import suppress

import numpy as np
import pytest
from helpers.files import (
    FIXTURES,
    KITES,
    links_of,
    network_of,
    sheet_rows,
    workbook,
    workbook_parts,
    zipped,
)

from fiedlerlab import InputError
from fiedlerlab.core.reading import NamedFile, read_link_list
from fiedlerlab.core.reading.drafts import draft
from fiedlerlab.core.reading.text import limits
from fiedlerlab.core.support.monitor import Monitor, Stopped, watched_by

PIECES = [
    *(bytes([byte]) for byte in b"\"',;\t\n []{}<>#%*-0\x00\xff"),
    *(b"null", b"1e999", b"nan", b"9" * 30, b"\xc2\xb2", b"[]", b"{}", b"\n\n", b"&x;"),
]
SHEET = sheet_rows([["from", "to", "weight"], ["a", "b", 1.5], ["b", 3, 2]])
SAMPLES = {path.name: path.read_bytes() for path in [*KITES, FIXTURES / "workspace-1.json"]} | {
    "kite.gz": gzip.compress(b"a,b\nb,c\n", mtime=0),
    "kite.zip": zipped({"kite.csv": "a,b\nb,c\n"}),
    "kite.xlsx": zipped(workbook_parts({"Sheet1": SHEET})),
    "titled.csv": b'Title\n\n,p,q,km\n0,"a, b",c,1\n1,c,#d,2\n2,e,\n',
    "square.txt": b"0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0\n",
    "array.mtx": b"%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n",
    "blanks.csv": b",2,,5\n,,3,\n,,,4\n,,,\n",
    "totals.csv": b",,n101,n102,\n,,a,b,Total\nn101,a,0,2,2\nn102,b,3,0,3\n,Total,3,2,5\n",
    "dynamic.txt": b"% bip dynamic\n1 2 +1 5\n2 2 +1 6\n1 2 -1 7\n",
    "adjacent.txt": b"#nx\n# GMT today\n#\na b c\nb c\nc\n",
    "adjacent.json": b'{"nodes": [{"id": 1}, {"id": 2}], "adjacency": [[{"id": 2}], []]}',
    "matrix.json": b"[[0, 1, 2], [1, 0, 2], [2, 2, 0]]",
    "matrix.net": b"*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n0 1 0\n*Arcslist\n1 2 3\n",
}


def mutated(data, chance):
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(data) + 1)
        end = start + chance.choice([0, 1, 1, 4, 20])
        piece = chance.choice(
            [b"", chance.choice(PIECES), 2 * data[start:end], chance.randbytes(1)]
        )
        data = data[:start] + piece + data[end:]
    return data[: chance.randrange(len(data) + 1)] if chance.random() < 0.3 else data


def is_read(data, name, chance):
    """Read a file under random options. Whatever is not refused must be a sound network."""
    options = {
        "weighted": chance.random() < 0.5,
        "component": chance.choice(["largest", "all"]),
        "header": chance.choice([None, None, None, True, False]),
        "columns": chance.choice([None, None, None, (2, 1), ("from", "to", 3)]),
    }
    with suppress(InputError):
        read_link_list(data, name)
    try:
        network = network_of(data, name, **options)
    except InputError:
        return False
    weights = network.adjacency.data
    assert len(set(network.nodes)) == network.adjacency.shape[0] > 1
    assert (np.isfinite(weights) & (weights > 0)).all()
    assert not network.adjacency.diagonal().any()
    return True


def with_other_digits(data, chance):
    """Change a digit or two, which leaves the form of a text file sound."""
    digits = [found.start() for found in re.finditer(rb"\d", data)]
    for at in chance.sample(digits, min(2, len(digits))):
        data = data[:at] + chance.choice(b"0123456789").to_bytes() + data[at + 1 :]
    return data


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", SAMPLES)
def test_mutated_files(name):
    chance, sample = random.Random(name), SAMPLES[name]
    assert network_of(sample, name, component="all").link_count
    for _ in range(50):
        is_read(mutated(sample, chance), name, chance)
    read = sum(is_read(with_other_digits(sample, chance), name, chance) for _ in range(20))
    assert read or name == "kite.zip"  # Its checksum notices any change.


@pytest.mark.filterwarnings("error")
def test_mutated_tables_of_nodes():
    chance, table = random.Random(0), b'# stops\nid,name,lon,lat\na,"A, 1",4.5,52\nb,B,-4,51.5\n'
    placed = 0
    for _ in range(300):
        nodes = NamedFile("stops.csv", mutated(table, chance))
        columns = chance.choice([None, None, (1, 3, 4), ("id", "lon", "lat", 2)])
        try:
            network = network_of("a,b", nodes=nodes, node_columns=columns)
        except InputError:
            continue
        assert network.nodes == ("a", "b")
        assert network.positions is None or not np.isinf(network.positions).any()
        placed += network.placed > 0
    assert placed >= 75


def test_mutated_parts_of_a_workbook():
    chance, parts = random.Random(0), workbook_parts({"Sheet1": SHEET})
    damaged = [parts | {part: mutated(parts[part].encode(), chance)} for part in [*parts] * 20]
    assert sum(is_read(zipped(members), "a", chance) for members in damaged) >= 5


def test_a_workbook_with_mutated_cells_is_read_as_its_text_would_be():
    chance, read = random.Random(0), 0
    values = ["a", "b", "c", "a b", "<&>", "007", "=1", 3, 0, -1, 2.5, 1e-9, None]
    for _ in range(80):
        rows = [["from", "to", "weight"], ["a", "b", 1.5], ["b", 3, 2], [3, "c", 4]]
        for _ in range(2):
            chance.choice(rows[1:])[chance.randrange(3)] = chance.choice(values)
        text = "\n".join(",".join("" if v is None else str(v) for v in row) for row in rows)
        outcomes = []
        for content in workbook(Sheet1=rows), text:
            try:
                outcomes.append(links_of(network_of(content, weighted=True, component="all")))
            except InputError:
                outcomes.append(None)
        assert outcomes[0] == outcomes[1], rows
        read += outcomes[0] is not None
    assert read >= 40


@pytest.mark.parametrize("name", ["kite.gml", "kite.graphml", "kite.gexf", "kite.json", "kite.gz"])
def test_a_format_with_an_ending_is_never_read_in_part(name):
    data = SAMPLES[name].rstrip(b"\n")
    for length in range(0, len(data), 7):
        with pytest.raises(InputError):
            network_of(data[:length], name)


def entity_bomb():
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    return f'<!DOCTYPE graphml [<!ENTITY e0 "ha">{levels}]><graphml>&e9;</graphml>'


def shared_text_bomb():
    cells = '<row><c t="s"><v>0</v></c></row>' * 300
    texts = {"xl/sharedStrings.xml": f"<sst><si><t>{'x' * 10**6}</t></si></sst>"}
    return zipped(workbook_parts({"Sheet1": cells}) | texts)


BOMBS = {
    "Pajek size": (lambda: "*Vertices 999999999999\n", "limit of 2,000,000"),
    "matrix size": (
        lambda: "%%MatrixMarket matrix coordinate real general\n9 9 999999999999\n1 2 1",
        "limit of 20,000,000",
    ),
    "array size": (lambda: "%%MatrixMarket matrix array real general\n3000000 3000000", "limit"),
    "TNTP size": (lambda: "<NUMBER OF NODES> 999999999\n<NUMBER OF LINKS> 1\n1 2 ;", "limit"),
    "gzip": (lambda: gzip.compress(bytes(10**7)) * 30, "200 MB"),
    "nested gzip": (
        lambda: gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a,b")))),
        "archives within",
    ),
    "entities": (entity_bomb, "entities"),
    "defaults": (lambda: '<!DOCTYPE gexf [<!ATTLIST a b CDATA "c">]><gexf></gexf>', "defaults"),
    "namespace": (lambda: f'<gexf xmlns="{"x" * 10**4}"><a/></gexf>', "namespace"),
    "deep XML": (lambda: "<graphml>" + "<a>" * 10**5, "nested too deeply"),
    "deep GML": (lambda: "graph [ " + "a [ " * 10**5, "nested too deeply"),
    "deep JSON": (lambda: "[" * 10**5, "nested too deeply"),
    "far cell": (
        lambda: zipped(workbook_parts({"S": SHEET + '<row><c r="XFD1048576"><v>1</v></c></row>'})),
        "limit of 20,000,000 cells",
    ),
    "shared text": (shared_text_bomb, "200 MB"),
}


@pytest.mark.parametrize(("make", "words"), BOMBS.values(), ids=BOMBS)
def test_bombs_are_refused_in_little_memory(make, words):
    content = make()
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=words):
            network_of(content)
        assert tracemalloc.get_traced_memory()[1] < 30e6
    finally:
        tracemalloc.stop()


def test_a_workbook_that_claims_countless_texts_is_read():
    texts = {"xl/sharedStrings.xml": '<sst uniqueCount="99999999999999"><si><t>a</t></si></sst>'}
    assert network_of(zipped(workbook_parts({"Sheet1": SHEET}) | texts)).link_count == 2


@pytest.mark.parametrize("text", ["a,b\nb,c\nc,d\nd,e", "[[1, 2], [2, 3], [3, 4], [4, 5]]"])
@pytest.mark.parametrize("limit", ["MAX_NODES", "MAX_LINKS"])
def test_limits_hold_for_what_a_file_really_lists(text, limit, monkeypatch):
    for module in limits, draft:
        monkeypatch.setattr(module, limit, 3)
    with pytest.raises(InputError, match="above the limit of 3"):
        network_of(text)


def test_the_size_limit_holds_inside_a_zip(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1000)
    with pytest.raises(InputError, match="too large"):
        network_of(zipped({"a.csv": "a,b\n" * 300}))


def test_reading_can_be_stopped():
    monitor = Monitor()
    monitor.stop.set()
    with watched_by(monitor), pytest.raises(Stopped):
        network_of("a,b\nb,c")
