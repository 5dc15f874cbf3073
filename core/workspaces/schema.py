"""The fields of a workspace file and their types. docs/exports.md says what each one means.

A field that some version lacks has a default. migration.py says what the old ones become.
"""

import json
from typing import Annotated, Any, TypeAlias, TypeVar

from pydantic import BaseModel, Field, StrictBool, ValidationError

from ..networks.network import Coordinates

T = TypeVar("T")

# A damaged list of a million links must not collect a million errors.
Many: TypeAlias = Annotated[list[T], Field(fail_fast=True)]
# With a constraint, pydantic also refuses half a surrogate pair, which nothing can print.
Text: TypeAlias = Annotated[str, Field(strict=True, min_length=0)]
Whole: TypeAlias = Annotated[int, Field(strict=True, ge=0)]
Step: TypeAlias = Annotated[Whole, Field(ge=1)]
Number: TypeAlias = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Amount: TypeAlias = Annotated[Number, Field(ge=0)]
SavedLink: TypeAlias = tuple[Whole, Whole, Annotated[Number, Field(gt=0)]]
Points: TypeAlias = Many[tuple[Number, Number] | None]


class SavedRemedy(BaseModel):
    """An option that settles a note. Without a value, the value is the user's to choose."""

    option: Text
    value: Any = Field(default_factory=lambda: ...)


class SavedCaveat(BaseModel):
    """The parts of a note that changes the meaning of the result."""

    caveat: list[Text | SavedRemedy]


Note: TypeAlias = Text | list[Text | SavedRemedy] | SavedCaveat


class InputCounts(BaseModel):
    """The size of the network before its component was cut."""

    nodes: Whole
    links: Whole


class SavedNetwork(BaseModel):
    """The cleaned network, with the user's own data."""

    name: Text
    directed: StrictBool
    weighted: StrictBool
    inverted: StrictBool = False
    nodes: Many[Text]
    labels: Many[Text] | None
    coordinates: Points | None
    coordinate_kind: Coordinates | None = None
    crs: Text | None = None
    plane_assumed: StrictBool = False
    links: Many[SavedLink]
    ignored_weights: Many[Number | None] | None = None
    node_attributes: dict[Text, list[Any]] = {}
    link_attributes: dict[Text, list[Any]] = {}
    graph_attributes: dict[Text, Any] = {}
    input: InputCounts
    notes: Many[Note]


class SavedSettings(BaseModel, extra="allow"):
    """What was asked for. The fields of ``Settings`` stand beside these, and check themselves."""

    k: Whole
    strategy: Text
    compared: Many[Text]
    bound: StrictBool
    given: Many[SavedLink] = []  # up to version 2


class SavedLists(BaseModel, extra="allow"):
    """The candidate and the forbidden links."""

    candidates: Many[tuple[Whole, Whole, Annotated[Number, Field(gt=0)] | None]] | None
    costs: Many[Amount] | None = None
    forbidden: Many[SavedLink]
    candidate_notes: Many[Note] = []
    forbidden_notes: Many[Note] = []
    notes: Many[Note] = []  # up to version 2


class SavedEdits(BaseModel):
    """The links that the user kept or forbade by hand. A kept one is [step, source, target]."""

    kept: Many[tuple[Step, Whole, Whole]] = []
    forbidden: Many[SavedLink] = []
    # Version 2 only: the strategy that was edited, the links that it went on after, and the user's.
    strategy: Text = ""
    prefix: Many[SavedLink] = []
    own: Many[SavedLink] = []


class SavedView(BaseModel):
    """What the page was showing."""

    step: Whole
    positions: Points
    choices: dict[Text, StrictBool | Annotated[int, Field(strict=True)] | Number | Text] = {}


class SavedStep(BaseModel):
    """A link, and the numbers of its ``Step``."""

    link: SavedLink
    mu: Number
    one_term: Number | None
    two_term: Number | None
    one_term_previous: Number | None
    two_term_previous: Number | None
    length: Amount | None = None
    cost: Amount | None = None


class SavedRun(BaseModel):
    """One strategy's plan, finished or not."""

    strategy: Text
    given: Many[SavedLink] | None = None
    given_steps: Many[Step] = []
    initial_mu: Number
    upper_bound: Number | None
    optimal: StrictBool = False
    stopped: StrictBool = False
    notes: Many[Note]
    steps: Many[SavedStep]
    fingerprint: Text = ""


class Document(BaseModel):
    """A whole workspace file."""

    version: Annotated[Whole, Field(ge=1)]
    network: SavedNetwork
    settings: SavedSettings
    constraints: SavedLists
    files: dict[Text, Text] = {}
    edits: SavedEdits = SavedEdits()
    view: SavedView
    ceiling: Number | None = None
    ceiling_fingerprint: Text = ""
    runs: Many[SavedRun]


class Damage(Exception):
    """A field that is missing or wrong, with its path in the file."""


# Where pydantic would speak of Python's types.
_EXPECTED = {
    "model_type": "an object",
    "dict_type": "an object",
    "tuple_type": "a list",
    "too_long": "shorter",
    "int_type": "a whole number",
    "string_type": "text",
    "string_unicode": "text",
}


def validated(content: object) -> Document:
    """Return ``content`` as a document, or raise ``Damage`` for its first faulty field."""
    try:
        return Document.model_validate(content)
    except ValidationError as errors:
        error = errors.errors()[0]
    # The members of a union appear in the path under names such as "constrained-str".
    steps = (part for part in error["loc"] if isinstance(part, int) or part.isidentifier())
    path = "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in steps)[1:]
    if error["type"] == "missing":
        raise Damage(f"{path} is missing")
    expected = _EXPECTED.get(error["type"], error["msg"].removeprefix("Input should be "))
    found = error["input"]
    shown = "" if isinstance(found, list | dict) else f", not {json.dumps(found)[:40]}"
    raise Damage(f"{path} must be {expected}{shown}")
