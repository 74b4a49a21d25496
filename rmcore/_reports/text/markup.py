"""The package's plain sentences and tables as HTML, with the mathematics typeset."""

import re

from rmcore._proofs.interval import Interval
from rmcore._proofs.rules import RULES
from rmcore._reports.tables.table import Cell, Column, Table

# A page of still longer numbers would be slow to lay out in so many groups.
_LONGEST_IN_THREES = 120
_PARTS = re.compile(
    r"""(?P<quoted>(?<!\w)'[^']*'|(?<!\w)"[^"]*")
    | (?P<base>\b[A-Za-z]+′?|\])_(?P<index>\d+|[a-zℓ])\b
    | \b(?P<letter>[Cdgku])(?P<side>[12])\b
    | \b2\^(?P<power>\d\d+)
    | (?P<digits>(?<![\w.])\d{5,})
    | (?P<variable>\b[mnqrstℓ]\b(?=\ [-=+])|(?<=[-=+]\ )[mnqrst]\b|(?<=learn\ )m\b)
    | (?P<minus>(?<=\ )-(?=[\ \d]))
    | (?P<times>(?<=\d)x(?=\d))
    | [&<>"]""",
    re.VERBOSE,
)


def escaped(text: str) -> str:
    """Return text that is safe in HTML, in an attribute too."""
    return text.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")


def grouped(digits: str) -> str:
    """Margins part the groups, so that a copy has the digits alone."""
    if len(digits) < 5 or not digits.isdigit():
        return escaped(digits)
    size = 3 if len(digits) <= _LONGEST_IN_THREES else 10
    head = len(digits) % size or size
    groups = (digits[at : at + size] for at in range(head, len(digits), size))
    return digits[:head] + "".join(f'<span class="digits">{group}</span>' for group in groups)


def _part(match: re.Match[str]) -> str:
    if base := match["base"] or match["letter"]:
        index = match["index"] or match["side"]
        base = f"<var>{base}</var>" if len(base.rstrip("′")) == 1 and base != "]" else base
        return f"{base}<sub>{grouped(index) if index.isdigit() else f'<var>{index}</var>'}</sub>"
    if match["power"]:
        return f"2<sup>{match['power']}</sup>"
    if match["digits"]:
        return grouped(match[0])
    if match["variable"]:
        return f"<var>{match[0]}</var>"
    return "−" if match["minus"] else "×" if match["times"] else escaped(match[0])


def typeset(text: str) -> str:
    """Any text is safe. What stands in quotes was typed by a person, and is left as it is."""
    return _PARTS.sub(_part, text)


def linked_reasons(html: str) -> str:
    """Link each reason in brackets to its proof, from a tool's page."""

    def link(match: re.Match[str]) -> str:
        return f'<a href="../theory/bounds/#{anchors[match[0]]}">{match[0]}</a>'

    anchors = {rule.heading: rule.anchor for rule in RULES.values()}
    return re.sub(rf"(?<=\()({'|'.join(anchors)})", link, html)


def cell(value: Cell) -> str:
    """Return one cell of a table."""
    if isinstance(value, Interval) and value.is_open:
        reasons = f"Lower end: {value.lower_reason}. Upper end: {value.upper_reason}."
        ends = f"{grouped(str(value.lower))}–{grouped(str(value.upper))}"
        return f'<td class="open" title="{escaped(reasons)}">{ends}</td>'
    return f"<td>{'' if value is None else grouped(str(value))}</td>"


def head(column: Column) -> str:
    """Return the heading of a column."""
    label = typeset(column.label) if len(column.label) > 1 else f"<var>{column.label}</var>"
    return f'<th scope="col">{label}<small>{typeset(column.meaning)}</small></th>'


def document(table: Table) -> str:
    """Return a table that needs no style sheet."""
    rows = "".join(f"<tr>{''.join(map(cell, row))}</tr>" for row in table.rows)
    notes = "".join(f"<p>{typeset(line)}</p>" for line in table.footer.splitlines())
    html = (
        f"<p>{typeset(table.title)}</p><table><thead><tr>{''.join(map(head, table.columns))}</tr>"
        f"</thead><tbody>{rows}</tbody></table>{notes}"
    )
    for plain, style in (
        ("<small", "display:block;font-weight:normal"),
        ('<span class="digits"', "margin-left:.2em"),
        ('<td class="open"', "font-style:italic;text-decoration:underline dotted"),
    ):
        html = html.replace(plain, f'{plain} style="{style}"')
    return html
