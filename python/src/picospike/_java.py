"""Starts the Java virtual machine, and turns its exceptions into Python's."""

import functools
import os
import shlex
import signal
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype

from . import _jdk
from ._errors import InputError

_FILES = Path(__file__).parent / "java"
_starting = threading.Lock()
_process: int | None = None


def api(name: str) -> Any:
    """Returns a class of the Java API."""
    return java_class(f"dev.picospike.{name}")


def java_class(name: str) -> Any:
    _require_started()
    return _load(name)


def path(file: str | os.PathLike[str]) -> Any:
    return working_folder().resolve(os.fspath(file))


def working_folder() -> Any:
    """Java keeps the working folder that it started in, while Python may have moved on."""
    started_in = Path(str(java_class("java.lang.System").getProperty("user.dir")))
    return java_class("java.nio.file.Path").of("" if Path.cwd() == started_in else str(Path.cwd()))


@contextmanager
def translated() -> Iterator[None]:
    try:
        yield
    except jpype.JException as failure:
        raise _translate(failure) from None


def _translate(failure: Any) -> Exception:
    message = str(failure.getMessage())
    if isinstance(failure, _load("java.lang.IllegalArgumentException")):
        return InputError(message)
    if isinstance(failure, _load("java.io.UncheckedIOException")):
        return OSError(message)
    if isinstance(failure, _load("java.lang.OutOfMemoryError")):
        return MemoryError(
            "the Java heap is too small for this."
            " Start Python with more, such as PICOSPIKE_OPTS=-Xmx16g."
        )
    return RuntimeError(
        f"Picospike failed on a fault of its own. Please report it.\n{failure.stacktrace()}"
    )


@functools.cache
def _load(name: str) -> Any:
    return jpype.JClass(name)


def _require_started() -> None:
    global _process
    with _starting:
        if _process is None:
            _start()
            _process = os.getpid()
    if _process != os.getpid():
        raise RuntimeError(
            "Java does not survive a fork. Start workers with multiprocessing's 'spawn' method."
        )


def _start() -> None:
    class_path = _class_path()
    if jpype.isJVMStarted():
        for jar in class_path:
            jpype.addClassPath(jar)
        return
    jdk = _jdk.find()
    handler = signal.getsignal(signal.SIGINT)
    with _without_incubator_warning():
        jpype.startJVM(str(jdk.library), *_options(jdk), classpath=class_path, interrupt=False)
    if handler is not None and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, handler)


def _class_path() -> list[str]:
    jar = _FILES / "picospike.jar"
    if not jar.exists():
        raise RuntimeError(f"{jar} is missing. Install this package with pip, which builds it.")
    models = [name for name in os.environ.get("PICOSPIKE_MODELS", "").split(os.pathsep) if name]
    for name in models:
        if not Path(name).exists():
            raise InputError(
                f"PICOSPIKE_MODELS names '{name}', which does not exist. Correct it, or unset it."
            )
    return [str(jar), *models]


def _options(jdk: _jdk.Jdk) -> list[str]:
    options = shlex.split((_FILES / "jvm.options").read_text(encoding="utf-8"), comments=True)
    # With -Xrs, Java leaves Ctrl-C and the other signals to Python.
    options += ["-Xrs", "-XX:MaxRAMPercentage=75", "-XX:-UsePerfData"]
    if jdk.has_vector_api:
        options.append("--add-modules=jdk.incubator.vector")
    if jdk.version >= 24:
        options += ["--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED"]
    return options + os.environ.get("PICOSPIKE_OPTS", "").split()


@contextmanager
def _without_incubator_warning() -> Iterator[None]:
    """Java warns of the Vector API at every start, and no flag stops it."""
    standard_error = os.dup(2)
    with tempfile.TemporaryFile() as caught:
        os.dup2(caught.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(standard_error, 2)
            os.close(standard_error)
            caught.seek(0)
            for line in caught:
                if not line.startswith(b"WARNING: Using incubator modules"):
                    sys.stderr.write(line.decode(errors="replace"))
