import pytest

from fiedlerlab.callbacks.inputs.numbers import typed_number
from fiedlerlab.components.page.widgets import field_id
from fiedlerlab.core.settings import SETTINGS, Settings


@pytest.mark.parametrize(
    ("text", "whole", "number"),
    [
        ("1e-3", False, 0.001),
        ("0,001", False, 0.001),
        (" 2,5 ", False, 2.5),
        ("2 000", False, 2000),
        ("1,200.5", False, 1200.5),
        ("1,000", True, 1000),
        ("1e2", True, 100),
        ("12345678901234567891", True, 12345678901234567891),
        ("", True, None),
    ],
)
def test_what_is_typed_is_what_is_taken(text, whole, number):
    assert typed_number(text, whole=whole) == number


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        ("link-count", "5000", "from 1 to 1,000"),
        ("link-count", "2.5", "whole number"),
        ("seed", "0,5", "whole number"),
        ("epsilon", "0.", "above 0"),
        ("effort", "nan", "above 0"),
        ("effort", "1,500", "1500 or 1.500"),
        ("effort", "lots", "not a number"),
        ("budget", "40", "“Allowed links”"),
    ],
)
def test_a_refused_number_stays_in_its_field_with_the_reason(page, field, text, cause):
    run = page.timeline["run"]
    page.do((field, text), ("bound", False))
    assert cause in page.props[field]["error"]
    assert (page.props[field]["value"], page.timeline["run"]) == (text, run)
    page.do((field, ""))
    assert not page.props[field]["error"]


def test_every_setting_has_a_field_that_shows_its_value(page):
    numbers = [name for name, setting in SETTINGS.items() if setting.kind != "switch"]
    shown = {name: page.props[field_id(name)]["value"] for name in numbers}
    values = {name: typed_number(text, whole=False) for name, text in shown.items()}
    assert Settings(**values) == Settings(new_weight=1)


@pytest.mark.parametrize("action", [("strategy", "degree"), ("link-count", "8"), ("seed", "1")])
def test_a_change_of_choices_keeps_the_step(page, action):
    run = page.timeline["run"]
    page.do(("step", {"run": run, "step": 4}), action)
    assert page.timeline["run"] != run
    assert page.timeline["step"] == 4
