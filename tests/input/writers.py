"""Matrices written as other programs write them. The real library writes where we have it."""

import io
from math import log
from textwrap import fill

import numpy
import pandas
import scipy.io
import scipy.sparse
import sympy

from rmcore import GF


def _logs(q):
    field = GF(q)
    root = next(a for a in range(1, q) if len({field.pow(a, e) for e in range(q)}) == q - 1)
    return {field.pow(root, e): e for e in range(q - 1)}


def _powers(q, name):
    return {0: "0"} | {a: f"{name}^{e}" if e else "1" for a, e in _logs(q).items()}


def _polynomials(q, name, times="*"):
    p = next(p for p in range(2, q + 1) if q % p == 0)

    def term(c, e):
        power = name + f"^{e}" * (e > 1)
        return str(c) if e == 0 else power if c == 1 else f"{c}{times}{power}"

    digits = {a: [(a // p**e % p, e) for e in range(5, -1, -1)] for a in range(q)}
    return {a: " + ".join(term(c, e) for c, e in digits[a] if c) or "0" for a in range(q)}


def _joined(rows, between, row="{}", lines="\n", names=None):
    cells = [[names[a] if names else str(a) for a in entries] for entries in rows]
    return lines.join(row.format(between.join(entries)) for entries in cells)


def _saved(save, *arguments, **options):
    file = io.BytesIO()
    save(file, *arguments, **options)
    return file.getvalue()


def _gap(q, rows):
    names = {0: f"0*Z({q})"} | {a: f"Z({q})^{e}" for a, e in _logs(q).items()}
    text = "[ " + _joined(rows, ", ", "[ {} ]", ", ", names) + " ]"
    return "\\\n".join(text[start : start + 50] for start in range(0, len(text), 50))


def _gap_print(q, rows):
    """GAP names an element in its least field, and breaks lines after a comma near column 80."""
    p = next(p for p in range(2, q + 1) if q % p == 0)
    names = {0: f"0*Z({p})"}
    for a, e in _logs(q).items():
        step = (q - 1) // (p - 1)
        base, e = (f"Z({p})", e // step) if e % step == 0 else (f"Z({p}^{round(log(q, p))})", e)
        names[a] = base if e == 1 else f"{base}^{e}"
    lines = _joined(rows, ", ", "  [ {} ],", names=names).split("\n")
    text = "\n".join(fill(line, 78, subsequent_indent=" " * 6) for line in lines)
    return f"[{text[1:-1]} ]"


def _gap_display(q, rows):
    names = {0: "."} | {a: f"z^{e}" if e else "1" for a, e in _logs(q).items()}
    return f"z = Z({q})\n" + _joined(rows, " ", " {}", names=names)


def _alist(_, rows):
    sides = [
        [[str(i) for i, a in enumerate(line, 1) if a] for line in lines]
        for lines in (zip(*rows), rows)
    ]
    widest = [max(map(len, side)) for side in sides]
    head = [(len(rows[0]), len(rows)), widest, *([len(line) for line in side] for side in sides)]
    lists = [line + ["0"] * (w - len(line)) for side, w in zip(sides, widest) for line in side]
    return _joined([*head, *lists], " ")


def _mtxe(q, rows):
    logs = _logs(q)
    entries = [(i, j, logs[a]) for i, r in enumerate(rows, 1) for j, a in enumerate(r, 1) if a]
    head = f"%%MatrixMarket matrix coordinate integer general\n% Field: GF({q})\n"
    return head + _joined([(len(rows), len(rows[0]), len(entries)), *entries], " ")


def _frame(rows, named):
    frame = pandas.DataFrame(rows)
    return frame.add_prefix("c").rename(index="r{}".format) if named else frame


def _flat(rows):
    return ", ".join(str(a) for row in rows for a in row)


# These hold integers. Those of PRIME mean residues by them.
INTEGERS = {
    "plain": lambda q, rows: _joined(rows, " "),
    "MATLAB": lambda q, rows: "G = [" + _joined(rows, " ", lines=";\n     ") + "];",
    "Julia": lambda q, rows: "G = [" + _joined(rows, " ", lines="\n     ") + "]",
    "Julia print": lambda q, rows: (
        f"{len(rows)}×{len(rows[0])} Matrix{{Int64}}:\n" + _joined(rows, "  ", " {}")
    ),
    "Mathematica": lambda q, rows: "{" + _joined(rows, ", ", "{{{}}}", ", ") + "}",
    "Macaulay2": lambda q, rows: _joined(rows, " ", "| {} |"),
    "size header": lambda q, rows: f"{len(rows)} {len(rows[0])}\n" + _joined(rows, " "),
    "NumPy repr": lambda q, rows: repr(numpy.array(rows)),
    "NumPy print": lambda q, rows: str(numpy.array(rows)),
    "savetxt": lambda q, rows: _saved(numpy.savetxt, rows),
    "npy": lambda q, rows: _saved(numpy.save, numpy.array(rows, "u1")),
    "npy by columns": lambda q, rows: _saved(numpy.save, numpy.asfortranarray(rows, ">f8")),
    "npz": lambda q, rows: _saved(numpy.savez_compressed, G=rows),
    "MatrixMarket array": lambda q, rows: _saved(scipy.io.mmwrite, numpy.array(rows)),
    "MatrixMarket": lambda q, rows: _saved(scipy.io.mmwrite, scipy.sparse.coo_array(rows)),
    **{
        f"SciPy {kind}": lambda q, rows, kind=kind: _saved(
            scipy.sparse.save_npz, scipy.sparse.coo_array(rows).asformat(kind)
        )
        for kind in ("coo", "csr", "csc", "bsr", "dia")
    },
    "pandas CSV": lambda q, rows: _frame(rows, False).to_csv(),
    "pandas labelled": lambda q, rows: _frame(rows, True).to_csv(sep=";"),
    "pandas print": lambda q, rows: _frame(rows, False).to_string(),
    "SymPy": lambda q, rows: repr(sympy.Matrix(rows)),
    "SymPy srepr": lambda q, rows: sympy.srepr(sympy.Matrix(rows)),
    "SymPy pretty": lambda q, rows: sympy.pretty(sympy.Matrix(rows), use_unicode=True),
    "SymPy ASCII": lambda q, rows: sympy.pretty(sympy.Matrix(rows), use_unicode=False),
    "SymPy LaTeX": lambda q, rows: sympy.latex(sympy.Matrix(rows)),
    "SymPy Octave": lambda q, rows: sympy.octave_code(sympy.Matrix(rows)),
    "SymPy Julia": lambda q, rows: sympy.julia_code(sympy.Matrix(rows)),
    "GAP": _gap,
    "GAP Print": _gap_print,
}
PRIME = {
    "GAP ZmodnZ": lambda q, rows: (
        "ZmodnZ matrix:\n[ " + _joined(rows, ",  ", "[ {} ]", ",\n  ") + f" ]\nmodulo {q}"
    ),
    "Magma": lambda q, rows: f"G := Matrix(GF({q}), {len(rows)}, {len(rows[0])}, [{_flat(rows)}]);",
    "SageMath": lambda q, rows: f"matrix(GF({q}), {rows})",
    "digits": lambda q, rows: f"{len(rows)} {len(rows[0])}\n" + _joined(rows, ""),
}
EXTENSION = {
    "GAP Display": _gap_display,
    "MTXE": _mtxe,
    "Magma print": lambda q, rows: _joined(rows, "  ", "[{}]", names=_powers(q, "$.1")),
    "Magma code": lambda q, rows: (
        f"F<w> := GF({q});\nC := LinearCode<F, {len(rows[0])} |\n"
        + _joined(rows, ", ", "[{}]", ",\n", _powers(q, "w"))
        + ">;"
    ),
    "SageMath print": lambda q, rows: _joined(rows, "  ", "[{}]", names=_polynomials(q, "a")),
    "galois": lambda q, rows: (
        "GF([" + _joined(rows, ", ", "[{}]", ",\n", _polynomials(q, "α", "")) + f"], order={q})"
    ),
}
BINARY = {
    "alist": _alist,
    "pattern": lambda q, rows: _saved(
        scipy.io.mmwrite, scipy.sparse.coo_array(rows), field="pattern"
    ),
    "booleans": lambda q, rows: _saved(numpy.save, numpy.array(rows, bool)),
}
CASES = [
    (name, q, writer)
    for writers, fields in (
        (INTEGERS, (2, 3, 7, 9)),
        (PRIME, (2, 7)),
        (EXTENSION, (4, 9, 16)),
        (BINARY, (2,)),
    )
    for name, writer in writers.items()
    for q in fields
]
