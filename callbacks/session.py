"""One tab's conversation with the server.

The page sends one request at a time, with all that the user did since the last, and gets back
what has changed. Nothing can overtake anything else, so the page never shows a mixed state.
"""

from collections import deque
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any, NamedTuple, TypedDict

from ..components.widgets import Props, sentence
from .actions import ACTIONS
from .controls import CONTROLS, READING, VIEWING, source_in_hand
from .exports import file_stem
from .jobs import Job, explained
from .parts import PARTS
from .progress import progress_props, work_in_hand
from .sources import Opened
from .tabs import Tabs
from .timeline import Timeline
from .workspace import Workspace

# These end the reading of a file.
_OVERRULING = {"upload", "paste", "example", "stop"}
# All else waits its turn while a file is being read, since it is meant for the new network.
_AT_ONCE = {*VIEWING, "step", "move", "tap", "say", "dismiss"}


class Action(NamedTuple):
    name: str
    value: Any


class Request(TypedDict):
    """``serial`` counts up, and ``heard`` is that of the last request whose reply arrived."""

    token: str
    returning: bool
    serial: int
    heard: int | None
    dark: bool
    actions: list[tuple[str, Any]]


class Session:
    def __init__(self, opened: Opened) -> None:
        self.workspace = Workspace(opened)
        self._lock = Lock()
        self._serial = 0
        self._waiting: deque[Action] = deque()
        self._tabs = Tabs()
        self._failure: Job[Any] | None = None
        self._forget_page()

    def answer(self, request: Request) -> dict[str, Any]:
        with self._lock:
            if request["heard"] != self._serial:
                self._forget_page()
            # A request that is sent again, for want of a reply, must not act twice.
            if request["serial"] > self._serial:
                self._serial = request["serial"]
                for action in request["actions"]:
                    self._accept(Action(*action))
            self.workspace.viewing.dark = request["dark"]
            self._catch_up()
            return self._reply() | {"serial": request["serial"]}

    def close(self) -> None:
        self.workspace.close()
        self._tabs.stop()

    def _forget_page(self) -> None:
        """After a reload or a lost reply, the page is sent everything."""
        self._timeline = Timeline()
        self._typing: str | None = None
        self._keys: dict[int, Hashable] = {}
        self._sent: dict[tuple[str, str], Any] = {}

    def _accept(self, action: Action) -> None:
        if control := CONTROLS.get(action.name):
            self._sent[action.name, control.prop] = action.value
        self._typing = action.name if control and control.typed else None
        if action.name in _OVERRULING:
            while self.workspace.loading:
                self.workspace.cancel_loading()
                self._perform_waiting(file_is_gone=True)
        if self.workspace.loading and action.name not in _AT_ONCE:
            self._waiting.append(action)
        else:
            self._perform(action)

    def _perform(self, action: Action) -> None:
        control = CONTROLS.get(action.name)
        with self._refusing():
            (control.write if control else ACTIONS[action.name])(self.workspace, action.value)

    def _perform_waiting(self, file_is_gone: bool) -> None:
        """A choice of how to read a file that is gone must not fall on the open one."""
        while self._waiting and not self.workspace.loading:
            action = self._waiting.popleft()
            if not (file_is_gone and action.name in READING):
                self._perform(action)

    def _catch_up(self) -> None:
        workspace = self.workspace
        with self._refusing():
            workspace.advance()
        refusal = workspace.message
        self._perform_waiting(file_is_gone=bool(refusal) and not workspace.question)
        if not workspace.loading:
            workspace.message = workspace.message or refusal
        for job in (workspace.runs.ceiling_job, workspace.runs.lead.job):
            if job and job.error and job is not self._failure:
                self._failure, workspace.message = job, sentence(str(job.error))

    @contextmanager
    def _refusing(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            self.workspace.message = str(explained(error))

    def _reply(self) -> dict[str, Any]:
        workspace = self.workspace
        # Asked first, so that the reply that says all is done also holds all that was done.
        working = work_in_hand(workspace) is not None
        updates = [progress_props(workspace), self._download(), self._tabs.props(workspace)]
        for number, part in enumerate(PARTS):
            key = part.key(workspace)
            if number not in self._keys or self._keys[number] != key:
                self._keys[number] = key
                updates.append(part.render(workspace))
        if not workspace.loading:
            updates += [
                {name: {control.prop: control.read(workspace)}}
                for name, control in CONTROLS.items()
                if name != self._typing
            ]
        return self._timeline.news(workspace) | {
            "props": self._changed(updates),
            "busy": working or self._tabs.pending or workspace.drawing.growing,
            "name": file_stem(workspace.study.network.name),
            "unfolded": _reading_to_show(workspace),
        }

    def _download(self) -> Props:
        exports = self.workspace.exports
        if not (exports and exports[0].done):
            return {}
        job = exports.pop(0)
        self.workspace.message = str(job.error or self.workspace.message)
        return {"download": {"data": job.result}}

    def _changed(self, updates: list[Props]) -> Props:
        """Only the props that the page does not have yet."""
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


def _reading_to_show(workspace: Workspace) -> int | None:
    """Changes with each file whose reading the user should look over; None for the others."""
    source = source_in_hand(workspace)
    worth_a_look = workspace.question or (source.data and not workspace.opened.saved)
    return id(source.data) if worth_a_look else None


def _is_same(old: object, new: object) -> bool:
    """Figures and components are not looked into: a new one is taken to differ."""
    return old is new or (isinstance(new, str | int | float | list | dict) and old == new)
