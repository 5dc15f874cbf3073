"""The browser tabs that the server holds state for."""

import time
from threading import Lock, Timer
from typing import Any

from ..core.support.worker import close_workers
from .protocol import Request, TabConnection
from .state.sources import Opened

MOST_TABS = 16
# A reload looks like a closed tab until the page comes back.
RELOAD_SECONDS = 45.0

STATE_LOST = (
    "The server no longer has this tab's work: it was restarted, or the tab was away too long. "
    "The page has started afresh. Export ▸ Save workspace keeps work across restarts."
)


class OpenTabs:
    """Hands each request to its tab. When too many are open, it drops the one idle longest."""

    def __init__(self, opening: Opened) -> None:
        self._opening = opening
        self._lock = Lock()
        self._by_token: dict[str, tuple[TabConnection, float]] = {}
        self._prepared: TabConnection | None = None

    def __len__(self) -> int:
        return len(self._by_token)

    def prepare_first_tab(self) -> None:
        """Start its slow strategies now: the browser takes seconds to open and load the page."""
        self._prepared = TabConnection(self._opening)
        self._prepared.state.scheduler.start_comparison(slow_only=True)

    def answer(self, request: Request) -> dict[str, Any]:
        token = request["token"]
        with self._lock:
            if token in self._by_token:
                tab, _ = self._by_token.pop(token)
            else:
                tab, self._prepared = self._prepared or TabConnection(self._opening), None
                if request["returning"]:
                    # What the user just did was meant for the lost network.
                    request = request | {"actions": [("say", STATE_LOST)]}
            self._by_token[token] = tab, time.monotonic()
            while len(self._by_token) > MOST_TABS:
                self._release(next(iter(self._by_token)))
        return tab.answer(request)

    def leave(self, token: str) -> None:
        """Release a tab that is closing or reloading, unless it is soon heard from again."""
        if token in self._by_token:
            timer = Timer(RELOAD_SECONDS, self._release_if_silent, (token, time.monotonic()))
            timer.daemon = True
            timer.start()

    def close(self) -> None:
        with self._lock:
            if self._prepared:
                self._prepared.close()
            for token in list(self._by_token):
                self._release(token)
        close_workers()

    def _release_if_silent(self, token: str, left: float) -> None:
        with self._lock:
            # The closing page's last request may arrive just after it said that it was leaving.
            if token in self._by_token and self._by_token[token][1] < left + RELOAD_SECONDS / 10:
                self._release(token)

    def _release(self, token: str) -> None:
        tab, _ = self._by_token.pop(token)
        tab.close()
