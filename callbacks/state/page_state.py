"""All that one tab has open, and the ways in which it changes."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import Any

from ...core.errors import FiedlerlabError, InputError, Message, Remedy
from ...core.networks.links import Link
from ...core.reading import Preview, ReadOptions, UnclearTable, read_link_list
from ..jobs.job import Job, explained
from ..jobs.scheduler import Scheduler
from .choices import Choices, LinkList, practical
from .drawing import Drawing
from .sources import Opened, Source, choices_from, opened_from
from .viewing import Viewing

# The page has a control for each of these options, so it can read a refused file again.
_READING_OPTIONS = {field.name for field in fields(ReadOptions)}


@dataclass(frozen=True)
class UnreadFile:
    """A file that cannot be read until the user says how."""

    source: Source
    preview: Preview | None
    directed: bool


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
        self._show(opened, Choices.of(opened.network))

    @property
    def step(self) -> int:
        """The current step, as far as the run has come."""
        return min(self.viewing.step, self.scheduler.lead.length)

    @property
    def picked(self) -> list[int | None]:
        """The node that was searched for, then the two ends of the user's own link."""
        own = [self.viewing.own_source, self.viewing.own_target]
        texts = [self.viewing.find, *(own if self.viewing.tab == "own" else ["", ""])]
        return [self.opened.names.find(text) for text in texts]

    def open(self, source: Source) -> None:
        """Read ``source`` in the background. The current network stays unless that succeeds."""

        def read() -> Callable[[], None]:
            try:
                opened = opened_from(source)
            except InputError as error:
                return partial(self._refuse, source, explained(error))
            choices, lost = self._carried_over(opened)
            return partial(self._replace, opened, choices, lost)

        self._load(read, f"Reading {source.name}")

    def open_list(self, kind: str, data: bytes, name: str) -> None:
        """Read the ``candidates``, or the links to ``forbid``, in the background."""
        network, allowed = self.choices.network, kind == "candidates"

        def read() -> Callable[[], None]:
            guesses: list[str] = []
            listed = read_link_list(data, name, weights=allowed, on_note=guesses.append)
            found = LinkList.found_in(network, name, listed, allowed=allowed)
            # Each starts with the file's name, which the page must not capitalise.
            found = replace(found, guesses=tuple(Message("in ", guess) for guess in guesses))
            changes: dict[str, Any] = {kind: found}
            return partial(self.change, **changes)

        self._load(read, f"Reading {name}")

    def change(self, **changes: Any) -> None:
        """Change the choices, and start the runs that this makes necessary."""
        choices = replace(self.choices, **changes)
        choices.problem  # noqa: B018  # refuses a bad setting before anything has changed
        if choices.run_key == self.choices.run_key:
            self.scheduler.follow(choices)
        else:
            self.scheduler.close()
            self.scheduler = Scheduler(choices)
        self.choices, self.message = choices, ""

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
        self.drawing.reach([*self.scheduler.lead.links, *picked])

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

    def _carried_over(self, opened: Opened) -> tuple[Choices, str]:
        """The settings for a new network, and what to say if a list of links no longer fits."""
        choices, lost = Choices.of(opened.network, self.choices), ""
        if not opened.source.is_again(self.opened.source):
            return choices, lost
        for kind, old in [("candidates", self.choices.candidates), ("forbid", self.choices.forbid)]:
            if old is None:
                continue
            try:
                allowed = kind == "candidates"
                found = LinkList.found_in(opened.network, old.name, old.listed, allowed=allowed)
                changes: dict[str, Any] = {kind: replace(found, guesses=old.guesses)}
                choices = replace(choices, **changes)
            except FiedlerlabError as error:
                lost = Message(f"{old.name} was removed. ", error.message)
        return choices, lost

    def _refuse(self, source: Source, error: FiedlerlabError) -> None:
        """Keep ``source`` as an unread file if the page's controls may yet make it readable."""
        preview = error.preview if isinstance(error, UnclearTable) else None
        if self.unread and source.is_again(self.unread.source):
            curable, preview = True, preview or self.unread.preview
        elif source.is_again(self.opened.source):
            # A switch springs back; a choice of columns may be half-way to a good one.
            new_columns = source.options.columns != self.opened.source.options.columns
            curable = new_columns and preview is not None
        else:
            curable = preview is not None or any(
                r.option in _READING_OPTIONS for r in error.remedies
            )
        directed = bool(source.options.directed) or Remedy("directed", False) in error.remedies
        self.unread = UnreadFile(source, preview, directed) if curable else None
        self.message = error.message

    def _replace(self, opened: Opened, choices: Choices, message: str) -> None:
        self.scheduler.close()
        self.unread, self.message, self.refused_numbers = None, message, {}
        self.viewing = replace(self.viewing, step=1, find="", own_source="", own_target="")
        self._show(opened, choices)

    def _show(self, opened: Opened, choices: Choices) -> None:
        saved, network = opened.saved, opened.network
        self.opened = opened
        self.choices = choices_from(saved) if saved else choices
        self.drawing = Drawing(network, opened.view, saved.positions if saved else None)
        plans = [plan for plan in saved.plans if practical(plan.strategy, network)] if saved else []
        self.scheduler = Scheduler(self.choices, plans)
        if saved:
            self.viewing.step = saved.step
