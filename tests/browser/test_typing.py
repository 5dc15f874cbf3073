"""What is typed counts before whatever the user does next."""

from playwright.sync_api import expect


def test_the_page_is_busy_from_the_first_key(tab):
    tab.page.fill("#link-count", "4")
    tab.page.wait_for_selector("body[data-busy=false]")
    assert tab.text("step-count") == "1 / 4"


def test_an_export_straight_after_typing_has_the_typed_number(tab):
    tab.page.fill("#link-count", "3")
    assert len(tab.download("links").read_text("utf-8-sig").splitlines()) == 1 + 3


def test_the_last_step_straight_after_typing_is_that_of_the_new_plan(tab):
    tab.page.fill("#link-count", "30")
    tab.page.click("#step-last")
    expect(tab.page.locator("#step-count")).to_have_text("30 / 30")


def test_suggested_names_stand_at_their_field_until_only_the_typed_one_is_left(tab):
    page = tab.page
    tab.show_tab("Your link")
    for field in ("#find", "#own-target"):
        page.fill(field, "3")
        expect(page.get_by_role("option", name="34", exact=True)).to_be_visible()
        box, names = page.locator(field).bounding_box(), page.get_by_role("listbox").bounding_box()
        assert abs(names["x"] - box["x"]) < 10
        below, above = (
            names["y"] - box["y"] - box["height"],
            box["y"] - names["y"] - names["height"],
        )
        assert 0 <= max(below, above) < 20
        page.fill(field, "34")
        expect(page.get_by_role("option")).to_have_count(0)
