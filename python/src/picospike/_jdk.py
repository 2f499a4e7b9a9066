"""Finds Java where the command line does: in JAVA_HOME, or else on the PATH."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ._errors import java_not_found

_OLDEST = 17
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")


@dataclass(frozen=True)
class Jdk:
    library: Path
    version: int
    has_vector_api: bool


def find() -> Jdk:
    named = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=str(Path(named, "bin")) if named else None)
    if java is None:
        raise _none(" in JAVA_HOME" if named else "")
    home = Path(java).resolve().parent.parent
    if not (home / "release").is_file():
        home = _ask_for_home(java)
    release = (home / "release").read_text(errors="replace") if (home / "release").exists() else ""
    stated = re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release, re.MULTILINE)
    if stated and int(stated[1]) < _OLDEST:
        raise java_not_found(
            f"Picospike needs Java {_OLDEST} or later, and {java} is version {stated[1]}."
            " Install a newer JDK, or set JAVA_HOME."
        )
    libraries = [home / name for name in _LIBRARIES if (home / name).exists()]
    if not stated or not libraries:
        raise _none(f" in {home}")
    return Jdk(libraries[0], int(stated[1]), "jdk.incubator.vector" in release)


def _ask_for_home(java: str) -> Path:
    """On macOS, on Windows and under version managers, java is a stub that starts the real one."""
    answer = subprocess.run(
        [java, "-XshowSettings:properties", "-version"],
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    home = re.search(r"java\.home = (.+)", answer.stderr)
    if home is None:
        raise _none("")
    return Path(home[1].strip())


def _none(where: str) -> Exception:
    return java_not_found(
        f"Picospike needs a JDK, version {_OLDEST} or later, and found none{where}."
        " Install one, or set JAVA_HOME."
    )
