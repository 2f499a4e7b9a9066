"""What the tests share."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import picospike as ps

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
DIGITS = EXAMPLES / "digits"
VISION = EXAMPLES / "vision" / "network.yaml"


def shared(name: str) -> Path:
    """Returns a file of the public data, which CI must have and a checkout may lack."""
    file = ROOT.parent / "shared" / name
    if not file.exists() and os.environ.get("CI") != "true":
        pytest.skip(f"{file} is not here")
    return file


def command_line(*words: object) -> subprocess.CompletedProcess[str]:
    """Runs the command line from the jar that the package carries."""
    home = os.environ.get("JAVA_HOME")
    files = Path(ps.__file__).parent / "java"
    java = [Path(home, "bin", "java") if home else "java", f"@{files / 'jvm.options'}"]
    return execute(*java, "-XX:TieredStopAtLevel=1", "-jar", files / "picospike.jar", *words)


def python(script: str, **variables: str) -> subprocess.CompletedProcess[str]:
    return execute(sys.executable, "-c", script, env=os.environ | variables)


def execute(*words: object, **options: Any) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [str(word) for word in words], capture_output=True, text=True, timeout=900, **options
    )


def figures(summary: dict[str, Any] | Path) -> dict[str, Any]:
    """Returns a summary without what depends on the host, or on how its files were named."""
    whole = json.loads(summary.read_text()) if isinstance(summary, Path) else summary
    apart = {"host", "kernel", "files", "settings", "input_sha256", "warnings"}
    return {key: value for key, value in whole.items() if key not in apart}


def relay(size: int | tuple[int, int, int] = 2, name: str = "out") -> ps.Network:
    """Each input makes the output of its own number fire."""
    count = int(np.prod(size))
    return (
        ps.Network()
        .population("in", size, "input")
        .population(name, count, "loihi-lif", current_decay=4096, voltage_decay=4096, threshold=10)
        .projection("p", "in", name, matrix=100 * np.eye(count))
    )
