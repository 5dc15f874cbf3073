"""The panel "What was read": how a file was understood, and the controls that correct it."""

from collections.abc import Sequence

from dash import html

from ...core.errors import Message, Remedy
from ...core.networks.network import Network
from ...core.reading import NodeTable, Preview
from ...core.support.wording import counted
from .widgets import (
    Content,
    Props,
    aria,
    button,
    file_slot,
    folded,
    labelled_picker,
    picker,
    sentence,
    switch,
)
from .wording import SWITCH_LABELS

# The roles that columns play. The picker of the weight's column is in weights.py.
LINK_ROLES = ("source", "target", "weight")
NODE_ROLES = {"id": "Id", "label": "Label", "x": "x or longitude", "y": "y or latitude"}
_OPTIONAL_ROLES = {"x", "y", "label"}
_PREVIEW_ROWS = 3


def reading_panel() -> Content:
    kinds = [
        {"value": "degrees", "label": "degrees"},
        {"value": "plane", "label": "a plane"},
    ]
    links = [
        _preview_box("preview", "The first rows"),
        html.Div([_column("source", "Source"), _column("target", "Target")], className="columns"),
        switch("header", SWITCH_LABELS["header"]),
    ]
    nodes = [
        html.P(id="nodes-found", className="hint"),
        html.Div([_column(*role) for role in NODE_ROLES.items()], className="columns"),
        _preview_box("node-preview", "The first rows of the table of nodes"),
    ]
    answers = [
        button("Read it this way", "confirm", id="confirm", className="button primary"),
        button("Discard it", "dismiss", id="discard"),
    ]
    return folded(
        "reading",
        html.Span("What was read", id="reading-title"),
        html.Div(links, id="table-reading", className="stack", hidden=True),
        html.P(id="format", className="hint"),
        switch("all-components", SWITCH_LABELS["component"]),
        file_slot("nodes", "Table of nodes", "id, label, coordinates"),
        html.Div(nodes, id="node-reading", className="stack", hidden=True),
        labelled_picker("coordinates", "Coordinates are", data=kinds, placeholder="not stated"),
        html.Ul(id="reading-notes", className="notes"),
        html.Div(answers, id="answers", className="row", hidden=True),
    )


def _column(role: str, label: str) -> Content:
    optional = role in _OPTIONAL_ROLES
    placeholder = "none" if optional else "choose"
    return picker(
        f"{role}-column", label=label, size="xs", placeholder=placeholder, allowDeselect=optional
    )


def _preview_box(name: str, label: str) -> Content:
    return html.Div(id=name, className="preview", tabIndex=0, role="group", **aria(label=label))


def choice_buttons(choices: Sequence[Remedy], preview: Preview | None) -> list[Content]:
    """Return a button for each choice of a question, which reads the file that way."""

    def label(choice: Remedy) -> str:
        if choice.option == "columns" and preview and isinstance(choice.value, tuple):
            source, target = (_column_title(preview, position) for position in choice.value)
            return f"Link {source} to {target}"
        return sentence(Message(choice)).rstrip(".")

    return [button(label(choice), "answer", choice) for choice in choices]


def _column_title(preview: Preview, position: int) -> str:
    name = "".join(preview.column_names[position - 1 : position])
    return name if preview.header and name != str(position) else f"column {position}"


def link_table_props(preview: Preview | None) -> Props:
    choices = _column_choices(preview)
    return {
        "table-reading": {"hidden": preview is None},
        "preview": {"children": preview and _table(preview, preview.columns)},
        "source-column": {"data": choices},
        "target-column": {"data": choices},
        "weight-column": {"data": choices, "display": "grid" if preview else "none"},
    }


def node_table_props(table: NodeTable | None, network: Network | None) -> Props:
    """Show how a table of nodes was read. ``network`` is None until it is matched with one."""
    preview = table.preview if table else None
    found = _nodes_found(table.missing, network) if table and network else ""
    taken = [getattr(table, role, None) for role in NODE_ROLES]
    return {
        "node-reading": {"hidden": table is None},
        "nodes-found": {"children": found},
        "node-preview": {"children": preview and _table(preview, taken)},
        **{f"{role}-column": {"data": _column_choices(preview)} for role in NODE_ROLES},
    }


def _nodes_found(missing: int, network: Network) -> str:
    nodes, cut = counted(network.node_count, "node"), network.input_nodes - network.node_count
    if cut:
        nodes += f" that were kept ({cut:,} left out)"
    if missing:
        return f"{missing:,} of {nodes} {'was' if missing == 1 else 'were'} not found in it."
    return f"{'The' if cut else 'All'} {nodes} were found in it."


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
