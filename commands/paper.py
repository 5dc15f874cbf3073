"""``fiedlerlab paper``: the paper's Table 1, and the data of its four figures."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from ..components.reports.paper import TABLE_HEADER, paper_html, table_rows
from ..core.errors import InputError
from ..core.paper.experiments import Experiment, experiments, table_one
from ..core.paper.networks import PAPER_NETWORKS, Row, find_networks
from ..core.results import Plan
from ..core.support.monitor import Stopped, watched_by
from ..core.writing.files import check_writable, write_whole
from ..core.writing.tables import curves_csv, steps_csv
from .printing import print_table, tell, tell_notes
from .progress import terminal_monitor


def run_paper(folder: Path | None, out: Path | None, k: int = 40, seed: int = 0) -> None:
    """Print Table 1. With ``out``, also run the figures' experiments and write them there."""
    networks = find_networks(folder)
    planned = list(experiments(networks, k, seed))
    if out is not None:
        _prepare(out)
    measured = table_one(networks)
    print("Table 1, with the paper's values in brackets\n")
    print_table([TABLE_HEADER, *table_rows(measured)], text_columns=1)
    if missing := ", ".join(each.key for each in PAPER_NETWORKS if each.key not in networks):
        tell_notes(f"found no file for {missing}; docs/paper.md says where to get them")
    if out is None:
        tell_notes("-o DIR also runs the experiments of the four figures")
        return
    write_whole(out / "table-1.csv", _table_csv(measured))
    results = _run_and_write(planned, out)
    write_whole(out / "paper.html", paper_html(measured, results, k, seed))
    if len(results) < len(planned):
        tell_notes(f"stopped after {len(results)} of {len(planned)} panels")
    tell(f"wrote {out / 'paper.html'}, and its data beside it")


def _run_and_write(planned: Sequence[Experiment], out: Path) -> dict[Experiment, list[Plan]]:
    """Run the experiments and write their files. Ctrl-C keeps the finished panels."""
    results: dict[Experiment, list[Plan]] = {}
    with terminal_monitor() as monitor, watched_by(monitor), suppress(Stopped):
        for experiment in planned:
            plans = results[experiment] = experiment.run()
            data = curves_csv(plans) if plans[1:] else steps_csv(plans[0])
            write_whole(out / f"figure-{experiment.figure}-{experiment.key}.csv", data)
    return results


def _prepare(out: Path) -> None:
    """Create the output folder and check it, before minutes of work are spent."""
    try:
        out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {out}: {error.strerror}.") from error
    check_writable(out / "paper.html")


def _table_csv(measured: Mapping[str, Row]) -> bytes:
    rows: list[Sequence[object]] = [["network", *Row._fields, *(f"paper_{f}" for f in Row._fields)]]
    for entry in PAPER_NETWORKS:
        if entry.key in measured:
            rows.append([entry.key, *measured[entry.key], *entry.printed])
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode()
