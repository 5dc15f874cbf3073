"""The tabs that need computing. Only the one in sight is computed, and in the background."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial

from ...components.figures.consensus import consensus_figure, consensus_sentence
from ...components.figures.spectrum import spectrum_figure, spectrum_sentence
from ...components.page.own_link import Choice, Option, choice_table, verdict
from ...components.page.theory import theory_cards
from ...components.page.widgets import Props, sentence
from ...core.edits import ends_of
from ...core.errors import InputError
from ...core.explaining.consensus import simulate_consensus
from ...core.explaining.replay import remembered
from ...core.explaining.spectrum_history import spectrum_history
from ...core.explaining.theory import check_theory
from ...core.networks.links import Link
from ...core.plans.record import levels
from ...core.problem import Problem
from ...core.results import Plan
from ...core.what_if import leaving_room, runners_up, try_link
from ..jobs.job import Job
from ..jobs.strategy_run import StrategyRun
from ..state.page_state import PageState


@dataclass(frozen=True)
class TabInputs:
    """All that a tab's content depends on."""

    run: StrategyRun
    plan: Plan
    step: int
    dark: bool
    own_names: tuple[str, str]
    own_ends: tuple[int | None, ...]


def _own_link(inputs: TabInputs) -> Props:
    run, plan, number = inputs.run, inputs.plan, max(inputs.step, 1)
    if not plan.steps:
        raise InputError("No link was added, so there is none to try yours against.")
    *before, link = run.links[:number]
    # Another link would take this step's place, even if that is a kept one.
    problem = run.problem.without_kept([link])
    own, crowds_out, refusal = None, False, ""
    try:
        own, crowds_out = _users_option(inputs, problem, before)
    except InputError as error:
        refusal = sentence(error)
    others = partial(runners_up, problem, plan.strategy, before, link)
    choice = Choice(
        network=plan.network,
        run=run.id,
        number=number,
        mu_before=levels(plan)[number - 1],
        chooser="kept by you" if link in run.problem.given else plan.strategy,
        current=(link, plan.steps[number - 1]),
        runners_up=remembered(plan.network, ("runners-up", run.id, number), others),
        own=own,
        crowds_out=crowds_out,
    )
    return {
        "own-choices": {"children": choice_table(choice)},
        "own-verdict": {
            "children": refusal or verdict(choice),
            "className": "refusal" if refusal else "",
        },
    }


def _users_option(
    inputs: TabInputs, problem: Problem, before: list[Link]
) -> tuple[Option | None, bool]:
    """Try the link that the user named. Also return whether earlier picks must make room for it."""
    source, target = inputs.own_ends
    if not all(inputs.own_names):
        return None, False
    if source is None or target is None:
        raise InputError(f"There is no node “{inputs.own_names[source is not None]}”.")
    link = Link(source, target, math.nan)
    # Keeping a link that is already kept for a later step moves it here.
    later = [kept for kept in problem.given if kept not in before]
    moved = [kept for kept in later if link[:2] in ends_of(problem.network, kept)]
    problem = problem.without_kept(moved)
    fitting = leaving_room(problem, before, link)
    step = try_link(problem, fitting, link)
    return (link._replace(weight=step.weight), step), fitting != before


def _spectrum(inputs: TabInputs) -> Props:
    history = spectrum_history(inputs.plan, inputs.step)
    return {
        "spectrum-chart": {"figure": spectrum_figure(history, dark=inputs.dark)},
        "spectrum-words": {"children": spectrum_sentence(history)},
    }


def _consensus(inputs: TabInputs) -> Props:
    consensus = simulate_consensus(inputs.plan, inputs.step, seed=inputs.run.problem.settings.seed)
    return {
        "consensus-chart": {"figure": consensus_figure(consensus, dark=inputs.dark)},
        "consensus-words": {"children": consensus_sentence(consensus)},
    }


def _theory(inputs: TabInputs) -> Props:
    theory = check_theory(inputs.plan, inputs.step)
    return {"theory": {"children": theory_cards(theory)}}


_CONTENTS: dict[str, Callable[[TabInputs], Props]] = {
    "own": _own_link,
    "spectrum": _spectrum,
    "consensus": _consensus,
    "theory": _theory,
}


class Tabs:
    """Computes the open tab's content, and marks the other tabs' as out of date."""

    def __init__(self) -> None:
        self._job: Job[Props] | None = None
        self._key: Hashable = None
        # The run that each tab's content is about.
        self._runs: dict[str, str] = {}
        self.pending = False

    def props(self, state: PageState) -> Props:
        """Return the open tab's content once it is ready, and hide what another run left."""
        tab, lead = state.viewing.tab, state.scheduler.lead
        props: Props = {}
        for other in _CONTENTS:
            if self._runs.get(other) != lead.id:
                props |= _freshness(other, "outdated")
        self.pending = False
        if tab not in _CONTENTS:
            self.stop()
            return props
        if lead.plan is None or (lead.running and not lead.plan.steps):
            waiting = "Waiting for the first link…" if lead.running else "There is no run to show."
            return props | _freshness(tab, "outdated", waiting)
        viewing = state.viewing
        inputs = TabInputs(
            run=lead,
            plan=lead.plan,
            step=state.step,
            dark=viewing.dark,
            own_names=(viewing.own_source, viewing.own_target),
            own_ends=tuple(state.picked[1:]),
        )
        # Each step that streams in is a new plan; starting again for each would finish none.
        key = tab, *{**vars(inputs), "plan": lead.running}.values()
        job = self._ask(key, partial(_CONTENTS[tab], inputs))
        if job is None:
            self.pending = True
            same_run = self._runs.get(tab) == lead.id
            return props | _freshness(tab, "stale" if same_run else "outdated", "Computing…")
        if job.result is None:
            self._runs.pop(tab, None)
            return props | _freshness(tab, "outdated", sentence(job.error or "Stopped"))
        self._runs[tab] = lead.id
        return props | job.result | _freshness(tab, "fresh")

    def stop(self) -> None:
        if self._job:
            self._job.stop()

    def _ask(self, key: Hashable, work: Callable[[], Props]) -> Job[Props] | None:
        """Return the job for ``key`` once it has ended. An outdated one must end first."""
        if self._job is None or self._job.stopped or key != self._key:
            self.stop()
            if self._job and not self._job.done:
                return None
            self._key, self._job = key, Job(work)
        return self._job if self._job.done else None


def _freshness(tab: str, state: str, notice: str = "") -> Props:
    return {f"{tab}-body": {"className": state}, f"{tab}-notice": {"children": notice}}
