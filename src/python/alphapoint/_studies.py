"""Running policies: once, many times, exactly, over a grid, and against a search."""

from collections.abc import Iterable
from typing import Any

from . import _arrays
from ._arrays import Number, Numbers
from ._calls import Progress, run, warn
from ._instances import Instance, handle_of, instance_of
from ._results import Optimum, Result, Schedule, Simulation, Sweep, WorstCase
from ._rules import Rule

Policy = str | Rule
Policies = Policy | Iterable[Policy]


def policy_list(policies: Policies | None) -> tuple[object, ...] | None:
    """The extension takes a tuple of names and of the descriptions of rules."""
    if policies is None:
        return None
    if isinstance(policies, str):
        return tuple(name.strip() for name in policies.split(","))
    listed = list(policies) if isinstance(policies, Iterable) else [policies]
    for policy in listed:
        if not isinstance(policy, (str, Rule)):
            hint = "; wrap a function as Rule(name, choose=function)" if callable(policy) else ""
            raise TypeError(f"a policy is a name or a Rule, not {policy!r:.60}{hint}")
    return tuple(policy if isinstance(policy, str) else policy._describe() for policy in listed)


def policy_options(policies: Policies | None, alpha: Number | None, density: Numbers | None,
                   pace: Number | None) -> dict[str, Any]:
    return {"policies": policy_list(policies), "alpha": alpha, "pace": pace,
            "density": _arrays.pack_list("density", density)}


def schedule(instance: Instance, policy: Policy | None = None, seed: int = 1, *,
             replay: bool = False, cv2: Number | None = None, nbue: Number | None = None,
             dist: str | None = None, alpha: Number | None = None, density: Numbers | None = None,
             pace: Number | None = None) -> Schedule:
    """Runs a policy once, dsos by default, and lists where and when each job ran.

    `replay` takes a log's recorded run times for the durations. The other keywords are those of
    `simulate`.
    """
    found = run("schedule", instance=handle_of(instance), seed=seed, replay=bool(replay), cv2=cv2,
                nbue=nbue, dist=dist, **policy_options(policy, alpha, density, pace))
    result = Schedule(found)
    result._drawing = found["extras"]["drawing"]
    return result


def simulate(instance: Instance, policies: Policies | None = None, runs: int | None = None,
             seed: int = 1, each: bool = False, *, precision: Number | None = None,
             control_variate: bool | None = None, claim: Number | None = None,
             lower_bound: bool = True, cv2: Number | None = None, nbue: Number | None = None,
             dist: str | None = None, alpha: Number | None = None, density: Numbers | None = None,
             pace: Number | None = None, threads: int | None = None,
             progress: Progress = None) -> Result:
    """Estimates the policies' expected costs on the same random durations.

    runs         how many; or `precision`, the relative half-width at which to stop
    each         adds result["policies"][name]["costs"], an array with each run's cost
    claim        a ratio to test in place of the guarantees
    lower_bound  False saves the time that the lower bound takes
    cv2, nbue, dist  the prediction to tune policies for, in place of the instance's own durations
    alpha, density   make the policy "custom": a fixed α, or the heights of equal steps
    pace         the α of the policies that keep a pace
    """
    found = run("simulate", progress, instance=handle_of(instance), runs=runs, seed=seed,
                each=bool(each), precision=precision, claim=claim, lower_bound=bool(lower_bound),
                control_variate=None if control_variate is None else bool(control_variate),
                cv2=cv2, nbue=nbue, dist=dist, threads=threads,
                **policy_options(policies, alpha, density, pace))
    if each:
        costs = _arrays.unpack(found["extras"]["costs"])
        for index, policy in enumerate(found["policies"].values()):
            policy["costs"] = costs[index * found["runs"]:(index + 1) * found["runs"]]
    warn(found["warnings"])
    return Simulation(found)


def optimum(instance: Instance, policies: Policies = (), *, cv2: Number | None = None,
            nbue: Number | None = None, dist: str | None = None, alpha: Number | None = None,
            density: Numbers | None = None, pace: Number | None = None,
            progress: Progress = None) -> Result:
    """Bounds the best policy's expected cost, or finds it exactly on a small instance.

    result["expected_cost"] has that of each policy, without sampling. What is too large or does
    not apply is None, and result["reasons"] says why. The keywords are those of `simulate`.
    """
    return Optimum(run("optimum", progress, instance=handle_of(instance), cv2=cv2, nbue=nbue,
                       dist=dist, **policy_options(policies, alpha, density, pace)))


def sweep(policies: Policies | None = None, *, jobs: Numbers, machines: Numbers | None = None,
          load: Numbers | None = None, cv2: Numbers | None = None, dist: str | None = None,
          identical: bool = False, instances: int | None = None, runs: int | None = None,
          seed: int = 1, lower_bound: bool = True, alpha: Number | None = None,
          density: Numbers | None = None, pace: Number | None = None, threads: int | None = None,
          progress: Progress = None) -> Result:
    """Compares policies on the instances of `generate`, over a grid of parameters.

    `jobs`, `machines`, `load` and `cv2` each take a number or a sequence. By default each point has
    20 instances with 100 runs each. result["rows"] has a dict for each point and policy.
    """
    axes = {"jobs": jobs, "machines": machines, "load": load, "cv2": cv2}
    found = run("sweep", progress, dist=dist, identical=bool(identical), instances=instances,
                runs=runs, seed=seed, lower_bound=bool(lower_bound), threads=threads,
                **{name: _arrays.pack_list(name, values) for name, values in axes.items()},
                **policy_options(policies, alpha, density, pace))
    warn(found.pop("warnings"))
    return Sweep(found)


def worst_case(policy: Policy | None = None, cv2: Number | None = None, machines: int = 1, *,
               nbue: Number | None = None, dist: str | None = None, jobs: int | None = None,
               budget: int | None = None, seed: int = 1, start: str | None = None,
               objective: str | None = None, alpha: Number | None = None,
               density: Numbers | None = None, pace: Number | None = None,
               progress: Progress = None) -> Result:
    """Searches for the instance on which a policy is furthest from optimal.

    `cv2`, `nbue` or `dist` says which durations are allowed. result["instance"] is the Instance,
    and result["ratio"] a floor under the policy's true worst case. `budget` is the number of
    instances to try, start="random" leaves out the known bad families, and objective="bound"
    looks for the instance that comes nearest to the policy's proved bound.
    """
    found = run("worst_case", progress, cv2=cv2, nbue=nbue, dist=dist, machines=machines, jobs=jobs,
                budget=budget, seed=seed, start=start, objective=objective,
                **policy_options(policy, alpha, density, pace))
    found["instance"] = instance_of(found)
    return WorstCase(found)
