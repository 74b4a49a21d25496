/* Long lists of packed words, which stay in the caller's memory: the twin of word_lists.py. */
#pragma once
#include "transfer.h"

/* Compare supports on some positions as numbers, and then the words themselves. */
INLINE int compare_words(Space s, const Limb *a, const Limb *b, const Limb *positions) {
    for (size_t g = s.groups; g--;) {
        Limb left = support(s, a, g) & positions[g], right = support(s, b, g) & positions[g];
        if (left != right) return left < right ? -1 : 1;
    }
    for (size_t i = limbs_of(s); i--;)
        if (a[i] != b[i]) return a[i] < b[i] ? -1 : 1;
    return 0;
}

/* Merge two sorted runs, taking a word of both only once. Return the number of words. */
INLINE size_t merge_shaped(Space s, Limb *merged, const Limb *a, size_t of_a, const Limb *b,
                           size_t of_b, const Limb *positions) {
    size_t limbs = limbs_of(s), i = 0, j = 0, count = 0;
    while (i < of_a && j < of_b) {
        int order = compare_words(s, a + i * limbs, b + j * limbs, positions);
        copy(merged + count++ * limbs, order <= 0 ? a + i * limbs : b + j * limbs, limbs);
        i += order <= 0;
        j += order >= 0;
    }
    copy(merged + count * limbs, a + i * limbs, (of_a - i) * limbs);
    count += of_a - i;
    copy(merged + count * limbs, b + j * limbs, (of_b - j) * limbs);
    return count + of_b - j;
}

/* `target` and `source` start with the same words. Leave the distinct ones in order in `target`,
 * and return their number. */
static size_t merge_sort(const Space *space, Limb *target, Limb *source, size_t count,
                         const Limb *positions) {
    if (count < 2) return count;
    Space s = *space;
    size_t half = count / 2, offset = half * limbs_of(s);
    size_t first = merge_sort(space, source, target, half, positions);
    size_t second = merge_sort(space, source + offset, target + offset, count - half, positions);
    return FOR_SHAPE(merge_shaped, s, target, source, first, source + offset, second, positions);
}

/* Scale a word that is not zero, so that its last entry is 1. */
INLINE void normalize(Space s, Limb *word, const Limb *zero) {
    size_t last = s.length - 1;
    while (!entry(s, word, last)) last--;
    add_multiple(s, word, zero, s.inverses[entry(s, word, last)], word);
}

/* Return a number that grows with a word's weight, and then with the end of its support. */
INLINE size_t pile_of(Space s, const Limb *word, const Limb *positions, size_t length,
                      size_t bits) {
    size_t pile = weight_on(s, word, positions);
    for (size_t at = length; at > length - bits; at--)
        pile = 2 * pile + (entry(s, word, at - 1) != 0);
    return pile;
}

/* The words are dealt into piles, which are then small enough to be sorted in a near cache. */
INLINE int sort_shaped(Space s, Call *call, const Space *space, size_t length) {
    size_t limbs = limbs_of(s), count = call->memory_limbs / limbs, bits = 0;
    while (bits < length && length << bits < count / 4) bits++;
    const Limb *positions = mask_of_range(call, s, 0, length), *zero = zeros(call, limbs);
    const Limb *needed = s.length > length ? mask_of_range(call, s, length, s.length) : positions;
    size_t piles = (length + 1) << bits;
    uint32_t *pile = allocate(call, count, sizeof(uint32_t));
    Limb *next = zeros(call, piles + 1), *sizes = zeros(call, length + 1);
    for (size_t i = 0; i < count; i++) {
        Limb *word = call->memory + i * limbs;
        bool is_kept = weight_on(s, word, needed) > 0;
        if (is_kept && s.packing != BINARY) normalize(s, word, zero);
        pile[i] = is_kept ? (uint32_t)pile_of(s, word, positions, length, bits) : 0;
        next[pile[i] + 1]++;
    }
    for (size_t i = 0; i < piles; i++) next[i + 1] += next[i];
    Limb *dealt = allocate(call, count * limbs, sizeof(Limb));
    for (size_t i = 0; i < count; i++)
        copy(dealt + next[pile[i]]++ * limbs, call->memory + i * limbs, limbs);
    /* Each pile now ends where `next` says. The first has the words of C2. */
    for (size_t i = 1, kept = 0; i < piles; i++) {
        Limb *source = dealt + next[i - 1] * limbs, *target = call->memory + kept * limbs;
        size_t size = (size_t)(next[i] - next[i - 1]);
        copy(target, source, size * limbs);
        size = merge_sort(space, target, source, size, positions);
        sizes[i >> bits] += size;
        kept += size;
    }
    write_limbs(call, sizes, length + 1);
    return 0;
}

static void sort_words(Call *call) {
    Space s = read_space(call);
    size_t length = read_size(call);
    if (!call->memory) write_limbs(call, zeros(call, length + 1), length + 1);
    else FOR_SHAPE(sort_shaped, s, call, &s, length);
}
