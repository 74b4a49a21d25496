"""The compiled kernel against Python, and the masks of the collision method against every word."""

import threading
from collections import Counter
from itertools import combinations, product
from random import Random

import pytest

from rmcore._fields.vectors import space_for
from rmcore._kernel import _native, compiled, messages, twins
from rmcore._kernel.sums import all_sums, lighter
from rmcore._search import collisions, costs, forms
from rmcore._search.stage import Finding
from tests.kernel import comparisons
from tests.kernel.comparisons import PLAIN, random_words, using

PORTABLE = compiled.Kernel("C", lambda request, memory: _native.run(request, memory, False))


def best_and_portable(request, memory):
    """Run both builds, so that the slow side in Python is computed once for the two."""
    copy = memory.copy()
    reply = _native.run(request, memory, True)
    assert (PORTABLE.run(request, copy), copy) == (reply, memory)
    return reply


@pytest.mark.parametrize("loop", comparisons.LOOPS)
@pytest.mark.slow
def test_each_twin_agrees_with_python(loop):
    with using(compiled.Kernel("C", best_and_portable)):
        assert comparisons.compare(loop) > 80


@pytest.mark.parametrize(("size", "units"), [(1, 1), (5, 1), (7, 2), (4, 3), (11, 3), (13, 4)])
def test_fewer_entries_than_units_miss_some_mask(size, units):
    masks = list(map(set, collisions._block_masks(size, units)))
    for entries in combinations(range(size), units - 1):
        assert any(mask.isdisjoint(entries) for mask in masks)


def listed(form, chosen, limit):
    words, kinds, nodes = [], Counter(), forms.sums_of(form, chosen)
    while nodes:
        node = nodes.pop()
        found, below = forms.light_words(node, limit, Finding(limit))
        words, nodes = words + found, [*nodes, *below]
        kinds["masked"] += any(node.masks)
        kinds["split"] += bool(node.word)
    return set(form.space.normal(words)), kinds


@pytest.mark.parametrize(
    ("q", "length", "dimension", "chosen", "limit"),
    [(2, 66, 30, 5, 13), (3, 36, 16, 5, 10), (4, 28, 14, 5, 9), (5, 22, 11, 5, 9)],
)
@pytest.mark.parametrize("pressure", [None, "time", "matches"])
def test_collisions_list_every_light_sum(
    q, length, dimension, chosen, limit, pressure, monkeypatch
):
    """Also where a node is split: for its size, or since it meets more matches than allowed."""
    monkeypatch.setattr(costs, "LARGEST_CALL", 1)
    monkeypatch.setattr(costs, "WORK_PER_LISTING", 0)
    monkeypatch.setattr(costs, "compiled_sums", lambda space, count: 1e9)
    monkeypatch.setattr(collisions, "_MOST_HITS", 10**6)
    if pressure == "time":
        monkeypatch.setattr(collisions, "_MOST_LISTED_BYTES", 3000)
    if pressure == "matches":
        monkeypatch.setattr(collisions, "_EXTRA_MATCHES", 300)
        monkeypatch.setattr(collisions, "_MATCHES_ALLOWED", 0)
    for name in ("_best_way", "estimate", "_masks"):
        monkeypatch.setattr(collisions, name, getattr(collisions, name).__wrapped__)
    space = space_for(q, length)
    form = next(forms.disjoint_forms(space, random_words(Random(q), space, dimension), space.ones))
    expected = lighter(form, all_sums(space, form.rows, chosen, True)[-1], limit)
    found, kinds = listed(form, chosen, limit)
    assert found == set(space.normal(expected)) != set()
    assert kinds["masked"]
    assert bool(kinds["split"]) == bool(pressure)


def test_sparse_rows_get_no_masks():
    space = space_for(2, 200)
    rows = [1 << at | 1 << 100 + at | 1 << 100 + (at + 1) % 100 for at in range(100)]
    form = next(forms.disjoint_forms(space, rows, space.ones))
    assert collisions._masks(form, 5, ((50, 4), (50, 4))) == (0,)


@pytest.mark.parametrize(("q", "planned_in_c"), [*product((2, 3, 5), (False, True))])
def test_nodes_of_one_kernel_run_on_the_other(q, planned_in_c):
    space = space_for(q, 18)
    form = next(forms.disjoint_forms(space, random_words(Random(q), space, 9), space.ones))
    planner, worker = (PORTABLE, PLAIN) if planned_in_c else (PLAIN, PORTABLE)
    with using(planner):
        nodes, words = forms.sums_of(form, 3), []
    with using(worker):
        while nodes:
            found, below = forms.light_words(nodes.pop(), 8, Finding(8))
            words, nodes = words + found, [*nodes, *below]
    expected = lighter(form, all_sums(space, form.rows, 3, True)[-1], 8)
    assert set(space.normal(words)) == set(space.normal(expected)) != set()


def test_a_request_that_is_cut_short_is_an_error_and_no_crash():
    with pytest.raises(MemoryError):
        messages.call(messages.Loop.COSET_WEIGHTS, space_for(2, 9), messages.numbers(5))


def test_other_threads_run_during_a_call():
    """With the interpreter's lock held, the counter could not move between the two readings."""
    space, ticks, readings = space_for(2, 64), [0], []
    rows = tuple(random_words(Random(0), space, 27))

    def run(request, memory):
        readings.extend((ticks[0], reply := PORTABLE.run(request, memory), ticks[0]))
        return reply

    with using(compiled.Kernel("C", run)):
        thread = threading.Thread(target=twins.coset_weights, args=(space, rows, 0))
        thread.start()
        while thread.is_alive():
            ticks[0] += 1
            thread.join(0.001)
    assert readings[2] - readings[0] > 5
