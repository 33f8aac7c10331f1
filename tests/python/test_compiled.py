"""Rules that are compiled, by Numba or from C."""

import ctypes
import subprocess

import numpy
import pytest
from conftest import ROOT, paced

import alphapoint as ap

SOURCE = """
#include <alphapoint.h>

int first(void *state, double now, const alp_job *waiting, size_t count,
          const alp_machine *machine, size_t *chosen, double *start) {
    long *calls_left = state;
    *chosen = 0;
    *start = now;
    return calls_left && --*calls_left < 0;
}
"""


def fastest(job, machines):
    return numpy.argmin(job.means)


def costs(instance, policy):
    result = ap.simulate(instance, policy, runs=2000, each=True, threads=2)
    return next(iter(result["policies"].values()))["costs"]


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    path = tmp_path_factory.mktemp("compiled") / "rule.so"
    subprocess.run(["cc", "-shared", "-fPIC", "-I", ROOT / "src", "-x", "c", "-", "-o", path],
                   input=SOURCE.encode(), check=True)
    return ctypes.CDLL(str(path))


def test_a_function_in_c_is_a_policy(instance, library):
    rule = ap.Rule("first", library.first, thread_safe=True)
    assert costs(instance, rule) == pytest.approx(costs(instance, "fifo"), rel=1e-12)


def test_c_gets_its_state_beside_an_assign_in_python(instance, library):
    calls_left = ctypes.c_long(instance.jobs + 5)
    rule = ap.Rule("first", library.first, fastest, state=calls_left)
    in_python = ap.Rule("first", lambda now, waiting, machine: (waiting[0], now), fastest)
    assert ap.schedule(instance, rule) == ap.schedule(instance, in_python)
    assert calls_left.value <= 5
    with pytest.raises(ValueError, match="first"):
        ap.schedule(instance, rule)


def test_a_wrong_pointer_is_refused():
    with pytest.raises(TypeError, match="7 arguments"):
        ap.Rule("short", ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_double)(lambda now: 0))
    with pytest.raises(ValueError, match="null"):
        ap.Rule("null", ctypes.CFUNCTYPE(ctypes.c_int, *[ctypes.c_void_p] * 7)())


def test_numba_gives_what_python_gives(instance):
    numba = pytest.importorskip("numba")

    @numba.njit
    def compiled(now, waiting, machine):
        if now > 1e6:
            raise ValueError("too late")
        best = 0
        for k in range(1, len(waiting)):
            if waiting[k].weight / waiting[k].mean > waiting[best].weight / waiting[best].mean:
                best = k
        return best, max(now, (machine.started + waiting[best].mean) / 2)

    @numba.njit
    def balance(job, machines):
        return 0 if machines[0].started + job.means[0] < machines[1].started + job.means[1] else 1

    rule = ap.Rule("mine", compiled, balance, thread_safe=True)
    assert list(costs(instance, rule)) == list(costs(instance,
                                                     ap.Rule("mine", paced, balance.py_func)))
    with pytest.raises(ValueError, match="mine"):
        ap.schedule(ap.Instance(mean=[[1, 1]], release=2e6), rule)
