"""Typing, edits and focus: nothing that the user did is lost."""

import csv

import pytest
from axe_playwright_python.sync_playwright import Axe
from helpers.checks import assert_at_step, library_plan
from playwright.sync_api import expect

KARATE = "example:karate"
FOCUSED = "document.activeElement.closest('#own-choices, #edit-list, #edits')?.id"


def test_the_step_outlasts_a_change_of_strategy_and_of_the_number_of_links(tab):
    tab.page.locator("#step-slider").fill("12")
    tab.pick("strategy", "smooth")
    tab.settle()
    assert_at_step(tab, library_plan(KARATE, strategy="smooth"), 12)
    tab.fill("link-count", 7)
    assert tab.text("step-count") == "7 / 7"
    tab.page.get_by_label("One link more").click()
    expect(tab.page.locator("#step-count")).to_have_text("8 / 8")


def test_a_number_field_keeps_every_character(tab):
    page = tab.page
    page.click("#more summary")
    page.locator("#epsilon").press_sequentially("1e-3", delay=30)
    expect(page.locator("#more summary")).to_contain_text("1 set")
    tab.fill("link-count", "2.5")
    expect(page.locator(".number:has(#link-count)")).to_contain_text("whole number")
    expect(page.locator("#link-count")).to_have_value("2.5")
    expect(page.locator("#epsilon")).to_have_value("0.001")
    tab.fill("link-count", 3)
    expect(page.locator(".number:has(#link-count)")).not_to_contain_text("whole number")
    rows = csv.DictReader(tab.download("links").read_text("utf-8-sig").splitlines())
    two_term = library_plan(KARATE, 3, epsilon=0.001).steps[-1].two_term
    assert float(list(rows)[-1]["two_term"]) == pytest.approx(two_term)


def test_a_number_that_fails_the_run_gets_its_reason_beside_it(tab):
    tab.page.click("#more summary")
    tab.fill("epsilon", 5)
    expect(tab.page.locator(".number:has(#epsilon)")).to_contain_text("1/d_max")
    expect(tab.page.locator("#epsilon")).to_be_in_viewport()


def test_edits_are_listed_outlast_a_flip_and_keep_the_focus(tab):
    page, edits = tab.page, tab.page.locator("#edit-list li")
    tab.show_tab("Your link")
    page.get_by_role("button", name="Forbid", exact=True).press("Enter")
    expect(edits).to_have_count(1)
    tab.settle()
    tab.wait_until(f"{FOCUSED} == 'own-choices'")
    page.locator(".runner-up button").first.press("Enter")
    expect(edits).to_have_count(2)
    tab.settle()
    tab.wait_until(f"{FOCUSED} == 'own-choices'")

    page.check("#directed")
    expect(edits).to_contain_text(["17 → 27", "27 → 17"])
    page.uncheck("#directed")
    expect(edits.last).to_contain_text("17 – 27")
    page.get_by_label("Take back 17 – 27").press("Enter")
    expect(edits).to_have_count(1)
    tab.wait_until(f"{FOCUSED} == 'edit-list'")
    page.keyboard.press("Enter")
    expect(edits).to_have_count(0)
    tab.settle()
    assert_at_step(tab, library_plan(KARATE), 1)


def test_what_a_flip_drops_is_undone_from_the_message(tab):
    tab.pick("strategy", "degree")
    tab.page.check("#directed")
    expect(tab.page.locator("#message")).to_contain_text("degree cannot work")
    tab.page.click("#message-undo")
    expect(tab.page.locator("#strategy")).to_have_value("degree")
    expect(tab.page.locator("#directed")).not_to_be_checked()


def test_what_was_read_leaves_the_strategy_picker_in_sight(tab, tmp_path):
    tab.page.set_viewport_size({"width": 1280, "height": 680})
    (tmp_path / "lines.csv").write_text("from,to,km\na,b,1\nb,a,2\nb,c,1\nc,c,1\nc,d,2\nx,y,1\n")
    (tmp_path / "stops.csv").write_text("id,name,x,y\na,Ash,0,0\nb,Birch,1,0\nc,Cedar,1,1\n")
    (tmp_path / "unclear.csv").write_text("0,4,2\n1,2,3\n2,3,4\n3,4,1\n")
    tab.upload([tmp_path / "lines.csv", tmp_path / "stops.csv"])
    expect(tab.page.locator("#preview")).to_be_visible()
    expect(tab.page.locator("#strategy")).to_be_in_viewport(ratio=1)
    tab.upload(tmp_path / "unclear.csv")
    for name in ("confirm", "message", "choices", "strategy"):
        expect(tab.page.locator(f"#{name}")).to_be_in_viewport(ratio=0.9)
    tab.page.get_by_role("button", name="Link column 2 to column 3").click()
    tab.wait_for_network("unclear.csv")
    assert "4 nodes · 4 links" in tab.text("facts")


def test_the_sidebar_with_everything_open_passes_axe(tab, tmp_path):
    (tmp_path / "lines.csv").write_text("from,to\na,b\nb,c\nc,d\n")
    (tmp_path / "stops.csv").write_text("id,name,x,y\na,Ash,0,0\nb,Birch,1,0\nc,Cedar,1,1\n")
    tab.upload([tmp_path / "lines.csv", tmp_path / "stops.csv"])
    tab.wait_for_network("lines.csv")
    tab.show_tab("Your link")
    tab.settle()
    tab.page.locator(".runner-up button").first.click()
    tab.page.click("#more summary")
    tab.fill("max-length", 0.5)
    tab.fill("seed", "many")
    expect(tab.page.locator("#message-undo")).to_be_visible()
    for _ in ("light", "dark"):
        found = Axe().run(tab.page, context=".sidebar").response["violations"]
        grave = [each for each in found if each["impact"] in ("serious", "critical")]
        assert [(each["id"], each["nodes"][0]["html"]) for each in grave] == []
        tab.page.click("#theme-switch")
        tab.settle()


def test_the_paste_dialog_starts_in_its_text_box(tab):
    tab.page.get_by_label("Paste links").click()
    expect(tab.page.locator("#pasted")).to_be_focused()
    tab.page.keyboard.press("Escape")
    expect(tab.page.get_by_role("dialog")).to_be_hidden()
