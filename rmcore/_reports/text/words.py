"""Results as sentences."""

from rmcore._checks import counted
from rmcore._codes.pair import CodePair
from rmcore._reports import known


def _any_shares(count: int, verb: str) -> str:
    return f"Any {counted(count, 'share')} {verb}{'s' if count == 1 else ''}"


def privacy_sentence(pair: CodePair) -> str:
    """Say how many shares are known to reveal nothing."""
    private = known.ranges(pair, "t", 1, 1)[0]
    if private.upper == 0:
        return "A single share can already reveal something."
    if private.lower == 0:
        return (
            f"Privacy is not proved yet, and holds for at most {counted(private.upper, 'share')}."
        )
    more = f" (perhaps up to {private.upper})" if private.is_open else ""
    return f"{_any_shares(private.lower, 'reveal')} nothing{more}."


def summary(pair: CodePair) -> str:
    """Say what is known, without a search."""
    symbols = pair.codimension
    enough = known.ranges(pair, "r", symbols, symbols)[0]
    secret = "the 1 symbol" if symbols == 1 else f"all {symbols} symbols"
    fewer = f" (perhaps as few as {enough.lower})" if enough.is_open else ""
    recover = f"Any {enough.upper} recover{'s' if enough.upper == 1 else ''} {secret}{fewer}."
    return f"{privacy_sentence(pair)} {recover}"


def weights_sentence(pair: CodePair) -> str:
    """Say what is known of the first and the last weight, without a search."""
    first, last = (known.ranges(pair, "rghw", m, m)[0] for m in (1, pair.codimension))
    if pair.codimension == 1:
        return f"The relative weight is {first}."
    return f"The relative weights rise from {first} to {last}."


def group_sentence(pair: CodePair, size: int) -> str:
    """Say what is known, without a search."""
    least, most = known.group_ranges(pair, size)
    amount = f"at least {least.lower} and at most {most.upper}"
    amount = f"exactly {most}" if least.lower == most.upper else amount
    loose = " These bounds may not be attained." if least.is_open or most.is_open else ""
    return f"A group of {size} learns {amount} of the {counted(pair.codimension, 'symbol')}.{loose}"


def theorem_sentence(pair: CodePair, m: int) -> str:
    """Say how the main theorem gives row m."""
    exponent, t, r, _, weight = pair.explain(m)
    return (
        f"The exponent ({', '.join(map(str, exponent))}) is number m = {m} in the band, "
        f"number r = {r} among those of degree at most u1, and number t = {t} in the box.\n"
        f"So M_{m} = t - r + m = {t} - {r} + {m} = {weight}."
    )


def shadow_sentence(pair: CodePair, m: int, shadow: int) -> str:
    """Compare row m with the size of its least shadow."""
    weight = known.ranges(pair, "rghw", m, m)[0]
    lead = f"The least shadow of {counted(m, 'exponent')} of the band has {counted(shadow, 'cell')}"
    if weight.is_open:
        return f"{lead}. So far M_{m} is known to be from {weight.lower} to {weight.upper}."
    if weight.upper < shadow:
        return f"{lead}. But no monomial order puts the band above C2, and M_{m} = {weight}."
    return f"{lead}, and M_{m} = {weight}."


def runs(positions: list[int]) -> str:
    """Return sorted positions with their runs shortened, as in "3, 5..9"."""
    spans: list[list[int]] = []
    for position in positions:
        if spans and spans[-1][1] == position - 1:
            spans[-1][1] = position
        else:
            spans.append([position, position])
    return ", ".join(str(first) if first == last else f"{first}..{last}" for first, last in spans)
