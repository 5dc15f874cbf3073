"""All that one tab has open, and the ways in which it changes."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any

from ...core.errors import FiedlerlabError, InputError, Message, Remedy, explained
from ...core.networks.links import Link
from ...core.reading import NamedFile, ReadOptions, UnclearNodeTable, UnclearTable, read_link_list
from ..jobs.job import Job
from ..jobs.scheduler import Scheduler
from ..jobs.strategy_run import StrategyRun
from .carrying import fitted, for_new_network, for_new_reading
from .choices import Choices, LinkList
from .drawing import Drawing
from .edits import Edits
from .saving import choices_from, viewing_from
from .sources import Opened, Source, UnreadFile, opened_from, source_of
from .viewing import Viewing

# The page has a control for each of these options, so it can read a refused file again.
_READING_OPTIONS = {field.name for field in fields(ReadOptions)}


@dataclass(frozen=True)
class UndoPoint:
    """How things stood before a change. ``opened`` is set if more than the edits must go back."""

    description: str
    choices: Choices
    step: int
    opened: Opened | None = None


class PageState:
    """One tab's network, choices, runs and view. Only its ``TabConnection`` changes it."""

    opened: Opened
    choices: Choices
    drawing: Drawing
    scheduler: Scheduler

    def __init__(self, opened: Opened) -> None:
        self.viewing = Viewing()
        self.message = ""
        # By the id of a number field: the text in it that cannot be used, and why not.
        self.refused_numbers: dict[str, tuple[str, str]] = {}
        self.unread: UnreadFile | None = None
        self.loading: Job[Callable[[], None]] | None = None
        self.exports: list[Job[dict[str, Any]]] = []
        self.history: list[UndoPoint] = []
        self._show_new(opened, Choices.of(opened.network))

    @property
    def file(self) -> UnreadFile | Opened:
        """What the reading controls apply to: a file that is not open yet, or else the open one."""
        return self.unread or self.opened

    @property
    def step(self) -> int:
        """The current step, as far as the run has come."""
        return min(self.viewing.step, self.scheduler.lead.length)

    @property
    def second(self) -> StrategyRun | None:
        """The run whose links are drawn beside the chosen strategy's."""
        others = (run for run in self.scheduler.runs if run is not self.scheduler.lead)
        return next((run for run in others if run.strategy.name == self.viewing.second), None)

    @property
    def picked(self) -> list[int | None]:
        """The node that was searched for, then the two ends of the user's own link."""
        own = [self.viewing.own_source, self.viewing.own_target]
        texts = [self.viewing.find, *(own if self.viewing.tab == "own" else ["", ""])]
        return [self.opened.names.find(text) for text in texts]

    def open(self, source: Source) -> None:
        """Read ``source`` in the background. The current network stays unless that succeeds."""
        self._load(partial(self._read, source), f"Reading {source.name}")

    def open_files(self, files: list[NamedFile]) -> None:
        self._load(lambda: self._read(source_of(files, self.opened)), f"Reading {files[0].name}")

    def open_list(self, kind: str, file: NamedFile) -> None:
        """Read the ``candidates``, or the links to ``forbid``, in the background."""
        network, name, data = self.choices.network, file.name, file.data

        def read() -> Callable[[], None]:
            guesses: list[str] = []
            listed = read_link_list(data, name, weights=kind != "forbid", on_note=guesses.append)
            # Each starts with the file's name, which the page must not capitalise.
            notes = (Message("in ", guess) for guess in guesses)
            found = LinkList.found_in(network, kind, name, listed, notes)
            return partial(self.change, **{kind: found})

        self._load(read, f"Reading {name}")

    def change(self, **changes: Any) -> None:
        """Change the choices, and start the runs that this makes necessary."""
        choices, lost = replace(self.choices, **changes), list[str]()
        if "settings" in changes:
            choices.problem  # noqa: B018  # refuses a setting that cannot be used here
        if choices.run_key != self.choices.run_key:
            choices, lost = fitted(choices)
        self._report(lost)
        self._choose(choices)

    def edit(self, edits: Edits, description: str, step: int) -> None:
        """Change the user's edits, so that it can be undone, and go to ``step``."""
        choices, lost = fitted(replace(self.choices, edits=edits))
        self.history.append(UndoPoint(description, self.choices, step))
        self.message, self.viewing.step = _joined(lost), step
        self._choose(choices)

    def undo(self) -> None:
        if not self.history:
            return
        point, lost = self.history.pop(), list[str]()
        if point.opened:
            self.unread, self.refused_numbers = None, {}
            self._show_again(point.opened, point.choices)
        else:
            edits, missing = point.choices.edits.moved(point.choices.network, self.choices.network)
            choices, refused = fitted(replace(self.choices, edits=edits))
            lost = missing + refused
            self._choose(choices)
        self.message, self.viewing.step = _joined(lost), point.step

    def advance(self) -> None:
        """Take over what the background has finished."""
        if self.loading and self.loading.done:
            job, self.loading = self.loading, None
            if job.error:
                raise job.error
            if job.result:
                job.result()
        self.scheduler.refresh()
        picked = [Link(node, node) for node in self.picked if node is not None]
        links = [*self.scheduler.lead.links, *(self.second.links if self.second else ()), *picked]
        self.drawing.follow(links, as_map=self.viewing.layout == "map")

    def cancel_loading(self) -> None:
        if self.loading:
            self.loading.stop()
        self.loading = None

    def close(self) -> None:
        self.cancel_loading()
        self.scheduler.close()

    def _load(self, read: Callable[[], Callable[[], None]], phrase: str) -> None:
        """``read`` runs in the background, and returns what to do once it has."""
        self.cancel_loading()
        self.message = ""
        self.loading = Job(read, phrase)

    def _read(self, source: Source) -> Callable[[], None]:
        try:
            opened = opened_from(source, self.opened)
        except InputError as error:
            return partial(self._refuse, source, explained(error))
        carried = for_new_reading if source.is_again(self.opened.source) else for_new_network
        return partial(self._replace, opened, *carried(self.choices, opened.network))

    def _report(self, lost: list[str]) -> None:
        """Say what the coming change drops, and let the whole change be undone."""
        self.message = _joined(lost)
        if lost:
            self.history.append(UndoPoint(self.message, self.choices, self.step, self.opened))

    def _choose(self, choices: Choices) -> None:
        if choices.run_key == self.choices.run_key:
            self.scheduler.follow(choices)
        else:
            self.scheduler.close()
            self.scheduler = Scheduler(choices)
        self.choices = choices

    def _refuse(self, source: Source, error: FiedlerlabError) -> None:
        """Keep ``source`` as an unread file if the page's controls may yet make it readable."""
        preview = error.preview if isinstance(error, UnclearTable) else None
        table = error.node_table if isinstance(error, UnclearNodeTable) else None
        directed = bool(source.options.directed) or Remedy("directed", False) in error.remedies
        if self.unread and source.is_again(self.unread.source):
            curable, preview = True, preview or self.unread.preview
        elif source.is_again(self.opened.source):
            # A switch springs back; a choice of columns may be half-way to a good one.
            new_columns = source.options.columns != self.opened.source.options.columns
            curable = bool(table or (new_columns and preview))
            preview, directed = preview or self.opened.preview, self.opened.directed
        else:
            curable = bool(preview or table or _READING_OPTIONS & dict(error.remedies).keys())
        self.unread = UnreadFile(source, preview, directed, table) if curable else None
        self.message = error.message

    def _replace(self, opened: Opened, choices: Choices, lost: list[str]) -> None:
        self.unread, self.refused_numbers = None, {}
        if opened.source.is_again(self.opened.source):
            self._report(lost)
            self._show_again(opened, choices)
            return
        self.scheduler.close()
        self.history = []
        self.message = "" if opened.saved else _joined(lost)
        self.viewing = replace(self.viewing, step=1, find="", own_source="", own_target="")
        self._show_new(opened, choices)

    def _show_again(self, opened: Opened, choices: Choices) -> None:
        """Show another reading of the open file. Nodes that the user has dragged stay in place."""
        if opened.network is not self.opened.network:
            same_nodes = opened.network.nodes == self.opened.network.nodes
            positions = self.drawing.positions if same_nodes and self.drawing.moved else None
            self.drawing = Drawing(opened.network, opened.view, positions)
        self.opened = opened
        self._choose(choices)

    def _show_new(self, opened: Opened, choices: Choices) -> None:
        self.opened, saved = opened, opened.saved
        self.choices = choices_from(saved) if saved else choices
        self.drawing = Drawing(opened.network, opened.view, saved.positions if saved else None)
        self.scheduler = Scheduler(self.choices, saved)
        if saved:
            self.viewing = viewing_from(saved, self.viewing.dark)


def _joined(sentences: list[str]) -> str:
    return Message(*[part for sentence in sentences for part in (" ", sentence)][1:])
