"""All that one tab has open, and the ways in which it changes."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from ...core.edits import Edits
from ...core.errors import FiedlerlabError, InputError, Message, Remedy, explained
from ...core.networks.links import Link
from ...core.reading import NamedFile, UnclearNodeTable, UnclearTable, read_link_list
from ..jobs.job import Job
from ..jobs.scheduler import Computed, Scheduler
from ..jobs.strategy_run import StrategyRun
from .carrying import fitted, for_new_network, for_new_reading
from .choices import Choices, UploadedList, practical
from .drawing import Drawing
from .history import UndoPoint, as_list_for, trimmed
from .saving import choices_from, viewing_from
from .sources import READING_OPTIONS, Opened, ShownFile, Source, opened_from, source_of
from .viewing import Viewing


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
        # A file that cannot be read until the user says how.
        self.unread: ShownFile | None = None
        self.loading: Job[Callable[[], None]] | None = None
        self.exports: list[Job[dict[str, Any]]] = []
        self.history: list[UndoPoint] = []
        # The file last dropped as a network, if it could have been meant as a list of links.
        self.list_offer: NamedFile | None = None
        self._show_new(opened, Choices.of(opened.network))

    @property
    def file(self) -> ShownFile:
        """What the reading controls apply to: a file that is not open yet, or else the open one."""
        reading, directed = self.opened.reading, self.opened.network.directed
        shown = ShownFile(self.opened.source, reading.preview, directed, reading.node_table)
        return self.unread or shown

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
        """Read dropped files: a network, one with its table of nodes, or such a table alone."""
        self._load(lambda: self._read(source_of(files, self.opened)), f"Reading {files[0].name}")

    def open_list(self, kind: str, file: NamedFile) -> None:
        """Read the ``candidates``, or the links to ``forbid``, in the background."""
        network, name, data = self.choices.network, file.name, file.data

        def read() -> Callable[[], None]:
            guesses: list[str] = []
            listed = read_link_list(
                data, name, weights=kind != "forbid", network=network, on_note=guesses.append
            )
            # Each starts with the file's name, which the page must not capitalise.
            notes = tuple(Message("in ", guess) for guess in guesses)
            found = UploadedList.found_in(network, kind, name, listed, notes)
            return partial(self.change, **{kind: found})

        self._load(read, f"Reading {name}")

    def use_offered_list(self, kind: str) -> None:
        """Go back to the network that the offered file replaced, and read the file as a list."""
        if file := self.list_offer:
            if self.opened.source.data is file.data:
                self.undo()
            self.unread = self.list_offer = None
            self.open_list(kind, file)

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
        self._remember(description, step)
        self.message, self.viewing.step = _joined(lost), step
        self._choose(choices)

    def undo(self) -> None:
        """Take back the last edit, or the last change that dropped or replaced something."""
        if not self.history:
            return
        point, lost = self.history.pop(), list[str]()
        choices, self.list_offer = point.choices, None
        if point.opened:
            self.unread, self.refused_numbers = None, {}
            self._show(point.opened, point.drawing)
        else:
            edits, missing = choices.edits.moved(choices.network, self.choices.network)
            choices, refused = fitted(replace(self.choices, edits=edits))
            lost = missing + refused
        self._choose(choices, point.computed if choices.run_key == point.choices.run_key else None)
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

    def _load(self, read: Callable[[], Callable[[], None]], phrase: str) -> None:
        """Run ``read`` in the background. ``advance`` then calls the function that it returns."""
        self.cancel_loading()
        self.message = ""
        self.loading = Job(read, phrase)

    def _read(self, source: Source) -> Callable[[], None]:
        """Read ``source``, and return a function that shows the network or the refusal."""
        is_again, network = source.is_again(self.opened.source), self.opened.network
        try:
            opened = opened_from(source, self.opened)
        except InputError as error:
            offer = self.list_offer if is_again else as_list_for(network, source, None)
            return partial(self._refuse, source, explained(error), offer)
        if is_again:
            return partial(self._reread, opened, *for_new_reading(self.choices, opened.network))
        offer = as_list_for(network, source, opened.network)
        return partial(self._replace, opened, *for_new_network(self.choices, opened.network), offer)

    def _remember(
        self, change: str, step: int, opened: Opened | None = None, drawing: Drawing | None = None
    ) -> None:
        """Note how things stand, so that the coming ``change`` can be undone."""
        point = UndoPoint(change, self.choices, step, self.scheduler.computed, opened, drawing)
        self.history, self.list_offer = trimmed([*self.history, point]), None

    def _report(self, lost: list[str]) -> None:
        """Say what the coming change drops, and let the whole change be undone."""
        self.message = _joined(lost)
        if lost:
            self._remember(self.message, self.step, self.opened)

    def _choose(self, choices: Choices, computed: Computed | None = None) -> None:
        """Put ``choices`` in force. For a new problem, what was ``computed`` for it is reused."""
        if choices.run_key == self.choices.run_key:
            self.scheduler.follow(choices.wanted)
        else:
            self.scheduler.close()
            self.scheduler = Scheduler(choices.problem, choices.wanted, computed)
        self.choices = choices

    def _refuse(self, source: Source, error: FiedlerlabError, offer: NamedFile | None) -> None:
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
            preview, directed = preview or self.opened.reading.preview, self.opened.network.directed
        else:
            curable = bool(preview or table or READING_OPTIONS & dict(error.remedies).keys())
        self.unread = ShownFile(source, preview, directed, table) if curable else None
        self.message, self.list_offer = error.message, offer

    def _reread(self, opened: Opened, choices: Choices, lost: list[str]) -> None:
        """Show another reading of the open file."""
        self.unread = None
        self._report(lost)
        self._show(opened)
        self._choose(choices)

    def _replace(
        self, opened: Opened, choices: Choices, lost: list[str], offer: NamedFile | None
    ) -> None:
        """Show another network in place of the open one, so that it can be undone."""
        self.message = "" if opened.saved else _joined(lost)
        name = opened.source.name if opened.saved else opened.network.name
        change = f"You opened {name} in place of {self.opened.network.name}"
        self._remember(self.message or change, self.step, self.opened, self.drawing)
        self.scheduler.close()
        self.unread, self.refused_numbers, self.list_offer = None, {}, offer
        self.viewing = replace(self.viewing, step=1, find="", own_source="", own_target="")
        self._show_new(opened, choices)

    def _show(self, opened: Opened, drawing: Drawing | None = None) -> None:
        """Draw ``opened`` as ``drawing`` had it, or else with dragged nodes left in place."""
        if drawing:
            self.drawing = drawing
            self.viewing = replace(self.viewing, find="", own_source="", own_target="")
        elif opened.network is not self.opened.network:
            same_nodes = opened.network.nodes == self.opened.network.nodes
            positions = self.drawing.positions if same_nodes and self.drawing.moved else None
            self.drawing = Drawing(opened.network, opened.view, positions)
        self.opened = opened

    def _show_new(self, opened: Opened, choices: Choices) -> None:
        """Start on ``opened``. A workspace brings its own choices, results and view."""
        self.opened, saved, computed = opened, opened.saved, None
        self.drawing = Drawing(opened.network, opened.view, saved.positions if saved else None)
        if saved:
            choices, self.viewing = choices_from(saved), viewing_from(saved)
            plans = [plan for plan in saved.plans if practical(plan.strategy, opened.network)]
            computed = Computed(plans, saved.ceiling)
            # Without its runs, the file may have been edited so that a kept link breaks a rule.
            if not (plans or saved.ceiling):
                choices, lost = fitted(choices)
                self.message = _joined(lost)
        self.choices = choices
        self.scheduler = Scheduler(choices.problem, choices.wanted, computed)


def _joined(sentences: list[str]) -> str:
    return Message(*[part for sentence in sentences for part in (" ", sentence)][1:])
