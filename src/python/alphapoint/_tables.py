"""HTML tables, which is how a notebook shows results."""

import decimal
import html
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

SHOWN_ROWS = 60
SHOWN_VALUES = 6
DIGITS = 6
# A number that agrees with a short decimal to this many digits is taken for that decimal.
TRUSTED_DIGITS = 14

# As in the command's tables, a guarantee is rounded up and a lower bound down, so that what is
# shown is still true.
UP, DOWN = decimal.ROUND_CEILING, decimal.ROUND_FLOOR
USUAL_ROUNDING = {
    "guarantee": UP, "best_guarantee": UP, "improved": UP, "a": UP, "d": UP, "unrelated": UP,
    "upper_bound": UP, "ratio_to_lower_bound": UP, "competitive_ratio": UP, "lower_bound": DOWN,
}


def number_text(value: float, rounding: str) -> str:
    if math.isinf(value):
        return "∞"
    trusted = decimal.Decimal(f"{value:.{TRUSTED_DIGITS}g}")
    digits = min(max(DIGITS, trusted.adjusted() + 1), TRUSTED_DIGITS)
    rounded = decimal.Context(prec=digits, rounding=rounding).plus(trusted)
    return f"{float(rounded):.{digits}g}"


def cell_text(value: Any, rounding: str = decimal.ROUND_HALF_EVEN) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return number_text(value, rounding)
    if isinstance(value, list):
        more = ["…"] if len(value) > SHOWN_VALUES else []
        return " ".join([*map(cell_text, value[:SHOWN_VALUES]), *more])
    return str(value)


def paragraph(text: str) -> str:
    return f"<p>{html.escape(text)}</p>"


def table_row(tag: str, texts: Iterable[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts) + "</tr>"


def table(rows: Sequence[Mapping[str, Any]], columns: Iterable[str] | None = None,
          **rounding: str) -> str:
    """The first rows, with those of the columns that have a value. `rounding` is by column."""
    shown = rows[:SHOWN_ROWS]
    if columns is None:
        columns = dict.fromkeys(key for row in shown for key in row)
    keys = [key for key in columns if any(row.get(key) is not None for row in shown)]
    if not keys:
        return ""
    rounding = USUAL_ROUNDING | rounding
    body = "".join(
        table_row("td", (cell_text(row.get(key), rounding.get(key, decimal.ROUND_HALF_EVEN))
                         for key in keys))
        for row in shown)
    more = paragraph(f"These are the first {SHOWN_ROWS} rows.") if len(rows) > SHOWN_ROWS else ""
    return f"<table><thead>{table_row('th', keys)}</thead><tbody>{body}</tbody></table>{more}"


class Rows(list[dict[str, Any]]):
    """A list of dicts that a notebook shows as a table."""

    def __init__(self, rows: Iterable[dict[str, Any]] = (), **rounding: str) -> None:
        super().__init__(rows)
        self._rounding = rounding

    def _repr_html_(self) -> str:
        return table(self, None, **self._rounding)
