"""Gives a function from numba.njit the signature of a callback of alp_rule."""

import functools
from typing import Any, NamedTuple

import numba
import numpy
from numba import types

# These follow alp_job and alp_machine in alphapoint.h.
JOB = numpy.dtype([("id", "u8"), ("release", "f8"), ("weight", "f8"), ("mean", "f8")], align=True)
MACHINE = numpy.dtype(
    [(name, numpy.intp) for name in ("index", "machines", "waiting", "running")]
    + [(name, "f8") for name in ("assigned", "started", "last_start", "last_mean")], align=True)

JOBS = types.CPointer(numba.from_dtype(JOB))
MACHINES = types.CPointer(numba.from_dtype(MACHINE))
DOUBLES = types.CPointer(types.double)
INDEX = types.CPointer(types.intp)
FAILED = 1


class NewJob(NamedTuple):
    id: int
    release: float
    weight: float
    mean: float
    means: Any


def choose_in_c(choose: Any) -> Any:
    def callback(state: Any, now: float, waiting: Any, count: int, machine: Any, chosen: Any,
                 start: Any) -> int:
        try:
            index, time = choose(now, numba.carray(waiting, count), numba.carray(machine, 1)[0])
        except Exception:
            return FAILED
        chosen[0] = index
        start[0] = time
        return 0

    signature = types.intc(types.voidptr, types.double, JOBS, types.intp, MACHINES, INDEX, DOUBLES)
    return numba.cfunc(signature)(callback)


def assign_in_c(assign: Any) -> Any:
    def callback(state: Any, job: Any, means: Any, machines: Any, count: int, chosen: Any) -> int:
        given = numba.carray(job, 1)[0]
        new = NewJob(given.id, given.release, given.weight, given.mean, numba.carray(means, count))
        try:
            index = assign(new, numba.carray(machines, count))
        except Exception:
            return FAILED
        chosen[0] = index
        return 0

    signature = types.intc(types.voidptr, JOBS, DOUBLES, MACHINES, types.intp, INDEX)
    return numba.cfunc(signature)(callback)


@functools.lru_cache
def in_c(role: str, function: Any) -> Any:
    return choose_in_c(function) if role == "choose" else assign_in_c(function)
