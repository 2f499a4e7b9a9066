"""Hands keyword arguments to a Java study, as the options of the command line."""

import json
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd

from . import _java, _network, _values
from ._errors import InputError
from ._result import Result

# How each option that names a file to read takes data in that file's place.
_WRITERS: dict[str, Callable[[object, str], bytes]] = {
    "input": _values.input_file,
    "target": _values.spike_file,
    "reward": _values.reward_file,
    "bias": _values.array_file,
    "series": _values.data_file,
    "train": _values.data_file,
    "test": _values.data_file,
}


def study(command: str, options: Mapping[str, object]) -> Any:
    """Returns a Java study."""
    with _java.translated():
        return extended(_java.api("Study").of(command).relativeTo(_java.working_folder()), options)


def extended(study: Any, options: Mapping[str, object]) -> Any:
    """Returns a study with more options. One that is None is left out."""
    for name, value in options.items():
        if value is not None:
            study = _with(study, name.replace("_", "-"), value)
    return study


def _with(study: Any, option: str, value: object) -> Any:
    what = f"the option '{option}'"
    if option == "set":
        for setting in _settings(value):
            study = study.with_(option, setting)
        return study
    if option == "span" and isinstance(value, tuple | list):
        value = "..".join("" if end is None else _values.word(end, what) for end in value)
    if not _values.is_file_name(value):
        if option == "network":
            return _with_files(study, option, _network.files_of(value))
        if option == "mapping" and isinstance(value, Result | pd.DataFrame):
            return _with_files(study, option, {"(mapping).yaml": _mapping_file(value)})
        if option in _WRITERS:
            return _with_files(study, option, {f"({option})": _WRITERS[option](value, what)})
    text = _values.word(value, what)
    return study if option == "record" and not text else study.with_(option, text)


def _with_files(study: Any, option: str, files: dict[str, bytes]) -> Any:
    for name, content in files.items():
        study = study.withFile(name, content)
    return study.with_(option, next(iter(files)))


def _settings(value: object, section: str = "") -> list[str]:
    if not isinstance(value, Mapping):
        raise InputError("set is not a dictionary.\nGive one such as {'mesh.width': 4}.")
    settings = []
    for key, item in value.items():
        name = f"{section}{key}"
        if isinstance(item, Mapping):
            settings += _settings(item, f"{name}.")
        else:
            settings.append(f"{name}={_values.word(item, name)}")
    return settings


def _mapping_file(found: Result | pd.DataFrame) -> bytes:
    table = found.table("mapping") if isinstance(found, Result) else found
    columns = ["population", "first", "last", "tile", "core"]
    if sorted(table.columns) != sorted(columns):
        raise InputError(f"this table is not a mapping.\nGive it the columns {', '.join(columns)}.")
    entries = [
        {"population": name, "neurons": f"{first}..{last}", "core": f"{tile}.{core}"}
        for name, first, last, tile, core in table[columns].itertuples(index=False)
    ]
    return json.dumps({"format": 1, "mapping": entries}, ensure_ascii=False).encode()
