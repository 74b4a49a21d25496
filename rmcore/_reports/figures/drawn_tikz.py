"""A figure of cells and labels, which `svg` has drawn, as a TikZ picture."""

import re

from rmcore._reports.text.publishing import tex_text

_FILLS = {
    "chosen": "orange!50",
    "band": "cyan!25",
    "inner": "black!12",
    "held": "green!35",
    "nonzero": "violet!25",
    "secret": "yellow!70",
    "fired": "black!70",
}
_OUTLINES = {"shadow": "orange!75!black, thick", "spare": "green!50!black, thick", "curve": "black"}
_SIGNS = {
    "₁": "_1",
    "₂": "_2",
    "≤": r"\le",
    "−": "-",
    "●": r"\bullet",
    "✓": r"\surd",
    "→": r"\to",
    "·": r"\cdot",
    "×": r"\times",
}
_ANCHORS = {"start": "base west", "end": "base east"}
_POINTS_IN_A_CENTIMETRE, _USUAL_FONT = 28.45, "14"
_ELEMENT = re.compile(r"<(rect|circle|polygon|polyline|line|text)\b([^>]*)>([^<]*)")


def _label(text: str) -> str:
    parts = re.split(f"([{''.join(_SIGNS)}])", text)
    return "".join(f"${_SIGNS[part]}$" if part in _SIGNS else tex_text(part) for part in parts)


def tikz_of(svg: str, scale: float = 0.025) -> str:
    """Return the picture. `scale` is the centimetres for each unit of the figure."""
    lines = [f"\\begin{{tikzpicture}}[x={scale}cm, y=-{scale}cm, inner sep=0]"]
    for kind, attributes, content in _ELEMENT.findall(svg):
        own = dict(re.findall(r'([\w-]+)="([^"]*)"', attributes))
        look, at = own.get("class", "").rpartition(" ")[2], f"({own.get('x')},{own.get('y')})"
        style = _OUTLINES.get(look) or f"black!50, fill={_FILLS.get(look, 'white')}"
        if kind == "text":
            size = round(float(own.get("font-size", _USUAL_FONT)) * scale * _POINTS_IN_A_CENTIMETRE)
            style = f"anchor={_ANCHORS.get(own.get('text-anchor', ''), 'base')}"
            style += ", rotate=90" * ("transform" in own)
            font = f"\\fontsize{{{max(5, size)}}}{{{size}}}\\selectfont"
            lines.append(f"\\node[{style}, font={font}] at {at} {{{_label(content)}}};")
        elif kind == "rect" and look != "paper":
            lines.append(f"\\draw[{style}] {at} rectangle ++({own['width']},{own['height']});")
        elif kind == "line":
            lines.append(
                f"\\draw[black!50] ({own['x1']},{own['y1']}) -- ({own['x2']},{own['y2']});"
            )
        elif kind == "circle":
            radius = f"{float(own['r']) * scale:.3f}cm"
            lines.append(f"\\draw[{style}] ({own['cx']},{own['cy']}) circle ({radius});")
        elif "points" in own:
            path = " -- ".join(f"({point})" for point in own["points"].split())
            lines.append(f"\\draw[{style}] {path}{' -- cycle' * (kind == 'polygon')};")
    return "\n".join([*lines, "\\end{tikzpicture}", ""])
