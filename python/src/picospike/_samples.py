"""Hands a Python iterable of (events, label) to an evaluation."""

import queue
from collections.abc import Iterable, Iterator
from typing import Any

import jpype
import numpy as np

from . import _java, _values
from ._errors import InputError
from ._progress import Execution

_WAIT_SECONDS = 0.05
_READ_AHEAD = 8


def as_list(samples: Iterable[object]) -> Any:
    """Returns all the samples at once, for a sweep to go through with each design."""
    held = _java.java_class("java.util.ArrayList")()
    for sample in _converted(samples):
        held.add(sample)
    return held


class SampleQueue:
    """Passes samples to Java a few at a time.

    The iterable is read only on the caller's thread, since a data loader may be tied to it.
    """

    def __init__(self, samples: Iterable[object]) -> None:
        self._samples = samples
        self._waiting: queue.Queue[Any] = queue.Queue(_READ_AHEAD)
        self._next: Any = None
        self._has_ended = False
        self._has_failed = False
        iterator = jpype.JProxy(
            _java.java_class("java.util.Iterator"),
            dict={"hasNext": self._has_next, "next": self._take},
        )
        self.iterable = jpype.JProxy(
            _java.java_class("java.lang.Iterable"), dict={"iterator": lambda: iterator}
        )

    def feed(self, execution: Execution) -> None:
        try:
            for sample in _converted(self._samples):
                while not self._offer(sample):
                    execution.show()
                    if execution.ended.is_set():
                        return
                execution.show()
            self._has_ended = True
        finally:
            self._has_failed = not self._has_ended

    def _offer(self, sample: Any) -> bool:
        try:
            self._waiting.put(sample, timeout=_WAIT_SECONDS)
        except queue.Full:
            return False
        return True

    def _has_next(self) -> bool:
        while self._next is None:
            if self._has_failed:
                # To say that there are no more would give the accuracy of a part as the whole's.
                raise _java.java_class("java.util.concurrent.CancellationException")()
            had_ended = self._has_ended
            try:
                self._next = self._waiting.get(not had_ended, _WAIT_SECONDS)
            except queue.Empty:
                if had_ended:
                    return False
        return True

    def _take(self) -> Any:
        self._has_next()
        sample, self._next = self._next, None
        return sample


def _converted(samples: Iterable[object]) -> Iterator[Any]:
    make = _java.api("Sample").of
    for index, pair in enumerate(samples):
        what = f"sample {index}"
        if not isinstance(pair, tuple | list) or len(pair) != 2:
            raise InputError(f"{what} is not a pair.\nGive each sample as (events, label).")
        events, label = pair
        source = (
            _java.path(events) if _values.is_file_name(events) else _values.input_file(events, what)
        )
        if np.ndim(label):
            targets = np.atleast_2d(_values.numbers(label, f"the targets of {what}"))
            rows = targets.reshape(len(targets), -1).astype(np.float64).tolist()
            yield make(source, 0).withTargets(jpype.JDouble[:, :](rows))
        else:
            yield make(source, _label(label, what))


def _label(label: object, what: str) -> int:
    text = _values.word(label, f"the label of {what}").removesuffix(".0")
    if not (text.isascii() and text.isdigit() and int(text) < 2**31):
        raise InputError(
            f"{what} has the label {label!r}.\n"
            "Give the number of the output neuron that should win, or a list of targets."
        )
    return int(text)
