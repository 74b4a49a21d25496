import html
import json
import re
from urllib.parse import parse_qsl

import pytest

import rmcore
from rmcore._input.pairs import family_for
from rmcore._proofs.rules import RULES
from rmcore._web import call
from site_src import formulas
from site_src.examples import Examples
from tests.browser.server import SITE


def test_a_broken_or_unrecognised_formula_fails():
    assert 'class="katex"' in formulas.render(r'<span class="arithmatex">\(a &lt; b\)</span>')
    with pytest.raises(ValueError, match="Undefined control sequence"):
        formulas.render(r'<span class="arithmatex">\(\nosuch\)</span>')
    with pytest.raises(ValueError, match="not recognised"):
        formulas.render("<p>$ x$</p>")


def test_a_failing_example_fails():
    examples = Examples()
    with pytest.raises(ZeroDivisionError):
        examples.session("1 / 0")
    with pytest.raises(RuntimeError, match="prime power"):
        examples.console("rmcore weights -q 6 -s 1 --u1 1")
    examples.close()


def test_the_api_reads_as_a_user_would_write_it():
    pages = "".join(path.read_text("utf-8") for path in SITE.glob("reference/api/*/index.html"))
    assert pages.count('class="arithmatex"') == pages.count('class="katex"') > 50
    assert all(f'id="rmcore.{name}"' in pages for name in rmcore.__all__)
    assert not re.search(r"SupportsIndex|Source code in|self\._", pages)


def test_every_reason_has_its_statement():
    page = (SITE / "theory/bounds/index.html").read_text("utf-8")
    assert all(f'<h3 id="{rule.anchor}">' in page for rule in RULES.values())


def test_every_link_to_the_calculator_computes():
    pages = "".join(path.read_text("utf-8") for path in SITE.rglob("index.html"))
    queries = set(re.findall(r'href="[./]*calculator/\?([^"]+)"', pages))
    queries |= set(re.findall(r'<option value="((?:q|family)=[^"]+)"', pages))
    assert len(queries) > 50
    for query in queries:
        form = dict(parse_qsl(html.unescape(query)))
        first_call = "distance" if family_for(form).quantum or "logicals" in form else "table"
        assert "result" in json.loads(call(first_call, json.dumps(form))), query
