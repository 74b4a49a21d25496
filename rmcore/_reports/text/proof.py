"""A proof as numbered steps in the field's words: as text, as HTML, as LaTeX and as data."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from rmcore._codes.base import Weighted, weights_of
from rmcore._codes.code import Code
from rmcore._codes.pair import CodePair
from rmcore._counting.box import digits_of
from rmcore._fields.rows import positions_of
from rmcore._proofs import rules
from rmcore._proofs.step import Step, in_order
from rmcore._reports.text import naming
from rmcore._reports.text.markup import typeset
from rmcore._reports.text.publishing import tex_text
from rmcore._reports.text.words import runs

_LISTED_POSITIONS = 300
_FORMULA = re.compile(r"\$([^$]*)\$")
_TEX_SIGNS = {"≥": r"\ge", "≤": r"\le", "ø": r"{\o}", "ö": r"{\"o}", "é": r"{\'e}"}
NameOf = Callable[[object], str | None]
"""Gives the input's own codes their names, such as "dual pair"."""


class ProofLine(NamedTuple):
    """One step for people. Formulas stand between dollar signs."""

    claim: str
    why: str
    source: str
    premises: list[int]
    """The numbers of earlier lines, counted from 1."""
    step: Step

    @property
    def text(self) -> str:
        numbers = " and ".join(map(str, self.premises))
        rests = f" From step{'s' * (len(self.premises) > 1)} {numbers}." if numbers else ""
        return f"{self.claim}: {self.why}.{rests}" + (f" ({self.source})" if self.source else "")


def lines_for(conclusions: Sequence[Step], name_of: NameOf) -> list[ProofLine]:
    """Return the proof of some ends. Each step comes after those that it rests on."""
    supports = {step: _support(step) for step in conclusions}
    ordered = in_order(conclusions, lambda step: () if supports.get(step) else step.premises)
    lines: list[ProofLine] = []
    numbers: dict[Step, int] = {}
    said: dict[str, int] = {}
    for step in ordered:
        claim = _claim(step, name_of)
        if claim not in said:  # strict growth makes a step anew each time it is asked for
            support = supports[step] if step in supports else _support(step, only_its_own=True)
            premises = [] if support else sorted({numbers[premise] for premise in step.premises})
            source = "" if support else step.rule.source
            lines.append(ProofLine(claim, _why(step, support), source, premises, step))
        numbers[step] = said.setdefault(claim, len(lines))
    return lines


def _support(step: Step, only_its_own: bool = False) -> list[int] | None:
    """Return positions that prove an upper end outright, if they are few enough to list."""
    if step.is_lower or step.value > _LISTED_POSITIONS or not isinstance(step.subject, Weighted):
        return None
    if own := step.hints.get("support"):
        return positions_of(own) if isinstance(own, int) else own
    if only_its_own and step.premises:
        return None
    found = weights_of(step.subject).known_support(step.m)
    return found if found and len(found) == step.value else None


def _claim(step: Step, name_of: NameOf) -> str:
    subject, name = step.subject, name_of(step.subject)
    is_pair = isinstance(subject, CodePair) and subject.c2.dimension
    bound = f"${'M' if is_pair else 'd'}_{{{step.m}}} {'≥' if step.is_lower else '≤'} {step.value}$"
    if name:
        name = re.sub(r"C([12])", r"$C_\1$", name)
        return f"For {name if name.startswith('$') else f'the {name}'}, {bound}"
    if isinstance(subject, Code | CodePair):
        subject = (
            naming.pair_name(subject)
            if isinstance(subject, CodePair)
            else naming.code_name(subject)
        )
    return f"For {subject or 'a related code'}, {bound}"


def _why(step: Step, support: list[int] | None) -> str:
    if not support or not isinstance(step.subject, Weighted):
        facts = step.hints if "{" in _FORMULA.sub("", step.rule.sentence) else {}
        parts = _FORMULA.split(step.rule.sentence)  # text and formulas by turns
        return "".join(f"${p}$" if at % 2 else p.format(**facts) for at, p in enumerate(parts))
    avoiding = " outside $C_2$" if isinstance(step.subject, CodePair) else ""
    held = "a word" if step.m == 1 else f"{step.m} independent words"
    if sizes := weights_of(step.subject).theory.sizes:
        points = (f"({', '.join(map(str, digits_of(at, sizes)))})" for at in support)
        return f"these points hold {held}{avoiding}: {', '.join(points)}"
    return f"these positions, counted from 0, hold {held}{avoiding}: {runs(support)}"


def _plain(text: str) -> str:
    return _FORMULA.sub(
        lambda found: re.sub(r"\{(\w+)\}", r"\1", found[1]).replace("{", "(").replace("}", ")"),
        text,
    )


def as_text(lines: list[ProofLine]) -> str:
    """Return the numbered steps for a terminal."""
    return "\n".join(f"{number:3}. {_plain(line.text)}" for number, line in enumerate(lines, 1))


def as_html(lines: list[ProofLine]) -> str:
    """Return the items of a list, each with a link to its rule's proof."""

    def item(line: ProofLine) -> str:
        rule = (
            rules.FOUND
            if not (line.step.is_lower or line.source or line.premises)
            else line.step.rule
        )
        link = f'<a href="../theory/bounds/#{rule.anchor}">{rule.heading}</a>'
        return f"<li>{typeset(_plain(line.text))} <small>{link}</small></li>"

    return "".join(map(item, lines))


def as_latex(title: str, lines: list[ProofLine]) -> str:
    """Return a statement, which is already TeX, and its proof. It needs no package."""

    def tex(text: str) -> str:
        parts = re.split(r"(\$[^$]*\$|[øöé])", text)
        joined = "".join(part if at % 2 else tex_text(part) for at, part in enumerate(parts))
        return joined.translate(str.maketrans(_TEX_SIGNS))

    items = "".join(f"\\item {tex(line.text)}\n" for line in lines)
    claim = f"\\paragraph{{Claim.}} {title}\n\n"
    return f"{claim}\\paragraph{{Proof.}}\n\\begin{{enumerate}}\n{items}\\end{{enumerate}}\n"


def as_data(lines: list[ProofLine]) -> list[dict[str, object]]:
    """Return the steps for programs."""
    return [
        {"rule": line.step.rule.name, "claim": _plain(line.claim), "why": _plain(line.why)}
        | {"source": line.source, "from": line.premises}
        for line in lines
    ]
