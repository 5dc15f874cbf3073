"""The panel "What was read": how a file was understood, and the controls that correct it."""

from collections.abc import Sequence

from dash import html

from ...core.reading import NodeTable, Preview, Reading
from ...core.support.wording import counted
from .widgets import Content, Props, aria, button, file_slot, folded, picker, switch
from .wording import SWITCH_LABELS

# The roles that columns play, each with the label of its picker.
LINK_ROLES = {"source": "Source", "target": "Target", "weight": "Weight"}
NODE_ROLES = {"id": "Id", "label": "Label", "x": "x or longitude", "y": "y or latitude"}
_OPTIONAL_ROLES = {"weight", "x", "y", "label"}
_PREVIEW_ROWS = 3


def reading_panel() -> Content:
    kinds = [
        {"value": "degrees", "label": "degrees"},
        {"value": "plane", "label": "a plane"},
    ]
    links = [
        _preview_box("preview", "The first rows"),
        html.Div([_column(*role) for role in LINK_ROLES.items()], className="columns"),
        switch("header", SWITCH_LABELS["header"]),
    ]
    nodes = [
        html.P(id="nodes-found", className="hint"),
        html.Div([_column(*role) for role in NODE_ROLES.items()], className="columns node-columns"),
        _preview_box("node-preview", "The first rows of the table of nodes"),
    ]
    answers = [
        button("Read it this way", "confirm", id="confirm", className="button primary"),
        button("Discard it", "dismiss", id="discard"),
    ]
    return folded(
        "reading",
        html.Span("What was read", id="reading-title"),
        html.P(id="format", className="hint"),
        html.Div(links, id="table-reading", className="stack", hidden=True),
        _labelled_picker("weight-name", "Weight", placeholder="none"),
        switch("weighted", SWITCH_LABELS["weighted"]),
        switch("all-components", SWITCH_LABELS["component"]),
        file_slot("nodes", "Table of nodes", "id, label, coordinates"),
        html.Div(nodes, id="node-reading", className="stack", hidden=True),
        _labelled_picker("coordinates", "Coordinates are", data=kinds, placeholder="a drawing"),
        html.Ul(id="reading-notes", className="notes"),
        html.Div(answers, id="answers", className="row", hidden=True),
    )


def _column(role: str, label: str) -> Content:
    optional = role in _OPTIONAL_ROLES
    placeholder = "none" if optional else "choose"
    return picker(
        f"{role}-column", label=label, size="xs", placeholder=placeholder, allowDeselect=optional
    )


def _labelled_picker(name: str, label: str, **props: object) -> Content:
    return picker(name, label=label, size="xs", className="labelled", display="none", **props)


def _preview_box(name: str, label: str) -> Content:
    return html.Div(id=name, className="preview", tabIndex=0, role="group", **aria(label=label))


def link_table_props(preview: Preview | None) -> Props:
    return {
        "table-reading": {"hidden": preview is None},
        "preview": {"children": preview and _table(preview, preview.columns)},
        **{f"{role}-column": {"data": _column_choices(preview)} for role in LINK_ROLES},
    }


def node_table_props(table: NodeTable | None, node_count: int | None) -> Props:
    """``node_count`` is None while the table has not been matched with a network."""
    preview, found = table.preview if table else None, ""
    if table and node_count:
        found = f"All {counted(node_count, 'node')} were found in it."
        if table.missing:
            verb = "was" if table.missing == 1 else "were"
            found = f"{table.missing:,} of {counted(node_count, 'node')} {verb} not found in it."
    taken = [getattr(table, role, None) for role in NODE_ROLES]
    return {
        "node-reading": {"hidden": table is None},
        "nodes-found": {"children": found},
        "node-preview": {"children": preview and _table(preview, taken)},
        **{f"{role}-column": {"data": _column_choices(preview)} for role in NODE_ROLES},
    }


def weight_props(reading: Reading | None) -> Props:
    """The picker of an attribute, unless the weights are a column, which has its own."""
    names = reading.weight_choices if reading else ()
    if reading and reading.preview and set(names) <= set(reading.preview.column_names):
        names = ()
    return {"weight-name": {"data": list(names), "display": "grid" if names else "none"}}


def _column_choices(preview: Preview | None) -> list[dict[str, str]]:
    return [
        {"value": str(position), "label": name or f"column {position}"}
        for position, name in enumerate(preview.column_names if preview else (), 1)
    ]


def _table(preview: Preview, taken: Sequence[int | None]) -> Content:
    def row(cells: Sequence[str], cell: type[html.Th | html.Td]) -> Content:
        return html.Tr(
            [
                cell(text, title=text, className="taken" if position in taken else "")
                for position, text in enumerate(cells, 1)
            ]
        )

    body = [row(cells, html.Td) for cells in preview.rows[:_PREVIEW_ROWS]]
    head = [name if preview.header else f"column {name}" for name in preview.column_names]
    return html.Table([html.Thead(row(head, html.Th)), html.Tbody(body)])
