/* Sorting LPs into lumps, and summing the flows between lumps. */
#include "predict/lumped.h"

#include "base/number.h"
#include "base/sort.h"

/* LPs that agree in the first LUMP_KEYS keys, three for the class and three for the PDF, form a
 * lump. The other keys order the LPs within it. The table of flows is quadratic in the lumps. */
enum { KEYS = 8, LUMP_KEYS = 6, MOST_LUMPS = 256 };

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

/* A class's signature has no meaning of its own: it orders classes of equal population by their
 * loads before their numbers, which depend on the LPs' names. */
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

/* Turns weights into a CDF that ends at exactly 1. */
static void accumulate(double *chances, uint32_t count)
{
    number_normalise(chances, count, 1);
    for (uint32_t i = 1; i < count; i++)
        chances[i] += chances[i - 1];
    chances[count - 1] = 1;
}

/* Spreads an LP's flow over the lumps that it sends to. A dead end's goes where the events
 * began. */
static void add_flows(const Scenario *scenario, const uint32_t *lump_of, uint32_t lp, double flow,
                      double *next)
{
    const Graph *graph = &scenario->network.graph;
    double strength = graph_strength(graph, lp);
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
        if (lump_of[graph->target[e]])
            next[lump_of[graph->target[e]] - 1] += flow * graph->weight[e] / strength;
    for (uint32_t to = 0; !graph_degree(graph, lp) && to < scenario->lps; to++)
        if (lump_of[to])
            next[lump_of[to] - 1] += flow * scenario->events[to] / (double)scenario->population;
}

Status lumped_build(Pool *pool, const Scenario *scenario, const Steady *steady,
                    const double *lp_events, Lumped *lumped)
{
    Entry *entries;
    uint32_t count;
    uint32_t *lump_of; /* a lump + 1 */
    double *class_events;
    *lumped = (Lumped){0};
    NEW(pool, class_events, steady->classes);
    TRY(list_entries(pool, scenario, steady, lp_events, &entries, &count));
    NEW(pool, lump_of, scenario->lps);
    NEW(pool, lumped->lump, count);
    NEW(pool, lumped->lp, count);
    NEW(pool, lumped->lp_chance, count);
    for (uint32_t i = 0; i < count; i++)
        class_events[steady->class_of[entries[i].lp]] += lp_events[entries[i].lp];
    for (uint32_t i = 0; i < count; i++) {
        uint32_t lp = lumped->lp[i] = entries[i].lp;
        if (!i || first_difference(&entries[i - 1], &entries[i]) < LUMP_KEYS)
            lumped->lump[lumped->lumps++] =
                (Lump){.pdf = &scenario->pdfs[scenario->pdf_of[lp]], .first = i};
        lump_of[lp] = lumped->lumps;
        lumped->lump[lumped->lumps - 1].count++;
        lumped->lump[lumped->lumps - 1].events += steady->events[steady->class_of[lp]] *
                                                  lp_events[lp] /
                                                  class_events[steady->class_of[lp]];
        lumped->lp_chance[i] = lp_events[lp];
    }
    size_t lumps = lumped->lumps = lumped->lumps <= MOST_LUMPS ? lumped->lumps : 0;
    NEW(pool, lumped->next, lumps * lumps);
    for (size_t t = 0; t < lumps; t++) {
        const Lump *lump = &lumped->lump[t];
        for (uint32_t i = lump->first; i < lump->first + lump->count; i++)
            add_flows(scenario, lump_of, lumped->lp[i], lp_events[lumped->lp[i]],
                      lumped->next + t * lumps);
        accumulate(lumped->next + t * lumps, lumped->lumps);
        accumulate(lumped->lp_chance + lump->first, lump->count);
    }
    return STATUS_OK;
}
