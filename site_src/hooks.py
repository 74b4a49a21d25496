"""MkDocs hooks. Each only passes on to a module that knows nothing of MkDocs."""

from pathlib import Path
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

from site_src import bundle, formulas, glossary, macros, offline

# A page that explains a term should come before the many names that mention it.
REFERENCE_IN_SEARCH = 0.3
# A page that holds one of these texts gets that script.
SCRIPTS = {
    "language-pycon": "examples",
    "data-lesson": "live",
    "data-exercise": "exercises",
    "sheet-form": "teaching",
}


def on_files(files: Files, config: MkDocsConfig) -> Files:
    built = config.extra["bundle"] = bundle.build()
    for uri, path in built.files.items():
        files.append(File.generated(config, uri, abs_src_path=str(path)))
    return files


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, **_: Any) -> str:
    if page.url.startswith("reference/"):
        page.meta["search"] = {"boost": REFERENCE_IN_SEARCH}
    return macros.expand(markdown, page.file.src_uri, page.url, config.extra["bundle"])


def on_page_content(html: str, page: Page, **_: Any) -> str:
    html = html.replace(
        ' class="tool', ' data-search-exclude class="tool'
    )  # labels make no excerpt
    if page.url.startswith("theory/"):
        return glossary.explained(html)
    # The API's first page says that anything with __index__ counts as an integer.
    return html.replace("typing.SupportsIndex", "int").replace("SupportsIndex", "int")


def on_post_page(output: str, page: Page, config: MkDocsConfig, **_: Any) -> str:
    app = "../" * page.url.count("/") + config.extra["bundle"].app
    for sign, name in SCRIPTS.items():
        if sign in output:
            script = f'<script type="module" src="{app}/{name}.js"></script>'
            output = output.replace("</body>", f"{script}</body>")
    if 'id="tool"' in output:
        script = (
            f'<link rel="modulepreload" href="{app}/runtime.js">'
            f'<script type="module" async src="{app}/start.js"></script>'
        )
        output = output.replace("<title>", f"{script}<title>", 1)
    try:
        return formulas.render(output)
    except ValueError as error:
        raise PluginError(f"{page.file.src_uri}: {error}") from None


def on_post_build(config: MkDocsConfig) -> None:
    offline.write_service_worker(Path(config.site_dir))
