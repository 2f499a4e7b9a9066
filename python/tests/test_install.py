"""Installs the package as a user would, outside the checkout, and runs the main job."""

import json
import os
import re
import site
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

import pytest
from support import ROOT, VISION, command_line, execute, figures

import picospike as ps

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
OFFLINE = ["--no-index", "--no-deps", "--no-cache-dir"]
JOB = """
import json, sys, picospike as ps
result = ps.run(sys.argv[1], steps=30, record="spikes")
result.spikes.to_csv("spikes.csv", index=False)
print(json.dumps({"package": ps.__file__, "summary": result.summary}))
"""


@pytest.fixture(scope="module")
def expected(tmp_path_factory: pytest.TempPathFactory) -> Path:
    out = tmp_path_factory.mktemp("expected")
    ended = command_line("run", VISION, "--steps", 30, "--record", "spikes", "--out", out)
    assert ended.returncode == 0, ended.stderr
    return out


def install_and_compare(source: object, folder: Path, expected: Path) -> None:
    home = folder / "environment"
    venv.create(home)
    paths = sysconfig.get_paths("venv", {"base": str(home)})
    python = Path(paths["scripts"], Path(sys.executable).name)
    unset = {"PICOSPIKE_JAR", "PYTHONPATH"}
    clean = {name: value for name, value in os.environ.items() if name not in unset}
    installed = execute(*PIP, "--python", python, "install", *OFFLINE, source, env=clean)
    assert installed.returncode == 0, installed.stdout + installed.stderr
    # The dependencies are borrowed, so that the test needs no package index.
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))

    ran = execute(python, "-c", JOB, VISION, cwd=folder, env=clean)
    assert ran.returncode == 0, ran.stderr
    printed = json.loads(ran.stdout)
    assert Path(printed["package"]).is_relative_to(home)
    assert Path(printed["package"]).with_name("py.typed").exists()
    assert figures(printed["summary"]) == figures(expected / "summary.json")
    assert (folder / "spikes.csv").read_text() == (expected / "spikes.csv").read_text()


def test_from_the_wheel(tmp_path: Path, expected: Path) -> None:
    jar = {"PICOSPIKE_JAR": str(Path(ps.__file__).parent / "java" / "picospike.jar")}
    built = execute(*PIP, "wheel", *OFFLINE, "-w", tmp_path, ROOT / "python", env=os.environ | jar)
    assert built.returncode == 0, built.stdout + built.stderr
    install_and_compare(next(tmp_path.glob("*.whl")), tmp_path, expected)


@pytest.mark.skipif(os.environ.get("CI") != "true", reason="it builds the last commit: set CI=true")
def test_from_a_git_url(tmp_path: Path, expected: Path) -> None:
    commit = execute("git", "rev-parse", "HEAD", cwd=ROOT).stdout.strip()
    install_and_compare(f"git+{ROOT.as_uri()}@{commit}#subdirectory=python", tmp_path, expected)


def test_the_versions_agree() -> None:
    project = tomllib.loads((ROOT / "python" / "pyproject.toml").read_text())["project"]
    java = re.findall(r"<version>(.*)</version>", (ROOT / "pom.xml").read_text())[0]
    assert ps.__version__ == project["version"] == java
