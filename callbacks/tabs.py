"""The tabs that need computing. Only the one in sight is computed, and in the background."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..components.consensus import consensus_figure, consensus_sentence
from ..components.own_link import Choice, Option, choice_table, verdict
from ..components.spectrum import spectrum_figure, spectrum_sentence
from ..components.theory import theory_cards
from ..components.widgets import Props, sentence
from ..core.errors import InputError
from ..core.explaining.consensus import simulate_consensus
from ..core.explaining.replay import mu_at, remembered
from ..core.explaining.spectrum_history import spectrum_history
from ..core.explaining.theory import check_theory
from ..core.links import Link
from ..core.results import Plan
from ..core.what_if import runners_up, try_link
from .jobs import Latest
from .tracks import Track
from .workspace import Workspace


@dataclass(frozen=True)
class Moment:
    """All that a tab's content depends on."""

    tab: str
    track: Track
    plan: Plan
    step: int
    dark: bool
    own: frozenset[Link]
    own_names: tuple[str, str]
    own_ends: tuple[int | None, ...]


def _own_link(moment: Moment) -> Props:
    track, plan, number = moment.track, moment.plan, max(moment.step, 1)
    if not plan.steps:
        raise InputError("No link was added, so there is none to try yours against.")
    *before, link = track.links[:number]
    own, refusal = None, ""
    try:
        own = _tried(moment, before)
    except InputError as error:
        refusal = str(error)
    others = partial(runners_up, track.problem, plan.strategy, before, link)
    choice = Choice(
        network=plan.network,
        run=track.id,
        number=number,
        mu_before=mu_at(plan, number - 1),
        chooser="kept by you" if link in moment.own else plan.strategy,
        current=(link, plan.steps[number - 1]),
        runners_up=remembered(plan.network, ("runners-up", track.id, number), others),
        own=own,
    )
    return {
        "own-choices": {"children": choice_table(choice)},
        "own-verdict": {
            "children": refusal or verdict(choice),
            "className": "refusal" if refusal else "",
        },
    }


def _tried(moment: Moment, before: list[Link]) -> Option | None:
    source, target = moment.own_ends
    if not all(moment.own_names):
        return None
    if source is None or target is None:
        raise InputError(f"There is no node “{moment.own_names[source is not None]}”.")
    step = try_link(moment.track.problem, before, Link(source, target))
    return Link(source, target, step.weight), step


def _spectrum(moment: Moment) -> Props:
    history = spectrum_history(moment.plan, moment.step)
    figure = spectrum_figure(history, dark=moment.dark)
    # Tells the page that a click picks a step.
    figure.update_layout(meta={"steps": not history.directed})
    return {
        "spectrum-chart": {"figure": figure},
        "spectrum-words": {"children": spectrum_sentence(history)},
    }


def _consensus(moment: Moment) -> Props:
    consensus = simulate_consensus(moment.plan, moment.step, seed=moment.track.problem.seed)
    return {
        "consensus-chart": {"figure": consensus_figure(consensus, dark=moment.dark)},
        "consensus-words": {"children": consensus_sentence(consensus)},
    }


def _theory(moment: Moment) -> Props:
    theory = check_theory(moment.plan, moment.step, epsilon=moment.track.problem.epsilon)
    return {"theory": {"children": theory_cards(theory)}}


_CONTENTS: dict[str, Callable[[Moment], Props]] = {
    "own": _own_link,
    "spectrum": _spectrum,
    "consensus": _consensus,
    "theory": _theory,
}


class Tabs:
    def __init__(self) -> None:
        self._latest: Latest[Props] = Latest()
        # The run that each tab's content is about.
        self._runs: dict[str, str] = {}
        self.pending = False

    def props(self, workspace: Workspace) -> Props:
        """The content of the tab in sight, once it is ready. What another run left is hidden."""
        tab, lead = workspace.viewing.tab, workspace.runs.lead
        props: Props = {}
        for other in _CONTENTS:
            if self._runs.get(other) != lead.id:
                props |= _framed(other, "outdated")
        self.pending = False
        if tab not in _CONTENTS:
            self.stop()
            return props
        if lead.plan is None or (lead.running and not lead.plan.steps):
            waiting = "Waiting for the first link…" if lead.running else "There is no run to show."
            return props | _framed(tab, "outdated", waiting)
        moment = _moment(workspace, lead.plan)
        # Each step that streams in is a new plan; starting again for each would finish none.
        question = tuple({**vars(moment), "plan": lead.running}.values())
        job = self._latest.ask(question, partial(_CONTENTS[tab], moment))
        if job is None:
            self.pending = True
            same_run = self._runs.get(tab) == lead.id
            return props | _framed(tab, "stale" if same_run else "outdated", "Computing…")
        if job.result is None:
            self._runs.pop(tab, None)
            return props | _framed(tab, "outdated", sentence(str(job.error)))
        self._runs[tab] = lead.id
        return props | job.result | _framed(tab, "fresh")

    def stop(self) -> None:
        self._latest.stop()


def _moment(workspace: Workspace, plan: Plan) -> Moment:
    viewing = workspace.viewing
    return Moment(
        tab=viewing.tab,
        track=workspace.runs.lead,
        plan=plan,
        step=workspace.step,
        dark=viewing.dark,
        own=workspace.study.edits.own,
        own_names=(viewing.own_source, viewing.own_target),
        own_ends=tuple(workspace.picked[1:]),
    )


def _framed(tab: str, state: str, notice: str = "") -> Props:
    return {f"{tab}-body": {"className": state}, f"{tab}-notice": {"children": notice}}
