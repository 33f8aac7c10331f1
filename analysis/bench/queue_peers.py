"""Numba loops for the policies with a priority queue or several machines.

Each returns the cost of every run. NumPy draws the durations, which is faster than Numba's own
generator. The releases must be sorted.
"""

import numba
import numpy as np

import peers

Array = peers.Array


@numba.njit(inline="always")
def push(heap: Array, size: int, rank: int) -> None:
    while size and heap[(size - 1) // 2] > rank:
        heap[size] = heap[(size - 1) // 2]
        size = (size - 1) // 2
    heap[size] = rank


@numba.njit(inline="always")
def pop(heap: Array, size: int) -> None:
    """`size` is that of the heap without its top."""
    last, node = heap[size], 0
    while 2 * node + 1 < size:
        child = 2 * node + 1
        child += heap[child + 1] < heap[child]
        if last <= heap[child]:
            break
        heap[node] = heap[child]
        node = child
    heap[node] = last


@numba.njit(fastmath=True)
def queue_loop(draws: Array, release: Array, rank: Array, weight: Array, mean: Array, pace: float,
               costs: Array) -> None:
    """One machine. The weights, means and draws are by rank."""
    jobs = len(release)
    heap = np.empty(jobs + 1, np.int32)
    for run in range(len(costs)):
        now = started = cost = 0.0
        arrived = size = 0
        while arrived < jobs or size:
            if not size:
                now = max(now, release[arrived])
            while arrived < jobs and release[arrived] <= now:
                push(heap, size, rank[arrived])
                size += 1
                arrived += 1
            j = heap[0]
            gate = pace * (started + mean[j])
            if gate > now:
                if arrived < jobs and release[arrived] <= gate:
                    now = release[arrived]
                    continue
                now = gate
            size -= 1
            pop(heap, size)
            started += mean[j]
            now += mean[j] * draws[run, j]
            cost += weight[j] * now
        costs[run] = cost


@numba.njit(inline="always")
def first_free(free: Array) -> int:
    best = 0
    for machine in range(1, len(free)):
        best = machine if free[machine] < free[best] else best
    return best


@numba.njit(fastmath=True)
def shared_loop(draws: Array, release: Array, rank: Array, weight: Array, mean: Array,
                machines: int, costs: Array) -> None:
    jobs = len(release)
    heap = np.empty(jobs + 1, np.int32)
    for run in range(len(costs)):
        free = np.zeros(machines)
        now = cost = 0.0
        arrived = size = 0
        for _ in range(jobs):
            machine = first_free(free)
            now = max(now, free[machine])
            if not size:
                now = max(now, release[arrived])
            while arrived < jobs and release[arrived] <= now:
                push(heap, size, rank[arrived])
                size += 1
                arrived += 1
            j = heap[0]
            size -= 1
            pop(heap, size)
            free[machine] = now + mean[j] * draws[run, j]
            cost += weight[j] * free[machine]
        costs[run] = cost


@numba.njit(fastmath=True)
def list_loop(draws: Array, points: Array, weight: Array, mean: Array, machines: int,
              costs: Array) -> None:
    for run in range(len(costs)):
        free = np.zeros(machines)
        cost = 0.0
        for k in range(len(points)):
            machine = first_free(free)
            free[machine] = max(free[machine], points[k]) + mean[k] * draws[run, k]
            cost += weight[k] * free[machine]
        costs[run] = cost


def in_batches(loop: peers.Loop, jobs: int, runs: int, *arguments: object) -> Array:
    rng = np.random.Generator(np.random.SFC64(1))
    batch = max(1, peers.BATCH * 1000 // jobs)
    costs, draws = np.empty(runs), np.empty((batch, jobs))
    for first in range(0, runs, batch):
        loop(rng.standard_exponential(out=draws), *arguments, costs[first:first + batch])
    return costs


def ranked(release: Array, weight: Array, mean: Array) -> tuple[Array, Array, Array, Array]:
    order = np.argsort(-weight / mean, kind="stable")
    return release, np.argsort(order).astype(np.int32), weight[order], mean[order]
