"""Runs a Java study on a thread of its own, so that Python's stays free for a bar and Ctrl-C."""

import sys
import threading
import time
from collections.abc import Callable
from typing import Any

import jpype

from . import _java

_POLL_SECONDS = 0.05
_QUIET_SECONDS = 0.5


class Execution:
    """One study under way."""

    def __init__(self, study: Any, progress: bool | None, total: int = 0) -> None:
        """``total`` is the size of a task whose size Java cannot know."""
        self._shows_bar = _is_watched() if progress is None else progress
        self._first_shown = time.monotonic() + (0 if progress else _QUIET_SECONDS)
        self._total = total
        self._bar: Any = None
        self._latest: tuple[str, int, int] | None = None
        self._result: Any = None
        self._failure: BaseException | None = None
        self.stopping = threading.Event()
        self.ended = threading.Event()
        self._study = study

    def result(self, feed: Callable[["Execution"], None] | None = None) -> Any:
        """Carries out the study, while ``feed`` hands it its input from this thread."""
        threading.Thread(target=self._execute, name="picospike", daemon=True).start()
        try:
            if feed is not None:
                feed(self)
            while not self.ended.wait(_POLL_SECONDS):
                self.show()
            self.show()
        except BaseException:
            # The study finishes its step and writes its files. A second Ctrl-C ends this wait.
            self.stopping.set()
            while not self.ended.wait(_POLL_SECONDS):
                pass
            raise
        finally:
            if self._bar is not None:
                self._bar.close()
        if self._failure is not None:
            raise self._failure
        return self._result

    def show(self) -> None:
        latest = self._latest
        if not self._shows_bar or latest is None or time.monotonic() < self._first_shown:
            return
        task, done, total = latest
        if self._bar is None or self._bar.desc != task:
            from tqdm import tqdm

            if self._bar is not None:
                self._bar.close()
            self._bar = tqdm(
                desc=task, total=total or self._total or None, initial=done, unit="", leave=False
            )
        self._bar.update(max(0, done - self._bar.n))

    def _report(self, task: object, done: int, total: int) -> None:
        self._latest = (str(task), int(done), int(total))

    def _execute(self) -> None:
        try:
            listener = jpype.JProxy(
                _java.api("ProgressListener"),
                dict={"report": self._report, "isStopping": self.stopping.is_set},
            )
            with _java.translated():
                self._result = self._study.execute(listener)
        except BaseException as failure:
            self._failure = failure
        finally:
            _java.java_class("java.lang.Thread").detach()
            self.ended.set()


def _is_watched() -> bool:
    """Returns whether standard error is a terminal or a notebook, and not a log."""
    return "ipykernel" in sys.modules or sys.stderr.isatty()
