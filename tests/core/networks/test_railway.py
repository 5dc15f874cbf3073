import fiedlerlab as fl
from fiedlerlab.core.networks.geometry import typical_length


def test_the_railway_is_a_tree_of_named_places_a_few_kilometres_apart():
    network = fl.read_network("example:rail")
    assert network.placed == network.input_nodes == network.link_count + 1
    assert network.coordinates == "degrees"
    assert all(name.replace(" ", "").isalpha() for name in network.nodes)
    assert 5 < typical_length(network) < 8


def test_a_modest_budget_closes_loops_and_doubles_mu():
    plan = fl.add_links(fl.read_network("example:rail"), 20, "smooth", budget=60, max_length=15)
    assert plan.mu > 2 * plan.initial_mu
