/* From the ids that a reader gave to named LPs in LP order. */
#include "formats/builder/names.h"

#include "base/limits.h"
#include "base/names_whole.h"

#include <stdio.h>
#include <string.h>

static void rewrite_ids(EdgeList *edges, const uint32_t *place)
{
#pragma omp parallel for if (edges->count > THREADED_EDGES)
    for (size_t e = 0; e < edges->count; e++) {
        edges->source[e] = place[edges->source[e]];
        edges->target[e] = place[edges->target[e]];
    }
}

/* One more than the largest id that is a small integer. */
static uint32_t small_id_span(const EdgeList *edges)
{
    int32_t largest = -1; /* as signed numbers, the ids of words are negative */
#pragma omp parallel for reduction(max : largest) if (edges->count > THREADED_EDGES)
    for (size_t e = 0; e < edges->count; e++) {
        int32_t source = (int32_t)edges->source[e];
        int32_t target = (int32_t)edges->target[e];
        largest = source > largest ? source : largest;
        largest = target > largest ? target : largest;
    }
    return (uint32_t)(largest + 1);
}

static void mark_ids(const uint32_t *ids, size_t count, bool *used)
{
    for (size_t e = 0; e < count; e++)
        used[ids[e]] = true;
}

/* The usual large file. Nothing is hashed or sorted, and ids 0 .. n - 1 stay as they are. */
static Status name_small_integers(Builder *builder, Names *names)
{
    SCRATCH(scratch);
    EdgeList *edges = &builder->edges;
    uint32_t span = small_id_span(edges);
    bool *used;
    NEW(&scratch, used, span);
    mark_ids(edges->source, edges->count, used);
    if (memchr(used, false, span))
        mark_ids(edges->target, edges->count, used);
    for (uint32_t id = 0; id < span; id++)
        if (used[id])
            TRY(names_append_number(builder->pool, names, id));
    if (names->count == span)
        return STATUS_OK;
    uint32_t *place;
    NEW(&scratch, place, span);
    for (uint32_t id = 1; id < span; id++)
        place[id] = place[id - 1] + used[id - 1];
    rewrite_ids(edges, place);
    return STATUS_OK;
}

/* Lists free ids by first appearance, and rewrites them as places in that list. */
static Status list_free_ids(Pool *pool, Builder *builder, Names *listed)
{
    EdgeList *edges = &builder->edges;
    uint32_t span = small_id_span(edges);
    uint32_t *seen; /* a place + 1 */
    NEW(pool, seen, (size_t)span + builder->words.count);
    for (size_t end = 0; end < 2 * edges->count; end++) {
        uint32_t *id = end % 2 ? &edges->target[end / 2] : &edges->source[end / 2];
        uint32_t *slot = &seen[*id >= WORD_ID ? span + (*id - WORD_ID) : *id];
        if (!*slot) {
            TRY(*id >= WORD_ID
                    ? names_append(pool, listed, names_get(&builder->words, *id - WORD_ID))
                    : names_append_number(pool, listed, *id));
            *slot = listed->count;
        }
        *id = *slot - 1;
    }
    return STATUS_OK;
}

static uint32_t declaration(const Builder *builder, uint32_t id)
{
    return id < builder->label_capacity ? builder->label_of[id] : 0;
}

/* A label names its LP. One that is repeated gets the id after it: "Springfield#12". */
static Status apply_labels(Pool *pool, const Builder *builder, const Names *ids, Names *listed)
{
    Names plain = {0};
    for (uint32_t id = 0; id < ids->count; id++) {
        uint32_t label = declaration(builder, id);
        TRY(names_append(pool, &plain,
                         label && label != NONE ? names_get(&builder->labels, label - 1)
                                                : names_get(ids, id)));
    }
    TRY(names_index(pool, &plain));
    bool *repeated;
    NEW(pool, repeated, ids->count);
    for (uint32_t id = 0; id < ids->count; id++) {
        uint32_t first = names_find(&plain, names_get(&plain, id));
        if (first != id)
            repeated[id] = repeated[first] = true;
    }
    for (uint32_t id = 0; id < ids->count; id++) {
        char name[2 * LIMIT_NAME_BYTES + 2];
        snprintf(name, sizeof name, "%s#%s", names_get(&plain, id), names_get(ids, id));
        TRY(names_append(pool, listed, repeated[id] ? name : names_get(&plain, id)));
    }
    return STATUS_OK;
}

static void warn_of_undeclared(const Builder *builder)
{
    for (uint32_t id = 0; id < builder->words.count; id++) {
        if (!declaration(builder, id)) {
            diag_warn(builder->text->diag,
                      "%s: an edge names '%.60s', which no node declares; it is taken as an LP",
                      builder->text->name, names_get(&builder->words, id));
            return;
        }
    }
}

static Status list_declared_ids(Pool *pool, const Builder *builder, Names *listed)
{
    if (builder->numbered > LIMIT_UNMENTIONED_LPS + 2 * builder->edges.count + builder->text->line)
        return FAIL_INPUT(
            builder->text->diag,
            "%s: the header claims %u LPs, but the file holds only %zu edges; correct the header",
            builder->text->name, builder->numbered, builder->edges.count);
    Names ids = builder->words;
    for (uint32_t id = 0; id < builder->numbered; id++)
        TRY(names_append_number(pool, &ids, id + !builder->from_zero));
    warn_of_undeclared(builder);
    if (builder->labels.count)
        return apply_labels(pool, builder, &ids, listed);
    *listed = ids;
    return STATUS_OK;
}

/* Nodes that a file declares as two stay two, under their own spellings. */
static Status respell(Pool *pool, Builder *builder, Names *listed)
{
    Names plain;
    uint32_t *place;
    TRY(names_respell(pool, listed, NULL, &plain, &place));
    if (!place || (builder->ids != IDS_FREE && plain.count < listed->count))
        return STATUS_OK;
    rewrite_ids(&builder->edges, place);
    *listed = plain;
    return STATUS_OK;
}

Status builder_name_lps(Builder *builder, Names *names)
{
    *names = (Names){0};
    if (builder->ids == IDS_FREE && !builder->words.count)
        return name_small_integers(builder, names);
    SCRATCH(scratch);
    Names listed = {0};
    TRY(builder->ids == IDS_FREE ? list_free_ids(&scratch, builder, &listed)
                                 : list_declared_ids(&scratch, builder, &listed));
    TRY(respell(&scratch, builder, &listed));
    uint32_t *order;
    uint32_t *place;
    TRY(names_order(&scratch, &listed, &order));
    NEW(&scratch, place, listed.count);
    for (uint32_t i = 0; i < listed.count; i++)
        place[order[i]] = i;
    rewrite_ids(&builder->edges, place);
    return names_select(builder->pool, &listed, order, listed.count, names);
}
