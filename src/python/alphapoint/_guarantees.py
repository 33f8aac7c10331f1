"""The proved guarantees, and the densities behind the randomized ones."""

from collections.abc import Iterable
from typing import Any

from . import _arrays
from ._arrays import Number, Numbers
from ._calls import run, warn
from ._instances import Instance, handle_of
from ._results import Bound, Bounds, Density, Result


def instance_option(instance: Instance | None, *assumed: object) -> object:
    if instance is None:
        return None
    if any(value is not None for value in assumed):
        raise ValueError("give either an instance or an assumption such as cv2, not both")
    return handle_of(instance)


def bound(instance: Instance | None = None, *, cv2: Numbers | None = None,
          cv: Numbers | None = None, nbue: Numbers | None = None, dist: str | None = None,
          tuned_for: Number | None = None,
          policy: str | Iterable[str] | None = None, setting: str | None = None,
          machines: int | None = None, digits: int | None = None, alpha: Number | None = None,
          density: Numbers | None = None, pace: Number | None = None) -> Result:
    """Every guarantee that is proved under an assumption, as from the command `bound`.

    The assumption is a bound `cv2` on the durations' CV² or `cv` on their CV, a δ for δ-NBUE
    durations, a family `dist`, or an instance's own durations. With a sequence for `cv2`, `cv` or
    `nbue`, result["rows"] has a result for each value.

    result["guarantees"] has a dict for each theorem that applies, and
    result["policies"][name]["single"] is the paper's c. `policy` and `setting` narrow them.
    `machines` is the number of identical machines, and `digits` rounds guarantees up and floors
    down. `tuned_for` tunes the policies for another value than the true one.
    """
    names = policy.split(",") if isinstance(policy, str) else list(policy or ())
    if not all(isinstance(name, str) for name in names):
        raise TypeError("policy takes names of policies; a Rule has no proved guarantee")
    options: dict[str, Any] = {
        "instance": instance_option(instance, cv2, cv, nbue, dist), "cv2": cv2, "cv": cv,
        "nbue": nbue, "dist": dist, "tuned_for": tuned_for, "policy": ",".join(names) or None,
        "setting": setting, "machines": machines, "digits": digits, "alpha": alpha, "pace": pace,
        "density": _arrays.pack_list("density", density)}
    varied = "nbue" if nbue is not None else "cv" if cv is not None else "cv2"
    if _arrays.is_single(options[varied]):
        rows = [Bound(run("bound", **options))]
        result: Result = rows[0]
    else:
        rows = [Bound(run("bound", **options | {varied: value})) for value in options[varied]]
        result = Bounds(rows=rows)
    found = {row["policy"] for each in rows for row in each["guarantees"]}
    warn(f"{name} has no guarantee here" for name in names if name.lower() not in found)
    return result


def density(instance: Instance | None = None, *, cv2: Number | None = None,
            cv: Number | None = None, nbue: Number | None = None, dist: str | None = None,
            policy: str | None = None, steps: int | None = None,
            density: Numbers | None = None) -> Result:
    """The density from which a randomized policy draws α, by default that of rsos-tuned.

    result["heights"] has its values at the middles of 1000 equal cells of (0, 1], or with `steps`
    the heights of the best density with that many steps.
    """
    return Density(run("density", instance=instance_option(instance, cv2, cv, nbue, dist), cv2=cv2,
                       cv=cv, nbue=nbue, dist=dist, steps=steps,
                       policies=None if policy is None else (policy,),
                       density=_arrays.pack_list("density", density)))
