"""Random networks, written as tables in ordinary ways, come back whole or get a question."""

import io

import pandas as pd
import pytest
from helpers.files import network_of
from helpers.random_tables import random_table

from fiedlerlab.core.networks.conversion import as_network
from fiedlerlab.core.reading import UnclearTable


def links_in(network):
    names = list(map(str, network.nodes))
    return {frozenset((names[a], names[b])): weight for a, b, weight in network.links}


@pytest.mark.parametrize("first", [0, pytest.param(200, marks=pytest.mark.slow)])
def test_a_table_comes_back_or_gets_a_question_with_choices(first):
    seeds, questions = range(first, first + (800 if first else 200)), 0
    for seed in seeds:
        text, links, weighted = random_table(seed)
        options = {"weighted": weighted, "component": ["largest", "all"][seed % 2]}
        try:
            assert links_in(network_of(text, **options)) == links, seed
        except UnclearTable as question:
            questions += 1
            choices = [remedy for remedy in question.remedies if remedy.value is not ...]
            assert choices, seed
    assert questions <= 0.03 * len(seeds)


def test_a_frame_is_read_as_its_file_is():
    compared = 0
    for seed in range(300):
        text, links, _ = random_table(seed)
        if text.count(",") > len(links) and text[0].isalpha() and not text.startswith("Links"):
            has_header = text.count("\n") > len(links)
            frame = pd.read_csv(io.StringIO(text), header=0 if has_header else None)
            assert links_in(as_network(frame)).keys() == links.keys(), seed
            compared += 1
    assert compared > 40
