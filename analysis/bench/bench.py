"""Times alphapoint beside its peers, checks that the answers agree, and prints a table.

Usage: make bench [PARTS='PART...'] [BASELINE=FOLDER] [CLOCK=cpu]
docs/performance.md describes the method. Answers that disagree end the run with status 1. A missed
target is only reported, since times vary.
"""

import os
import sys
import tempfile
from typing import Callable

import commands
import planning
import python_rules
import rates
from timing import BASELINE, table

PARTS: dict[str, Callable[[], None]] = {
    "lists": rates.bench_lists,
    "queues": rates.bench_queues,
    "families": rates.bench_families,
    "itself": rates.bench_against_itself,
    "relatives": rates.bench_relatives,
    "callback": rates.bench_callback,
    "python": python_rules.bench_python,
    "plan": planning.bench_million,
    "limits": planning.bench_limits,
    "guarantees": commands.bench_guarantees,
    "reading": commands.bench_reading,
    "writing": commands.bench_writing,
    "lower-bound": commands.bench_lower_bound,
}


def main() -> None:
    names = sys.argv[1:] or list(PARTS)
    for name in names:
        if name not in PARTS:
            sys.exit(f"there is no part '{name}'; the parts are {', '.join(PARTS)}")
    if BASELINE and not os.path.exists(f"{BASELINE}/alphapoint"):
        sys.exit(f"BASELINE must be a build folder, and {BASELINE} has no alphapoint")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        table.start()
        if not BASELINE:
            table.skip("each rate of simulate, against release 1.1")
        for name in names:
            PARTS[name]()
        table.finish()


if __name__ == "__main__":
    main()
