"""The parts of an HTML file that stands alone. Every function escapes the text it is given."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from typing import Literal, NewType

import plotly.graph_objects as go
from plotly.offline import get_plotlyjs

from ..theme import GRAPH_CONFIG, css_variables

Html = NewType("Html", str)

# The browser itself then refuses any request that the file might make.
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"

_STYLE = """
* { box-sizing: border-box; }
body { max-width: 1120px; margin: 0 auto; padding: 32px 20px; background: var(--page);
  color: var(--text); font: 14px/1.5 var(--font); overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 26px; letter-spacing: -0.02em; }
h2 { margin: 0 0 8px; font-size: 16px; }
h3 { margin: 8px 0 0; font-size: 13px; }
p { margin: 4px 0 8px; color: var(--muted); }
p.warning { color: var(--text); font-weight: 600; }
p.headline { margin: 0; color: var(--text); font-size: 24px; font-weight: 600; }
section { margin-top: 16px; padding: 18px 22px; border: 1px solid var(--border);
  border-radius: 12px; background: var(--surface); overflow-x: auto; }
.columns { display: grid; gap: 8px 28px;
  grid-template-columns: repeat(auto-fit, minmax(min(100%, 400px), 1fr)); }
.columns > div { min-width: 0; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; border-bottom: 1px solid var(--grid); text-align: right;
  white-space: nowrap; }
th { color: var(--muted); font-size: 12px; }
.text { text-align: left; white-space: normal; overflow-wrap: break-word; }
pre { max-height: 320px; padding: 10px 14px; border-radius: 8px; background: var(--page);
  overflow: auto; white-space: pre-wrap; }
summary { margin-top: 8px; cursor: pointer; }
ul { margin: 0; padding-left: 20px; }
.network { max-width: 1000px; margin: auto; }
.plot { max-width: 620px; height: 300px; }
@page { size: A4; margin: 14mm; }
@media print {
  body { padding: 0; background: none; font-size: 12px; }
  section { padding: 0; border: 0; background: none; overflow: visible; }
  .columns { display: block; }
  .network { width: 1000px; zoom: 0.68; }
  .columns > div, .network, tr, li { break-inside: avoid; }
  h2, h2 + p, h3, summary { break-after: avoid; }
  th, td { padding: 3px 6px; }
  pre { max-height: none; }
}
"""


def document(title: str, subtitle: str, sections: Iterable[Html]) -> bytes:
    """The whole file, with Plotly inside it."""
    body = "\n".join(sections)
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(title)} · fiedlerlab</title>
<style>:root {{ {css_variables(dark=False)} }}{_STYLE}</style>
<script>{get_plotlyjs()}</script>
</head>
<body>
<h1>{escape(title)}</h1>
{paragraph(subtitle)}
{body}
</body>
</html>
""".encode(errors="replace")


def section(name: str, title: str, *parts: Html) -> Html:
    return Html(f'<section id="{escape(name)}"><h2>{escape(title)}</h2>{"".join(parts)}</section>')


def columns(parts: Iterable[tuple[str, Html]]) -> Html:
    """Titled parts, two abreast where there is room."""
    cells = "".join(f"<div><h3>{escape(title)}</h3>{part}</div>" for title, part in parts)
    return Html(f'<div class="columns">{cells}</div>')


def paragraph(text: str, kind: Literal["plain", "headline", "warning"] = "plain") -> Html:
    """Return a paragraph, or nothing if there is no text."""
    return Html(f'<p class="{kind}">{escape(text)}</p>' if text else "")


def bullets(items: Iterable[str]) -> Html:
    return Html(f"<ul>{''.join(f'<li>{escape(item)}</li>' for item in items)}</ul>")


def verbatim(text: str) -> Html:
    return Html(f"<pre>{escape(text)}</pre>")


def folded(summary: str, part: Html, *, is_open: bool = False) -> Html:
    return Html(f"<details{' open' * is_open}><summary>{escape(summary)}</summary>{part}</details>")


def table(header: Sequence[str], rows: Iterable[Sequence[str]], text: Sequence[int] = (0,)) -> Html:
    """Return a table with the columns in ``text`` set to the left, and the others as numbers."""
    classes = [' class="text"' if column in text else "" for column in range(len(header))]

    def row(tag: str, cells: Sequence[str]) -> str:
        return "".join(f"<{tag}{classes[n]}>{escape(cell)}</{tag}>" for n, cell in enumerate(cells))

    body = "\n".join(f"<tr>{row('td', cells)}</tr>" for cells in rows)
    return Html(f"<table><thead><tr>{row('th', header)}</tr></thead><tbody>{body}</tbody></table>")


def plot(figure: go.Figure, kind: Literal["plot", "network"] = "plot") -> Html:
    """Return a place for ``figure``, and the script that draws it there."""
    # Plotly's JSON spells out "<", so that no label can end the script element.
    drawing = f"let figure = {figure.to_json()};"
    config = json.dumps(GRAPH_CONFIG | {"responsive": True})
    return Html(
        f'<div class="{kind}"></div><script>{{ {drawing}\n'
        "let place = document.currentScript.previousElementSibling;\n"
        f"addEventListener('DOMContentLoaded', () => "
        f"Plotly.newPlot(place, figure.data, figure.layout, {config})); }}</script>"
    )
