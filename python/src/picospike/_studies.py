"""The commands, as functions.

Each takes the options of its command as keywords, with _ for -. A network is a Network, a NIR
graph or a file's path. A bar shows in a terminal or a notebook, unless ``progress`` says otherwise.
"""

from collections.abc import Iterable, Mapping, Sized
from typing import Any, cast

import pandas as pd

from . import _java, _options, _samples, _values
from ._errors import InputError
from ._progress import Execution
from ._result import Result, warn_of
from ._values import FileName, Json


def run(
    network: object,
    *,
    chip: FileName | None = None,
    set: Mapping[str, object] | None = None,
    steps: int | None = None,
    input: object = None,
    record: str | Iterable[str] | None = None,
    progress: bool | None = None,
    **options: object,
) -> Result:
    """Runs a network, for its spikes, energy and time.

    ``set`` changes keys of the chip. ``input`` is a file, a DataFrame of spikes, an array of
    events, an array [step][neuron], or such arrays by population. ``record`` names any of spikes,
    voltage, current and weights.
    """
    given = {"chip": chip, "set": set, "steps": steps, "input": input, "record": record}
    return command("run", network=network, progress=progress, **given, **options)


def evaluate(
    network: object,
    samples: FileName | Iterable[tuple[object, object]],
    *,
    progress: bool | None = None,
    **options: object,
) -> Result:
    """Gives a trained network's accuracy, energy and latency.

    ``samples`` is a folder or an SHD file, or any iterable of (events, label), which is read
    once and a few samples at a time. Events are anything that ``run`` takes as its input. A
    label that is a list or an array holds the targets of a regression.
    """
    if _values.is_file_name(samples):
        return command("evaluate", network=network, samples=samples, progress=progress, **options)
    waiting = _samples.SampleQueue(cast("Iterable[object]", samples))
    study = _options.study("evaluate", {"network": network} | options).withSamples(waiting.iterable)
    total = len(samples) if isinstance(samples, Sized) else 0
    return warn_of(Result(Execution(study, progress, total).result(waiting.feed)))


def map(network: object, *, progress: bool | None = None, **options: object) -> Result:
    """Finds a mapping of neurons to cores. The result can be given to ``run`` as its mapping."""
    return command("map", network=network, progress=progress, **options)


def sweep(
    network: object,
    axes: Mapping[str, object] | None = None,
    *,
    samples: FileName | Iterable[tuple[object, object]] | None = None,
    objectives: Mapping[str, str] | None = None,
    constraints: Mapping[str, Mapping[str, float]] | None = None,
    confirm: str | None = None,
    seeds: int | Iterable[int] | None = None,
    search: Mapping[str, object] | None = None,
    progress: bool | None = None,
    **options: object,
) -> pd.DataFrame:
    """Runs every design, or with ``samples`` evaluates it, and returns results.csv.

    ``axes`` gives the values of each key: of the chip, of a population or a projection, or an
    option. With no axes, the first argument is a study file. The frame's ``attrs`` hold the
    summary, and ``report`` gives its page.
    """
    plan = {
        "sweep": axes,
        "objectives": objectives,
        "constraints": constraints,
        "confirm": confirm,
        "seeds": seeds,
        "search": search,
    }
    plan = {key: value for key, value in plan.items() if value is not None}
    if axes is not None:
        study = _planned(network, samples, _values.plain(plan, "the sweep"), options)
    elif _values.is_file_name(network) and not plan and samples is None:
        study = _options.study("sweep", {"study": network} | options)
    else:
        raise InputError("the sweep is empty.\nGive it a key and its values, or only a study file.")
    result = warn_of(Result(Execution(study, progress).result()))
    designs = result.table("results")
    designs.attrs = {
        "summary": result.summary,
        "text": repr(result),
        "report_html": result.report.html,
    }
    return designs


def command(name: str, /, *, progress: bool | None = None, **options: object) -> Result:
    """Carries out any command, such as ``command("chips", chip="loihi-like")``."""
    return warn_of(Result(Execution(_options.study(name, options), progress).result()))


def _planned(network: object, samples: Any, plan: Json, options: dict[str, object]) -> Any:
    # These say how the sweep is carried out. All the other options are those of each design.
    own = {name: options.pop(name, None) for name in ("out", "jobs", "shard")}
    if "threads" in options and own["jobs"] is None:
        own["jobs"] = options.pop("threads")
    options = {"network": network} | options
    if samples is None:
        base = _options.study("run", options)
    elif _values.is_file_name(samples):
        base = _options.study("evaluate", options | {"samples": samples})
    else:
        base = _options.study("evaluate", options).withSamples(_samples.as_list(samples))
    with _java.translated():
        return _options.extended(_java.api("Study").sweep(base, _settings(plan)), own)


def _settings(section: Json) -> Any:
    if not isinstance(section, dict):
        raise InputError(f"{section!r} is not a dictionary.\nGive keys and their values.")
    settings = _java.api("Settings").NONE
    for key, value in section.items():
        if isinstance(value, dict):
            settings = settings.with_(key, _settings(value))
        elif isinstance(value, list):
            words = [_values.word(item, f"a value of {key}") for item in value]
            settings = settings.with_(key, _java.java_class("java.lang.String")[:](words))
        else:
            settings = settings.with_(key, _values.word(value, key))
    return settings
