"""A policy of the user's own."""

import ctypes
import dataclasses
from collections.abc import Callable
from typing import Any

from ._core import Job, Machine

Choose = Callable[[float, list[Job], Machine], tuple[Job, float]]
Assign = Callable[[Job, list[Machine]], Machine | int]

# How many arguments the callbacks of alp_rule take in C.
C_ARGUMENTS = {"choose": 7, "assign": 6}
# The class of all ctypes functions has no public name.
C_FUNCTION = ctypes.CFUNCTYPE(None).__mro__[1]


@dataclasses.dataclass(frozen=True, eq=False)
class Rule:
    """A policy of your own, which goes wherever the name of a policy does.

    choose(now, waiting, machine) is asked whenever a machine is free and jobs wait, and again after
    each event. It returns one of `waiting` and the time, at least `now`, at which to start that job
    if nothing happens first. `waiting` is in order of arrival, and a job has `release`, `weight`
    and `mean`. `machine.started` is the sum of the means that have started from that queue.
    Without `choose`, the job with the largest weight / mean starts at once.

    `assign` is "greedy", "shared" for one queue on identical machines, or a function
    assign(job, machines) that returns one of `machines`. There `job.means` has its mean on each.

    Either function may be compiled: by numba.njit, or with the C signature as a numba.cfunc or a
    ctypes function. Those in C get the address of `state`, a writable buffer, and run on several
    threads at once if `thread_safe` is set. docs/python.md has the details.
    """

    name: str
    choose: Choose | Any = None
    assign: Assign | str | Any = "greedy"
    _: dataclasses.KW_ONLY
    state: Any = None
    thread_safe: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise TypeError(f"the name of a rule must be text, not {self.name!r:.60}")
        if isinstance(self.assign, str) and self.assign not in ("greedy", "shared"):
            raise ValueError('assign must be "greedy", "shared" or a function, '
                             f"not {self.assign!r:.60}")
        self._describe()

    def _describe(self) -> tuple[object, ...]:
        """What rule_policy in the extension takes. The last item keeps the addresses valid."""
        named = isinstance(self.assign, str)
        choose, choose_code = callback_of("choose", self.choose)
        assign, assign_code = callback_of("assign", None if named else self.assign)
        state = None if self.state is None else ctypes.c_char.from_buffer(self.state)
        return (self.name, choose, assign, named and self.assign == "shared",
                bool(self.thread_safe), None if state is None else ctypes.addressof(state),
                (choose_code, assign_code, state))


def comes_from_numba(function: object, method: str) -> bool:
    return type(function).__module__.startswith("numba.") and hasattr(function, method)


def callback_of(role: str, function: Any) -> tuple[object, object]:
    """Returns None, a Python function or the address of a compiled one, and what owns that."""
    if comes_from_numba(function, "py_func"):
        from . import _numba
        function = _numba.in_c(role, function)
    if comes_from_numba(function, "ctypes"):
        return address_of(role, function.ctypes), function
    if isinstance(function, C_FUNCTION):
        return address_of(role, function), function
    if function is not None and (not callable(function) or isinstance(function, int)):
        raise TypeError(f"{role} must be a function, not {function!r:.60}")
    return function, None


def address_of(role: str, function: Any) -> int:
    """A function from a shared library states no arguments, and has to be trusted."""
    if function.argtypes is not None and len(function.argtypes) != C_ARGUMENTS[role]:
        raise TypeError(f"a compiled {role} takes the {C_ARGUMENTS[role]} arguments of alp_rule's "
                        f"in alphapoint.h, not {len(function.argtypes)}")
    address = ctypes.cast(function, ctypes.c_void_p).value
    if not address:
        raise ValueError(f"{role} is a null pointer")
    return address
