"""What only a process of its own shows: Ctrl-C, a missing JDK, and a quiet start."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import VISION, python

RUN = f"import picospike as ps; ps.run({str(VISION)!r}, steps=1)"


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_stops_a_run_that_shows_its_bar_and_python_goes_on(tmp_path: Path) -> None:
    script = f"""
import signal
import warnings
import picospike as ps
warnings.simplefilter("ignore")
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    ps.run({str(VISION)!r}, steps=10**9, progress=True, out={str(tmp_path)!r})
except KeyboardInterrupt:
    print(ps.run({str(VISION)!r}, steps=3).summary["steps"])
"""
    with subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as child:
        try:
            assert child.stderr is not None
            # Nothing comes before the bar: neither the JVM's warning nor any other.
            assert child.stderr.read(6) == b"\rsteps"
            child.send_signal(signal.SIGINT)
            printed, _ = child.communicate(timeout=120)
        finally:
            child.kill()
    assert (child.returncode, printed) == (0, b"3\n")
    assert json.loads((tmp_path / "summary.json").read_text())["interrupted"]


def test_no_jdk_is_said_in_one_line(tmp_path: Path) -> None:
    ended = python(RUN, PATH=str(tmp_path), JAVA_HOME="")
    assert ended.returncode == 1
    assert ended.stderr == (
        "Picospike needs a JDK, version 17 or later, and found none."
        " Install one, or set JAVA_HOME.\n"
    )


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for java has no .exe")
def test_an_old_jdk_is_named(tmp_path: Path) -> None:
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin" / "java").touch(0o755)
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_402"\n')
    (line,) = python(RUN, JAVA_HOME=str(tmp_path)).stderr.splitlines()
    assert "is version 8" in line
