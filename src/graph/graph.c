/* A graph reversed or mirrored, and the graphs among some of its LPs and between groups of them. */
#include "graph/graph.h"

#include "graph/tiles.h"

Status graph_transpose(Pool *pool, const Graph *graph, Graph *reversed)
{
    enum { TILE_BITS = 12 }; /* the cursors of a tile's rows take 32 KiB, a core's nearest cache */
    Tiles tiles;
    TRY(tiles_deal(pool, graph, NULL, TILE_BITS, &tiles));
    return tiles_sort(pool, &tiles, reversed);
}

/* Appends the union of row `lp` of both graphs at `at`, and returns the new end. */
static size_t merge_rows(const Graph *a, const Graph *b, uint32_t lp, Graph *sum, size_t at)
{
    size_t i = a->first[lp];
    size_t j = b->first[lp];
    for (; i < a->first[lp + 1] || j < b->first[lp + 1]; at++) {
        uint32_t from_a = i < a->first[lp + 1] ? a->target[i] : NONE;
        uint32_t from_b = j < b->first[lp + 1] ? b->target[j] : NONE;
        double forth = from_a <= from_b ? a->weight[i++] : 0;
        double back = from_b <= from_a ? b->weight[j++] : 0;
        sum->target[at] = from_a < from_b ? from_a : from_b;
        sum->weight[at] = sum->target[at] == lp ? forth : forth + back;
    }
    return at;
}

Status graph_mirror(Pool *pool, const Graph *graph, Graph *mirrored)
{
    SCRATCH(scratch);
    Graph reversed;
    TRY(graph_transpose(&scratch, graph, &reversed));
    TRY(graph_allocate(pool, graph->lps, 2 * graph_edges(graph), mirrored));
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        mirrored->first[lp + 1] = merge_rows(graph, &reversed, lp, mirrored, mirrored->first[lp]);
    mirrored->symmetric = true;
    return STATUS_OK;
}

Status graph_induce(Pool *pool, const Graph *graph, const uint32_t *members, uint32_t count,
                    const uint32_t *place, Graph *part)
{
    size_t edges = 0;
    for (uint32_t i = 0; i < count; i++)
        edges += graph_degree(graph, members[i]);
    TRY(graph_allocate(pool, count, edges, part));
    size_t at = 0;
    for (uint32_t i = 0; i < count; i++) {
        for (size_t e = graph->first[members[i]]; e < graph->first[members[i] + 1]; e++) {
            part->target[at] = place[graph->target[e]];
            part->weight[at] = graph->weight[e];
            at += part->target[at] != NONE;
        }
        part->first[i + 1] = at;
    }
    part->symmetric = graph->symmetric;
    return STATUS_OK;
}

Status graph_contract(Pool *pool, const Graph *graph, const uint32_t *group, uint32_t groups,
                      Graph *contracted)
{
    EdgeList edges = {0};
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            if (group[lp] != group[graph->target[e]])
                TRY(edges_add(pool, &edges, group[lp], group[graph->target[e]], graph->weight[e]));
    TRY(graph_from_edges(pool, groups, &edges, contracted));
    contracted->symmetric = graph->symmetric;
    return STATUS_OK;
}
