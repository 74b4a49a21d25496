"""Exercises on shares: what they reveal, and how they are repaired."""

from collections.abc import Sequence
from itertools import product
from random import Random

from rmcore._checks import counted
from rmcore._codes.pair import CodePair
from rmcore._families.grid import ReedMuller, grid_pair
from rmcore._fields import polynomials
from rmcore._fields.arithmetic import field
from rmcore._sharing.groups import best_group, worst_group
from rmcore._sharing.scheme import Scheme
from rmcore._web.exercises.declaration import (
    Board,
    Puzzle,
    Verdict,
    cells_in,
    exercise,
    numbers_in,
    one_number,
    pair_name,
    polynomial_in,
    written,
)
from rmcore._web.lessons.drawing import Mark


def _dealt(random: Random, q: int, degree: int, holders: int) -> tuple[list[int], dict[int, int]]:
    """Return a polynomial, and the shares of some holders."""
    f = [random.randrange(q) for _ in range(degree)] + [random.randrange(1, q)]
    points = sorted(random.sample(range(1, q), holders))
    return f, dict(zip(points, polynomials.evaluate(field(q), f, points)))


def _listed(shares: dict[int, int]) -> str:
    return ", ".join(f"f({x}) = {y}" for x, y in shares.items())


def _spelled(f: Sequence[int]) -> str:
    terms = (f"{a}*X^{e}" if e > 1 else f"{a}*X" if e else str(a) for e, a in enumerate(f) if a)
    return " + ".join(terms) or "0"


def _through(q: int, shares: dict[int, int]) -> list[int]:
    return polynomials.interpolate(field(q), list(shares), list(shares.values()))[0]


def _value_at_zero(q: int, f: list[int], shares: dict[int, int], question: str) -> Puzzle:
    *others, last = shares

    def judge(text: str) -> Verdict:
        supposed = {0: numbers_in(text, 1)[0] % q} | {x: shares[x] for x in others}
        (value,) = polynomials.evaluate(field(q), _through(q, supposed), [last])
        return value == shares[
            last
        ], f"With that value and the earlier shares, f({last}) = {value}."

    factors = polynomials.lagrange_factors(field(q), list(shares), 0)
    total = " + ".join(f"{a}*{y}" for a, y in zip(factors, shares.values()))
    hint = "For each known point, find the polynomial that is 1 there and 0 at the others."
    working = (
        f"At 0, the polynomials of the hint are {', '.join(map(str, factors))}. So f(0) is {total}."
    )
    return Puzzle({"q": q, "shares": shares}, question, hint, str(f[0]), working, judge)


@exercise("secret-sharing")
def recover_a_secret(random: Random) -> Puzzle:
    f, shares = _dealt(random, 7, 2, 3)
    question = f"Modulo 7, f has degree at most 2, and {_listed(shares)}. Find the secret f(0)."
    return _value_at_zero(7, f, shares, question)


@exercise("secret-sharing")
def two_shares_fit_any_secret(random: Random) -> Puzzle:
    f, shares = _dealt(random, 7, 2, 2)

    def judge(text: str) -> Verdict:
        terms = polynomial_in(text, 7)
        if any(j or i > 2 for i, j in terms):
            return False, "It must be a polynomial in X alone, of degree at most 2."
        own = {x: sum(a * x**i for (i, _), a in terms.items()) % 7 for x in (0, *shares)}
        return own == {0: f[0]} | shares, f"Yours has {_listed(own)}."

    return Puzzle(
        {"q": 7, "shares": {0: f[0]} | shares},
        f"Modulo 7, two holders know {_listed(shares)}. Show that the secret could be "
        f"{f[0]}: give a "
        f"polynomial in X of degree at most 2 that fits, with f(0) = {f[0]}.",
        "The constant term is the secret. Each share is then one equation in the other two "
        "coefficients.",
        _spelled(f),
        "The two equations are independent, so they have one solution, whatever the secret is.",
        judge,
    )


@exercise("secret-sharing")
def another_secret_that_fits(random: Random) -> Puzzle:
    f, shares = _dealt(random, 7, 3, 3)
    vanishing = polynomials.interpolate(field(7), list(shares), [0] * 3)[1]
    other = field(7).add_multiple(f, 1, vanishing)

    def judge(text: str) -> Verdict:
        c, d = (value % 7 for value in numbers_in(text, 2))
        if [c, d] == f[2:]:
            return False, "That is the dealer's own secret."
        rest = {x: (y - c * x**2 - d * x**3) % 7 for x, y in shares.items()}
        fits = len(_through(7, rest)) <= 2
        return fits, f"Without those terms, the shares are {'' if fits else 'not '}on a line."

    return Puzzle(
        {"q": 7, "shares": shares, "secret": f[2:]},
        f"Modulo 7, the dealer has f = {_spelled(f)}. The secret is the coefficients of X^2 "
        "and X^3. A "
        f"group knows {_listed(shares)}. Give another secret that it cannot rule out, as "
        "two numbers.",
        "Add to f a polynomial that is zero at all three holders.",
        f"{other[2]}, {other[3]}",
        f"{_spelled(vanishing)} is zero at the holders. Adding it gives {_spelled(other)}, "
        "with the same shares.",
        judge,
    )


def _plane(random: Random) -> tuple[dict[str, int], CodePair, str]:
    q, u1, u2 = random.choice(
        [(5, 2, 1), (5, 3, 1), (5, 3, 2), (5, 2, 0), (7, 2, 1), (7, 3, 1), (7, 3, 2)]
    )
    return {"q": q, "u1": u1, "u2": u2}, grid_pair(q, (q, q), u1, u2), pair_name(q, u1, u2)


def _holders(q: int) -> Board:
    return Board("holder", q, {}, range(q * q))


@exercise("ramp-schemes")
def from_weights_to_a_threshold(random: Random) -> Puzzle:
    given, pair, name = _plane(random)
    m, n, count = random.randint(1, pair.codimension), pair.length, pair.codimension
    return Puzzle(
        given | {"m": m},
        f"The pair {name} has length {n}, and its weights are "
        f"{', '.join(map(str, pair.hierarchy()))}. "
        f"Find r_{m}, the least size at which every group learns {counted(m, 'symbol')}.",
        "Look at the holders outside the group. How many dimensions may fit on them?",
        str(truth := pair.reconstruction(m)),
        f"The secret has {count} symbols, so r_{m} = {n} - M_{count - m + 1} + 1 = {truth}.",
        one_number(
            truth,
            lambda size: (
                f"A group of {size} learns {pair.leakage_range(size)[0]} or more."
                if 0 <= size <= n
                else ""
            ),
        ),
    )


@exercise("ramp-schemes")
def what_this_group_learns(random: Random) -> Puzzle:
    given, pair, name = _plane(random)
    q, row = pair.q, random.randrange(pair.q)
    on_a_line = [row * q + x for x in random.sample(range(q), random.randint(2, q))]
    group = sorted([*on_a_line, (row + 1) % q * q + random.randrange(q)])
    truth, ranks = (
        Scheme(pair).leakage(group),
        [c.puncture(set(range(q * q)) - set(group)).dimension for c in (pair.c1, pair.c2)],
    )
    return Puzzle(
        given | {"group": group},
        f"In the scheme {name}, how many symbols do the holders {written(group, q)} learn?",
        "On a line, a polynomial of degree u has u + 1 free values. Then add the point off "
        "the line.",
        str(truth),
        f"On this group C1 has dimension {ranks[0]}, and C2 has {ranks[1]}. It learns the "
        "difference.",
        one_number(truth),
        Board("holder", q, dict.fromkeys(group, Mark("held"))),
    )


@exercise("ramp-schemes")
def the_smallest_group_that_learns_two(random: Random) -> Puzzle:
    given, pair, name = _plane(random)
    size = pair.privacy(2) + 1

    def judge(text: str) -> Verdict:
        learnt = Scheme(pair).leakage(group := cells_in(text, pair.q))
        sentence = (
            f"This group of {len(group)} learns {counted(learnt, 'symbol')}; {size} can learn 2."
        )
        return learnt >= 2 and len(group) == size, sentence

    return Puzzle(
        given,
        f"In the scheme {name}, pick as few holders as possible who learn two symbols.",
        "The noise has few free values on a line. Fill one line as far as it helps, and "
        "then the next.",
        written(best_group(pair, size), pair.q),
        f"These {size} learn two symbols. No fewer do, since t_2 = {size - 1}.",
        judge,
        _holders(pair.q),
    )


@exercise("ramp-schemes")
def the_largest_group_that_learns_nothing(random: Random) -> Puzzle:
    given, pair, name = _plane(random)
    size = pair.reconstruction(1) - 1

    def judge(text: str) -> Verdict:
        learnt = Scheme(pair).leakage(group := cells_in(text, pair.q))
        sentence = (
            f"This group of {len(group)} learns {counted(learnt, 'symbol')}; {size} can learn none."
        )
        return not learnt and len(group) == size, sentence

    return Puzzle(
        given,
        f"In the scheme {name}, pick as many holders as possible who learn nothing.",
        "The noise must be able to give them any values. Try a triangle.",
        written(worst_group(pair, size), pair.q),
        f"C2 has dimension {pair.c2.dimension}, and takes any values there. It cannot hide "
        "one more share.",
        judge,
        _holders(pair.q),
    )


@exercise("local-correction")
def repair_from_a_line(random: Random) -> Puzzle:
    f, shares = _dealt(random, 7, 3, 4)
    question = (
        "Along a line, the shares of RM_7(3,2) are a polynomial f of degree at most 3, modulo 7. "
        f"The share f(0) is lost, and you read {_listed(shares)}. Repair it."
    )
    return _value_at_zero(7, f, shares, question)


@exercise("local-correction")
def whom_to_ask(random: Random) -> Puzzle:
    q, u, lost = 7, random.randint(1, 4), random.randrange(49)
    code, x, y = ReedMuller(q, u, 2), lost % q, lost // q
    line = [(x + step) % q + (y + step) % q * q for step in range(1, u + 2)]

    def judge(text: str) -> Verdict:
        group = set(cells_in(text, q)) - {lost}
        if not group or len(group) == q * q - 1:
            return False, f"Pick {u + 1} other holders."
        ranks = {
            code.puncture(set(range(q * q)) - own).dimension for own in (group, group | {lost})
        }
        sentence = (
            f"These {len(group)} {'determine' if len(ranks) == 1 else 'do not determine'} it."
        )
        return len(ranks) == 1 and len(group) == u + 1, f"{sentence} {u + 1} are enough."

    return Puzzle(
        {"q": q, "u": u, "lost": lost},
        f"In RM_7({u},2), the share at {written([lost], q)} is lost. Pick as few others as "
        "possible that determine it.",
        "Any line through the lost point will do. Lines wrap around at the edges.",
        written(line, q),
        f"On this diagonal the shares are a polynomial of degree at most {u}, which {u + 1} "
        "values determine.",
        judge,
        Board("holder", q, {lost: Mark("lost", "?")}, [at for at in range(q * q) if at != lost]),
    )


@exercise("local-correction")
def repair_despite_a_wrong_share(random: Random) -> Puzzle:
    f, shares = _dealt(random, 7, 2, 6)
    wrong = random.randrange(1, 7)
    shares[wrong] = (shares[wrong] + random.randrange(1, 7)) % 7

    def judge(text: str) -> Verdict:
        value = numbers_in(text, 1)[0] % 7
        misses = min(
            sum((value + b * x + c * x * x) % 7 != y for x, y in shares.items())
            for b, c in product(range(7), repeat=2)
        )
        return (
            misses <= 1,
            f"The nearest polynomial with that value at 0 misses {misses} of the six.",
        )

    return Puzzle(
        {"q": 7, "shares": shares},
        f"Modulo 7, f has degree at most 2. You read {_listed(shares)}, and one of these is "
        "wrong. Find f(0).",
        "Either the first three values are all right, or the last three are.",
        str(f[0]),
        f"{_spelled(f)} fits all but f({wrong}). Two such polynomials would agree at four "
        "points, and so be equal.",
        judge,
    )


@exercise("worked-schemes")
def the_two_thresholds(random: Random) -> Puzzle:
    given, pair, name = _plane(random)
    t, r, u1, u2 = pair.privacy(1), pair.reconstruction(pair.codimension), given["u1"], given["u2"]

    def judge(text: str) -> Verdict:
        safe, enough = numbers_in(text, 2)
        most, least = pair.leakage_range(safe)[1], pair.leakage_range(enough)[0]
        sentence = (
            f"{safe} shares learn at most {most}, and {enough} at least {least} of "
            f"{pair.codimension}."
        )
        return (safe, enough) == (t, r), sentence

    return Puzzle(
        given,
        f"For {name}, give the most shares that never reveal anything, and the fewest that "
        "always reveal all.",
        "The attacker's best group lies on one line. The worst fills parallel lines.",
        f"{t}, {r}",
        f"The first is u2 + 1 = {u2} + 1. The second is u1 q + 1 = {u1}*{pair.q} + 1.",
        judge,
    )


def _choice_of_orders(q: int, wants: dict[str, int], question: str, hint: str) -> Puzzle:
    def numbers(orders: Sequence[int]) -> dict[str, int]:
        pair = grid_pair(q, (q, q), *orders)
        repair = Scheme(pair).decoder("interpolate")
        own = {"secret": pair.codimension, "privacy": pair.privacy(1), "losses": pair.weight(1) - 1}
        return own | {"reads": repair.queries, "leak": repair.leakage}

    def fits(own: dict[str, int]) -> bool:
        are_upper = ("reads", "leak")
        return all(own[k] <= v if k in are_upper else own[k] >= v for k, v in wants.items())

    def described(own: dict[str, int]) -> str:
        return (
            "These orders give a secret of {secret} and privacy {privacy}, and survive "
            "{losses} losses. "
            "A repair reads {reads}, and leaks {leak}."
        ).format(**own)

    every = {(u1, u2): numbers((u1, u2)) for u1 in range(1, q - 1) for u2 in range(u1)}
    best = max((o for o in every if fits(every[o])), key=lambda orders: every[orders]["secret"])

    def judge(text: str) -> Verdict:
        u1, u2 = numbers_in(text, 2)
        if not (own := every.get((u1, u2))):
            return (
                False,
                f"For a repair from a line, take u2 from 0 to u1 - 1, and u1 up to {q - 2}.",
            )
        most = every[best]["secret"]
        return fits(own) and own[
            "secret"
        ] == most, f"{described(own)} A secret of {most} is possible."

    question = f"On the plane over GF({q}), choose u1 and u2 for the longest secret. {question}"
    return Puzzle(
        {"q": q, **wants}, question, hint, f"{best[0]}, {best[1]}", described(every[best]), judge
    )


@exercise("worked-schemes")
def design_for_cheap_repair(random: Random) -> Puzzle:
    wants = {"privacy": random.randint(1, 3), "reads": random.randint(5, 9)}
    question = "No {privacy} shares may reveal anything, and a repair may read {reads}.".format(
        **wants
    )
    return _choice_of_orders(
        11, wants, question, "One demand limits only u2, and the other only u1."
    )


@exercise("worked-schemes")
def design_for_discreet_repair(random: Random) -> Puzzle:
    wants = {"losses": random.randint(25, 70), "leak": random.randint(1, 3)}
    question = f"It must survive {wants['losses']} losses, and a repair may leak {wants['leak']}."
    return _choice_of_orders(
        11, wants, question, "A line leaks u1 - u2, and higher degrees have more monomials."
    )
