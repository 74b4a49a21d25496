"""Exercises on polynomials, their words, and the supports of subcodes."""

from random import Random

from rmcore._checks import counted
from rmcore._families.grid import ReedMuller, grid_pair
from rmcore._fields.expressions import Terms
from rmcore._sharing.scheme import Scheme
from rmcore._web.exercises.declaration import (
    Board,
    Puzzle,
    Verdict,
    band_marks,
    cells_in,
    exercise,
    numbers_in,
    one_number,
    polynomial_in,
    product_for,
    word_of,
    written,
)


def _degree(terms: Terms) -> int:
    return max(map(sum, terms), default=-1)


def _leading(terms: Terms) -> tuple[int, ...]:
    return max(terms, key=lambda e: (sum(e), e[1]))


def _weight(terms: Terms, q: int) -> int:
    return sum(map(bool, word_of(terms, q)))


@exercise("reed-muller-codes")
def count_the_dimension(random: Random) -> Puzzle:
    q = random.choice([3, 5, 7])
    u = random.randint(q, 2 * q - 3)
    truth, unboxed = ReedMuller(q, u, 2).dimension, (u + 1) * (u + 2) // 2
    return Puzzle(
        {"q": q, "u": u},
        f"Find the dimension of RM_{q}({u},2).",
        "Count the exponents of the box, row by row.",
        str(truth),
        f"There are {unboxed} exponents of degree at most {u}, and {unboxed - truth} of "
        f"them have a power of {q} or more.",
        one_number(
            truth, lambda k: "That also counts the exponents outside the box." * (k == unboxed)
        ),
        Board("exponent", q, {}),
    )


@exercise("reed-muller-codes")
def a_lightest_word(random: Random) -> Puzzle:
    q = random.choice([5, 7])
    u = random.randint(2, q + 1)
    least, first = ReedMuller(q, u, 2).minimum_distance, min(u, q - 1)

    def judge(text: str) -> Verdict:
        if not (terms := polynomial_in(text, q)):
            return False, "That is zero everywhere."
        weight, degree = _weight(terms, q), _degree(terms)
        return (
            degree <= u and weight == least,
            f"It has degree {degree} and weight {weight}; {least} is possible.",
        )

    return Puzzle(
        {"q": q, "u": u},
        "Give a polynomial in X_1 and X_2 whose word has the least non-zero weight in "
        f"RM_{q}({u},2).",
        "Each linear factor clears a line, and parallel lines do not overlap.",
        product_for((first, u - first)),
        f"It is zero on {counted(first, 'column')} and {counted(u - first, 'row')}, which "
        f"leaves {least} points.",
        judge,
    )


@exercise("reed-muller-codes")
def just_outside_the_dual(random: Random) -> Puzzle:
    q, i, j = 5, random.randint(1, 4), random.randint(1, 4)
    least = 2 * (q - 1) - i - j

    def judge(text: str) -> Verdict:
        terms = polynomial_in(text, q)
        dot = sum(map(int.__mul__, word_of(terms, q), word_of({(i, j): 1}, q))) % q
        sentence = (
            f"Its degree is {max(0, _degree(terms))}, and the dot product is {dot}. Degree "
            f"{least} is possible."
        )
        return bool(dot) and _degree(terms) == least, sentence

    return Puzzle(
        {"q": q, "a": (i, j)},
        "Modulo 5, give a polynomial of least degree whose word is not orthogonal to that "
        f"of X_1^{i} X_2^{j}.",
        "Which monomials have a sum over the whole plane that is not zero?",
        f"X_1^{q - 1 - i}*X_2^{q - 1 - j}",
        "The product is X_1^4 X_2^4, whose values add up to 16, which is 1. No lower "
        "monomial has a non-zero sum.",
        judge,
    )


@exercise("weights")
def measure_a_support(random: Random) -> Puzzle:
    q, (a, b), (c, d) = (
        5,
        (random.randint(2, 4), random.randint(0, 1)),
        (random.randint(0, 1), random.randint(2, 4)),
    )
    texts = [product_for(exponent) for exponent in ((a, b), (c, d))]
    words = [word_of(polynomial_in(text, q), q) for text in texts]
    truth, weights = sum(map(any, zip(*words))), [sum(map(bool, word)) for word in words]
    return Puzzle(
        {"q": q, "exponents": [(a, b), (c, d)]},
        f"Modulo 5, how many points has the support of the subcode that {texts[0]} and "
        f"{texts[1]} span?",
        "A point is outside the support just if both polynomials are zero there.",
        str(truth),
        f"The two words have weights {weights[0]} and {weights[1]}, and share "
        f"{sum(weights) - truth} of their points.",
        one_number(
            truth, lambda size: "That counts the shared points twice." * (size == sum(weights))
        ),
        Board("value", q, {}),
    )


def _common_zeros(q: int, u1: int, u2: int, m: int) -> Puzzle:
    pair = grid_pair(q, (q, q), u1, u2)
    zeros, modulo = (
        sorted(set(range(q * q)) - set(pair.support(m))),
        f" modulo those of degree at most {u2}" * (u2 >= 0),
    )

    def judge(text: str) -> Verdict:
        held = pair.codimension - Scheme(pair).leakage(cells := cells_in(text, q))
        sentence = (
            f"On these {len(cells)} points, {held} such polynomials vanish; {len(zeros)} points "
            "are possible."
        )
        return held >= m and len(cells) == len(zeros), sentence

    return Puzzle(
        {"q": q, "u1": u1, "u2": u2, "m": m},
        f"Modulo {q}, pick as many points as possible on which {m} polynomials of degree at "
        f"most {u1} all vanish. "
        f"They must be independent{modulo}.",
        "Let them share as many linear factors as they can.",
        written(zeros, q),
        f"Take {' and '.join(str(f).replace('X', 'X_') for f in pair.witness(m))}. The "
        f"other {pair.weight(m)} points are a least support.",
        judge,
        Board("value", q, {}, range(q * q)),
    )


@exercise("weights")
def a_generalized_weight(random: Random) -> Puzzle:
    return _common_zeros(random.choice([5, 7]), random.randint(2, 3), -1, random.randint(2, 3))


@exercise("weights")
def a_relative_weight(random: Random) -> Puzzle:
    u = random.randint(2, 4)
    return _common_zeros(5, u, u - 1, random.randint(2, min(u, 3)))


@exercise("footprint")
def the_leading_monomial(random: Random) -> Puzzle:
    degree = random.randint(3, 5)
    level = [(i, degree - i) for i in range(5) if 0 <= degree - i < 5]
    exponents = [*random.sample(level, 2), (random.randint(0, 1), 1), (2, 0)]
    random.shuffle(exponents)
    i, j = _leading(dict.fromkeys(exponents, 1))

    def judge(text: str) -> Verdict:
        own = tuple(numbers_in(text, 2))
        if own not in exponents:
            return False, "That monomial does not occur."
        return own == (i, j), f"It has degree {sum(own)}, and the power {own[1]} of X_2."

    return Puzzle(
        {"exponents": exponents},
        "Give the exponent of the leading monomial of "
        f"{' + '.join(f'X_1^{a} X_2^{b}' for a, b in exponents)}. "
        "Compare degrees first, and then the powers of X_2.",
        "Two of the terms have the same degree.",
        f"({i},{j})",
        f"The greatest degree is {degree}. Of its two terms, this has the higher power of X_2.",
        judge,
    )


@exercise("footprint")
def attain_the_bound(random: Random) -> Puzzle:
    q, a = 5, (random.randint(1, 3), random.randint(1, 3))
    least = (q - a[0]) * (q - a[1])

    def judge(text: str) -> Verdict:
        if not (terms := polynomial_in(text, q)):
            return False, "That is zero everywhere."
        lead, weight = _leading(terms), _weight(terms, q)
        return (
            (lead, weight) == (a, least),
            f"Its leading exponent is {lead}, and its weight {weight}; the shadow of {a} "
            f"has {least}.",
        )

    return Puzzle(
        {"q": q, "a": a},
        f"Modulo 5, give a polynomial with the leading monomial X_1^{a[0]} X_2^{a[1]} whose "
        "weight is only the size of its shadow.",
        "Use different linear factors, in one variable each.",
        product_for(a),
        f"It is non-zero on {q - a[0]} columns of {q - a[1]} rows, which is a copy of the shadow.",
        judge,
        Board("exponent", q, band_marks(q, -1, -1)),
    )
