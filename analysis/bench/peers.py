"""What a researcher would write in place of alphapoint, for one machine.

Each simulator returns the cost of every run. The plan is made beforehand and is not timed.
"""

import heapq
import math
import random
from dataclasses import dataclass
from typing import Any, Callable, Iterator

import numba
import numpy as np
import simpy
from numpy.typing import NDArray
from scipy import optimize, sparse

Array = NDArray[Any]
Sampler = Callable[[np.random.Generator, Array], None]
Loop = Callable[..., None]
GOLDEN = (math.sqrt(5) - 1) / 2
BATCH = 32
LANES = 8192


@dataclass
class Plan:
    """The jobs, and the pieces of their preemptive WSPT schedule."""

    weight: Array
    mean: Array
    job: Array
    start: Array
    low: Array
    high: Array

    def alpha_points(self, alpha: float) -> tuple[Array, Array]:
        """The jobs in the order of their alpha-points, and those points."""
        hit = (self.low < alpha) & (alpha <= self.high)
        jobs = self.job[hit]
        return jobs, self.start[hit] + (alpha - self.low[hit]) * self.mean[jobs]


def make_plan(release: Array, weight: Array, mean: Array) -> Plan:
    """The releases must be sorted."""
    left, now, arrived = mean.copy(), 0.0, 0
    waiting: list[tuple[float, int]] = []
    pieces: list[list[float]] = []
    while arrived < len(mean) or waiting:
        now = now if waiting else max(now, release[arrived])
        while arrived < len(mean) and release[arrived] <= now:
            heapq.heappush(waiting, (-weight[arrived] / mean[arrived], arrived))
            arrived += 1
        j = waiting[0][1]
        until = min(now + left[j], release[arrived] if arrived < len(mean) else math.inf)
        if not pieces or pieces[-1][0] != j:
            pieces.append([j, now, 1 - left[j] / mean[j], 0])
        left[j] = 0 if until == now + left[j] else left[j] - (until - now)
        pieces[-1][3] = 1 - left[j] / mean[j]
        now = until
        if left[j] == 0:
            heapq.heappop(waiting)
    job, start, low, high = np.array(pieces).T.copy()
    return Plan(weight, mean, job.astype(np.int64), start, low, high)


def exponential(rng: np.random.Generator, out: Array) -> None:
    rng.standard_exponential(out=out)


def numpy_dsos(plan: Plan, runs: int, draw: Sampler = exponential, unit: float = 1) -> Array:
    """Vectorised across runs, in batches that stay in the cache. `unit` is the sampler's mean."""
    rng = np.random.Generator(np.random.SFC64(1))
    jobs, points = plan.alpha_points(GOLDEN)
    costs = []
    for _ in range(runs // LANES):
        free, cost, work = np.zeros(LANES), np.zeros(LANES), np.empty(LANES)
        for j, point in zip(jobs, points):
            draw(rng, work)
            work *= plan.mean[j] / unit
            np.maximum(free, point, out=free)
            free += work
            np.multiply(free, plan.weight[j], out=work)
            cost += work
        costs.append(cost)
    return np.concatenate(costs)


def numpy_rsos(plan: Plan, runs: int) -> Array:
    """Walks the pieces under a mask, so it needs no sort."""
    rng = np.random.Generator(np.random.SFC64(1))
    costs = []
    for _ in range(runs // LANES):
        free, cost = np.zeros(LANES), np.zeros(LANES)
        live: dict[int, tuple[Array, Array]] = {}
        for j, start, low, high in zip(plan.job, plan.start, plan.low, plan.high):
            if j not in live:
                live[j] = rng.random(LANES), rng.standard_exponential(LANES) * plan.mean[j]
            alpha, duration = live.pop(j) if high == 1 else live[j]
            end = np.maximum(free, alpha * plan.mean[j] + (start - low * plan.mean[j])) + duration
            if low == 0 and high == 1:
                free = end
                cost += plan.weight[j] * end
            else:
                starts = (low < alpha) & (alpha <= high)
                free = np.where(starts, end, free)
                cost += plan.weight[j] * end * starts
        costs.append(cost)
    return np.concatenate(costs)


@numba.njit(fastmath=True)
def dsos_loop(draws: Array, points: Array, weight: Array, mean: Array, costs: Array) -> None:
    for run in range(len(costs)):
        free = cost = 0.0
        for k in range(len(points)):
            free = max(free, points[k]) + mean[k] * draws[run, k]
            cost += weight[k] * free
        costs[run] = cost


def numba_dsos(plan: Plan, runs: int) -> Array:
    """NumPy draws the durations in batches, which is faster than Numba's own generator."""
    jobs, points = plan.alpha_points(GOLDEN)
    rng = np.random.Generator(np.random.SFC64(1))
    weight, mean = plan.weight[jobs], plan.mean[jobs]
    costs, draws = np.empty(runs), np.empty((BATCH, len(jobs)))
    for first in range(0, runs, BATCH):
        dsos_loop(rng.standard_exponential(out=draws), points, weight, mean,
                  costs[first:first + BATCH])
    return costs


@numba.njit(fastmath=True)
def rsos_loop(draws: Array, alphas: Array, job: Array, start: Array, low: Array, high: Array,
              weight: Array, mean: Array, costs: Array) -> None:
    for run in range(len(costs)):
        free = cost = 0.0
        for k in range(len(job)):
            j = job[k]
            if low[k] < alphas[run, j] <= high[k]:
                point = start[k] + (alphas[run, j] - low[k]) * mean[j]
                free = max(free, point) + mean[j] * draws[run, j]
                cost += weight[j] * free
        costs[run] = cost


def numba_rsos(plan: Plan, runs: int) -> Array:
    rng = np.random.Generator(np.random.SFC64(1))
    costs, (draws, alphas) = np.empty(runs), np.empty((2, BATCH, len(plan.mean)))
    for first in range(0, runs, BATCH):
        rsos_loop(rng.standard_exponential(out=draws), rng.random(out=alphas), plan.job,
                  plan.start, plan.low, plan.high, plan.weight, plan.mean,
                  costs[first:first + BATCH])
    return costs


def simpy_dsos(plan: Plan, runs: int) -> Array:
    rng = random.Random(1)
    jobs, points = plan.alpha_points(GOLDEN)
    costs = np.zeros(runs)

    def process(env: Any, machine: Any, run: int, j: int, point: float) -> Iterator[Any]:
        yield env.timeout(point)
        with machine.request() as turn:
            yield turn
            yield env.timeout(rng.expovariate(1 / plan.mean[j]))
        costs[run] += plan.weight[j] * env.now

    for run in range(runs):
        env = simpy.Environment()
        machine = simpy.Resource(env)
        for j, point in zip(jobs.tolist(), points.tolist()):
            env.process(process(env, machine, run, j, point))
        env.run()
    return costs


def step_lp(steps: int, b: float) -> Callable[[], float]:
    """The step LP for delta = 1 at a fixed B, over F(i / N) and c. Calling it solves it."""
    x = np.arange(1, steps + 1) / steps
    share = np.diff(np.log1p(np.arange(steps + 1) / steps)) * steps
    by_height = sparse.csr_matrix(np.tril(share[np.abs(np.subtract.outer(*[range(steps)] * 2))]))
    first = by_height @ (sparse.eye(steps) - sparse.eye(steps, k=-1))
    rows = sparse.bmat([
        [first, -x[:, None]],
        [sparse.eye(1, steps) * steps, [[-1]]],
        [first[-1], None],
        [-b * sparse.eye(steps, k=-1), -x[::-1, None]],
        [sparse.eye(steps, k=-1) - sparse.eye(steps), None],
    ], format="csr")
    limits = np.concatenate([-x, [-1, b - 1], np.full(steps, -b), np.zeros(steps)])
    bounds = [(0, 1)] * (steps - 1) + [(1, 1), (1, 3)]
    objective = np.eye(1, steps + 1, steps)[0]
    return lambda: float(optimize.linprog(objective, rows, limits, bounds=bounds,
                                          method="highs").fun)
