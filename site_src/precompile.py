"""Turn an archive's Python files into bytecode. It runs under Pyodide's own version of Python.

That needs Pyodide's own version of Python, which is sought on PATH, in pyenv and through uv.
Without it, the site is built from source files and starts slower. RMCORE_PRECOMPILE=require makes
that an error, and RMCORE_PRECOMPILE=no forces it.
"""

import py_compile
import sys
import tempfile
import zipfile
from pathlib import Path


def precompile(archive: Path) -> None:
    """Replace each source file by bytecode that needs no source beside it."""
    with zipfile.ZipFile(archive) as files:
        members = {name: files.read(name) for name in files.namelist()}
    unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
    with tempfile.TemporaryDirectory() as scratch, zipfile.ZipFile(archive, "w") as files:
        source, target = Path(scratch, "source.py"), Path(scratch, "target.pyc")
        for name, content in members.items():
            if name.endswith(".py"):
                source.write_bytes(content)
                py_compile.compile(str(source), str(target), name, True, -1, unchecked)
                name, content = f"{name}c", target.read_bytes()
            files.writestr(zipfile.ZipInfo(name), content)


if __name__ == "__main__":
    precompile(Path(sys.argv[1]))
