"""Codes that come as matrices. `LinearCode` is the class, and `_input` reads the files."""

from rmcore._families.declaration import Family, Parameter, Q

_Q = Q._replace(hint="empty if the file names it")
_READING = (
    Parameter("modulus", "Modulus", "", "as in x^6+x+1; Conway's by default", "text"),
    Parameter("assume", "Assume", "", "what a note offers, as in header", "text"),
    Parameter("lift", "Lift", "Z", "if the entries are exponents of circulants", "text"),
)
_STEANE = "1010101\n0110011\n0001111"

FAMILIES = (
    Family(
        name="matrices",
        title="Matrices",
        sources=("GeilEtAl2014",),
        sources_for_one_code=("Wei1991",),
        parameters=(
            _Q,
            *_READING,
            Parameter(
                "c1", "Generator matrix of C1", "", "", "matrix", (("h1", "Parity checks of C1"),)
            ),
            Parameter(
                "c2",
                "Generator matrix of C2",
                "",
                "none for the zero code",
                "matrix",
                (("h2", "Parity checks of C2"), ("logicals", "Logicals, beside parity checks")),
            ),
        ),
        examples={
            "Reed-Solomon over the constants": (
                {
                    "q": "8",
                    "c1": "1 1 1 1 1 1 1\n0 1 2 3 4 5 6\n0 1 4 5 6 7 2",
                    "c2": "1 1 1 1 1 1 1",
                }
            ),
            "The Hamming code, by its checks": {"q": "2", "h1": _STEANE},
            "Exponents of circulants": (
                {"h1": "1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28", "lift": "31", "show": "distance"}
            ),
            "Checks and a logical": {"q": "2", "h1": _STEANE, "logicals": "1111111"},
        },
        implied_by=("c1", "c2", "h1", "h2", "logicals"),
    ),
    Family(
        name="quantum",
        title="Quantum codes and circuits",
        sources=("CalderbankEtAl1998",),
        parameters=(
            _Q,
            *_READING,
            Parameter(
                "hx",
                "X checks",
                "",
                "",
                "matrix",
                (("stabilizers", "All stabilizers"), ("dem", "Detector error model")),
            ),
            Parameter("hz", "Z checks", "", "", "matrix"),
            Parameter("gauge", "Gauge operators", "", "of a subsystem code", "flag"),
        ),
        examples={
            "Steane's code": {"q": "2", "hx": _STEANE, "hz": _STEANE},
            "Shor's code, which is degenerate": (
                {
                    "q": "2",
                    "stabilizers": "ZZIIIIIII\nIZZIIIIII\nIIIZZIIII\nIIIIZZIII\n"
                    "IIIIIIZZI\nIIIIIIIZZ\nXXXXXXIII\nIIIXXXXXX",
                }
            ),
            "The five-qubit code, which is not CSS": {"stabilizers": "XZZXI\nIXZZX\nXIXZZ\nZXIXZ"},
            "The Bacon-Shor subsystem code": (
                {
                    "gauge": "1",
                    "stabilizers": "X0 X3, X3 X6, X1 X4, X4 X7, X2 X5, X5 X8\n"
                    "Z0 Z1, Z1 Z2, Z3 Z4, Z4 Z5, Z6 Z7, Z7 Z8",
                }
            ),
            "A circuit's error model": (
                {
                    "dem": "error(0.01) D0 L0\nrepeat 7 {\n  error(0.01) D0 D1\n"
                    "  shift_detectors 1\n}\nerror(0.01) D0"
                }
            ),
        },
        implied_by=("hx", "hz", "stabilizers", "dem"),
        quantum=True,
    ),
)
