"""The command: runs the chosen comparisons on one stack, and prints what each finds."""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from driftline import DriftlineError

from crosscheck import classical, hazus, joint, national, oasis, portal, scenario, sources, stack
from crosscheck.environments import CannotRun
from crosscheck.trial import Finding, Trial


class Comparison(NamedTuple):
    peer: str
    size: int
    #: None where the files set the size.
    unit: str | None
    run: Callable[[Trial], list[Finding]]


COMPARISONS = {
    "classical-damage": Comparison("OpenQuake", 100_000, "buildings", classical.damage),
    "classical-risk": Comparison("OpenQuake", 100_000, "buildings", classical.risk),
    "national": Comparison("OpenQuake", 0, None, national.compare),
    "sources": Comparison("OpenQuake", sources.SITES_A_SIDE**2, None, sources.compare),
    "scenario": Comparison("OpenQuake", 100_000, "buildings", scenario.compare),
    "event-based-risk": Comparison("OpenQuake", 10_000, "buildings", joint.event_based),
    "scenario-risk": Comparison("OpenQuake", 10_000, "buildings", joint.scenario),
    "portal": Comparison("OpenSeesPy", 20, "records", portal.compare),
    "hazus": Comparison("pelicun", 1000, "buildings", hazus.compare),
    "terms": Comparison("oasislmf", 400, "accounts", oasis.agreement),
    "terms-speed": Comparison("oasislmf", 1000, "accounts", oasis.speed),
}
MARKS = {True: "agrees ", False: "DIFFERS", None: "       "}


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benchmarks/peers/run",
        description="Sets Driftline beside its peers. Exits with 1 if a result differs or a peer cannot be run.",
    )
    parser.add_argument("names", nargs="*", metavar="COMPARISON", help=f"of {', '.join(COMPARISONS)}; all by default")
    parser.add_argument("--accounts", type=int, help="for oasislmf: 400 by default, and 1,000 for its speed")
    parser.add_argument("--buildings", type=int, help="from 1,000 to 100,000 by default, by the comparison")
    parser.add_argument("--records", type=int, help="for OpenSeesPy: 20 by default")
    parser.add_argument(
        "--gem", type=Path, metavar="DIR", help="for national: a country's models, mapping and exposure"
    )
    parser.add_argument("--job", type=Path, metavar="DIR", help="for sources: the Papua New Guinea job")
    parser.add_argument("--no-speed", action="store_true", help="check agreement only, which a busy machine can do")
    parser.add_argument("--data", type=Path, help="use the stack on this data folder; the made-up buildings stay in it")
    parser.add_argument("--port", type=int, default=8280, help="for a stack that has to be started: 8280 by default")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="keep the inputs and the peers' logs here")
    options = parser.parse_args()
    for name in options.names:
        if name not in COMPARISONS:
            parser.error(f"{name} is none of {', '.join(COMPARISONS)}")
    for unit in ("buildings", "records", "accounts"):
        if getattr(options, unit) is not None and getattr(options, unit) < 1:
            parser.error(f"--{unit} must be at least 1")
    return options


def report(name: str, options: argparse.Namespace, running: stack.Stack, folder: Path) -> bool:
    comparison = COMPARISONS[name]
    size = (comparison.unit and getattr(options, comparison.unit)) or comparison.size
    amount = f"{size:,} {comparison.unit}, " if comparison.unit else ""
    print(f"\n{name}: {amount}beside {comparison.peer}", flush=True)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        trial = Trial(running, folder, size, timed=not options.no_speed, gem=options.gem, job=options.job)
        findings = comparison.run(trial)
    except (CannotRun, DriftlineError) as failure:
        print(f"  NOT RUN {failure}", flush=True)
        return False
    for finding in findings:
        print(f"  {MARKS[finding.holds]} {finding.text}", flush=True)
    return all(finding.holds is not False for finding in findings)


def main() -> int:
    options = parse()
    with tempfile.TemporaryDirectory(prefix="driftline-peers-") as temporary:
        # Under root, PostgreSQL may run as another user.
        Path(temporary).chmod(0o711)
        work = (options.keep or Path(temporary)).absolute()
        with stack.running(options.data or Path(temporary, "data"), options.port) as running:
            agreed = [report(name, options, running, work / name) for name in options.names or COMPARISONS]
    return 0 if all(agreed) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except CannotRun as failure:
        sys.exit(str(failure))
