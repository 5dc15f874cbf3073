"""The leading apostrophe that keeps a spreadsheet from running a name as a formula."""

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def guarded(name: str) -> str:
    # A name that already looks guarded gets one more, so that `unguarded` restores every name.
    return f"'{name}" if name.lstrip("'").startswith(_FORMULA_STARTS) else name


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and guarded(cell[1:]) == cell else cell
