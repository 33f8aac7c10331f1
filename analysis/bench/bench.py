"""Times alphapoint beside its peers, checks that the answers agree, and prints the ratios.

Usage: bench.py BUILD_FOLDER [PART...], with the parts in main. Our times are of the whole process,
and the peers' of their loops alone. Each is the median of five, taken in turn with those that it
is compared to.
"""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from typing import Any, Callable

import numpy as np

import peers
import python_rules
import queue_peers

BUILD = os.path.abspath(sys.argv[1])
REPEATS = 5
JOBS = 1000
Array = peers.Array


def ours(*words: str) -> Any:
    """Warnings about the verdict are of no use here, and would break up the table."""
    done = subprocess.run([f"{BUILD}/alphapoint", *words, "--json"], capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{words[0]} ended with status {done.returncode}: {done.stderr}")
    return json.loads(done.stdout)


def probe(*words: str) -> float:
    return float(subprocess.check_output([f"{BUILD}/probe", *words]))


def race(*tasks: Callable[[], Any]) -> list[tuple[float, Any]]:
    """Each task's median seconds, and its result."""
    times: list[list[float]] = [[] for _ in tasks]
    results: list[Any] = []
    for _ in range(REPEATS):
        results = []
        for task, seconds in zip(tasks, times):
            start = time.perf_counter()
            results.append(task())
            seconds.append(time.perf_counter() - start)
    return [(statistics.median(seconds), result) for seconds, result in zip(times, results)]


def report(work: str, measured: str, ratio: str = "") -> None:
    print(f"| {work} | {measured} | {ratio} |", flush=True)


def generate(path: str, *words: str) -> None:
    subprocess.check_call([f"{BUILD}/alphapoint", "generate", "--output", path, *words])


def simulation(path: str, policy: str, runs: int, *more: str) -> Callable[[], Any]:
    threads = () if "--threads" in more else ("--threads", "1")
    return partial(ours, "simulate", path, "--policy", policy, "--runs", str(runs),
                   "--no-lower-bound", *threads, *more)


def against_peers(work: str, path: str, policy: str, runs: int,
                  rivals: dict[str, Callable[[], Array]], jobs: int = JOBS) -> float:
    """Returns our jobs a second."""
    (seconds, result), *others = race(simulation(path, policy, runs), *rivals.values())
    mine = result["policies"][policy]
    rate, rates = runs * jobs / seconds, {}
    for name, (peer_seconds, costs) in zip(rivals, others):
        error = math.hypot(mine["stderr"], costs.std() / math.sqrt(len(costs)))
        if abs(costs.mean() - mine["cost"]) > 6 * error:
            sys.exit(f"{work}: {name} gives {costs.mean()}, and we give {mine['cost']}")
        rates[name] = len(costs) * jobs / peer_seconds
    listed = ", ".join(f"{name} {value / 1e6:.3g}" for name, value in rates.items())
    report(work, f"{rate / 1e6:.0f} M jobs/s; {listed}", f"{rate / max(rates.values()):.1f}×")
    return rate


def bench_exponential(plan: peers.Plan) -> None:
    peers.numba_dsos(plan, 1)  # compiles
    peers.numba_rsos(plan, 1)
    rate = against_peers("dsos, exponential", "jobs.csv", "dsos", 2000000, {
        "NumPy": partial(peers.numpy_dsos, plan, 65536),
        "Numba": partial(peers.numba_dsos, plan, 65536),
        "SimPy": partial(peers.simpy_dsos, plan, 50)})
    against_peers("rsos, exponential", "jobs.csv", "rsos", 2000000, {
        "NumPy": partial(peers.numpy_rsos, plan, 32768),
        "Numba": partial(peers.numba_rsos, plan, 32768)})
    limit = statistics.median(probe("sampling") for _ in range(REPEATS))
    report("dsos, against drawing alone", f"{limit / 1e6:.0f} M draws/s", f"{rate / limit:.0%}")
    with open("/proc/cpuinfo", encoding="ascii") as cpu:
        widest = "avx512dq" in cpu.read()
    if widest:
        sleef = probe("sleef")
        report("drawing, against SLEEF's log", f"SLEEF {sleef / 1e6:.0f} M draws/s",
               f"{limit / sleef:.1f}×")
    for name in ("avx2", "portable") if widest else ("portable",):
        (seconds, _), = race(simulation("jobs.csv", "dsos", 500000, "--simd", name))
        report(f"dsos, --simd {name}", f"{5e5 * JOBS / seconds / 1e6:.0f} M jobs/s",
               f"{5e5 * JOBS / seconds / rate:.0%}")


def columns_of(path: str) -> Array:
    """The releases, weights and means of a generated instance."""
    return np.loadtxt(path, delimiter=",", skiprows=1, usecols=(1, 2, 3)).T.copy()


def against_numba(work: str, policy: str, jobs: int, loop: peers.Loop, *arguments: object) -> None:
    """On queue.csv, with enough work that reading and planning count for little."""
    queue_peers.in_batches(loop, jobs, 1, *arguments)  # compiles
    peer = partial(queue_peers.in_batches, loop, jobs, 16000000 // jobs, *arguments)
    against_peers(work, "queue.csv", policy, 320000000 // jobs, {"Numba": peer}, jobs)


def bench_queues() -> None:
    for jobs, load in ((JOBS, "0.9"), (JOBS, "3"), (100000, "0.9"), (100000, "3")):
        generate("queue.csv", "--jobs", str(jobs), "--load", load)
        columns = queue_peers.ranked(*columns_of("queue.csv"))
        for policy, pace in (("wsept", 0.0), ("paced", 0.5)):
            against_numba(f"{policy}, {jobs:,} jobs, load {load}", policy, jobs,
                          queue_peers.queue_loop, *columns, pace)

    machines = 8
    generate("queue.csv", "--jobs", str(JOBS), "--machines", str(machines), "--identical")
    release, weight, mean = columns_of("queue.csv")
    against_numba("wsept-shared, 8 machines", "wsept-shared", JOBS, queue_peers.shared_loop,
                  *queue_peers.ranked(release, weight, mean), machines)
    order, points = peers.make_plan(release, weight, mean / machines).alpha_points(peers.GOLDEN)
    against_numba("schulz-dsos, 8 machines", "schulz-dsos", JOBS, queue_peers.list_loop, points,
                  weight[order], mean[order], machines)

    generate("queue.csv", "--jobs", str(JOBS), "--machines", str(machines))
    (dsos, _), (gupta, _) = race(*[simulation("queue.csv", policy, 1000000)
                                   for policy in ("dsos", "gupta")])
    report("gupta, against dsos, 8 machines", f"{JOBS / gupta:.0f} M jobs/s", f"{dsos / gupta:.0%}")


def bench_families(plan: peers.Plan) -> None:
    def gamma(shape: float, rng: np.random.Generator, out: Array) -> None:
        rng.standard_gamma(shape, out=out)

    def lognormal(rng: np.random.Generator, out: Array) -> None:
        rng.standard_normal(out=out)
        out *= math.sqrt(math.log(2))
        np.exp(out, out=out)

    def weibull(rng: np.random.Generator, out: Array) -> None:
        rng.standard_exponential(out=out)
        np.power(out, 1.5, out=out)

    values = np.array([0.1, 0.3, 0.5, 0.8, 1, 1.3, 3])

    def listed(rng: np.random.Generator, out: Array) -> None:
        values.take(rng.integers(len(values), size=len(out)), out=out, mode="clip")

    weibull_mean = math.gamma(2.5)
    cases: list[tuple[str, float, peers.Sampler, float]] = [
        ("gamma", 0.25, partial(gamma, 4), 4), ("gamma", 4, partial(gamma, 0.25), 0.25),
        ("lognormal", 1, lognormal, math.sqrt(2)),
        ("weibull", 6 / weibull_mean ** 2 - 1, weibull, weibull_mean),
        ("values", float(values.var()), listed, 1)]
    release = np.loadtxt("jobs.csv", delimiter=",", skiprows=1, usecols=1)
    for family, cv2, draw, unit in cases:
        if family == "values":
            with open("family.csv", "w", encoding="ascii") as file:
                file.write("release,weight,values\n")
                for r, w, p in zip(release, plan.weight, plan.mean):
                    file.write(f"{r},{w},{' '.join(str(v) for v in values * p)}\n")
        else:
            generate("family.csv", "--jobs", str(JOBS), "--dist", family, "--cv2", str(cv2))
        against_peers(f"dsos, {family}, CV² {cv2:.2g}", "family.csv", "dsos", 500000,
                      {"NumPy": partial(peers.numpy_dsos, plan, 16384, draw, unit)})


def bench_against_itself() -> None:
    with open("two.csv", "w", encoding="ascii") as file:
        file.write("release,weight,mean,dist\n0,1e-9,1,exponential\n0.5,1,1e-9,fixed\n")
    (plain, one), (tuned, _), (sharp, _), (two, _), (threads, both) = race(
        *[simulation("jobs.csv", policy, 2000000) for policy in
          ("rsos", "rsos-tuned", "rsos-sharp")],
        simulation("two.csv", "rsos-sharp", 1000000 * JOBS),
        simulation("jobs.csv", "rsos", 2000000, "--threads", "2"))
    if one != both:
        sys.exit("two threads give another result than one")
    for work, seconds, ratio in (
            ("rsos-tuned, against rsos", tuned, f"{plain / tuned:.0%}"),
            ("rsos-sharp, against rsos", sharp, f"{plain / sharp:.0%}"),
            ("two jobs, against 1,000", two, f"{sharp / two:.0%}"),
            ("two threads, against one", threads, f"{plain / threads:.2f}×")):
        report(work, f"{2 * JOBS / seconds:.0f} M jobs/s", ratio)
    (without, _), (with_control, _) = race(*[
        partial(ours, "simulate", "jobs.csv", "--policy", "rsos", "--precision", "1e-5",
                "--threads", "1", "--control-variate", switch) for switch in ("off", "on")])
    report("--precision 1e-5, with the control variate",
           f"{with_control:.2f} s; without {without:.2f} s", f"{without / with_control:.1f}×")


def bench_guarantees() -> None:
    fit_steps = partial(ours, "density", "--nbue", "1", "--steps", "1000")
    b = 1 + np.diff(np.log1p(np.arange(1001) / 1000))[::-1] @ fit_steps()["heights"]
    (mine, fit), (highs, optimum) = race(fit_steps, peers.step_lp(1000, b))
    if abs(fit["guarantee"] - optimum) > 1e-5:
        sys.exit(f"the step LP: HiGHS gives {optimum}, and we give {fit['guarantee']}")
    report("density, 1,000 steps", f"{mine:.2f} s; one HiGHS solve {highs:.2f} s",
           f"{highs / mine:.1f}×")
    ours("certify", "--nbue", "1", "--policy", "rsos-sharp", "--output", "proof.json")
    for words in (("verify", "proof.json"), ("bound", "--nbue", "1"), ("figures",)):
        report(words[0], f"{race(partial(ours, *words))[0][0]:.3f} s")


def bench_plan() -> None:
    for load in ("0.9", "inf"):
        small, large = (statistics.median(probe("plan", jobs, load) for _ in range(REPEATS))
                        for jobs in ("1e5", "1e6"))
        report(f"plan, 10⁶ × 8, load {load}", f"{large:.2f} s; 10⁵ take {small:.3f} s",
               f"{large / small:.1f}×")
        generate("large.csv", "--jobs", "1e6", "--machines", "8", "--load", load)
        start = time.perf_counter()
        with subprocess.Popen([f"{BUILD}/alphapoint", "schedule", "large.csv", "--json"],
                              stdout=subprocess.DEVNULL) as child:
            usage = os.wait4(child.pid, 0)[2]
        report("the same through schedule --json",
               f"{time.perf_counter() - start:.1f} s, {usage.ru_maxrss / 1024:.0f} MB")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        generate("jobs.csv", "--jobs", str(JOBS))
        plan = peers.make_plan(*columns_of("jobs.csv"))
        print("| work | measured | ratio |\n|---|---|--:|")
        parts: dict[str, Callable[[], None]] = {
            "lists": partial(bench_exponential, plan), "queues": bench_queues,
            "families": partial(bench_families, plan), "itself": bench_against_itself,
            "guarantees": bench_guarantees, "plan": bench_plan,
            "python": partial(python_rules.bench_python, "jobs.csv", plan, simulation, race,
                              report)}
        for name in sys.argv[2:] or parts:
            parts[name]()


if __name__ == "__main__":
    main()
