"""Parsing JSON within the limits."""

import json
from typing import Any

from ...errors import InputError
from .limits import check_size, too_deep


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
