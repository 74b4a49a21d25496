"""The playground's calls. The page holds the shares, and sends them as "position:value" lists."""

from random import SystemRandom

from rmcore._checks import bounded, counted
from rmcore._codes.pair import CodePair
from rmcore._counting.box import digits_of, value_of
from rmcore._input.numbers import parse_integer
from rmcore._input.pairs import Fields
from rmcore._reports.figures.staircase import staircase
from rmcore._reports.text import words
from rmcore._reports.text.markup import typeset
from rmcore._sharing.decoders import NAMES, UndecodableError
from rmcore._sharing.geometry import Geometry
from rmcore._sharing.groups import best_group, worst_group
from rmcore._sharing.scheme import Equation, Scheme
from rmcore._web.forms import pair_of

_MAX_SIDE = 16
_SHOWN_EQUATIONS = 4


def _scheme(form: Fields) -> Scheme:
    bounded("q", parse_integer("q", form["q"]), 2, _MAX_SIDE, "the grid has to fit on the page")
    return Scheme(pair_of({"q": form["q"], "s": "2", "u1": form["u1"], "u2": form["u2"]}))


def _shares(form: Fields) -> dict[int, int]:
    entries = (entry.split(":") for entry in form["shares"].split())
    return {int(position): int(value) for position, value in entries}


def _capacity(scheme: Scheme) -> int:
    secrets: int = scheme.pair.q**scheme.pair.codimension
    return (secrets.bit_length() - 1) // 8


def _describe_decoder(scheme: Scheme, name: str) -> str:
    try:
        decoder = scheme.decoder(name)
    except ValueError as error:
        return typeset(f"Not available: {error}.")
    return (
        f"Reads {counted(decoder.queries, 'share')}, corrects {counted(decoder.radius, 'error')}, "
        f"leaks {counted(decoder.leakage, 'symbol')}."
    )


def _symbols(scheme: Scheme, form: Fields) -> tuple[str, list[int]]:
    """Return the secret as text and as symbols. A scheme too small for a letter takes symbols."""
    pair, capacity, text = scheme.pair, _capacity(scheme), form["secret"]
    is_the_example = bool(form.get("shorten"))  # the page's own, which no one typed
    if not capacity:
        example = [str((at + 1) % pair.q) for at in range(pair.codimension)]
        cells = example if is_the_example else text.replace(",", " ").split()
        if len(cells) != pair.codimension or not set(cells) <= set(map(str, range(pair.q))):
            raise ValueError(
                f"this scheme is too small for a letter, so give "
                f"{counted(pair.codimension, 'symbol')}"
                f" from 0 to {pair.q - 1}, as in {' '.join(example)}"
            )
        return " ".join(cells), list(map(int, cells))
    secret = text.encode("utf-8", "replace")[: capacity if is_the_example else None]
    if len(secret) > capacity:
        raise ValueError(
            f"the secret has {counted(len(secret), 'byte')}, but this scheme holds {capacity}; "
            "shorten it, raise u1 or lower u2"
        )
    symbols = digits_of(int.from_bytes(secret, "little"), [pair.q] * pair.codimension)
    return secret.decode("utf-8", "replace"), list(symbols)


def share(form: Fields) -> dict[str, object]:
    scheme = _scheme(form)
    pair, (secret, symbols) = scheme.pair, _symbols(scheme, form)
    spelled = " ".join(map(str, symbols))
    return {
        "side": pair.q,
        "secret": secret,
        "shares": list(map(str, scheme.share(symbols))),
        "summary": f"{words.summary(pair)} As symbols, the secret is {spelled}.",
        "decoders": {name: _describe_decoder(scheme, name) for name in NAMES},
    }


def _equation(equation: Equation) -> str:
    terms = (
        f"{'' if c == 1 else f'{c}·'}s_{i}" for i, c in enumerate(equation.coefficients, 1) if c
    )
    outright = ": this symbol is read outright" * (_terms(equation) == 1)
    return f"{' + '.join(terms)} = {equation.value}{outright}"


def _terms(equation: Equation) -> int:
    return sum(map(bool, equation.coefficients))


def _lesson(pair: CodePair, size: int, learnt: int) -> str:
    if not size:
        return "No share is picked yet. Click some, or take a group with the buttons."
    least, most = pair.leakage_range(size)
    others = (
        "So does every other" if least == most else f"From {least} to {most} is the range for any"
    )
    symbols = counted(pair.codimension, "symbol")
    return f"This group learns {learnt} of the {symbols}. {others} group of {size}."


def look(form: Fields) -> dict[str, object]:
    """Say what the holders of these shares know."""
    scheme, shares = _scheme(form), _shares(form)
    pair, learnt = scheme.pair, scheme.leakage(shares)
    secret = None
    try:
        equations = scheme.learned(shares)
        notes = list(map(_equation, sorted(equations, key=_terms)[:_SHOWN_EQUATIONS]))
        if learnt == pair.codimension:
            number = value_of([equation.value for equation in equations], [pair.q] * learnt)
            raw = number.to_bytes(_capacity(scheme) + 1, "little").rstrip(b"\0")
            symbols = " ".join(str(equation.value) for equation in equations)
            secret, notes = raw.decode("utf-8", "replace") if _capacity(scheme) else symbols, []
        elif learnt > _SHOWN_EQUATIONS:
            notes.append(f"and {learnt - _SHOWN_EQUATIONS} more")
    except ValueError as error:
        notes = [str(error)]
    enough = max(pair.reconstruction(pair.codimension), len(shares))
    return {
        "sentence": _lesson(pair, len(shares), learnt),
        "notes": list(map(typeset, notes)),
        "secret": secret,
        "svg": staircase(pair, (len(shares), learnt), widest=min(pair.length, enough * 9 // 8)),
    }


def pick(form: Fields) -> list[int]:
    pair, random = _scheme(form).pair, SystemRandom()
    if form["kind"] == "line":
        start = random.randrange(pair.length)
        line = Geometry(pair.q, (pair.q, pair.q)).random_line(start, random)
        return [start, *line.others.values()]
    size = bounded(
        "size", parse_integer("size", form["size"]), 0, pair.length, "the number of shares"
    )
    if form["kind"] == "random":
        return random.sample(range(pair.length), size)
    return (best_group if form["kind"] == "best" else worst_group)(pair, size)


def damage(form: Fields) -> str:
    """Return a wrong value for a share."""
    q = _scheme(form).pair.q
    return str((int(form["value"]) + SystemRandom().randrange(1, q)) % q)


def mend(form: Fields) -> dict[str, object]:
    scheme, shares, position = _scheme(form), _shares(form), int(form["position"])
    queried = []

    def read(other: int) -> int:
        queried.append(other)
        return shares[other]

    try:
        value = str(scheme.correct(position, read, form["decoder"]))
        outcome = f"Share {position} is set to {value}."
    except UndecodableError as error:
        value, outcome = None, f"Share {position} is unchanged: {error}."
    leak = f"{scheme.leakage(queried)} of the {counted(scheme.pair.codimension, 'symbol')}"
    return {
        "value": value,
        "queried": queried,
        "sentence": f"{outcome} Shares read: {len(queried)}. They leaked {leak}.",
    }
