"""New pairs from old ones. The manual's page on best pairs proves each rule."""

from rmcore._best.plan import Built, PairPlan, spanned
from rmcore._checks import counted
from rmcore._codes.removal import without


def dual(plan: PairPlan) -> PairPlan:
    """Return the dual pair, which exchanges a and b."""

    def build() -> Built:
        outer, inner, recipe = plan.build()
        return Built(inner.dual, outer.dual, {"by": "dual", "of": recipe})

    return plan._replace(a=plan.b, b=plan.a, words=f"{plan.words}; then the dual pair", build=build)


def cut(plan: PairPlan, punctured: int, shortened: int) -> PairPlan:
    """Remove the last positions. To shorten costs b, and once that is 1, the secret."""
    length = plan.length - punctured - shortened

    def build() -> Built:
        built = plan.build()
        middle = length + punctured
        cuts = tuple(range(length, middle)), tuple(range(middle, plan.length))
        outer, inner = (without(code, *cuts) for code in (built.outer, built.inner))
        counts = {"punctured": punctured, "shortened": shortened}
        return Built(outer, inner, {"by": "cut", "of": built.recipe} | counts)

    done = {"punctured": punctured, "shortened": shortened}
    steps = "".join(f"; {how} at {counted(n, 'position')}" for how, n in done.items() if n)
    secret = plan.secret - max(0, shortened - plan.b + 1)
    a, b = plan.a - punctured, max(1, plan.b - shortened)
    return PairPlan(length, secret, a, b, plan.kind, plan.words + steps, build)


def padded(plan: PairPlan, length: int) -> PairPlan:
    """Add positions where every word is zero."""
    zeros = [0] * (length - plan.length)

    def build() -> Built:
        built = plan.build()
        outer, inner = (
            spanned(code.space.field.q, length, ([*row, *zeros] for row in code.basis.entries()))
            for code in (built.outer, built.inner)
        )
        return Built(outer, inner, {"by": "padding", "of": built.recipe, "zeros": len(zeros)})

    words = f"{plan.words}; padded with {counted(len(zeros), 'zero')}"
    return plan._replace(length=length, words=words, build=build) if zeros else plan
