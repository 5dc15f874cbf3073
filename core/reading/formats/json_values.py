"""Parsing JSON, and checking the values in it one by one."""

import json
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from ...errors import InputError
from ..limits import check_size, too_deep


def parse_json(text: str, name: str) -> Any:
    # An empty object takes two bytes in the file, and thirty times that in memory.
    check_size(name, links=text.count("{") + text.count("["))
    try:
        return json.loads(text)
    except RecursionError:
        raise too_deep(name) from None
    except ValueError as error:
        raise InputError(
            f"{name} is damaged or cut short: it is not valid JSON ({error}). Save it again."
        ) from error


@dataclass(slots=True)
class Value:
    """A part of a JSON document. It knows where it stands, so that a refusal can say so."""

    content: Any
    file: str
    path: str = ""

    def __getitem__(self, key: str) -> "Value":
        self.require(isinstance(self.content, dict), "an object")
        path = f"{self.path}.{key}".lstrip(".")
        if key not in self.content:
            raise self.damaged(f"{path} is missing")
        return Value(self.content[key], self.file, path)

    def optional(self) -> Self | None:
        return None if self.content is None else self

    def length(self) -> int:
        self.require(isinstance(self.content, list), "a list")
        return len(self.content)

    def items(self, count: int | None = None) -> Iterator["Value"]:
        self.require(count in (self.length(), None), f"a list of {count}")
        return (Value(item, self.file, f"{self.path}[{i}]") for i, item in enumerate(self.content))

    def text(self) -> str:
        self.require(isinstance(self.content, str) and is_unicode(self.content), "text")
        return str(self.content)

    def texts(self, count: int | None = None) -> tuple[str, ...]:
        return tuple(item.text() for item in self.items(count))

    def flag(self) -> bool:
        self.require(isinstance(self.content, bool), "true or false")
        return bool(self.content)

    def whole(self, least: int = 0, most: int | None = None) -> int:
        fits = type(self.content) is int and self.content >= least
        if most is None:
            self.require(fits, f"a whole number, {least} or more")
        else:
            self.require(fits and self.content <= most, f"a whole number from {least} to {most}")
        return int(self.content)

    def number(self) -> float:
        finite = type(self.content) in (int, float) and abs(self.content) <= sys.float_info.max
        self.require(finite, "a number")
        return float(self.content)

    def positive(self) -> float:
        self.require(self.number() > 0, "a number above 0")
        return self.number()

    def number_or_none(self) -> float | None:
        return None if self.content is None else self.number()

    def require(self, holds: bool, expected: str) -> None:
        if not holds:
            plain = not isinstance(self.content, list | dict)
            found = f", not {json.dumps(self.content)[:40]}" if plain else ""
            raise self.damaged(f"{self.path or 'the file'} must be {expected}{found}")

    def damaged(self, cause: str) -> InputError:
        return InputError(f"{self.file} is damaged: {cause}. Use another copy, or save it again.")


def is_unicode(text: str) -> bool:
    """False for half a surrogate pair, which JSON can spell but nothing can print."""
    try:
        text.encode()
    except UnicodeEncodeError:
        return False
    return True
