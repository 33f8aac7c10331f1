"""Numbers, sequences and NumPy arrays as bytes of doubles, and back. NumPy is optional."""

import numbers
from array import array
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, SupportsFloat

Number = SupportsFloat
Numbers = SupportsFloat | Iterable[SupportsFloat]
Table = Numbers | Iterable[Iterable[SupportsFloat]]

# The library's limit on pairs of a job and a machine. No argument can use more numbers.
MOST_NUMBERS = 200_000_000
DOUBLE_SIZE = array("d").itemsize


def is_single(values: object) -> bool:
    return (isinstance(values, (numbers.Number, str, bytes)) or getattr(values, "ndim", 1) == 0
            or not isinstance(values, Iterable))


def check_count(name: str, count: int) -> None:
    if count > MOST_NUMBERS:
        raise ValueError(f"{name} has more than the limit of {MOST_NUMBERS} numbers")


def pack_row(name: str, values: Iterable[Any]) -> bytes:
    try:
        return array("d", values).tobytes()
    except OverflowError:
        raise ValueError(f"{name} has a number that is too large for a double") from None
    except TypeError as error:
        raise ValueError(f"{name} must hold numbers: {error}") from None


def pack_numpy(name: str, values: Any) -> tuple[bytes, tuple[int, ...]]:
    import numpy
    if isinstance(values, numpy.ma.MaskedArray) and values.mask.any():
        raise ValueError(f"{name} has masked values")
    values = numpy.asarray(values)
    check_count(name, values.size)
    if values.dtype.kind in "mM":
        raise ValueError(f"{name} must hold plain numbers; read() takes dates and time spans")
    if values.dtype.kind in "biuf":
        return values.astype(numpy.float64).tobytes(), values.shape
    return pack(name, values.tolist())


def pack(name: str, values: Any) -> tuple[bytes, tuple[int, ...]]:
    """Returns the doubles row by row, and their shape as NumPy would state it."""
    if hasattr(values, "__array__"):
        return pack_numpy(name, values)
    if is_single(values):
        return pack_row(name, [values]), ()
    if isinstance(values, (Mapping, Set)):
        raise TypeError(f"{name} must be a sequence, not a {type(values).__name__}")
    rows = values if isinstance(values, Sequence) else list(values)
    check_count(name, len(rows))
    if not rows or is_single(rows[0]):
        return pack_row(name, iter(rows)), (len(rows),)
    packed: list[bytes] = []
    for index, row in enumerate(rows):
        data, shape = pack(f"row {index} of {name}", row)
        if len(shape) != 1 or (packed and len(data) != len(packed[0])):
            raise ValueError(f"the rows of {name} must be flat and equally long, "
                             f"and row {index} is not")
        check_count(name, len(rows) * shape[0])
        packed.append(data)
    return b"".join(packed), (len(rows), len(packed[0]) // DOUBLE_SIZE)


def pack_list(name: str, values: Numbers | None, count: int = 1) -> bytes | None:
    """A flat sequence, or one number `count` times."""
    if values is None:
        return None
    data, shape = pack(name, values)
    if len(shape) > 1:
        raise ValueError(f"{name} must be a number or a flat sequence, and has the shape {shape}")
    return data if shape else data * count


def repeat_each(data: bytes, times: int) -> bytes:
    return b"".join(data[at:at + DOUBLE_SIZE] * times for at in range(0, len(data), DOUBLE_SIZE))


def unpack(data: bytearray) -> Any:
    """A NumPy array, or without NumPy an array.array."""
    try:
        import numpy
    except ImportError:
        return array("d", data)
    return numpy.frombuffer(data)
