"""Whole commands: those on guarantees, and those that read, write or bound a million jobs."""

import subprocess
import sys
from functools import partial

import numpy as np
import pandas

import peers
from timing import (BASELINE, BUILD, LONG_REPEATS, SECONDS, SHARE_AT_MOST, TIMES_AS_FAST,
                    TIMES_AS_MUCH, generated, ours, peak_mebibytes, race, table)

MILLION = 1000000


def bench_guarantees() -> None:
    fit_steps = partial(ours, "density", "--nbue", "1", "--steps", "1000")
    b = 1 + np.diff(np.log1p(np.arange(1001) / 1000))[::-1] @ fit_steps()["heights"]
    (mine, fit), (highs, optimum) = race(fit_steps, peers.step_lp(1000, b), repeats=LONG_REPEATS)
    if abs(fit["guarantee"] - optimum) > 1e-5:
        sys.exit(f"the step LP: HiGHS gives {optimum}, and we give {fit['guarantee']}")
    table.row("density, 1,000 steps", f"{mine:.2f} s; one HiGHS solve {highs:.2f} s", highs / mine,
              TIMES_AS_FAST)
    ours("certify", "--nbue", "1", "--policy", "rsos-sharp", "--output", "proof.json")
    for words in (("verify", "proof.json"), ("bound", "--nbue", "1"), ("figures",)):
        (seconds, _), = race(partial(ours, *words), repeats=LONG_REPEATS)
        table.row(" ".join(words), "", seconds, SECONDS)


def bench_reading() -> None:
    rng = np.random.default_rng(1)
    frame = pandas.DataFrame({"release": np.cumsum(rng.exponential(5, MILLION)),
                              "weight": rng.uniform(1, 10, MILLION),
                              "mean": rng.uniform(1, 10, MILLION)})
    frame.round(3).to_csv("short.csv", index=False)
    frame.to_csv("long.csv", index=False)
    for kind, path in (("three decimals", "short.csv"), ("all digits", "long.csv"),
                       ("from generate", generated(MILLION))):
        (mine, result), (theirs, rows) = race(partial(ours, "inspect", path),
                                              partial(pandas.read_csv, path))
        if result["jobs"] != len(rows):
            sys.exit(f"{path}: pandas reads {len(rows)} rows, and we read {result['jobs']} jobs")
        table.row(f"reading 10⁶ rows, {kind}, against pandas",
                  f"{mine:.3f} s; pandas {theirs:.3f} s", mine / theirs, TIMES_AS_MUCH, must=2,
                  aim=1)


def bench_writing() -> None:
    work = "schedule --json, 10⁶ jobs on 8 machines"
    words = ("schedule", generated(MILLION, "--machines", "8"), "--json")
    builds = (BUILD, BASELINE) if BASELINE else (BUILD,)
    (seconds, _), *old = race(*[
        partial(subprocess.run, [f"{build}/alphapoint", *words], stdout=subprocess.DEVNULL,
                check=True) for build in builds], repeats=LONG_REPEATS)
    table.row(work, f"{peak_mebibytes(f'{BUILD}/alphapoint', *words):.0f} MiB", seconds, SECONDS)
    if not old:
        table.skip(f"{work}, against release 1.1")
    for before, _ in old:
        table.row(f"{work}, against release 1.1", f"then {before:.2f} s", seconds / before,
                  TIMES_AS_MUCH, must=1 / 2, aim=1 / 3)


def bench_lower_bound() -> None:
    """Each is timed once, since it takes many seconds."""
    words = ("simulate", generated(MILLION, "--machines", "8"))
    (whole, result), (without, _) = race(partial(ours, *words),
                                         partial(ours, *words, "--no-lower-bound"), repeats=1)
    bound = result["lower_bound"]
    if any(policy["cost"] < bound for policy in result["policies"].values()):
        sys.exit(f"a policy costs less than the lower bound {bound}")
    table.row("the lower bound's share of simulate, 10⁶ jobs on 8 machines",
              f"{whole:.1f} s; without it {without:.1f} s", 1 - without / whole, SHARE_AT_MOST,
              must=1 / 2)
    work = "what that bound loses against release 1.1"
    if not BASELINE:
        table.skip(work)
        return
    # Nearly all of the cost is the sum of w r, which no schedule changes. Only the rest, the flow
    # time, can show a weaker bound.
    before = ours(*words, "--policy", "dsos", "--runs", "2", build=BASELINE)["lower_bound"]
    flow, flow_before = bound - result["release_cost"], before - result["release_cost"]
    table.row(work, f"on the flow time; on the cost it loses {1 - bound / before:.1e}",
              1 - flow / flow_before, SHARE_AT_MOST, must=0.01)
