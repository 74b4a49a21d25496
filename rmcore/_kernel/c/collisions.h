/* The light sums of a few rows that are zero on a mask: the twin of collisions.py.
 *
 * Each sum has a middle row. The sums of the rows before it, and of those after it, are the starts
 * of two lists. The longer start is filed in a hash table, and the shorter is looked up there. As
 * the middle row moves outwards the table only grows, so each entry is filed once for each mask.
 */
#pragma once

#include "sums.h"
#include "transfer.h"

enum {
    WORK_PER_WORD = 100, /* as in collisions.py */
    BATCH = 128,         /* sums that are looked up together */
};

typedef struct {
    Call *call;
    const Limb *rows, *word; /* `word` is added to every sum, and may be zero */
    size_t count, chosen;
    const Limb *live;
    size_t limit; /* on the weight at the live positions */
    const Limb *masks;
    size_t mask_count;
    Limb work, budget; /* matches, and WORK_PER_WORD for each word found */
    Limb lookups;
    List found;
    SumList before, after;
    List table, probes;
} Collisions;

/* Indices count from 1, so that 0 ends a chain. */
typedef struct {
    uint32_t *heads, *links;
    size_t shift, filed;
} Chains;

INLINE void keep_difference(Space s, Collisions *c, const Limb *probe, const Limb *other) {
    add_multiple(s, extend(c->call, &c->found, limbs_of(s)), probe, s.negatives[1], other);
    c->work += WORK_PER_WORD;
}

/* With an empty mask everything matches, and no table is needed. */
INLINE void weigh_all(Space s, Collisions *c, const Limb *probe, const Limb *sums, size_t count) {
    const Limb *live = c->live, *end = sums + count * limbs_of(s);
    const size_t limit = c->limit;
    for (const Limb *other = sums;; other += limbs_of(s)) {
        while (other < end && distance_on(s, probe, other, live) > limit) other += limbs_of(s);
        if (other == end) break;
        keep_difference(s, c, probe, other);
    }
    c->work += count;
}

/* Find the heads of the chains for a batch of words, and have them fetched all at once. */
INLINE void find_heads(Space s, const Chains *chains, const Limb *words, size_t count,
                       const Limb *mask, uint32_t *heads[BATCH]) {
    for (size_t i = 0; i < count; i++) {
        heads[i] = chains->heads + (hash_on(s, words + i * limbs_of(s), mask) >> chains->shift);
        PREFETCH(heads[i]);
    }
}

/* Follow the chains of a batch of probes side by side, so that the waits for memory overlap. */
INLINE void weigh_matches(Space s, Collisions *c, const Limb *probes, size_t count,
                          const Limb *sums, const Chains *chains, const Limb *mask) {
    struct { uint32_t probe, index; } open[BATCH];
    uint32_t *heads[BATCH];
    size_t left = 0;
    find_heads(s, chains, probes, count, mask, heads);
    for (size_t i = 0; i < count; i++) {
        open[left].probe = (uint32_t)i;
        open[left].index = *heads[i];
        left += *heads[i] != 0;
    }
    while (left && c->work <= c->budget) {
        for (size_t i = 0; i < left; i++) {
            PREFETCH(sums + (open[i].index - 1) * limbs_of(s));
            PREFETCH(chains->links + open[i].index - 1);
        }
        size_t still_open = 0, matches = 0;
        for (size_t i = 0; i < left; i++) {
            const Limb *probe = probes + open[i].probe * limbs_of(s);
            const Limb *other = sums + (open[i].index - 1) * limbs_of(s);
            bool agrees = agree_on(s, probe, other, mask);
            matches += agrees;
            if (distance_on(s, probe, other, c->live) <= c->limit && agrees)
                keep_difference(s, c, probe, other);
            uint32_t next = chains->links[open[i].index - 1];
            open[still_open].probe = open[i].probe;
            open[still_open].index = next;
            still_open += next != 0;
        }
        c->work += matches;
        left = still_open;
    }
}

INLINE Chains empty_chains(Collisions *c, size_t entries) {
    size_t bits = bits_to_index(entries), heads = (size_t)1 << bits;
    uint32_t *table = (uint32_t *)reuse(c->call, &c->table, (heads + entries + 1) / 2);
    for (size_t i = 0; i < heads; i++) table[i] = 0;
    return (Chains){.heads = table, .links = table + heads, .shift = 64 - bits};
}

INLINE void file_up_to(Space s, Chains *chains, const Limb *sums, size_t count, const Limb *mask) {
    uint32_t *heads[BATCH];
    while (chains->filed < count) {
        size_t batch = count - chains->filed < BATCH ? count - chains->filed : BATCH;
        find_heads(s, chains, sums + chains->filed * limbs_of(s), batch, mask, heads);
        for (size_t i = 0; i < batch; i++) {
            chains->links[chains->filed] = *heads[i];
            *heads[i] = (uint32_t)++chains->filed;
        }
    }
}

/* Do the middle rows for which one side, 0 for before and 1 for after, has the longer list. */
INLINE void sweep(Space s, Collisions *c, const Limb *const lists[2], size_t side,
                  const Limb *mask) {
    size_t limbs = limbs_of(s), near = (c->chosen - 1 + side) / 2, far = c->chosen - 1 - near;
    bool has_mask = count_bits(mask, s.groups) > 0;
    size_t factors = count_bits(c->word, limbs) ? s.q - 1 : 1; /* else scalars do not matter */
    Limb *middle = reuse(c->call, &c->probes, (1 + BATCH) * limbs), *batch = middle + limbs;
    Chains chains = empty_chains(c, has_mask ? (size_t)sum_count(s, c->count - 1 - far, near) : 0);
    for (size_t passed = near; passed + far < c->count; passed++) {
        size_t filed = (size_t)sum_count(s, passed, near);
        size_t probes = (size_t)sum_count(s, c->count - 1 - passed, far);
        if (filed < probes + side) continue; /* a tie goes to side 0 */
        if (has_mask) {
            c->lookups += filed - chains.filed + factors * probes;
            file_up_to(s, &chains, lists[side], filed, mask);
        }
        const Limb *row = c->rows + (side ? c->count - 1 - passed : passed) * limbs;
        for (size_t factor = 1; factor <= factors; factor++) {
            add_multiple(s, middle, c->word, factor, row);
            for (size_t start = 0; start < probes && c->work <= c->budget; start += BATCH) {
                size_t count = probes - start < BATCH ? probes - start : BATCH;
                for (size_t i = 0; i < count; i++)
                    add_multiple(s, batch + i * limbs, middle, 1,
                                 lists[!side] + (start + i) * limbs);
                if (has_mask) weigh_matches(s, c, batch, count, lists[side], &chains, mask);
                for (size_t i = 0; !has_mask && i < count && c->work <= c->budget; i++)
                    weigh_all(s, c, batch + i * limbs, lists[side], filed);
            }
        }
    }
}

INLINE void collide_shaped(Space s, Collisions *c) {
    size_t before = (c->chosen - 1) / 2, after = c->chosen / 2;
    const Limb *last = c->rows + (c->count - 1) * limbs_of(s);
    const Limb *const lists[2] = {
        all_sums(s, c->call, &c->before, c->rows, 1, c->count - 1 - after, before),
        all_sums(s, c->call, &c->after, last, -1, c->count - 1 - before, after),
    };
    for (size_t i = 0; i < c->mask_count && c->work <= c->budget; i++)
        for (size_t side = 0; side < 2; side++) sweep(s, c, lists, side, c->masks + i * s.groups);
}

/* Add the words to `found`. Return false if the budget ran out first. */
static bool collide(Space s, Collisions *c) {
    if (c->chosen <= c->count) FOR_SHAPE(collide_shaped, s, c);
    return c->work <= c->budget;
}

static void colliding_sums(Call *call) {
    Space s = read_space(call);
    Collisions c = {.call = call};
    c.count = read_size(call);
    c.mask_count = read_size(call);
    c.chosen = read_size(call);
    c.limit = read_size(call);
    c.budget = read_limb(call);
    c.rows = read_words(call, s, c.count);
    c.word = read_words(call, s, 1);
    c.live = read_masks(call, s, 1);
    c.masks = read_masks(call, s, c.mask_count);
    bool is_complete = collide(s, &c);
    write_limb(call, is_complete);
    write_limbs(call, c.found.limbs, is_complete ? c.found.count : 0);
}
