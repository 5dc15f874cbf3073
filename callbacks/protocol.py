"""One tab's conversation with the server.

The page sends one request at a time, with all that the user did since the last, and gets back
what has changed. Nothing can overtake anything else, so the page never shows a mixed state.
"""

from collections import deque
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any, TypedDict

from plotly.io.json import to_json_plotly

from ..components.page.widgets import Props
from ..components.page.wording import in_page_words
from ..core.errors import FiedlerlabError, explained
from .inputs.actions import ACTIONS
from .inputs.controls import CONTROLS
from .inputs.exports import file_stem
from .inputs.numbers import retry_refused
from .inputs.reading import READING
from .inputs.viewing import GESTURES, VIEWING
from .state.page_state import PageState
from .state.sources import Opened
from .views.progress import progress_props, work_in_progress
from .views.registry import VIEWS, Render
from .views.tabs import Tabs
from .views.timeline import Timeline

# These actions cancel a file that is still being read.
_CANCEL_READING = {"upload", "paste", "example", "stop"}
# While a file is being read, other actions than these wait: they are meant for the new network.
_AT_ONCE = {*VIEWING, *GESTURES, "say", "dismiss"}


class Request(TypedDict):
    """What the page sends. ``heard`` is the ``serial`` of the last request that got its reply.

    Each of the ``actions`` is a control's id or an action's name, and its value.
    """

    token: str
    returning: bool
    serial: int
    heard: int | None
    dark: bool
    actions: list[tuple[str, Any]]


class TabConnection:
    """Applies one tab's actions to its state, and replies with what the page lacks."""

    def __init__(self, opened: Opened) -> None:
        self.state = PageState(opened)
        self._lock = Lock()
        self._serial = 0
        self._waiting: deque[tuple[str, Any]] = deque()
        self._tabs = Tabs()
        self._failure: FiedlerlabError | None = None
        self._forget_page()

    def answer(self, request: Request) -> dict[str, Any]:
        with self._lock:
            if request["heard"] != self._serial:
                self._forget_page()
            # A request that is sent again, for want of a reply, must not act twice.
            if is_new := request["serial"] > self._serial:
                self._serial = request["serial"]
                for name, value in request["actions"]:
                    self._accept(name, value)
            # A quick run is worth waiting for: the page then opens complete, with one reply.
            if request["heard"] is None and (job := self.state.scheduler.lead.job):
                job.wait(0.2)
            self._catch_up()
            self.state.viewing.dark = request["dark"]
            if request["heard"] is not None:
                self.state.scheduler.start_comparison()
            reply = self._reply() if is_new else self._sendable(self._reply())
            return reply | {"serial": request["serial"]}

    def close(self) -> None:
        self.state.cancel_loading()
        self.state.scheduler.close()
        self._tabs.stop()

    def _forget_page(self) -> None:
        """Forget what the page was sent, so that after a reload or a lost reply it gets all."""
        self._timeline = Timeline()
        self._typing: str | None = None
        self._keys: dict[Render, Hashable] = {}
        self._sent: dict[tuple[str, str], Any] = {}

    def _accept(self, name: str, value: object) -> None:
        if control := CONTROLS.get(name):
            self._sent[name, control.prop] = value
        self._typing = name if control and control.typed else None
        if name in _CANCEL_READING:
            while self.state.loading:
                self.state.cancel_loading()
                self._perform_waiting(file_is_gone=True)
        if self.state.loading and name not in _AT_ONCE:
            self._waiting.append((name, value))
        else:
            self._perform(name, value)

    def _perform(self, name: str, value: object) -> None:
        with self._showing_errors():
            ACTIONS[name](self.state, value)

    def _perform_waiting(self, file_is_gone: bool) -> None:
        """Perform the actions that waited for a file, but drop those on how to read a lost one."""
        while self._waiting and not self.state.loading:
            name, value = self._waiting.popleft()
            if not (file_is_gone and name in READING):
                self._perform(name, value)

    def _catch_up(self) -> None:
        state, opened = self.state, self.state.opened
        with self._showing_errors():
            state.advance()
            if state.opened is not opened:
                retry_refused(state)
        refusal = state.message
        self._perform_waiting(file_is_gone=bool(refusal) and not state.unread)
        if not state.loading:
            state.message = state.message or refusal
        works = state.scheduler.lead, state.scheduler.recheck, state.scheduler.ceiling_job
        failure = next((work.error for work in works if work and work.error), None)
        if failure and failure is not self._failure:
            self._failure, state.message = failure, failure.message

    @contextmanager
    def _showing_errors(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.state.message = explained(error).message

    def _reply(self) -> dict[str, Any]:
        """Build the reply. A fault in one part is reported, and the others still arrive."""
        state = self.state
        reply: dict[str, Any] = {"busy": False}
        updates: list[Props] = []
        with self._showing_errors():
            # Asked first, so that the reply that says all is done also holds all that was done.
            reply["busy"] = work_in_progress(state) is not None
            updates += [progress_props(state), self._download(), self._control_values()]
        with self._showing_errors():
            updates.append(self._tabs.props(state))
            reply["busy"] |= self._tabs.pending or state.drawing.growing
        for render, key_of in VIEWS.items():
            with self._showing_errors():
                if self._keys.get(render, ...) != (key := key_of(state)):
                    self._keys[render] = key
                    updates.append(render(state))
        with self._showing_errors():
            reply |= self._timeline.news(state)
        updates.append({"message": {"children": in_page_words(state.message)}})
        return reply | {
            "props": self._changed(updates),
            "name": file_stem(state.choices.network.name),
            "unfolded": _reading_to_show(state),
        }

    def _sendable(self, reply: dict[str, Any]) -> dict[str, Any]:
        """Return ``reply``, or only a message if Dash cannot write it as JSON and so lost it."""
        with self._showing_errors():
            to_json_plotly(reply)
            return reply
        message = {"message": {"children": in_page_words(self.state.message)}}
        return {"busy": True, "props": message}

    def _control_values(self) -> Props:
        return {
            name: {control.prop: control.read(self.state)}
            for name, control in CONTROLS.items()
            if name != self._typing and not self.state.loading
        }

    def _download(self) -> Props:
        exports = self.state.exports
        if not (exports and exports[0].done):
            return {}
        job = exports.pop(0)
        self.state.message = job.error.message if job.error else self.state.message
        return {"download": {"data": job.result}}

    def _changed(self, updates: list[Props]) -> Props:
        """Return only the props that the page does not have yet."""
        changed: Props = {}
        for props in updates:
            for name, values in props.items():
                for prop, value in values.items():
                    if not _is_same(self._sent.get((name, prop), ...), value):
                        changed.setdefault(name, {})[prop] = value
                    self._sent[name, prop] = value
        # A file is not a state of the page: the same one may be asked for twice.
        self._sent.pop(("download", "data"), None)
        return changed


def _reading_to_show(state: PageState) -> int | None:
    """Return an id for a file whose reading the user should look over, and else None."""
    source, nodes = state.file.source, state.file.source.options.nodes
    worth_a_look = state.unread or nodes or (source.data and not state.opened.saved)
    return id(nodes or source.data) if worth_a_look else None


def _is_same(old: object, new: object) -> bool:
    """Compare plain values. A new figure or component always counts as different."""
    return old is new or (isinstance(new, str | int | float | list | dict) and old == new)
