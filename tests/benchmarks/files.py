"""Splitting and combining a file, against gfsplit."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks.measure import faster, timed
from tests.browser.chromium import apt_install


def files():
    """An 8 MB file with RM_16(14,2)/RM_16(13,2), against gfsplit -m 255 -n 15"""
    if not shutil.which("gfsplit") and not apt_install("libgfshare-bin"):
        sys.exit("this benchmark needs gfsplit, from libgfshare")
    with tempfile.TemporaryDirectory() as scratch:
        folder, data = Path(scratch), os.urandom(8 * 10**6)
        (folder / "file").write_bytes(data)

        def seconds(line):
            words = line.replace("rmcore", f"{sys.executable} -m rmcore").split()
            return timed(
                lambda: subprocess.run(words, cwd=folder, check=True, capture_output=True)
            )[0]

        flags = "-q 16 -s 2 --u1 14 --u2 13"
        split = median(seconds(f"rmcore split file {flags} -o shares{i}") for i in range(3))
        combine = median(seconds("rmcore combine shares0 -o ours --force") for _ in range(3))
        baseline = seconds("gfsplit -m 255 -n 15 file peer")
        seconds(
            "gfcombine -o theirs "
            + " ".join(path.name for path in sorted(folder.glob("peer.*"))[:15])
        )
        assert (folder / "ours").read_bytes() == (folder / "theirs").read_bytes() == data
    yield faster("`split`", split, baseline, 18)
    yield faster("`combine`, from all 256 shares", combine, baseline, 25)
