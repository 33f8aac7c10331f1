"""Instances: from arrays, from files and DataFrames, or at random."""

import math
import os
import tempfile
from collections.abc import Iterable, Mapping
from typing import Any

from . import _arrays
from ._arrays import Number, Numbers, Table
from ._calls import run, warn
from ._frames import FrameText
from ._tables import SHOWN_ROWS, Rows, paragraph, table

Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]


class Instance:
    """Jobs and machines. An instance never changes, so threads may share it.

    mean      each job's expected duration; on unrelated machines a row for each job, with
              math.inf where the job cannot run
    release   a number for all jobs or one for each; 0 by default
    weight    the same; 1 by default
    dist      the name of a family, or one for each job; "fixed" by default, or "gamma" with cv2
    cv2       the squared coefficient of variation: a number, one for each job, or one for each mean
    machines  makes that many identical copies of the only machine
    job, machine  their names; by default they are numbered from 1
    """

    _handle: object
    _facts: dict[str, Any]

    def __init__(self, mean: Table, *, release: Numbers | None = None,
                 weight: Numbers | None = None, dist: str | Iterable[str] | None = None,
                 cv2: Table | None = None, machines: int | None = None,
                 job: Iterable[object] | None = None,
                 machine: Iterable[object] | None = None) -> None:
        means, shape = _arrays.pack("mean", mean)
        if len(shape) not in (1, 2):
            raise ValueError("mean must have a number for each job, or a row of numbers")
        jobs, columns = (*shape, 1)[:2]
        self._take(run(
            "arrays", mean=means, machines=machines,
            release=_arrays.pack_list("release", release, jobs),
            weight=_arrays.pack_list("weight", weight, jobs),
            cv2=pack_spreads(cv2, jobs, columns), dist=families_of(dist, jobs),
            job=names_of(job), machine=names_of(machine), columns=columns))

    def _take(self, result: dict[str, Any]) -> None:
        self._handle = result["extras"].pop("instance")
        self._facts = result["instance"]

    @property
    def jobs(self) -> int:
        return int(self._facts["jobs"])

    @property
    def machines(self) -> int:
        return int(self._facts["machines"])

    @property
    def skipped(self) -> int:
        """How many rows of the file were left out. The notes say why."""
        return int(self._facts["skipped"])

    @property
    def cv2(self) -> float:
        """The largest CV² of a duration."""
        return float(self._facts["cv2"])

    @property
    def notes(self) -> list[str]:
        """What the reader ignored or assumed."""
        return list(self._facts["notes"])

    def rows(self) -> list[dict[str, Any]]:
        """A dict for each job, or on unrelated machines for each machine that can run it."""
        return Rows(run("rows", instance=self._handle)["rows"])

    def save(self, path: Path) -> None:
        """Writes a CSV file that `read` and the command take."""
        run("save", instance=self._handle, path=os.fsencode(path))

    def __len__(self) -> int:
        return self.jobs

    def __repr__(self) -> str:
        return f"<Instance: {self._summary()}>"

    def _summary(self) -> str:
        kind = "identical " if self._facts["identical"] else ""
        machines = f"{self.machines} {kind}machines" if self.machines > 1 else "one machine"
        jobs = f"{self.jobs} jobs" if self.jobs > 1 else "one job"
        return f"{jobs} on {machines}, largest CV² {self.cv2:.6g}"

    def _repr_html_(self) -> str:
        rows = run("rows", instance=self._handle, jobs=SHOWN_ROWS + 1)["rows"]
        return paragraph(self._summary()) + table(rows)

    def __copy__(self) -> "Instance":
        return self

    def __deepcopy__(self, memo: object) -> "Instance":
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "instance.csv")
            self.save(path)
            with open(path, "rb") as file:
                return unpickle, (file.read(),)


def unpickle(data: bytes) -> Instance:
    return instance_of(run("read", path="the pickled instance", data=data))


def instance_of(result: dict[str, Any]) -> Instance:
    instance = Instance.__new__(Instance)
    instance._take(result)
    return instance


def handle_of(instance: Instance) -> object:
    if not isinstance(instance, Instance):
        raise TypeError(f"expected an Instance, not a {type(instance).__name__}; "
                        "read() makes one from a file or a DataFrame")
    return instance._handle


def pack_spreads(cv2: Table | None, jobs: int, columns: int) -> bytes | None:
    """A CV² for each mean."""
    if cv2 is None:
        return None
    data, shape = _arrays.pack("cv2", cv2)
    if shape not in ((), (jobs,), (jobs, columns)):
        raise ValueError(f"cv2 must be a number, one for each of the {jobs} jobs, or have the "
                         f"shape of mean, and it has the shape {shape}")
    if not shape:
        return data * (jobs * columns)
    return data if math.prod(shape) == jobs * columns else _arrays.repeat_each(data, columns)


def families_of(dist: str | Iterable[str] | None, jobs: int) -> tuple[str, ...] | None:
    if dist is None:
        return None
    if isinstance(dist, str):
        return (dist,)
    families = tuple(dist)
    if len(families) != jobs:
        raise ValueError(f"dist has {len(families)} values, and there are {jobs} jobs")
    return families


def names_of(names: Iterable[object] | None) -> tuple[str, ...] | None:
    if names is None:
        return None
    return (names,) if isinstance(names, str) else tuple(map(str, names))


def option_words(options: Mapping[str, Any]) -> tuple[str, ...]:
    """The reader's options as the command takes them: names and values in turn."""
    words = []
    for keyword, value in options.items():
        name = "column" if keyword == "columns" else keyword.replace("_", "-")
        if value is None:
            values = []
        elif isinstance(value, Mapping):
            values = [f"{role}={column}" for role, columns in value.items()
                      for column in ([columns] if _arrays.is_single(columns) else columns)]
        elif _arrays.is_single(value):
            values = [str(value)]
        else:
            values = list(map(str, value)) if name == "column" else [",".join(map(str, value))]
        for text in values:
            words += [name, text]
    return tuple(words)


def read(source: Any, **options: Any) -> Instance:
    """Reads a table, a job log or a trace. The reader's notes come as warnings.

    `source` is a path, an open file, a pandas DataFrame, or a dict of columns. The options are the
    command's, such as machines=4, unit="min", group_by=["User", "JobName"] or
    column={"mean": "Elapsed"}.
    """
    remarks = []
    data = None
    if isinstance(source, (str, bytes, os.PathLike)):
        path = os.fsencode(source)
    elif isinstance(source, Mapping) or hasattr(source, "columns") and hasattr(source, "items"):
        text = FrameText(source)
        path, data = b"the table", text.data
        decimal = "point" if text.has_floats else None
        options = {"format": "table", "decimal": decimal, **options, "encoding": "UTF-8"}
        if text.empty_rows:
            remarks.append(f"rows with no value at all are left out: {text.empty_rows}")
    elif hasattr(source, "read"):
        path, data = b"the file", source.read()
        if isinstance(data, str):
            data = data.encode(errors="backslashreplace")
            options["encoding"] = "UTF-8"
    else:
        raise TypeError("read() takes a path, an open file, a DataFrame or a dict of columns, "
                        f"not a {type(source).__name__}")
    instance = instance_of(run("read", path=path, data=data, words=option_words(options)))
    warn(remarks + instance.notes)
    return instance


def generate(jobs: int, *, machines: int = 1, load: Number | None = None, dist: str | None = None,
             cv2: Number | None = None, cv: Number | None = None, identical: bool = False,
             seed: int = 1) -> Instance:
    """A random instance, as from the command `generate`.

    Arrivals are Poisson at load 0.9, and load=math.inf releases every job at 0. Weights are uniform
    in 1 to 10, and means log-uniform in 1 to 10 on each machine, or the same on all if they are
    `identical`. Durations are exponential, or gamma if only `cv2` or its root `cv` is
    given.
    """
    return instance_of(run("generate", jobs=jobs, machines=machines, load=load, dist=dist, cv2=cv2,
                           cv=cv, identical=bool(identical), seed=seed))
