"""Each twin in C against its definition in Python, on seeded random inputs.

This needs only rmcore, so it also runs in the browser, under the sanitizers and on built wheels.
"""

from contextlib import contextmanager
from itertools import accumulate, pairwise, product
from random import Random

from rmcore._fields.rows import Rows
from rmcore._fields.subspace import Subspace
from rmcore._fields.vectors import space_for
from rmcore._kernel import (
    blocks,
    clusters,
    collisions,
    compiled,
    counting,
    covering,
    filtering,
    pivots,
    ranks,
    shortening,
    twins,
    word_lists,
)
from rmcore._search import forms
from rmcore._search.listing import Listing
from rmcore._search.methods.clusters import checks_of
from rmcore._search.methods.filtering import Chains, FilterTree
from rmcore._search.methods.growing import GrowingTree
from rmcore._search.problem import Problem
from rmcore._search.stage import Finding, work

# A limb holds 64 entries up to GF(4), and 8 beyond. C has copies for one, two and three limbs.
AROUND_64 = [5, *(64 * limbs + step for limbs in (1, 2, 3, 4) for step in (-1, 0, 1))]
AROUND_8 = [5, 7, 8, 9, 15, 16, 17, 63, 64, 65]
SHAPES = [*product((2, 3, 4), AROUND_64), *product((5, 8, 9), AROUND_8), (131, 9), (256, 17)]
PLAIN = compiled.Kernel("plain Python")


@contextmanager
def using(kernel):
    usual, compiled.kernel = compiled.kernel, lambda: kernel
    try:
        yield
    finally:
        compiled.kernel = usual


def random_words(random, space, count, density=1.0):
    def entry():
        return random.randrange(space.field.q) if random.random() < density else 0

    return [space.word([entry() for _ in range(space.length)]) for _ in range(count)]


def random_problem(random, q, length, dimension, inner, density=1.0):
    space = space_for(q, length)
    rows = forms.systematic(space, random_words(random, space, dimension, density), space.ones)[0]
    rows = [row for row in rows if row] or [1]
    subcode = Rows(space, rows[: min(inner, len(rows) - 1)])
    return Problem(Subspace.spanned_by(Rows(space, rows)), Subspace.spanned_by(subcode))


def colliding_sums(random, q, length):
    space = space_for(q, length)
    count, most = (11, 5) if q == 2 else (7, 4) if q < 5 else (5, 3) if q < 10 else (4, 2)
    rows = random_words(random, space, min(count, length - 1), random.choice([1, 0.2]))
    live = space.ones ^ space.moved(1, random.randrange(length))
    form = next(forms.disjoint_forms(space, [*rows, live], live))
    for chosen in range(1, min(most, len(form.rows)) + 1):
        masks = [
            sum(space.moved(1, at) for at in {length - 1, *random.sample(range(length), size)})
            for size in (0, 1, 3)
        ]
        for word, budget in product((0, *random_words(random, space, 1)), (10**9, 300)):
            limit = random.randint(length // 4, length)
            arguments = form, word, chosen, [0, *masks][random.randrange(2) :], limit, budget
            in_c = twins.colliding_sums(*arguments)
            unpacked = None if in_c is None else word_lists.unpack(space, in_c)
            yield [
                found and sorted(found)
                for found in (unpacked, collisions.colliding_sums(*arguments))
            ]


def sort_words(random, q, length):
    space = space_for(q, length)
    for count, tags in product((0, 1, 7, 300), (0, 2)):
        words = random_words(random, space, count, random.choice([0.1, 0.7]))
        words = [word for word in words if word & space.first(length - tags)]
        words += [space.scaled(word, random.randrange(1, q)) for word in words[::2]]
        both = []
        for sort in (twins.sort_words, word_lists.sort_words):
            counts = sort(space, length - tags, packed := bytearray(word_lists.pack(space, words)))
            both.append((counts, packed[: sum(counts) * word_lists.packed_size(space)]))
        yield both


def coset_weights(random, q, length):
    space = space_for(q, length)
    for count in {2: (0, 1, 11), 3: (0, 2, 7), 4: (1, 6)}.get(q, ()):
        word, *rows = random_words(random, space, count + 1)
        arguments = space, tuple(rows), word
        yield twins.coset_weights(*arguments), counting.coset_weights(*arguments)


def walks(random, q, length):
    """The tags are a part of the length, so that the whole word ends at the boundary."""
    for tags, density in product((0, 2), (1.0, 0.15)):
        space, positions = space_for(q, length), length - tags
        words = random_words(random, space, min(12, positions), density)
        rows, pivot_list = forms.systematic(
            space, [space.ones, *words], space.ones & space.first(positions)
        )
        walk = pivots.Walk(space, positions, rows[: len(pivot_list)], random.getrandbits(64))
        if tags and max(walk.rows) <= space.first(positions):
            continue
        for is_greedy in (False, True):
            arguments = walk, 25, is_greedy
            yield twins.exchange_pivots(*arguments), pivots.exchange_pivots(*arguments)
        for size in (0, 2) if q < 10 else ():
            arguments = walk, len(walk.rows) // 2, random.sample(range(positions), size)
            yield twins.stern_round(*arguments), pivots.stern_round(*arguments)


def grow_clusters(random, q, length):
    """Once the positions end at the boundary, and once the checks with their tags."""
    for positions, count in ((length, length // 2), (length + 9, length - 2)) if q < 10 else ():
        space = space_for(q, positions)
        given = Rows(space, [w or 1 for w in random_words(random, space, count, 6 / positions)])
        code = Subspace.spanned_by(given).dual
        light = sorted(code.basis.words, key=int.bit_count)
        for inner in ([], light[:-2]):
            checks = checks_of(Problem(code, Subspace.spanned_by(Rows(space, inner))), given)
            everywhere = (1 << positions) - 1
            nodes = [
                (checks.columns[at][0], 1 << at, everywhere ^ 1 << at, random.randint(0, 9))
                for at in {positions - 1, *random.sample(range(positions), 3)}
            ]
            apart = [1 << random.randrange(positions) for _ in range(positions)]
            for arguments in product([checks], ((), apart), (nodes, nodes[-1:]), (1, 150)):
                yield twins.grow_clusters(*arguments), clusters.grow_clusters(*arguments)


def search_shortenings(random, q, length):
    """Once the positions end at the boundary, and once the entries of a column."""
    for positions, dimension in ((length, 4), (length + 2, length)):
        inner = random.randrange(3)
        problem = random_problem(random, q, positions, dimension, inner, random.choice([1, 0.5]))
        inner, room = problem.inner_dimension, problem.dimension - 1
        for depth, budget in product(range(inner, min(room, inner + 3) + 1), (1, 12)):
            target = random.randint(positions // 2, positions - depth)
            start = problem.columns, -1, depth, inner, 0
            arguments = problem.column_space, inner, target, start, budget
            yield twins.search_shortenings(*arguments), shortening.search_shortenings(*arguments)


def _grown(problem, m, target):
    """Say whether the whole tree finds a support, and check the one that it finds."""
    stage = GrowingTree(problem, m, target)
    finding = work(stage, stage.shared_out(1.0, stage.roots()), Finding(target), float("inf"))
    for dimension, bits in finding.supports:
        outside = problem.space.ones ^ problem.space.unpacked(bits)
        held = [
            len(rows) - len(forms.systematic(problem.space, rows, outside)[1])
            for rows in (problem.basis, problem.inner.basis.words)
        ]
        assert held[0] - held[1] >= dimension >= m
        assert bits.bit_count() - dimension + m <= target
    return bool(finding.supports)


def grow_supports(random, q, length):
    """The two trees take their nodes in different orders, so only their answers can agree."""
    dimension = 6 if q == 2 else 4 if q < 10 else 3
    for inner in (0, 1) if length < 200 else ():
        tags = dimension - inner if inner else 0
        problem = random_problem(random, q, max(length - tags, 4), dimension, inner, 0.7)
        for m in range(2, min(4, problem.dimension - problem.inner_dimension) + 1):
            low, high = m, problem.length
            while low < high:
                middle = (low + high) // 2
                low, high = (low, middle) if _grown(problem, m, middle) else (middle + 1, high)
            with using(PLAIN):
                defined = low > m and _grown(problem, m, low - 1), _grown(problem, m, low)
            yield (False, True), defined


def rank_steps(random, q, length):
    space = space_for(q, length)
    for count, density in ((0, 1), (1, 0.1), (12, 0.1), (min(length + 1, 30), 1)):
        rows = random_words(random, space, count, density)
        arguments = space, rows + rows[:2], random.sample(range(length), length), lambda: None
        yield twins.rank_steps(*arguments), ranks.rank_steps(*arguments)


def filter_words(random, q, length):
    if q > 16:
        return
    space = space_for(q, length)
    rows = random_words(random, space, 6 if q < 5 else 3, min(1, 5 / length))
    for inner in (0, 1):
        outer = Subspace.spanned_by(Rows(space, rows))
        problem = Problem(outer, Subspace.spanned_by(Rows(space, rows[:inner])))
        if (m := min(3, problem.dimension - problem.inner_dimension)) < 1:
            continue
        listing = Listing(problem, target := min(length, random.randrange(6, 15)))
        listing.gather(
            work(listing, listing.shared_out(1, listing.roots()), Finding(length), 1e18).words
        )
        tree = FilterTree(
            listed := listing.listed(),
            space,
            Chains((q, length, problem.dimension), max(m, target), (1,) * (m - 1)),
        )
        nodes = [node for part in tree.roots() for node in part]
        while nodes:
            arguments = listed, m, tree.proves - 1, tree._limits, nodes, random.choice([1, 9000])
            yield twins.filter_words(*arguments), (found := filtering.filter_words(*arguments))
            nodes = found.left


def long_buckets(random, q, length):
    """C reads long buckets by position. The words need not be a code's, and overlap by over 16."""
    if q > 9 or length > 130 or length < 16:
        return
    space, weight = space_for(q, length), length * 2 // 3
    words = []
    for size in random.choices([weight, weight + 1], k=random.choice([140, 530])):
        places = random.sample(range(length), size)
        words.append(sum(space.moved(random.randrange(1, q), at) for at in places))
    counts = word_lists.sort_words(
        space, length, packed := bytearray(word_lists.pack(space, words))
    )
    sizes = [count * word_lists.packed_size(space) for count in counts]
    buckets = [bytes(packed[start:stop]) for start, stop in pairwise([0, *accumulate(sizes)])]
    listed = word_lists.LightWords(space, length, buckets)
    for most in (1, length // 5, length // 4):
        target = 2 * length
        levels = [
            (1, 0, 0, 0),
            (1, 0, 0, 0),
            (1, most, target, 0),
            (1, weight, target, int(q == 2)),
        ]
        limits = [[filtering.Limits(*level)] * (target + 1) for level in levels]
        arguments = listed, 3, target, limits, [((), (weight, 3), (weight, 8))], 10**9
        yield twins.filter_words(*arguments), filtering.filter_words(*arguments)


def cover(random, q, length):
    """Whole trees in calls of any size, so that every kind of node left is resumed."""
    for tag_bits in (0, 2, 64) if q == 2 else ():
        count = max(3, length // 3)
        places = [sorted(random.sample(range(count), random.randint(0, 3))) for _ in range(length)]
        members = [[at for at in range(length) if c in places[at]] for c in range(count)]
        tags = [random.getrandbits(tag_bits) if random.random() < 0.3 else 0 for _ in places]
        apart = [random.sample(range(length), 2) for _ in places]
        order = random.sample(range(length), 5)
        columns = covering.Columns(members, places, tags, apart, [order[:2], order[2:3], order[3:]])
        for target in (1, 2, 3, 5):
            nodes = [((), 0, 2)]
            for _ in range(25):
                arguments = columns, target, nodes, random.choice([1, 40, 2000])
                yield twins.cover(*arguments), (found := covering.cover(*arguments))
                if not (nodes := found.left):
                    break


def join_blocks(random, q, length):
    def qubits(count, bits):
        def errors(at):
            x, z = (
                blocks.BlockError(
                    sum(random.getrandbits(1) << bit for bit in bits),
                    random.getrandbits(64) & random.getrandbits(64),
                    1 << at + shift,
                )
                for shift in (0, blocks.HALF)
            )
            return x, z, blocks.BlockError(*(a ^ b for a, b in zip(x, z)))

        return tuple(errors(at) for at in random.sample(range(blocks.HALF), count))

    for bits in ((), (0, 1, 2, 3), (0, 5, 17, 40, 63)) if q == 2 else ():
        table, own = blocks.BlockTable(qubits(4, bits), length % 3), qubits(5, bits)
        for count in (0, 1, 3):
            arguments = table, own[0][2], own[1:], count, random.randint(10, 18)
            yield twins.join_blocks(*arguments), blocks.join_blocks(*arguments)


LOOPS = (
    cover,
    join_blocks,
    filter_words,
    long_buckets,
    sort_words,
    colliding_sums,
    coset_weights,
    walks,
    grow_clusters,
    search_shortenings,
    grow_supports,
    rank_steps,
)


def compare(loop, shapes=SHAPES):
    """Return the number of comparisons made."""
    assert compiled.kernel().run, compiled.kernel().name
    count = 0
    for q, length in shapes:
        for in_c, in_python in loop(Random(f"{q} {length}"), q, length):
            assert in_c == in_python, f"{loop.__name__} over GF({q}) at length {length}"
            count += 1
    return count


def main():
    for loop in LOOPS:
        print(f"{compiled.kernel().name}: {compare(loop)} results of {loop.__name__} agree")


if __name__ == "__main__":
    main()
