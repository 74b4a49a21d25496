/* All the loops. `portable.c` and `avx2.c` each compile them, for their own processors. */
#pragma once

#include "blocks.h"
#include "clusters.h"
#include "collisions.h"
#include "counting.h"
#include "covering.h"
#include "filtering.h"
#include "growing.h"
#include "pivots.h"
#include "ranks.h"
#include "shortening.h"
#include "word_lists.h"

/* A request starts with a number from `Loop` in messages.py. */
static void run_loop(Call *call) {
    switch (read_limb(call)) {
    case 1: colliding_sums(call); break;
    case 2: coset_weights(call); break;
    case 3: exchange_pivots(call); break;
    case 4: stern_round(call); break;
    case 5: grow_clusters(call); break;
    case 6: search_shortenings(call); break;
    case 7: grow_supports(call); break;
    case 8: rank_steps(call); break;
    case 9: bucket_columns(call); break;
    case 10: filter_words(call); break;
    case 11: index_columns(call); break;
    case 12: cover(call); break;
    case 13: file_errors(call); break;
    case 14: join_blocks(call); break;
    case 15: sort_words(call); break;
    default: host_abandon(call->host);
    }
}
