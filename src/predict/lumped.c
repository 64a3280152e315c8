#include "predict/monte_carlo.h"

#include "base/number.h"
#include "base/sort.h"

enum { KEYS = 8, TYPE_KEYS = 6, MOST_TYPES = 256 };

/* Single precision, so that rounding does not tell equal loads apart. */
typedef struct {
    float key[KEYS];
    uint32_t lp;
} Entry;

static int first_difference(const Entry *a, const Entry *b)
{
    int k = 0;
    while (k < KEYS && a->key[k] == b->key[k])
        k++;
    return k;
}

static bool entry_before(const Entry *a, const Entry *b, const void *context)
{
    (void)context;
    int k = first_difference(a, b);
    return k < KEYS ? a->key[k] < b->key[k] : a->lp < b->lp;
}
SORT_DEFINE(sort_entries, Entry, entry_before)

static Status list_entries(Pool *pool, const Scenario *scenario, const Steady *steady,
                           const double *lp_events, Entry **entries, uint32_t *count)
{
    double *signature;
    NEW(pool, signature, steady->classes);
    NEW(pool, *entries, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (lp_events[lp] > 0 && steady->class_of[lp] != NONE)
            signature[steady->class_of[lp]] +=
                pow(steady->visits[lp], 2) * scenario->grain[lp] *
                (1 + scenario->pdfs[scenario->pdf_of[lp]].mean / scenario->lookahead);
    *count = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        uint32_t c = steady->class_of[lp];
        const Pdf *pdf = &scenario->pdfs[scenario->pdf_of[lp]];
        if (lp_events[lp] > 0 && c != NONE)
            (*entries)[(*count)++] =
                (Entry){{(float)steady->events[c], (float)signature[c], (float)c,
                         (float)(pdf->mean / scenario->lookahead), (float)pdf->kind,
                         (float)pdf_survival(pdf, pdf->mean / 2), (float)scenario->grain[lp],
                         (float)steady->visits[lp]},
                        lp};
    }
    sort_entries(*entries, *count, NULL);
    return STATUS_OK;
}

static void accumulate(double *chances, uint32_t count)
{
    number_normalise(chances, count, 1);
    for (uint32_t i = 1; i < count; i++)
        chances[i] += chances[i - 1];
    chances[count - 1] = 1;
}

static void add_flows(const Scenario *scenario, const uint32_t *type_of, uint32_t lp, double flow,
                      double *next)
{
    const Graph *graph = &scenario->network.graph;
    double strength = graph_strength(graph, lp);
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
        if (type_of[graph->target[e]])
            next[type_of[graph->target[e]] - 1] += flow * graph->weight[e] / strength;
    for (uint32_t to = 0; !graph_degree(graph, lp) && to < scenario->lps; to++)
        if (type_of[to])
            next[type_of[to] - 1] += flow * scenario->events[to] / (double)scenario->population;
}

Status handful_reduce(Pool *pool, const Scenario *scenario, const Steady *steady,
                      const double *lp_events, Reduced *reduced)
{
    Entry *entries;
    uint32_t count;
    uint32_t *type_of; /* a type + 1 */
    double *class_events;
    *reduced = (Reduced){0};
    NEW(pool, class_events, steady->classes);
    TRY(list_entries(pool, scenario, steady, lp_events, &entries, &count));
    NEW(pool, type_of, scenario->lps);
    NEW(pool, reduced->type, count);
    NEW(pool, reduced->lp, count);
    NEW(pool, reduced->lp_chance, count);
    for (uint32_t i = 0; i < count; i++)
        class_events[steady->class_of[entries[i].lp]] += lp_events[entries[i].lp];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t lp = reduced->lp[i] = entries[i].lp;
        if (!i || first_difference(&entries[i - 1], &entries[i]) < TYPE_KEYS)
            reduced->type[reduced->types++] =
                (Type){.pdf = &scenario->pdfs[scenario->pdf_of[lp]], .first = i};
        type_of[lp] = reduced->types;
        reduced->type[reduced->types - 1].count++;
        reduced->type[reduced->types - 1].events += steady->events[steady->class_of[lp]] *
                                                    lp_events[lp] /
                                                    class_events[steady->class_of[lp]];
        reduced->lp_chance[i] = lp_events[lp];
    }
    size_t types = reduced->types = reduced->types <= MOST_TYPES ? reduced->types : 0;
    NEW(pool, reduced->next, types * types);
    for (size_t t = 0; t < types; t++) {
        const Type *type = &reduced->type[t];
        for (uint32_t i = type->first; i < type->first + type->count; i++)
            add_flows(scenario, type_of, reduced->lp[i], lp_events[reduced->lp[i]],
                      reduced->next + t * types);
        accumulate(reduced->next + t * types, reduced->types);
        accumulate(reduced->lp_chance + type->first, type->count);
    }
    return STATUS_OK;
}
