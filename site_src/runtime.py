"""The wheel and the standard library, made small and quick to start in the browser.

The standard library is cut down to the modules that the package's imports name. A browser test
sends every call and format through it, to catch one that is missing. The tools get the package
without its docstrings, command line and storage; the Run buttons fetch all of both.

The kernel, the library and the package are cached apart, so an edit rebuilds only its own part. The
archives are gzipped here, under the ending .bin, because many hosts do not compress .zip and .whl.
Pyodide's memory snapshot would start faster, but doubles the download. When Pyodide is upgraded,
check `browser_start.py`, which keeps it from loading asyncio.
"""

import gzip
import json
import logging
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

from site_src.tools import CACHE, NODE_MODULES, ROOT, SOURCE, find_python, node

PYODIDE = NODE_MODULES / "pyodide"
KERNEL_SOURCE = ROOT / "rmcore" / "_kernel" / "c"
# Without docstrings, and without the column numbers of tracebacks, bytecode is much smaller.
SMALL_BYTECODE = {"PYTHONOPTIMIZE": "2", "PYTHONNODEBUGRANGES": "1"}
# What `browser_start.py` keeps Pyodide from importing.
EVENT_LOOP = ("asyncio/", "pyodide/webloop.py")
_UNUSED_FOLDERS = ("rmcore/_cli/", "rmcore/_kernel/c/")
_UNUSED_FILES = (
    "/METADATA",
    "/__main__.py",
    "/display.py",
    "/_results/files.py",
    "/examples.py",
    "/notebook.py",
    "/storage.py",
)
_NOT_IN_A_BROWSER = {"concurrent.futures"}

log = logging.getLogger("mkdocs.rmcore")


def runtime_info() -> dict[str, str]:
    """Return what Pyodide says of its own versions."""
    info: dict[str, str] = json.loads((PYODIDE / "pyodide-lock.json").read_text("utf-8"))["info"]
    return info


def build_wheel(folder: Path) -> Path:
    """Build the wheel that suits every platform, and so has no compiled kernel."""
    pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation"]
    # A fixed date makes the same source give the same bytes.
    settings = {"RMCORE_KERNEL": "off", "SOURCE_DATE_EPOCH": "1600000000"}
    subprocess.run(
        [*pip, "--no-index", "--wheel-dir", str(folder), str(ROOT)],
        check=True,
        env=os.environ | settings,
    )
    return next(folder.glob("rmcore-*.whl"))


def write_kernel(folder: Path) -> None:
    """Compile the package's C loops to WebAssembly, with no C library."""
    zig = [sys.executable, "-m", "ziglang", "cc", "-target", "wasm32-freestanding", "-std=c11"]
    code = ["-O2", "-fno-strict-aliasing", "-mbulk-memory", "-Wall", "-Wextra", "-Werror"]
    link = ["-nostdlib", "-Wl,--no-entry", "-s", "-o", str(folder / "kernel.wasm")]
    sources = [str(KERNEL_SOURCE / name) for name in ("portable.c", "wasm.c")]
    caches = dict.fromkeys(("ZIG_GLOBAL_CACHE_DIR", "ZIG_LOCAL_CACHE_DIR"), str(CACHE / "zig"))
    subprocess.run([*zig, *code, *link, *sources], check=True, env=os.environ | caches)


def find_compiler() -> str | None:
    """Return a Python of the runtime's own version, whose bytecode the runtime can load.

    RMCORE_PRECOMPILE=require makes its absence an error, and RMCORE_PRECOMPILE=no does without.
    """
    mode, version = os.environ.get("RMCORE_PRECOMPILE"), runtime_info()["python"].rpartition(".")[0]
    python = None if mode == "no" else find_python(version)
    if python is None:
        if mode == "require":
            raise RuntimeError(f"RMCORE_PRECOMPILE=require, but no Python {version} was found")
        # Not a warning, which would fail a strict build.
        log.info(
            "No Python %s in use: the calculator is built from source files, and starts slower",
            version,
        )
    return python


def tool_modules() -> list[Path]:
    """Return the package's files that the tool pages get."""
    files = sorted((ROOT / "rmcore").rglob("*.py"))
    return [path for path in files if _serves_the_tools(path.relative_to(ROOT).as_posix())]


def standard_imports() -> list[str]:
    """Return the modules of the standard library that those files name, also inside functions."""
    lines = r"^\s*(?:from ([\w.]+) import|import ([\w.]+)$)"
    found = (re.findall(lines, path.read_text("utf-8"), re.MULTILINE) for path in tool_modules())
    names = {first or second for pairs in found for first, second in pairs}
    is_standard = sys.stdlib_module_names.__contains__
    return sorted(name for name in names - _NOT_IN_A_BROWSER if is_standard(name.split(".")[0]))


def write_library(folder: Path, compiler: str | None) -> None:
    """Write Pyodide, with the part of its standard library that the tools use, and the whole."""
    # Static hosts know the type of .js, but not always that of .mjs.
    shutil.copy(PYODIDE / "pyodide.mjs", folder / "pyodide.js")
    for name in ("pyodide.asm.js", "pyodide.asm.wasm"):
        shutil.copy(PYODIDE / name, folder)
    (folder / "pyodide-lock.json").write_text(json.dumps({"info": runtime_info(), "packages": {}}))
    in_use = json.loads(node("modules-in-use.js", *standard_imports()))
    whole = _members(PYODIDE / "python_stdlib.zip")
    part = {name: whole[name] for name in in_use if not name.startswith(EVENT_LOOP)}
    part["sitecustomize.py"] = (SOURCE / "browser_start.py").read_bytes()
    _write_archive(folder / "python_stdlib.zip", part, compiler)
    _write_archive(folder / "whole_stdlib.zip", whole, None)


def write_package(folder: Path, compiler: str | None) -> None:
    """Write the wheel. The tool pages start with a part of it, and the examples fetch the whole."""
    whole = _members(build_wheel(folder))
    part = {name: content for name, content in whole.items() if _serves_the_tools(name)}
    _write_archive(folder / "rmcore.whl", part, compiler)
    _write_archive(folder / "whole_rmcore.whl", whole, compiler, is_small=False)


def _serves_the_tools(name: str) -> bool:
    if name.startswith("rmcore/_storage/"):
        return name.endswith(("/__init__.py", "/layout.py"))  # the designer asks what is storable
    return not name.startswith(_UNUSED_FOLDERS) and not name.endswith(_UNUSED_FILES)


def _members(archive: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(archive) as files:
        return {name: files.read(name) for name in files.namelist()}


def _write_archive(
    target: Path, members: dict[str, bytes], compiler: str | None, is_small: bool = True
) -> None:
    with zipfile.ZipFile(target, "w") as archive:
        for name in sorted(members):
            archive.writestr(zipfile.ZipInfo(name), members[name])
    if compiler:
        command = [compiler, str(SOURCE / "precompile.py"), str(target)]
        subprocess.run(command, check=True, env=os.environ | (SMALL_BYTECODE if is_small else {}))
    # Gzipped whole, which is smaller than member by member, and the browser inflates faster.
    Path(f"{target}.bin").write_bytes(gzip.compress(target.read_bytes(), mtime=0))
    target.unlink()
