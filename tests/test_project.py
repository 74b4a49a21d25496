"""Packaging, and the shape of the source."""

import ast
import re
import shlex
import subprocess
import sys
import venv
import zipfile
from collections import Counter
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

import rmcore
from rmcore._cli.main import main
from tests.start_up import needless_late_imports

ROOT = Path(__file__).parents[1]
LAYERS = [
    {"_arguments", "checker"},
    {"_checks", "_frozen", "_lazy", "_text"},
    {"_monitor"},
    {"_counting", "_fields", "_proofs"},
    {"_kernel"},
    {"_search", "_shadows"},
    {"_bounds"},
    {"_codes"},
    {"_families", "_quantum"},
    {"_sharing", "paper"},
    {"_storage", "_design", "_best"},
    {"_input", "_reports"},
    {"_results"},
    {"_tasks"},
    {"_cli", "_web"},
    {"__init__", "__main__"},
]


def test_imports_run_one_way_and_stay_in_the_standard_library():
    level = {part: index for index, layer in enumerate(LAYERS) for part in layer}
    for path in (ROOT / "rmcore").rglob("*.py"):
        part = path.relative_to(ROOT / "rmcore").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text("utf-8"), feature_version=(3, 10))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                top, *below = (getattr(node, "module", None) or node.names[0].name).split(".")
                assert top == "rmcore" or top in sys.stdlib_module_names, path
                if top == "rmcore" and below and below[0] != part:
                    assert level[below[0]] < level[part], (path, below)


@pytest.mark.slow
def test_the_sites_wheel_installs_offline_with_no_dependency(tmp_path):
    (wheel,) = (ROOT / "site" / "downloads").glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert "rmcore/py.typed" in archive.namelist()
        metadata = archive.read(f"rmcore-{rmcore.__version__}.dist-info/METADATA").decode()
        required = [line for line in metadata.splitlines() if line.startswith("Requires-Dist")]
        assert all("extra ==" in line for line in required)
        # A relative link or picture would break on a package index.
        assert all(link.startswith("https://") for link in re.findall(r"\]\(([^)]*)\)", metadata))
    venv.create(tmp_path / "env")
    pip = [sys.executable, "-m", "pip", "--python", tmp_path / "env/bin/python"]
    subprocess.run([*pip, "install", "--quiet", "--no-index", wheel], check=True)
    command = [
        tmp_path / "env/bin/rmcore",
        *shlex.split("weights -q 8 -s 2 --u1 6 --u2 5 -m 7 --format csv"),
    ]
    assert subprocess.check_output(command, cwd=tmp_path) == b"m,rghw,ghw\n7,43,37\n"


def test_the_readmes_commands_print_what_it_shows(capsys):
    blocks = (ROOT / "README.md").read_text("utf-8").split("```console\n$ rmcore ")[1:]
    assert blocks
    for block in blocks:
        command, shown = block.split("```")[0].split("\n", 1)
        assert (main(shlex.split(command)), capsys.readouterr().out) == (0, shown)


def test_the_citation_names_this_version():
    assert f"\nversion: {rmcore.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


def test_the_readmes_picture_is_what_the_package_draws_today():
    pair = rmcore.CodePair(rmcore.ReedMuller(8, 6, 2), rmcore.ReedMuller(8, 5, 2))
    redraw = "rmcore plot -q 8 -s 2 --u1 6 --u2 5 -o docs/leakage.svg --force"
    assert (ROOT / "docs/leakage.svg").read_text() == rmcore.plot(pair).text(), redraw


@pytest.mark.slow
def test_an_import_is_inside_a_function_only_to_start_faster():
    assert not [f"{path}:{node.lineno}" for path, node in needless_late_imports()]


def import_graph(root):
    """A package stands for its __init__.py. The top one's imports are for type checkers alone."""
    paths = {
        ".".join(p.relative_to(root.parent).with_suffix("").parts): p for p in root.rglob("*.py")
    }
    paths = {name.removesuffix(".__init__"): path for name, path in paths.items()}
    imports = {}
    for name, path in paths.items():
        nodes = (n for n in ast.walk(ast.parse(path.read_text("utf-8"))))
        each = ((n.module, a.name) for n in nodes if isinstance(n, ast.ImportFrom) for a in n.names)
        imports[name] = {
            f"{top}.{inner}" if f"{top}.{inner}" in paths else top for top, inner in each
        }
    return imports | {root.name: set()}


def test_no_modules_import_each_other_in_a_ring(tmp_path):
    TopologicalSorter(import_graph(ROOT / "rmcore")).prepare()
    (inner := tmp_path / "top" / "inner").mkdir(parents=True)
    (inner / "__init__.py").write_text("from top.inner.part import a")
    (inner / "part.py").write_text("from top.inner import b")
    with pytest.raises(CycleError):
        TopologicalSorter(import_graph(tmp_path / "top")).prepare()


def test_no_two_classes_have_one_name():
    paths = (path for path in (ROOT / "rmcore").rglob("*.py") if path.name != "checker.py")
    names = [re.findall(r"(?m)^class ([A-Z]\w*)", path.read_text("utf-8")) for path in paths]
    counts = Counter(name for own in names for name in own)
    assert "CodePair" in counts
    assert [name for name, count in counts.items() if count > 1] == ["Step"]  # paper.Step is public
