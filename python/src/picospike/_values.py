"""Writes Python's values as the words and files that the simulator reads."""

import io
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, TypeGuard

import numpy as np
import numpy.typing as npt
import pandas as pd

from ._errors import InputError

FileName: TypeAlias = str | os.PathLike[str]
Json: TypeAlias = bool | int | float | str | list["Json"] | dict[str, "Json"] | None

_EVENT_FIELDS = {"t", "time", "timestamp", "ts", "t_ns", "t_us", "t_ms", "t_s"}


def is_file_name(value: object) -> TypeGuard[FileName]:
    return isinstance(value, str | os.PathLike)


def plain(value: object, what: str) -> Json:
    """Returns a copy made of Python's own numbers, lists and dictionaries."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, Mapping):
        return {str(key): plain(item, what) for key, item in value.items()}
    if hasattr(value, "__array__"):
        return plain(np.asarray(_dense(value)).tolist(), what)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [plain(item, what) for item in value]
    raise InputError(
        f"{what} is of the type {type(value).__name__}.\nGive a number, a text or a list."
    )


def word(value: object, what: str) -> str:
    """Returns a value as it would be typed on the command line."""
    value = plain(value, what)
    if isinstance(value, list):
        return ",".join(word(item, what) for item in value)
    if value is None or isinstance(value, dict):
        raise InputError(f"{what} is {value}.\nGive a number, a text or a list.")
    return str(value).lower() if isinstance(value, bool) else str(value)


def numbers(value: object, what: str) -> npt.NDArray[Any]:
    """Returns an array of integers or floats. True and False become 1 and 0."""
    array = _array(value, what)
    return array.astype(np.uint8) if array.dtype.kind == "b" else array


def _array(value: object, what: str) -> npt.NDArray[Any]:
    try:
        array = np.asarray(_dense(value))
    except ValueError:
        raise InputError(f"the rows of {what} differ in length.\nMake them alike.") from None
    if array.dtype.kind not in "biuf":
        raise InputError(f"{what} does not hold real numbers.\nGive an array of them.")
    return array


def _dense(value: Any) -> Any:
    """SciPy's sparse matrices and PyTorch's trainable tensors do not convert by themselves."""
    if hasattr(value, "toarray"):
        return value.toarray()
    return value.detach().cpu() if hasattr(value, "detach") else value


def matrix_file(value: object, what: str) -> bytes:
    matrix = numbers(value, what)
    if matrix.ndim != 2 or matrix.size == 0:
        raise InputError(
            f"{what} has the shape {matrix.shape}.\n"
            "Give a row for each source, and a column for each target."
        )
    # A tab cannot be taken for a decimal comma.
    return "".join("\t".join(map(str, row.tolist())) + "\n" for row in matrix).encode()


def table_file(table: pd.DataFrame) -> bytes:
    # Floats are widened, so that 32 bits give their exact value and not the shortest decimal.
    narrow = table.select_dtypes([np.float16, np.float32]).columns
    exact = table.astype(dict.fromkeys(narrow, np.float64))
    return exact.to_csv(index=False, na_rep="NaN").encode()


def input_file(value: object, what: str) -> bytes:
    """Takes spikes or events, or a plain array, which the simulator fits to the input's shape."""
    is_structured = isinstance(value, np.ndarray) and value.dtype.names
    if is_structured or isinstance(value, bytes | Mapping | pd.DataFrame):
        return spike_file(value, what)
    return array_file(value, what)


def array_file(value: object, what: str) -> bytes:
    return _saved(_array(value, what))


def _saved(array: npt.NDArray[Any]) -> bytes:
    saved = io.BytesIO()
    np.save(saved, array, allow_pickle=False)
    return saved.getvalue()


def spike_file(value: object, what: str) -> bytes:
    """Takes events, a table of spikes, a raster, or rasters by population."""
    if isinstance(value, bytes):
        return value
    if isinstance(value, Mapping):
        rasters = [_raster(one, what).assign(population=name) for name, one in value.items()]
        return table_file(pd.concat(rasters) if rasters else _raster(np.zeros((0, 1)), what))
    if isinstance(value, np.ndarray) and value.dtype.names:
        if _EVENT_FIELDS.intersection(value.dtype.names) and not value.dtype.hasobject:
            return _saved(value)
        value = pd.DataFrame(value)
    if isinstance(value, pd.DataFrame):
        flags = value.select_dtypes(bool).columns
        return table_file(value.astype(dict.fromkeys(flags, np.uint8)))
    return table_file(_raster(value, what))


def reward_file(value: object, what: str) -> bytes:
    """Takes a table, rewards by step, or one reward for each step."""
    if isinstance(value, pd.DataFrame):
        return table_file(value)
    if isinstance(value, Mapping | pd.Series):
        return table_file(pd.DataFrame(list(value.items()), columns=["step", "reward"]))
    rewards = numbers(value, what)
    if rewards.ndim != 1:
        raise InputError(f"{what} has the shape {rewards.shape}.\nGive one number for each step.")
    steps = np.flatnonzero(rewards)
    return table_file(pd.DataFrame({"step": steps, "reward": rewards[steps]}))


def data_file(value: object, what: str) -> bytes:
    """Takes a table with its header, or rows of numbers with none."""
    if isinstance(value, bytes):
        return value
    if isinstance(value, pd.DataFrame):
        return table_file(value)
    rows = numbers(value, what)
    return matrix_file(rows.reshape(-1, 1) if rows.ndim == 1 else rows, what)


def _raster(value: object, what: str) -> pd.DataFrame:
    raster = numbers(value, what)
    if raster.ndim < 2:
        raise InputError(
            f"{what} has the shape {raster.shape}.\n"
            "Give a row for each step, and a column for each neuron."
        )
    rows = raster.reshape(len(raster), int(np.prod(raster.shape[1:])))
    steps, neurons = np.nonzero(rows)
    return pd.DataFrame({"step": steps, "neuron": neurons, "value": rows[steps, neurons]})
