"""Numbers as the page writes them."""

# A difference below this share of μ is the solver's rounding.
_ROUNDING = 1e-9


def rounded(value: float | None, beside: float = 0.0) -> str:
    """Write at least four digits and four decimals, or 0 for mere rounding ``beside`` a value."""
    if value is None:
        return "undefined"
    if same(beside, beside + value):
        value = 0.0
    text = f"{value:.4f}" if value == 0 or abs(value) >= 0.1 else f"{value:#.4g}"
    return text.replace("-", "−", 1) if value < 0 else text


def strength(value: float) -> str:
    """Write a link's strength to four digits or more: ``0.04132``, ``500``, ``1,711``."""
    return f"{value:,.0f}" if 1000 <= value < 1e9 else f"{value:.4g}"


def gain(before: float, after: float) -> str:
    if same(before, after):
        return "0"
    change = abs(after - before)
    # As many decimals as μ has, so that a column of gains lines up; more only if it would read 0.
    text = f"{change:.{len(rounded(after).partition('.')[2])}f}"
    if "e" in rounded(after) or not float(text):
        text = f"{change:.2g}"
    return ("+" if after > before else "−") + text


def ratio(before: float, after: float) -> str:
    """Write the factor, as ``×2.21``, or nothing where the network began disconnected."""
    return f"×{after / before:,.2f}" if before > 0 else ""


def same(first: float, second: float) -> bool:
    return abs(first - second) <= _ROUNDING * max(abs(first), abs(second))


def remark(before: float, after: float) -> str:
    """Return the end of a caption for a link that did not help, or else nothing."""
    if after == 0:
        return ", but the network is still in parts"
    if same(before, after):
        return ", no gain by itself"
    return ", which does harm" if after < before else ""
