"""Write the service worker that keeps the site for offline use."""

import json
from pathlib import Path

from site_src.bundle import digest
from site_src.tools import SOURCE

TOOL_PAGES = ("calculator", "distance", "survey", "atlas", "designer", "playground")
_PATTERNS = (
    "app/*/*",
    "assets/*.*",
    "assets/images/*",
    "assets/javascripts/bundle*.js",
    "assets/katex/*.css",
    "assets/katex/fonts/*",
    "sitemap.xml",
    "assets/stylesheets/*.css",
    "assets/javascripts/workers/search*.js",
    "search/search_index.json",
)


def write_service_worker(site: Path) -> None:
    """Write the worker, with the list and the version of the files to keep."""
    files = [path for pattern in _PATTERNS for path in sorted(site.glob(pattern))]
    pages = sorted(site.rglob("index.html"))
    addresses = [path.relative_to(site).as_posix() for path in (*pages, *files)]
    addresses = [address.removesuffix("index.html") or "./" for address in addresses]
    # Only the Run buttons need the whole library and the whole package.
    constants = {
        "VERSION": digest([*files, *pages]),
        "FILES": [address for address in addresses if "/whole_" not in address],
        "FOR_EXAMPLES": [address for address in addresses if "/whole_" in address],
    }
    header = "".join(f"const {name} = {json.dumps(value)};\n" for name, value in constants.items())
    source = (SOURCE / "service-worker.js").read_text("utf-8")
    (site / "service-worker.js").write_text(header + source, "utf-8")
