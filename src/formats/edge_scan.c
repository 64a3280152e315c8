/* Scanning plain numeric edges in the buffer, without splitting lines into fields. */
#include "formats/edge_scan.h"

#include "base/limits.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char separator, other_separator;
    bool weights, fractions;
    bool flatten; /* any weight but 0 counts as 1 */
    bool bare;    /* a line may lack its weight; the builder must see the first that does */
} Grammar;

/* A canonical integer below SMALL_IDS; or NULL. */
static inline const char *scan_id(const char *at, uint32_t *id)
{
    const char *start = at;
    uint32_t value = 0;
    for (; is_digit(*at); at++)
        value = value * 10 + (uint32_t)(*at - '0');
    *id = value;
    size_t digits = (size_t)(at - start);
    return digits - 1 < 7 && (*start != '0' || digits == 1) ? at : NULL;
}

static inline const char *scan_weight(const char *at, bool fractions, double *weight)
{
    const char *end = number_scan_plain(at, weight);
    if (!fractions)
        return end && !memchr(at, '.', (size_t)(end - at)) ? end : NULL;
    end = end ? end : number_scan_long(at, weight);
    if (end && *end == '\n')
        return end;
    size_t length = strspn(at, "0123456789.eE+-");
    if (!length)
        return NULL;
    char *stop;
    *weight = strtod(at, &stop);
    return stop == at + length && *weight > 0 && isfinite(*weight) ? stop : NULL;
}

/* Scans one line into the next edge, and returns the line after it; or NULL. */
static inline const char *scan_line(const char *at, Grammar grammar, EdgeList *edges,
                                    bool *weighted)
{
    size_t e = edges->count;
    at = scan_id(at, &edges->source[e]);
    if (!at || (*at != grammar.separator && *at != grammar.other_separator))
        return NULL;
    at = scan_id(at + 1, &edges->target[e]);
    edges->weight[e] = 1;
    if (at && grammar.weights && (*at == grammar.separator || *at == grammar.other_separator)) {
        at = scan_weight(at + 1, grammar.fractions, &edges->weight[e]);
        *weighted = *weighted || at;
        if (grammar.flatten)
            edges->weight[e] = edges->weight[e] != 0;
    } else if (!grammar.bare) {
        return NULL;
    }
    return at && *at == '\n' ? at + 1 : NULL;
}

Status edge_scan(Builder *builder, const Table *table, const EdgeLayout *layout, bool *weighted)
{
    enum { BATCH = 4096 };
    if (layout->source != 0 || layout->target != 1 || layout->type != NO_COLUMN ||
        layout->delay != NO_COLUMN || layout->cut != NO_COLUMN || layout->bipartite)
        return STATUS_OK;
    Grammar grammar = {
        .separator = table->separator,
        .other_separator = (char)(table->separator == ROW_BLANKS ? '\t' : table->separator),
        .weights = layout->weight == 2,
        .bare = layout->weight != 2 || builder->blank_weight_line,
        .flatten = builder->spec->ignore_weights,
        .fractions = table->dialect.decimal == DECIMAL_POINT || table->evidence == DECIMAL_POINT ||
                     builder->spec->ignore_weights,
    };
    Text *text = builder->text;
    for (const char *next = text->at; next && builder->edges.count + BATCH < LIMIT_EDGES;) {
        TRY(edges_reserve(builder->pool, &builder->edges, BATCH));
        EdgeList edges = builder->edges;
        const char *at = text->at;
        bool seen = false;
        for (size_t last = edges.count + BATCH;
             edges.count < last && (next = scan_line(at, grammar, &edges, &seen)); edges.count++)
            at = next;
        *weighted = *weighted || seen;
        text->line += edges.count - builder->edges.count;
        text->at += at - text->at;
        builder->edges.count = edges.count;
    }
    return STATUS_OK;
}
