"""Each exercise's judge, against a brute force that shares nothing with it."""

import re
import shutil
import subprocess
from collections import Counter
from functools import cache
from itertools import combinations, product
from os import environ
from random import Random

import pytest

from rmcore._web.exercises import drawn, puzzle, sheet
from rmcore._web.exercises.declaration import EXERCISES, ROUTE
from rmcore._web.lessons import LESSONS


def numbers(text):
    return [int(part) for part in re.findall(r"-?\d+", text)]


def cells(text):
    return set(zip(numbers(text)[::2], numbers(text)[1::2]))


def on_side(q, places):
    return {(at % q, at // q) for at in places}


def box(q, s=2):
    """In the paper's order."""
    return [e[::-1] for e in product(range(q), repeat=s)][::-1]


def band(q, u1, u2, s=2):
    return [e for e in box(q, s) if u2 < sum(e) <= u1]


def shadow(q, some):
    return sum(any(x >= a and y >= b for a, b in some) for x, y in box(q))


def step_up(some):
    return {e for x, y in some for e in ((x + 1, y), (x, y + 1)) if max(e) < 5}


@cache
def weight(q, u1, u2, m):
    """The least staircase that covers m cells of the band."""
    own = band(q, u1, u2)
    stairs = ([a - i for i, a in enumerate(c)][::-1] for c in combinations(range(2 * q), q))
    return min(q * q - sum(s) for s in stairs if sum(x >= s[y] for x, y in own) >= m)


def rank(q, u, points):
    rows, count = [[x**i * y**j % q for x, y in points] for i, j in band(q, u, -1)], 0
    for at in range(len(points)):
        if pivot := next((row for row in rows if row[at]), None):
            rows = [[(a * pivot[at] - b * row[at]) % q for a, b in zip(row, pivot)] for row in rows]
            count += 1
    return count


def leak(q, u1, u2, points):
    return rank(q, u1, list(points)) - rank(q, u2, list(points))


def values(text, q):
    source = text.replace("X_1", "x").replace("X_2", "y").replace("X", "x").replace("^", "**")
    return {(x, y): eval(source, {"x": x, "y": y}) % q for x, y in box(q)}


def leader(word, q):
    """A coefficient is minus a sum of the values, in each variable."""

    def factor(x, e):
        return -(x ** (q - 1 - e)) if e else int(not x)

    terms = [
        e
        for e in box(q)
        if sum(a * factor(x, e[0]) * factor(y, e[1]) for (x, y), a in word.items()) % q
    ]
    return max(terms, key=lambda e: (sum(e), e[1]), default=None)


def fitting(q, degree, shares, misses=0):
    return [
        f
        for f in product(range(q), repeat=degree + 1)
        if sum(sum(a * x**e for e, a in enumerate(f)) % q != y for x, y in shares.items()) <= misses
    ]


def lightest(text, q, u):
    word = values(text, q)
    return (
        any(word.values())
        and sum(leader(word, q)) <= u
        and sum(map(bool, word.values())) == weight(q, u, -1, 1)
    )


def not_orthogonal(text, q, a):
    def dot(word):
        return sum(v * x ** a[0] * y ** a[1] for (x, y), v in word.items()) % q

    least = min(i + j for i, j in box(q) if dot(values(f"X_1^{i}*X_2^{j}", q)))
    return bool(dot(word := values(text, q))) and sum(leader(word, q)) == least


def zeros(text, q, u1, u2, m):
    own = cells(text)
    return len(band(q, u1, u2)) - leak(q, u1, u2, own) >= m and len(own) == q * q - weight(
        q, u1, u2, m
    )


def least_shadow(text, u1, u2, m):
    own = cells(text)
    return len(own) == m and own <= set(band(5, u1, u2)) and shadow(5, own) == weight(5, u1, u2, m)


def privacy(q, u1, u2, m):
    return weight(q, 2 * q - 3 - u2, 2 * q - 3 - u1, m) - 1


def design(text, q, privacy=0, reads=99, losses=0, leak=99):
    fit = [
        (u1, u2)
        for u1, u2 in product(range(q - 1), repeat=2)
        if u2 < u1 < reads and u2 + 1 >= privacy and q * (q - u1) > losses and u1 - u2 <= leak
    ]
    own = tuple(numbers(text))
    return own in fit and len(band(q, *own)) == max(len(band(q, *orders)) for orders in fit)


def slip(text, printed, right):
    return numbers(text) == next(
        [at, b] for at, (a, b) in enumerate(zip(printed, right), 1) if a != b
    )


def places(q, u1, u2, m):
    e = band(q, u1, u2)[m - 1]
    return box(q).index(e) + 1, band(q, u1, -1).index(e) + 1, weight(q, u1, u2, m)


def veca_step(text, a, b, m):
    own = band(5, b, a - 1, 3)[:m]
    return numbers(text) == [own[-1][2], sum(e[2] == own[-1][2] for e in own)]


def gains_most(text, q, u1, u2):
    gains = {m: weight(q, u1, u2, m) - weight(q, u1, -1, m) for m in range(1, u1 + 2)}
    return gains.get(int(text)) == max(gains.values())


def is_weight(text, q, u1, u2, m):
    return int(text) == weight(q, u1, u2, m)


def is_shadow(text, **given):
    return int(text) == shadow(5, given.get("exponents") or on_side(5, given["cells"]))


def repairs(text, q, u, lost):
    own = cells(text) - on_side(q, [lost])
    return len(own) == u + 1 and rank(q, u, [*own]) == rank(q, u, [*own, *on_side(q, [lost])])


ORACLES = {
    "recover-a-secret": lambda t, q, shares: bool(fitting(q, 2, {0: int(t) % q} | shares)),
    "two-shares-fit-any-secret": lambda t, q, shares: (
        all(values(t, q)[x, 0] == y for x, y in shares.items()) and leader(values(t, q), q)[0] <= 2
    ),
    "another-secret-that-fits": lambda t, q, shares, secret: (
        tuple(a % q for a in numbers(t)) in {f[2:] for f in fitting(q, 3, shares)} - {tuple(secret)}
    ),
    "from-weights-to-a-threshold": lambda t, q, u1, u2, m: (
        int(t) == q * q + 1 - weight(q, u1, u2, len(band(q, u1, u2)) + 1 - m)
    ),
    "what-this-group-learns": lambda t, q, u1, u2, group: (
        int(t) == leak(q, u1, u2, on_side(q, group))
    ),
    "the-smallest-group-that-learns-two": lambda t, q, u1, u2: (
        leak(q, u1, u2, cells(t)) >= 2 and len(cells(t)) == privacy(q, u1, u2, 2) + 1
    ),
    "the-largest-group-that-learns-nothing": lambda t, q, u1, u2: (
        not leak(q, u1, u2, cells(t)) and len(cells(t)) == len(band(q, u2, -1))
    ),
    "repair-from-a-line": lambda t, q, shares: bool(fitting(q, 3, {0: int(t) % q} | shares)),
    "whom-to-ask": repairs,
    "repair-despite-a-wrong-share": lambda t, q, shares: (
        [int(t) % q] == [f[0] for f in fitting(q, 2, shares, 1)]
    ),
    "the-two-thresholds": lambda t, q, u1, u2: (
        numbers(t) == [privacy(q, u1, u2, 1), q * q + 1 - weight(q, u1, u2, 1)]
    ),
    "design-for-cheap-repair": design,
    "design-for-discreet-repair": design,
    "count-the-dimension": lambda t, q, u: int(t) == rank(q, u, box(q)),
    "a-lightest-word": lightest,
    "just-outside-the-dual": not_orthogonal,
    "measure-a-support": is_shadow,
    "a-generalized-weight": zeros,
    "a-relative-weight": zeros,
    "the-leading-monomial": lambda t, exponents: (
        tuple(numbers(t))
        == leader(values("+".join(f"X_1^{i}*X_2^{j}" for i, j in exponents), 5), 5)
    ),
    "attain-the-bound": lambda t, q, a: (
        leader(values(t, q), q) == a and sum(map(bool, values(t, q).values())) == shadow(q, [a])
    ),
    "count-a-shadow": is_shadow,
    "find-it-in-the-band": lambda t, u1, u2, m: cells(t) == {band(5, u1, u2)[m - 1]},
    "the-least-shadow": least_shadow,
    "use-the-formula": is_weight,
    "another-best-choice": lambda t, u1, u2, m: (
        least_shadow(t, u1, u2, m) and cells(t) != set(band(5, u1, u2)[:m])
    ),
    "take-a-step-up": lambda t, **given: cells(t) == step_up(on_side(5, given["cells"])),
    "the-least-step-up": lambda t, degree, m: (
        cells(t) in map(set, sets := list(combinations(band(5, degree, degree - 1), m)))
        and len(step_up(cells(t))) == min(len(step_up(own)) for own in sets)
    ),
    "lower-an-exponent": lambda t, a, b: (
        tuple(numbers(t)) in (level := band(5, sum(a), sum(a) - 1, 3))[: level.index(tuple(a)) + 1]
        and all(map(int.__le__, numbers(t), b))
    ),
    "count-as-rho-does": lambda t, a, b: int(t) == len(band(5, b, a - 1, 3)),
    "a-step-of-veca": veca_step,
    "find-the-slip-in-a-calculation": lambda t, printed, **given: slip(t, printed, places(**given)),
    "sum-the-rows": is_weight,
    "find-the-slip-in-a-table": lambda t, q, u1, u2, printed: slip(
        t, printed, [weight(q, u1, u2, m + 1) for m in range(len(printed))]
    ),
    "where-relative-weights-gain-most": gains_most,
}


def near_misses(answer, random):
    spots = list(re.finditer(r"(?<![_\d])\d+", answer))
    for spot in random.choices(spots, k=6):
        changed = abs(int(spot[0]) + random.choice([-1, 1]))
        yield f"{answer[: spot.start()]}{changed}{answer[spot.end() :]}"


@pytest.mark.parametrize("name", EXERCISES)
def test_the_judge_agrees_with_a_brute_force(name):
    rejected = 0
    for seed in range(12):
        own = puzzle(name, str(seed))
        assert own.judge(own.answer)[0]
        assert ORACLES[name](own.answer, **own.given)
        for answer in near_misses(own.answer + "+0" * ("X" in own.answer), Random(seed)):
            try:
                is_right, sentence = own.judge(answer)
            except ValueError:  # outside the grid
                continue
            assert is_right == ORACLES[name](answer, **own.given), (own.question, answer)
            assert is_right or sentence
            rejected += not is_right
        with pytest.raises(ValueError, match=r"\w"):
            own.judge("<b>")
    assert rejected > 12


def test_each_page_has_three_or_four():
    counts = Counter(own.page for own in EXERCISES.values())
    assert {page: counts[page] in (3, 4) for page in counts} == dict.fromkeys(ROUTE, True)


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("pdflatex") or "CI" in environ), reason="needs LaTeX")
def test_the_sheet_and_every_figure_compile(tmp_path):
    text = sheet({"exercises": ",".join(EXERCISES), "seed": "3", "solutions": "1"})["latex"]
    steps = {"empty": 5} | {name: lesson.start for name, lesson in LESSONS.items()}
    figures = "\n".join(drawn({"name": name, "step": str(step)}) for name, step in steps.items())
    assert text.count("\\item") == len(EXERCISES)
    (tmp_path / "sheet.tex").write_text(text.replace("\\end{doc", f"{figures}\\end{{doc"), "ascii")
    subprocess.run(["pdflatex", "-halt-on-error", "sheet"], cwd=tmp_path, check=True)
