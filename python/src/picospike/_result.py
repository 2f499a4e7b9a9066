"""What a study found, as dictionaries, DataFrames and a page."""

import html
import json
import sys
import warnings
from collections.abc import Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from . import _java
from ._errors import InputError, InputWarning
from ._values import FileName


class Report:
    """The page report.html. A notebook shows it inline, and anything else prints its text."""

    def __init__(self, page: str, text: str) -> None:
        self.html = page
        self._text = text

    def save(self, file: FileName) -> None:
        Path(file).write_bytes(self.html.encode())

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        # The sandbox keeps the page's script and styles apart from the notebook's.
        return (
            '<iframe title="Picospike report" sandbox="allow-scripts allow-downloads"'
            f' style="width:100%;height:720px;border:0" srcdoc="{html.escape(self.html)}"></iframe>'
        )


class Result:
    """What a study found. Each of its tables is an attribute, named as its CSV file is."""

    def __init__(self, found: Any) -> None:
        self._found = found
        self._frames: dict[str, pd.DataFrame] = {}

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The content of summary.json."""
        summary: dict[str, Any] = json.loads(str(self._found.summaryJson()))
        return summary

    @property
    def warnings(self) -> list[str]:
        """What was rounded, assumed or left unused."""
        return [str(warning) for warning in self._found.warnings()]

    @property
    def tables(self) -> list[str]:
        """The names of the tables."""
        return [str(name) for name in self._found.tableNames()]

    @property
    def report(self) -> Report:
        return Report(str(self._found.reportHtml()), repr(self))

    def table(self, name: str) -> pd.DataFrame:
        """Returns a table, with the columns of its CSV file."""
        if name not in self._frames:
            with _java.translated():
                self._frames[name] = _frame(self._found.table(name))
        return self._frames[name]

    def __getattr__(self, name: str) -> pd.DataFrame:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self.table(name)
        except InputError as absent:
            raise _NoTableError(str(absent)) from None

    def __reduce__(self) -> NoReturn:
        raise TypeError("A result lives in Java. Pickle its summary, its tables or its report.")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        return str(self._found.toString())

    def _repr_html_(self) -> str:
        return self.report._repr_html_()


class _NoTableError(InputError, AttributeError):
    """It is bad input, and hasattr must also see that there is no such attribute."""


def compare(results: Mapping[str, Result]) -> Result:
    """Puts results side by side under the names given, starting with the settings that differ."""
    if not isinstance(results, Mapping) or not all(isinstance(r, Result) for r in results.values()):
        raise InputError("these are not named results.\nGive such as {'A': first, 'B': second}.")
    named = _java.java_class("java.util.LinkedHashMap")()
    for name, result in results.items():
        named.put(str(name), result._found)
    with _java.translated():
        return Result(_java.api("StudyResult").compare(named))


def report(source: Result | pd.DataFrame) -> Report:
    """Returns the report of a result, or of the whole sweep that a DataFrame came from."""
    if isinstance(source, Result):
        return source.report
    if "report_html" not in getattr(source, "attrs", {}):
        raise InputError(
            "this has no report.\nGive a result, or the DataFrame that sweep returned."
        )
    return Report(source.attrs["report_html"], source.attrs["text"])


def warn_of(result: Result) -> Result:
    """Raises a result's warnings at the line that called the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for warning in result.warnings:
        warnings.warn(warning, InputWarning, stacklevel=level)
    return result


def _frame(table: Any) -> pd.DataFrame:
    return pd.DataFrame({str(name): _column(table, name) for name in table.columns()}, copy=False)


def _column(table: Any, name: Any) -> Any:
    kind = str(table.type(name))
    if kind == "REAL":
        return np.array(table.doubles(name), dtype=np.float64)
    cells = np.array(table.longs(name), dtype=np.int64)
    if kind == "TEXT":
        return pd.Index([str(label) for label in table.labels(name)]).take(cells)
    return cells.astype(bool) if kind == "FLAG" else cells
