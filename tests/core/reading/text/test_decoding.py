"""The encodings that a file may come in."""

import pytest
from helpers.files import network_of, noted

from fiedlerlab import InputError


def graphml(inner, default="undirected"):
    return f'<graphml><graph edgedefault="{default}">{inner}</graph></graphml>'


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ["Zürich", "Besançon", "L’Aquila"]),
        ("cp1250", ["Wrocław", "Łódź", "Białystok"]),
        ("mac-roman", ["Zürich", "Genève", "Orléans"]),
        ("cp1251", ["Москва", "Новосибирск", "Екатеринбург"]),
        ("cp932", ["とうきょう駅", "おおさか駅", "きょうと駅"]),
        ("utf-16-le", ["Zürich", "Москва", "Bern"]),
        ("utf-32", ["Zürich", "Москва", "Bern"]),
    ],
)
def test_encodings(encoding, names):
    text = "source,target\n{0},{1}\n{1},{2}\n".format(*names)
    network = network_of(text.encode(encoding))
    assert list(network.nodes) == names
    assert noted(network, "guessed the encoding") != encoding.startswith("utf")


def test_xml_is_read_in_the_encoding_that_it_declares():
    text = '<?xml version="1.0" encoding="ISO-8859-7"?>' + graphml('<edge source="α" target="β"/>')
    assert network_of(text.encode("iso-8859-7")).nodes == ("α", "β")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-32"])
def test_a_byte_order_mark_alone_is_an_empty_file(encoding):
    with pytest.raises(InputError, match="is empty"):
        network_of("".encode(encoding))
