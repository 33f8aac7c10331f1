"""A DataFrame as the text of a table, so that the library reads it as it reads any file."""

import datetime
import decimal
import numbers
from collections.abc import Iterable, Mapping
from typing import Any

NANOSECONDS = 10 ** 9


def quote(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def span_text(span: datetime.timedelta) -> str:
    """In seconds, to the last digit. The spans of pandas also have nanoseconds."""
    seconds = span.days * 86400 + span.seconds
    total = seconds * NANOSECONDS + span.microseconds * 1000 + getattr(span, "nanoseconds", 0)
    whole, part = divmod(abs(total), NANOSECONDS)
    return f"{'-' if total < 0 else ''}{whole}.{part:09}".rstrip("0").rstrip(".") + "s"


def is_missing(value: Any) -> bool:
    """None, and NaN, NaT and NA, none of which equals itself."""
    if value is None or type(value).__name__ == "NAType":
        return True
    return not isinstance(value, Iterable) and bool(value != value)


def numpy_time_text(value: Any) -> str:
    if value.dtype.kind == "M":
        return str(value)
    whole = type(value)(1, "s")
    return f"{float(value / whole)!r}s"


def cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if is_missing(value):
        return ""
    if isinstance(value, datetime.timedelta):
        return span_text(value)
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if type(value).__name__ in ("datetime64", "timedelta64"):
        return numpy_time_text(value)
    if isinstance(value, (numbers.Integral, decimal.Decimal)):
        return str(value)
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if isinstance(value, Iterable):  # equally likely durations
        return " ".join(cell_text(item) or "NA" for item in value)
    return str(value)


def columns_of(frame: Any) -> list[tuple[str, list[Any]]]:
    """An index counts as a column if it has a name that no column has."""
    columns = []
    if not isinstance(frame, Mapping):
        for level, name in enumerate(frame.index.names):
            if name is not None and name not in list(frame.columns):
                columns.append((str(name), list(frame.index.get_level_values(level))))
    for name, values in frame.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise ValueError(f"the column {name!r} must be a sequence with a value for each row")
        columns.append((str(name), list(values)))
        if len(columns[-1][1]) != len(columns[0][1]):
            raise ValueError(f"the columns {columns[0][0]!r} and {name!r} differ in length")
    return columns


class FrameText:
    """The CSV of a DataFrame, or of a dict of columns."""

    def __init__(self, frame: Any) -> None:
        columns = columns_of(frame)
        # Floats are written with a point, so the reader need not guess what 1.234 means.
        self.has_floats = any(isinstance(value, numbers.Real)
                              and not isinstance(value, numbers.Integral) and not is_missing(value)
                              for _, values in columns for value in values)
        # The reader passes over an empty line without a word.
        self.empty_rows = 0
        lines = [",".join(quote(name) for name, _ in columns)]
        for row in zip(*(map(cell_text, values) for _, values in columns)):
            self.empty_rows += not any(row)
            lines.append(",".join(map(quote, row)))
        self.data = "\n".join(lines).encode(errors="backslashreplace") + b"\n"
