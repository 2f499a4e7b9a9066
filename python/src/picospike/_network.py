"""Networks that are built in Python."""

import io
import json
import re
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Self

import numpy as np
import pandas as pd

from . import _values
from ._errors import InputError
from ._values import Json


class Network:
    """A network, with the same keys as a network file has. It is checked when it is first used.

    Arrays are copied as they are given, so that changing one later does not change the network.
    """

    def __init__(self, name: str | None = None) -> None:
        self._name = name
        self._models: list[dict[str, Json]] = []
        self._populations: list[dict[str, Json]] = []
        self._projections: list[dict[str, Json]] = []
        self._mapping: list[dict[str, Json]] = []
        self._learning: dict[str, Json] = {}
        self._tables: dict[str, bytes] = {}

    def population(self, name: str, size: int | Sequence[int], model: str, **keys: object) -> Self:
        """Adds neurons. The size may be a shape, (channels, height, width).

        A parameter is one value, or an array with one for each neuron.
        """
        extent = "shape" if np.ndim(size) else "size"
        flat = {key: value if key == "spike_steps" else _flat(value) for key, value in keys.items()}
        self._populations.append(_entry({"name": name, extent: size, "model": model} | flat))
        return self

    def projection(self, name: str, source: str, target: str, **keys: object) -> Self:
        """Adds synapses, as a ``matrix``, as ``synapses`` or by a ``pattern``.

        A matrix is [source][target]. Synapses are rows of pre, post, weight and perhaps delay,
        a DataFrame with those columns, or a SciPy sparse matrix.
        """
        writers: dict[str, Callable[[object, str], bytes]] = {
            "matrix": _values.matrix_file,
            "synapses": _synapse_file,
        }
        for key, write in writers.items():
            value = keys.get(key)
            if value is not None and not _values.is_file_name(value):
                file = f"({len(self._tables)} {re.sub(r'[^A-Za-z0-9_.-]', '_', str(name))}).csv"
                self._tables[file] = write(value, f"the {key} of '{name}'")
                keys[key] = file
        if "weight" in keys:
            keys["weight"] = _flat(keys["weight"])
        self._projections.append(_entry({"name": name, "from": source, "to": target} | keys))
        return self

    def model(self, name: str, update: str, **keys: object) -> Self:
        """Adds a neuron model of your own, as a program with its ``state`` and ``parameters``."""
        self._models.append(_entry({"name": name, "update": textwrap.dedent(update)} | keys))
        return self

    def learning(self, **keys: object) -> Self:
        """Sets the network's learning block."""
        self._learning = _entry(keys)
        return self

    def place(self, population: str, tile: int, core: int, neurons: range | None = None) -> Self:
        """Puts a population, or a range of its neurons, on a core of a tile."""
        if neurons is not None and (neurons.step != 1 or not neurons):
            raise InputError(f"{neurons} is no run of neurons.\nGive one such as range(0, 100).")
        span = None if neurons is None else f"{neurons[0]}..{neurons[-1]}"
        self._mapping.append(
            _entry({"population": population, "core": f"{tile}.{core}", "neurons": span})
        )
        return self

    def __repr__(self) -> str:
        names = [entry["name"] for entry in self._populations]
        return f"<Network of {names}, with {len(self._projections)} projections>"

    def _files(self) -> dict[str, bytes]:
        """Returns the network's file, and then those that it names."""
        document = {
            "format": 1,
            "name": self._name,
            "models": self._models,
            "populations": self._populations,
            "projections": self._projections,
            "mapping": self._mapping,
            "learning": self._learning,
        }
        given = {key: value for key, value in document.items() if value or key == "populations"}
        return {"(network).yaml": json.dumps(given, ensure_ascii=False).encode()} | self._tables


def files_of(network: object) -> dict[str, bytes]:
    """Returns a network that is in memory as files, its own first."""
    if isinstance(network, Network):
        return network._files()
    if any(kind.__module__.split(".")[0] == "nir" for kind in type(network).__mro__):
        import nir

        saved = io.BytesIO()
        nir.write(saved, network)
        return {"(graph).nir": saved.getvalue()}
    raise InputError(
        f"the network is of the type {type(network).__name__}.\n"
        "Give a picospike.Network, a NIR graph or a file's path."
    )


def _entry(keys: Mapping[str, object]) -> dict[str, Json]:
    return {key: _values.plain(value, key) for key, value in keys.items() if value is not None}


def _flat(value: Any) -> object:
    """An array of any shape stands for the list of its values, in NumPy's order."""
    return value.reshape(-1) if getattr(value, "ndim", 0) > 1 else value


def _synapse_file(value: Any, what: str) -> bytes:
    if isinstance(value, pd.DataFrame):
        return _values.table_file(value)
    if hasattr(value, "tocoo"):
        sparse = value.tocoo()
        value = np.column_stack([sparse.row, sparse.col, sparse.data])
    rows = _values.numbers(value, what)
    columns = ["pre", "post", "weight", "delay"]
    if rows.size == 0:
        return _values.table_file(pd.DataFrame(columns=columns))
    if rows.ndim != 2 or rows.shape[1] not in (3, 4):
        raise InputError(
            f"{what} have the shape {rows.shape}.\n"
            "Give rows of pre, post, weight and perhaps delay."
        )
    return _values.table_file(pd.DataFrame(rows, columns=columns[: rows.shape[1]]))
