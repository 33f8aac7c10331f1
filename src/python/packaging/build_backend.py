"""Builds the Python package for pip, as PEP 517 and PEP 660 describe.

The Makefile knows how to find the C libraries and which flags keep the results the same to the
last bit. So this backend runs `make python` and packs the result. It needs only the standard
library, and pip runs it in the project's root.
"""

import base64
import gzip
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

SDIST_CONTENTS = ["pyproject.toml", "README.md", "LICENSE", "CITATION.cff", "Makefile", "mk",
                  "plots", "src", "docs/python.md"]
# Py_LIMITED_API in src/python/extension/call.h makes the extension fit every Python from 3.11 on.
TAG = "cp311-abi3-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
# Archives get a fixed date, so that the same files give the same bytes. Zip has none before 1980.
ZIP_DATE = (1980, 1, 1, 0, 0, 0)
TAR_SECONDS = 315532800
FILE_MODE = 0o644

HINT = """
alphapoint could not be built. It needs make, a C compiler, Python's headers and some C libraries.
Run `make deps` in its source folder: on Debian and Ubuntu that installs them, and elsewhere it
lists them.
"""


def version() -> str:
    header = Path("src/alphapoint.h").read_text(encoding="utf-8")
    return str(re.findall(r'ALP_VERSION "(.*)"', header)[0])


def metadata() -> bytes:
    project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
    fields = {
        "Metadata-Version": "2.1",
        "Name": project["name"],
        "Version": version(),
        "Summary": project["description"],
        "License": project["license"]["text"],
        "Requires-Python": project["requires-python"],
        "Description-Content-Type": "text/markdown",
    }
    heading = "".join(f"{name}: {value}\n" for name, value in fields.items())
    return f"{heading}\n".encode() + Path(project["readme"]).read_bytes()


def dist_info() -> dict[str, bytes]:
    wheel = f"Wheel-Version: 1.0\nGenerator: alphapoint\nRoot-Is-Purelib: false\nTag: {TAG}\n"
    files = {"METADATA": metadata(), "WHEEL": wheel.encode(),
             "LICENSE": Path("LICENSE").read_bytes()}
    return {f"alphapoint-{version()}.dist-info/{name}": data for name, data in files.items()}


def make_package(build: Path) -> Path:
    """Returns the folder that holds the package."""
    if not shutil.which("make"):
        sys.exit(HINT)
    # A make that runs pip must not pass its own options and variables on to this one.
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    environment.setdefault("CFLAGS", "-O2")
    command = ["make", "-s", f"-j{os.cpu_count() or 1}", f"BUILD={build}",
               f"PYTHON_INCLUDE={sysconfig.get_path('include')}", "python"]
    if subprocess.run(command, env=environment).returncode:
        sys.exit(HINT)
    return build / "python"


def files_under(path: Path) -> list[Path]:
    found = [path] if path.is_file() else sorted(path.rglob("*"))
    return [file for file in found if file.is_file() and "__pycache__" not in file.parts]


def record_line(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def write_wheel(folder: str, package: dict[str, bytes]) -> str:
    files = package | dist_info()
    record = f"alphapoint-{version()}.dist-info/RECORD"
    lines = [record_line(name, data) for name, data in files.items()]
    files[record] = "".join([*lines, f"{record},,\n"]).encode()
    wheel_name = f"alphapoint-{version()}-{TAG}.whl"
    with zipfile.ZipFile(Path(folder, wheel_name), "w") as wheel:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name, ZIP_DATE)
            entry.external_attr = FILE_MODE << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return wheel_name


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: object = None) -> str:
    for name, data in dist_info().items():
        path = Path(metadata_directory, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return f"alphapoint-{version()}.dist-info"


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as build:
        root = make_package(Path(build))
        package = {file.relative_to(root).as_posix(): file.read_bytes()
                   for file in files_under(root)}
    return write_wheel(wheel_directory, package)


def build_editable(wheel_directory: str, config_settings: object = None,
                   metadata_directory: object = None) -> str:
    """Points Python at build/python, which `make python` brings up to date."""
    root = make_package(Path("build")).resolve()
    return write_wheel(wheel_directory, {"alphapoint.pth": os.fsencode(root) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    files = {file.as_posix(): file.read_bytes()
             for name in SDIST_CONTENTS for file in files_under(Path(name))}
    files["PKG-INFO"] = metadata()
    top = f"alphapoint-{version()}"
    unpacked = io.BytesIO()
    with tarfile.open(fileobj=unpacked, mode="w") as archive:
        for name, data in files.items():
            entry = tarfile.TarInfo(f"{top}/{name}")
            entry.size, entry.mtime, entry.mode = len(data), TAR_SECONDS, FILE_MODE
            archive.addfile(entry, io.BytesIO(data))
    packed = gzip.compress(unpacked.getvalue(), mtime=TAR_SECONDS)
    Path(sdist_directory, f"{top}.tar.gz").write_bytes(packed)
    return f"{top}.tar.gz"
