/* The supports of a list of words by position, so that one operation serves many words.
 *
 * The *column* of a position has one bit for each word, which is set if the word is not zero there.
 */
#pragma once
#include "words.h"

#ifdef _MSC_VER
typedef Limb Lanes;
#else
typedef Limb Lanes __attribute__((vector_size(32), aligned(8), may_alias));
#endif

enum {
    LANES = sizeof(Lanes) / sizeof(Limb),
    LARGEST_COUNT = 16, /* four bits and a carry, which stay in registers */
    SPARE_INDICES = 4,
};

/* Return the limbs of one column, in whole vectors of 256 bits on every compiler. */
INLINE size_t column_limbs(size_t words) { return (words + 255) / 256 * 4; }

/* Transpose a square of 64 by 64 bits in each lane, by exchanging ever smaller corners. */
INLINE void transpose(Lanes rows[64]) {
    Limb low = 0xffffffffu;
    for (size_t size = 32; size; size /= 2, low ^= low << size)
        for (size_t start = 0; start < 64; start += 2 * size)
            for (size_t i = start; i < start + size; i++) {
                Lanes differences = (rows[i] >> size ^ rows[i + size]) & low;
                rows[i] ^= differences << size;
                rows[i + size] ^= differences;
            }
}

/* Write the columns of the first `bits` bits of a mask, one after the other. */
INLINE int write_columns(Space s, Limb *columns, size_t bits, const Limb *words, size_t count) {
    size_t stride = column_limbs(count);
    for (size_t start = 0; start < stride; start += LANES)
        for (size_t g = 0; 64 * g < bits; g++) {
            Lanes rows[64];
            for (size_t i = 0, word = 64 * start; i < 64 * LANES; i++, word++)
                ((Limb *)rows)[i % 64 * LANES + i / 64] =
                    word < count ? support(s, words + word * limbs_of(s), g) : 0;
            transpose(rows);
            for (size_t bit = 64 * g; bit < bits && bit < 64 * (g + 1); bit++)
                *(Lanes *)(columns + bit * stride + start) = rows[bit % 64];
        }
    return 0;
}

/* Mark the words that are in at least `least` of some columns, for 0 < least <= LARGEST_COUNT.
 * Each word's counter starts that far below its carry. */
INLINE void mark_at_least(Limb *marks, const Limb *columns, size_t stride, const Limb *bits,
                          size_t count, size_t least) {
    const Lanes none = {0};
    const size_t first = LARGEST_COUNT - least;
    for (size_t start = 0; start < stride; start += LANES) {
        Lanes ones = first & 1 ? ~none : none, twos = first & 2 ? ~none : none;
        Lanes fours = first & 4 ? ~none : none, eights = first & 8 ? ~none : none, marked = none;
        for (size_t i = 0; i < count; i += 2) {
            Lanes a = *(const Lanes *)(columns + bits[i] * stride + start), b = none;
            if (i + 1 < count) b = *(const Lanes *)(columns + bits[i + 1] * stride + start);
            Lanes to_twos = (a & b) | (ones & (a ^ b));
            Lanes to_fours = twos & to_twos, to_eights = fours & to_fours;
            marked |= eights & to_eights;
            ones ^= a ^ b;
            twos ^= to_twos;
            fours ^= to_fours;
            eights ^= to_eights;
        }
        *(Lanes *)(marks + start) = marked;
    }
}

/* List the numbers of the bits that are set in some limbs, and return how many there are. Most
 * limbs have few, so a few are written without asking: `indices` needs that much to spare. */
INLINE size_t list_marks(Limb *indices, const Limb *marks, size_t start, size_t stop) {
    size_t found = 0;
    for (size_t limb = start; limb < stop; limb++) {
        Limb rest = marks[limb], *next = indices + found;
        found += count_ones(rest);
        do {
            UNROLLED
            for (size_t i = 0; i < SPARE_INDICES; i++, rest &= rest - 1)
                *next++ = 64 * limb + lowest_one(rest | (Limb)1 << 63);
        } while (rest);
    }
    return found;
}
