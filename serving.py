"""The library's way into the dashboard, which imports Dash only when it is called."""

import os
from typing import TYPE_CHECKING, Any

from .core.networks.conversion import NetworkLike, as_network
from .core.opening import read_network

if TYPE_CHECKING:
    from .app import Dashboard


def dashboard(
    network: "NetworkLike | str | os.PathLike[str] | None" = None,
    *,
    port: int | None = None,
    open_browser: bool = True,
    **options: Any,
) -> "Dashboard":
    """Serve the dashboard in the background, to this computer alone, until it is closed.

    The call returns at once, so a notebook goes on. A script must wait, with ``input()`` say.

    Parameters
    ----------
    network : network, str or path, optional
        Whatever `connectivity` takes, or the path of a network or of a saved workspace. By
        default the Karate club.
    port : int, optional
        The first port to try: 8050 by default, and 0 for any free one.
    open_browser : bool, default True
        Whether to open the page in the default browser.
    **options
        ``directed``, ``weighted``, ``weight``, ``invert_weights``, ``component``, ``positions`` and
        ``coordinates``, as for `add_links`; or with a path, the options of `read_network`.

    Returns
    -------
    Dashboard
        Its ``url`` is the address of the page. ``close()`` stops it, as does the end of ``with``.

    Raises
    ------
    InputError
        If the network or the port cannot be used.

    Examples
    --------
    >>> import networkx as nx
    >>> import fiedlerlab as fl
    >>> with fl.dashboard(nx.path_graph(9), port=0, open_browser=False) as page:
    ...     print(page.url)
    http://127.0.0.1:...
    """
    from .app import Dashboard, create_app

    if network is None or isinstance(network, str | os.PathLike):
        path = os.fspath(network or "example:karate")
        app = create_app(read_network(path, **options) if options else path)
    else:
        app = create_app(as_network(network, **options))
    return Dashboard(app, port, open_browser)
