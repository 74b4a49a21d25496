/* One list of light words, filtered level by level: the twin of filtering.py. */
#pragma once
#include "columns.h"
#include "transfer.h"

enum {
    WORK_OF_A_NODE = 1500, /* this and the next two as in filtering.py */
    WORK_OF_A_LIFT = 100,
    END = 1 << 30,
    FEWEST_FOR_COLUMNS = 64, /* a smaller bucket is weighed word by word */
    FETCHED_AHEAD = 16,
};
static const Limb FORMS[] = {0x9e3779b97f4a7c15u, 0xc2b2ae3d27d4eb4fu, 0x165667b19e3779f9u,
                             0xd6e8feb86659fd93u};

typedef struct {
    size_t weight, index;
} Place;

typedef struct {
    List words, columns; /* the columns are written when they are first needed */
} WordList;

typedef struct {
    Limb *live, *shared, *tag; /* `shared` is what the word chosen above took from `live` */
    Limb *shared_bits;         /* the same as a list, once a scan has needed that */
    bool has_shared_bits;
    const Limb *word;
    size_t lightest, heaviest, needed, forms, room, filled;
    Place place;
    WordList *buckets;
} Level;

typedef struct {
    Call *call;
    Space s;
    size_t m, target, length;
    const Limb *limits;
    Limb *tags, *lift, work, budget;
    bool has_tried;
    Level *levels;
    List left, marks, indices;
} Filter;

static void set_limits(const Filter *f, Level *level, size_t missing, size_t room) {
    const Limb *limits = f->limits + 4 * (missing * (f->target + 1) + room);
    level->lightest = (size_t)limits[0];
    level->heaviest = (size_t)limits[1];
    level->needed = (size_t)limits[2];
    level->forms = (size_t)limits[3];
    level->room = room;
}

INLINE bool is_set_aside(const Level *level, size_t weight, const Limb *word) {
    for (size_t i = 0; weight == level->heaviest && i < level->forms; i++)
        if (count_ones(word[0] & level->live[0] & FORMS[i]) & 1) return true;
    return false;
}

/* Say whether no other lift is lighter, or as light and zero earlier. */
INLINE bool is_lightest_lift(Space s, Filter *f, const Limb *word, const Limb *chosen,
                             const Limb *shared, size_t overlap, size_t size) {
    if (s.packing == BINARY && shared[0]) /* a tie is settled at the first shared position */
        return 2 * overlap + ((word[0] & shared[0] & (0 - shared[0])) != 0) <= size;
    for (size_t factor = 1; factor < s.q; factor++) {
        add_multiple(s, f->lift, word, factor, chosen);
        size_t other = weight_on(s, f->lift, shared);
        if (other < overlap) return false;
        for (size_t g = 0; other == overlap && g < s.groups; g++) {
            Limb own = shared[g] & ~support(s, word, g);
            Limb both = own | (shared[g] & ~support(s, f->lift, g));
            if (both & (0 - both) & ~own) return false;
            if (both) break;
        }
    }
    return true;
}

/* Put in `f->indices` the words of a bucket, from about `start` on, that have this overlap or more,
 * and perhaps others. Return their number. */
INLINE size_t find_overlaps(Space s, Filter *f, Level *level, WordList *bucket, size_t start,
                            size_t least) {
    size_t count = bucket->words.count / limbs_of(s), stride = column_limbs(count), found = 0;
    size_t bits = bit_of(s, f->length), size = level[-1].place.weight;
    const Limb *words = bucket->words.limbs, *shared = level->shared;
    Limb *indices = reuse(f->call, &f->indices, count + SPARE_INDICES);
    if (!least || count < start + FEWEST_FOR_COLUMNS) {
        for (size_t index = start; index < count; index++) {
            indices[found] = index;
            found += weight_on(s, words + index * limbs_of(s), shared) >= least;
        }
        return found;
    }
    if (!bucket->columns.count)
        write_columns(s, reuse(f->call, &bucket->columns, bits * stride), bits, words, count);
    for (size_t g = 0, i = 0; !level->has_shared_bits && g < s.groups; g++)
        for (Limb rest = shared[g]; rest; rest &= rest - 1)
            level->shared_bits[i++] = 64 * g + lowest_one(rest);
    level->has_shared_bits = true;
    Limb *marks = reuse(f->call, &f->marks, stride);
    mark_at_least(marks, bucket->columns.limbs, stride, level->shared_bits, size,
                  least < LARGEST_COUNT ? least : LARGEST_COUNT);
    return list_marks(indices, marks, start / 64, limbs_for(count));
}

/* Take the lightest lifts from a bucket above, whose overlap is from `least` to `most`. */
INLINE void scan(Space s, Filter *f, Level *level, size_t weight, size_t least, size_t most) {
    const Level *above = level - 1;
    WordList *bucket = above->buckets + weight;
    size_t limbs = limbs_of(s), size = above->place.weight, lifts = 0;
    size_t earlier = weight == size ? above->place.index + 1 : 0;
    bool has_set_aside = weight == above->heaviest && above->forms;
    size_t found = find_overlaps(s, f, level, bucket, has_set_aside ? 0 : earlier, least);
    const Limb *words = bucket->words.limbs, *shared = level->shared, *indices = f->indices.limbs;
    for (size_t i = 0; i < found; i++) {
        if (i + FETCHED_AHEAD < found) PREFETCH(words + indices[i + FETCHED_AHEAD] * limbs);
        const Limb *own = words + indices[i] * limbs;
        size_t overlap = weight_on(s, own, shared);
        if (overlap < least || overlap > most) continue;
        if (indices[i] < earlier && !is_set_aside(above, weight, own)) continue;
        lifts++;
        if (is_lightest_lift(s, f, own, above->word, shared, overlap, size))
            copy(extend(f->call, &level->buckets[weight - overlap].words, limbs), own, limbs);
    }
    f->work += bucket->words.count / limbs + WORK_OF_A_LIFT * lifts;
}

INLINE int fill_shaped(Space s, Filter *f, Level *level, size_t weight) {
    const Level *above = level - 1;
    size_t size = above->place.weight, most = size * (s.q - 1) / s.q, first = level->filled + 1;
    for (size_t own = first; own <= weight; own++)
        level->buckets[own].words.count = level->buckets[own].columns.count = 0;
    for (size_t source = first > size ? first : size; source <= weight + most; source++)
        if (above->buckets[source].words.count)
            scan(s, f, level, source, source > weight ? source - weight : 0,
                 source - first < most ? source - first : most);
    level->filled = weight;
    return 0;
}

static void fill_buckets(Filter *f, size_t depth, size_t weight) {
    Space s = f->s;
    Level *level = f->levels + depth;
    if (weight > level->needed) host_abandon(f->call->host);
    if (!depth || weight <= level->filled) return;
    fill_buckets(f, depth - 1, weight + level[-1].place.weight * (s.q - 1) / s.q);
    if (s.packing == TERNARY && s.groups == 1) fill_shaped(shaped(s, TERNARY, 1), f, level, weight);
    else if (s.packing == QUATERNARY && s.groups == 1)
        fill_shaped(shaped(s, QUATERNARY, 1), f, level, weight);
    else FOR_SHAPE(fill_shaped, s, f, level, weight);
}

static bool choose_word(Filter *f, size_t depth, Place place) {
    Space s = f->s;
    Level *level = f->levels + depth, *next = level + 1;
    const List *bucket = &level->buckets[place.weight].words;
    if (place.index >= bucket->count / limbs_of(s)) host_abandon(f->call->host);
    f->work += WORK_OF_A_NODE;
    level->place = place;
    level->word = bucket->limbs + place.index * limbs_of(s);
    if (s.length > f->length) {
        copy(level->tag, level->word, limbs_of(s));
        for (const Level *earlier = f->levels; earlier < level; earlier++)
            eliminate(s, level->tag, earlier->tag, first_on(s, earlier->tag, f->tags));
        if (first_on(s, level->tag, f->tags) == NOWHERE) return false;
    }
    for (size_t g = 0; g < s.groups; g++) {
        next->shared[g] = level->live[g] & support(s, level->word, g);
        next->live[g] = level->live[g] ^ next->shared[g];
    }
    set_limits(f, next, f->m - depth - 1, level->room - place.weight);
    next->filled = 0;
    next->has_shared_bits = false;
    return true;
}

static void leave_place(Filter *f, Place place) {
    Limb *limbs = extend(f->call, &f->left, 2);
    limbs[0] = place.weight;
    limbs[1] = place.index;
}

static bool try_places(Filter *f, size_t depth, Place first, Place last) {
    Level *level = f->levels + depth;
    size_t limbs = limbs_of(f->s);
    size_t lightest = first.weight > level->lightest ? first.weight : level->lightest;
    size_t heaviest = last.weight < level->heaviest ? last.weight : level->heaviest;
    fill_buckets(f, depth, heaviest);
    for (size_t weight = lightest; weight <= heaviest; weight++) {
        const List *bucket = &level->buckets[weight].words;
        size_t stop = bucket->count / limbs;
        if (weight == last.weight && last.index < stop) stop = last.index + 1;
        for (size_t index = weight == first.weight ? first.index : 0; index < stop; index++) {
            Place place = {weight, index};
            if (f->has_tried && f->work >= f->budget) {
                *extend(f->call, &f->left, 1) = depth;
                for (size_t i = 0; i < depth; i++) leave_place(f, f->levels[i].place);
                leave_place(f, place);
                leave_place(f, last);
                return false;
            }
            f->has_tried = true;
            if (is_set_aside(level, weight, bucket->limbs + index * limbs)) continue;
            if (!choose_word(f, depth, place)) continue;
            if (depth + 1 == f->m || try_places(f, depth + 1, (Place){1, 0}, (Place){END, 0}))
                return true;
        }
    }
    return false;
}

static Place read_place(Call *call) {
    Place place = {read_size(call), 0};
    place.index = read_size(call);
    return place;
}

/* Return the columns of one bucket of a packed list. */
static void bucket_columns(Call *call) {
    Space s = read_space(call);
    size_t bits = bit_of(s, read_size(call)), count = read_size(call);
    const Limb *words = read_limbs(call, count * limbs_of(s));
    Limb *columns = extend(call, &call->reply, bits * column_limbs(count));
    FOR_SHAPE(write_columns, s, columns, bits, words, count);
}

/* The caller's memory holds the words and then the columns of each bucket in turn. */
static void filter_words(Call *call) {
    Filter f = {.call = call, .s = read_space(call)};
    Space s = f.s;
    f.length = read_size(call);
    f.m = read_size(call);
    f.target = read_size(call);
    f.budget = read_limb(call);
    f.limits = read_limbs(call, 4 * (f.m + 1) * (f.target + 1));
    f.tags = mask_of_range(call, s, f.length, s.length);
    f.lift = zeros(call, limbs_of(s));
    f.levels = allocate(call, f.m + 1, sizeof(Level));
    for (Level *level = f.levels; level <= f.levels + f.m; level++) {
        level->live = mask_of_range(call, s, 0, f.length);
        level->shared = zeros(call, s.groups);
        level->tag = zeros(call, limbs_of(s));
        level->shared_bits = zeros(call, f.length);
        level->buckets = allocate(call, f.target + 1, sizeof(WordList));
        for (size_t i = 0; i <= f.target; i++) level->buckets[i] = (WordList){{0}, {0}};
    }
    set_limits(&f, f.levels, f.m, f.target);
    for (size_t weight = 0, start = 0; weight <= f.target; weight++) {
        size_t count = read_size(call), limbs = count * limbs_of(s);
        size_t columns = bit_of(s, f.length) * column_limbs(count);
        if (start + limbs + columns > call->memory_limbs) host_abandon(call->host);
        if (count)
            f.levels->buckets[weight] = (WordList){{call->memory + start, limbs, limbs},
                                                 {call->memory + start + limbs, columns, columns}};
        start += limbs + columns;
    }
    size_t nodes = read_size(call), begun = 0;
    bool is_found = false;
    while (begun < nodes && !is_found && (!begun || f.work < f.budget)) {
        size_t depth = read_size(call);
        if (depth >= f.m) host_abandon(call->host);
        for (size_t i = 0; i < depth; i++) {
            Place place = read_place(call);
            if (!place.weight || place.weight > f.levels[i].heaviest) host_abandon(call->host);
            fill_buckets(&f, i, place.weight);
            if (!choose_word(&f, i, place)) host_abandon(call->host);
        }
        Place first = read_place(call);
        is_found = try_places(&f, depth, first, read_place(call));
        begun++;
    }
    Limb *found = zeros(call, s.groups);
    for (size_t g = 0; is_found && g < s.groups; g++) found[g] = f.levels->live[g] ^ f.levels[f.m].live[g];
    write_limb(call, f.work);
    write_limb(call, begun);
    write_limb(call, f.left.count);
    write_mask(call, s, found);
    write_limbs(call, f.left.limbs, f.left.count);
}
