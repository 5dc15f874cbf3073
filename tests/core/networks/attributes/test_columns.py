"""The attributes that a file gives its links."""

from dataclasses import replace
from unittest.mock import patch

from helpers.files import network_of

from fiedlerlab.core.networks.attributes.columns import Cells
from fiedlerlab.core.networks.links import Link

TABLE = "source,target,line\na,b,red\nb,c,blue"


def test_reading_leaves_the_other_columns_packed():
    with patch.object(Cells, "spread") as spread:
        network = network_of(TABLE)
    spread.assert_not_called()
    assert network.link_attributes == {"line": ["red", "blue"]}


def test_a_copy_with_other_links_drops_the_packed_columns():
    network = network_of(TABLE)
    longer = replace(network, adjacency=network.with_links([Link(0, 2)]).adjacency)
    assert longer.link_attributes == {}
