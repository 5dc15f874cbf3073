"""The ranking, a second strategy on the graph, and a proved plan."""

import pytest
from helpers.checks import assert_at_step, library_plan
from playwright.sync_api import expect

KARATE = "example:karate"


def ranking(tab):
    """The cells of each row but the last, which holds a button; the headings come first."""
    cells = "(rows) => rows.map((row) => [...row.cells].slice(0, -1).map((c) => c.textContent))"
    return tab.page.locator("#ranking tr").evaluate_all(cells)


def test_the_ranking_follows_the_player_by_itself_and_chooses_a_strategy(tab):
    page = tab.page
    plans = {name: library_plan(KARATE, strategy=name) for name in ("smooth", "fiedler", "degree")}
    tab.compare_only("degree", "smooth")
    tab.settle()
    # Read in the same task as the click, so that no reply can have come in between.
    at_once = page.evaluate("""() => {
        document.getElementById("step-next").click();
        const cells = document.querySelectorAll("#ranking tr > :nth-child(2)");
        return [...cells].map((cell) => cell.textContent);
    }""")
    assert at_once == ["μ, step 2", *(f"{plan.steps[1].mu:.4f}" for plan in plans.values())]
    head, *rows = ranking(tab)
    assert head[-1] == "of best"
    for (name, _, end, share), plan in zip(rows, plans.values(), strict=True):
        assert (name, end) == (plan.strategy, f"{plan.mu:.4f}")
        assert float(share[:-1]) == pytest.approx(100 * plan.mu / plans["smooth"].mu, abs=0.1)

    page.locator("#ranking tr", has_text="degree").locator("td").first.click()
    tab.settle()
    expect(page.locator("#strategy")).to_have_value("degree")
    assert_at_step(tab, plans["degree"], 2)


def test_a_second_strategy_is_drawn_beside_the_first(tab):
    page, first, second = tab.page, library_plan(KARATE), library_plan(KARATE, strategy="degree")
    tab.compare_only("degree")
    page.click("#second-degree")
    tab.settle()
    page.locator("#step-slider").fill("4")
    assert tab.links("added") == set(first.links[:4])
    assert tab.links("second") == set(second.links[:4])
    assert tab.text("second-name") == f"degree: {second.steps[3].mu:.4f}"
    page.click("#second button")
    tab.settle()
    assert tab.links("second") == set()


def test_the_hover_box_is_small_and_names_the_step(tab):
    tab.compare_only("degree", "random")
    tab.settle()
    for chart, curve in [("estimates", "true μ"), ("comparison", "fiedler")]:
        dot = tab.page.locator(f"#{chart}-chart .point").nth(12).bounding_box()
        tab.page.mouse.move(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2, steps=2)
        box = tab.page.locator(f"#{chart}-chart .hovertext")
        expect(box).to_contain_text(f"{curve}, step 12")
        assert box.bounding_box()["height"] < 50


def test_a_proved_plan_is_marked_and_the_others_are_shares_of_it(tab):
    page = tab.page
    tab.fill("link-count", 3)
    page.click("#more summary")
    tab.fill("effort", 0.05)
    page.check("#bound")
    tab.settle()
    assert ranking(tab)[0][-1] == "of ceiling"
    tab.pick("strategy", "optimal")
    tab.compare_only("fiedler")
    tab.settle()
    page.click("#step-last")
    expect(page.locator("#proved")).to_be_visible()

    best = library_plan(KARATE, 3, "optimal", effort=0.05)
    share = f"{int(1000 * library_plan(KARATE, 3).mu / best.mu) / 10}%"
    assert [(row[0], row[-1]) for row in ranking(tab)] == [
        ("strategy", "of optimum"),
        ("optimal", "proved"),
        ("fiedler", share),
    ]
    assert tab.curves("comparison")["optimum"][0] == pytest.approx(best.mu)
    page.click("#choose-fiedler")
    expect(page.locator("#ceiling-words")).to_have_text(
        f"fiedler reaches {share} of the proved optimum."
    )
    expect(page.locator("#proved")).to_be_hidden()
