"""The leading apostrophe that keeps a spreadsheet from running a name as a formula."""

import re

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_PLAIN_NUMBER = re.compile(r"[-+]\d+(\.\d+)?", re.ASCII)


def guarded(name: str) -> str:
    """Return ``name``, behind an apostrophe if it starts as a formula does and is no number."""
    # A name that already looks guarded gets one more, so that `unguarded` restores every name.
    is_risky = name.lstrip("'").startswith(_FORMULA_STARTS) and not _PLAIN_NUMBER.fullmatch(name)
    return f"'{name}" if is_risky else name


def unguarded(cell: str) -> str:
    """Return ``cell`` without the apostrophe of ``guarded``. Older exports gave numbers one too."""
    return cell[1:] if cell[:1] == "'" and cell.lstrip("'").startswith(_FORMULA_STARTS) else cell
