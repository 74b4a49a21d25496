"""How a message names the controls of the page that shows it."""

import re

CALCULATOR = {
    "assume": "“{}” under Assume",
    "bounds": "the table",
    "c1": "“Generator matrix of C1”",
    "c2": "“Generator matrix of C2”",
    "checks": "“Parity checks” above the box",
    "dem": "“Detector error model”",
    "distance": "the distance page",
    "field": "q = {}",
    "equations": "Equations",
    "gauge": "the box “Gauge operators”",
    "gauge class": "the box “Gauge operators”",
    "generators": "“Generator matrix” above the box",
    "h1": "“Parity checks of C1”",
    "h2": "“Parity checks of C2”",
    "hx": "“X checks”",
    "hz": "“Z checks”",
    "label": "Label",
    "lift": "{} under Lift",
    "logicals": "“Logicals”",
    "missing q": "q is empty",
    "modulus": "the Modulus field",
    "observable": "Observable",
    "points": "“Or the points”",
    "puncture_c1": "“Puncture C1, shorten C2”",
    "without Stim": "Stim does not run in a browser. Give",
    "row": "a row",
    "secret_at": "“Secret at”",
    "save": "the button “Save”",
    "stabilizers": "“All stabilizers”",
}

# What the distance page's box may hold, as its list offers it.
KINDS = {
    "c1": "Generator matrix",
    "h1": "Parity checks",
    "stabilizers": "Stabilizers",
    "hx": "X checks and Z checks",
    "logicals": "Parity checks and logicals",
    "dem": "Detector error model",
}
DISTANCE_PAGE = {
    **CALCULATOR,
    **{name: f"“{label}”" for name, label in KINDS.items()},
    "checks": "“Parity checks” beside Compute",
    "generators": "“Generator matrix” beside Compute",
    "hz": "a second box",
    "gauge": "“Gauge operators” under Options",
    "gauge class": "“Gauge operators” under Options",
    "missing q": "“Field size” under Options is empty",
    "modulus": "“Modulus” under Options",
    "puncture_c1": "puncture_c1=",
    "secret_at": "secret_at=",
}


def with_buttons(html: str) -> str:
    """Let a note offer its choice as a button."""
    button = r'<button type="button" data-assume="\1">Assume “\1”</button>'
    return re.sub(r"“([a-z-]+)” under Assume", button, html) if "Assume" in html else html
