import random

import pytest
from helpers.page_double import PageDouble, file

from fiedlerlab.callbacks.protocol import TabConnection
from fiedlerlab.core.what_if import try_link

LINKS = file("lines.csv", "from,to,load\nx,y,1\na,b,2\nb,c,1\nc,d,3\nd,e,1\ne,f,2\nf,a,1\nf,g,1\n")
PLACES = "".join(
    f"{node},{node.upper()}ton,{n % 3},{n // 3}\n" for n, node in enumerate("abcdefxy")
)
NODES = file("stops.csv", "id,name,x,y\n" + PLACES)
PRICED = file("priced.csv", "source,target,cost\na,c,1\nb,e,2\na,d,0\nx,a,2\nc,g,1\n")
VALUES = {
    "directed": [True, False],
    "all-components": [True, False],
    "weighted": [True, False],
    "invert-weights": ["a stronger link", "a longer link"],
    "new-weight": ["", "2", "typical", "by-length"],
    "reinforce": [True, False],
    "header": [True, False],
    "coordinates": ["degrees", "plane"],
    "x-column": ["3", "4", "2", None],
    "upload": [NODES],
    "candidates": [PRICED],
    "forbid": [file("no.csv", "source,target\na,d\n")],
    "remove-file": ["nodes", "candidates", "forbid"],
    "max-length": ["", "1.5"],
    "budget": ["", "3"],
    "max-hops": ["", "2"],
    "max-new-per-node": ["", "1"],
    "link-count": ["1", "4"],
    "strategy": ["random", "exact", "degree"],
    "tabs": ["own", "links"],
    "undo": [None],
    "dismiss": [None],
    "confirm": [None],
}


def any_action(rng, page, state):
    run, size = state.scheduler.lead, state.choices.network.node_count
    edits, kind = state.choices.edits, rng.random()
    if kind < 0.3 and run.length:
        step = rng.randint(1, run.length)
        if kind < 0.1:
            return "forbid-link", page.offer(step, run.links[step - 1])
        return "keep-link", page.offer(step, [*rng.sample(range(size), 2), 1.0])
    if kind < 0.34 and edits:
        return "take-back", rng.choice([*(each.link for each in edits.kept), *edits.forbidden])
    if kind < 0.36 and run.plan:
        return "upload", file("saved.json", page.export("workspace"))
    name = rng.choice(list(VALUES))
    return name, rng.choice(VALUES[name])


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 4])
def test_actions_in_any_order_cause_no_fault_and_break_no_rule(karate, seed, caplog):
    tab, rng, done = TabConnection(karate), random.Random(seed), []
    page = PageDouble(tab)
    page.do(("compared", []), ("link-count", 4), ("upload", [LINKS, NODES]))
    for _ in range(40):
        done.append(any_action(rng, page, tab.state))
        page.do(done[-1])
        assert caplog.text == "", done
        assert "damaged" not in page.text("message"), done
        run = tab.state.scheduler.lead
        for step, link in enumerate(run.links):
            others = run.problem.without_kept([link])
            assert try_link(others, run.links[:step], link).weight == link.weight, done
        assert set(run.problem.given) <= set(run.links), done
    tab.close()
