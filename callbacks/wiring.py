"""The Dash callbacks: controls report to the page's outbox, and the outbox to the server."""

from dash import ClientsideFunction, Dash, Input, Output, State

from .inputs.actions import UPLOADS
from .inputs.controls import CONTROLS
from .open_tabs import OpenTabs


def register_callbacks(app: Dash, tabs: OpenTabs) -> None:
    app.callback(Output("reply", "data"), Input("request", "data"))(tabs.answer)

    def in_page(function: str, *dependencies: Input | State) -> None:
        """Call one of the functions at the end of assets/main.js."""
        named = ClientsideFunction("fiedlerlab", function)
        app.clientside_callback(named, *dependencies)  # type: ignore[no-untyped-call]

    in_page("replied", Input("reply", "data"))
    for name, control in CONTROLS.items():
        if not control.typed:  # assets/controls.js listens to the number fields itself
            in_page("changed", Input(name, control.prop))
    for name in UPLOADS:
        in_page("uploaded", Input(name, "contents"), State(name, "filename"))

    # A closing page can send only a beacon, which Dash has no callback for.
    def leave(token: str) -> tuple[str, int]:
        tabs.leave(token)
        return "", 204

    app.server.add_url_rule("/leave/<token>", view_func=leave, methods=["POST"])
