"""Builds the wheel, and the jar that it carries (PEP 517 and 660).

It needs only Python's own library, so that a build fetches nothing but Maven's dependencies.
PICOSPIKE_JAR names a jar that is built already.
"""

import base64
import hashlib
import io
import os
import shutil
import subprocess
import tarfile
import tomllib
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent.parent
ROOT = HERE.parent
JAVA = HERE / "src" / "picospike" / "java"
PROJECT = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
STEM = f"{PROJECT['name']}-{PROJECT['version']}"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    return _write_wheel(Path(wheel_directory), _package())


def build_editable(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    JAVA.mkdir(exist_ok=True)
    for name, content in _java_files().items():
        (JAVA / name).write_bytes(content)
    return _write_wheel(Path(wheel_directory), {"picospike.pth": os.fsencode(HERE / "src")})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The archive carries the jar, since it has none of the Java sources."""
    files = {f"src/{name}": content for name, content in _package().items()}
    for name in ("pyproject.toml", "README.md", "build_backend/picospike_build.py"):
        files[name] = (HERE / name).read_bytes()
    files |= {"LICENSE": _licence(), "PKG-INFO": _metadata()}
    with tarfile.open(Path(sdist_directory, f"{STEM}.tar.gz"), "w:gz") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{STEM}/{name}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return f"{STEM}.tar.gz"


def _is_checkout() -> bool:
    return not (HERE / "PKG-INFO").exists()


def _package() -> dict[str, bytes]:
    sources = [*sorted(JAVA.parent.glob("*.py")), JAVA.parent / "py.typed"]
    return {f"picospike/{file.name}": file.read_bytes() for file in sources} | {
        f"picospike/java/{name}": content for name, content in _java_files().items()
    }


def _java_files() -> dict[str, bytes]:
    if _is_checkout():
        jar = Path(os.environ.get("PICOSPIKE_JAR") or _build_jar())
        options = ROOT / "config" / "jvm.options"
    else:
        jar, options = JAVA / "picospike.jar", JAVA / "jvm.options"
    if not jar.is_file():
        raise SystemExit(f"There is no jar at {jar}. Correct PICOSPIKE_JAR, or unset it.")
    return {"picospike.jar": jar.read_bytes(), "jvm.options": options.read_bytes()}


def _build_jar() -> Path:
    if not (ROOT / "pom.xml").exists():
        raise SystemExit("Picospike's Java sources are not here. Build from the whole repository.")
    home = os.environ.get("JAVA_HOME")
    if not shutil.which("javac", path=str(Path(home, "bin")) if home else None):
        raise SystemExit(
            "Picospike needs a JDK, version 17 or later, and found none."
            " Install one, or set JAVA_HOME."
        )
    maven = shutil.which("mvn") or str(ROOT / ("mvnw.cmd" if os.name == "nt" else "mvnw"))
    command = [maven, "-B", "-q", "-Dquick", "-pl", "cli", "-am", "clean", "package"]
    if subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL, check=False).returncode:
        raise SystemExit("Maven could not build the jar. It needs the network the first time.")
    return ROOT / "cli" / "target" / "quick" / "picospike.jar"


def _licence() -> bytes:
    return ((ROOT if _is_checkout() else HERE) / "LICENSE").read_bytes()


def _metadata() -> bytes:
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {PROJECT['name']}",
        f"Version: {PROJECT['version']}",
        f"Summary: {PROJECT['description']}",
        f"License: {PROJECT['license']}",
        f"Requires-Python: {PROJECT['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in PROJECT["dependencies"]),
        "Description-Content-Type: text/markdown",
        "",
        (HERE / PROJECT["readme"]).read_text(encoding="utf-8"),
    ]
    return "\n".join(lines).encode()


def _write_wheel(folder: Path, package: dict[str, bytes]) -> str:
    info = f"{STEM}.dist-info"
    files = package | {
        f"{info}/LICENSE": _licence(),
        f"{info}/METADATA": _metadata(),
        f"{info}/WHEEL": b"Wheel-Version: 1.0\nGenerator: picospike\n"
        b"Root-Is-Purelib: true\nTag: py3-none-any\n",
    }
    record = "".join(f"{name},{_digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()
    wheel = f"{STEM}-py3-none-any.whl"
    with zipfile.ZipFile(folder / wheel, "w") as archive:
        for name, content in files.items():
            # An entry made by hand has a fixed date, so the same files give the same wheel.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def _digest(content: bytes) -> str:
    return "sha256=" + base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip(
        "="
    )
