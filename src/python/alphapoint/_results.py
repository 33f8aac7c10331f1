"""Results: dicts with the keys of the command's JSON, and how a notebook shows each kind."""

import functools
import os
import tempfile
from collections.abc import Mapping
from typing import Any

from ._calls import run
from ._instances import Path
from ._tables import DOWN, UP, Rows, paragraph, table


class Result(dict[str, Any]):
    """A dict with the keys of the command's JSON, which a notebook shows as tables."""

    # The lists of dicts under these keys show as tables too, with this rounding by column.
    _LISTS: Mapping[str, Mapping[str, str]] = {}

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.pop("extras", None)
        for key in self._LISTS.keys() & self.keys():
            self[key] = Rows(self[key], **self._LISTS[key])

    def _facts(self, keys: str, **rounding: str) -> str:
        return table([self], keys.split(), **rounding)

    def _repr_html_(self) -> str | None:
        return table([self])


class Bound(Result):
    _LISTS = {"guarantees": {"ratio": UP}, "floors": {"ratio": DOWN}}

    def _repr_html_(self) -> str:
        return (self._facts("cv2 nbue tuned_for")
                + paragraph("Guarantees, rounded up:")
                + table(self["guarantees"], "policy setting ratio by checked".split(), ratio=UP)
                + paragraph("Floors, which no online policy can beat, rounded down:")
                + table(self["floors"], ratio=DOWN))


class Bounds(Result):
    """The results of `bound` for several values."""

    def _repr_html_(self) -> str:
        rows: dict[tuple[str, str], dict[str, Any]] = {}
        for bound in self["rows"]:
            column = f"Δ = {bound['cv2']:.6g}"
            for found in bound["guarantees"]:
                key = found["setting"], found["policy"]
                row = rows.setdefault(key, {"setting": key[0], "policy": key[1]})
                row[column] = min(row.get(column, found["ratio"]), found["ratio"])
        upwards = {column: UP for row in rows.values() for column in row}
        return (paragraph("Each policy's least guarantee, rounded up:")
                + table([rows[key] for key in sorted(rows)], None, **upwards))


class Density(Result):
    def _repr_html_(self) -> str:
        return self._facts("policy guarantee a d unrelated steps best_guarantee theta heights")


class Simulation(Result):
    _LISTS = {"differences": {}}

    def _repr_html_(self) -> str:
        policies = [{"policy": name, **found} for name, found in self["policies"].items()]
        columns = "policy cost half_width mean_flow ratio_to_lower_bound competitive_ratio verdict"
        first = policies[0]["policy"]
        differences = [row for row in self["differences"] if row["minus"] == first]
        return (self._facts("jobs machines runs seed cv2 surrogate lower_bound")
                + table(policies, columns.split())
                + table(differences, "policy minus difference half_width".split()))


class Optimum(Result):
    def _repr_html_(self) -> str:
        costs = [{"policy": name, "expected_cost": cost}
                 for name, cost in self["expected_cost"].items()]
        reasons = (paragraph(f"{name}: {reason}") for name, reason in self["reasons"].items())
        return (self._facts("lower_bound lp optimum fixed_assignment upper_bound surrogate")
                + table(costs) + "".join(reasons))


class Sweep(Result):
    _LISTS = {"rows": {}}

    def _repr_html_(self) -> str:
        columns = ("jobs machines load cv2 policy ratio_to_lower_bound half_width mean_flow "
                   "relative_flow relative_half_width reliable")
        return self._facts("dist identical instances runs seed") + table(self["rows"],
                                                                         columns.split())


class WorstCase(Result):
    def _repr_html_(self) -> str:
        keys = "ratio stderr unbounded guarantee verdict cost reference_cost reference origin"
        return self._facts(keys, ratio=DOWN) + str(self["instance"]._repr_html_())


class Schedule(Result):
    """The result of `schedule`, which a notebook shows as its Gantt chart."""

    _LISTS = {"jobs": {}}
    _drawing: object = None

    def gantt(self, path: Path) -> None:
        """Draws the chart into a .pdf, .svg or .png file. It needs gnuplot."""
        if self._drawing is None:
            raise ValueError("a copy of a schedule cannot be drawn; call schedule() again")
        run("gantt", drawing=self._drawing, path=os.fsencode(path))

    @functools.cached_property
    def _svg(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "gantt.svg")
            self.gantt(path)
            with open(path, encoding="utf-8") as file:
                return file.read()

    def _repr_svg_(self) -> str | None:
        try:
            return self._svg
        except (ValueError, OSError):
            return None

    def _repr_html_(self) -> str | None:
        """A notebook would prefer a table to the chart, so there is one only without a chart."""
        try:
            self._svg
        except (ValueError, OSError) as error:
            return (self._facts("policy cost flow mean_flow surrogate") + table(self["jobs"])
                    + paragraph(f"There is no chart: {error}"))
        return None

    def __getstate__(self) -> None:
        """The drawing lives in the library's memory, and is not pickled."""
