/* Strongly connected components: Pearce's one-array form (2016) of Tarjan's algorithm. */
#include "graph/components.h"

#include <omp.h>

typedef struct {
    uint32_t lp;
    uint32_t entry; /* the mark that it was given on entry */
    size_t edge;    /* the next one to follow */
} Frame;

/* A mark is 0 when unvisited, a low link while open, and counts down from NONE once assigned. */
typedef struct {
    const Graph *graph;
    uint32_t *mark;
    uint32_t *waiting;
    Frame *path;
    uint32_t waiting_count, depth, visited, components;
} Search;

static void enter(Search *search, uint32_t lp)
{
    search->mark[lp] = ++search->visited;
    search->path[search->depth++] = (Frame){lp, search->visited, search->graph->first[lp]};
}

static void leave(Search *search)
{
    Frame frame = search->path[--search->depth];
    if (search->mark[frame.lp] != frame.entry) {
        search->waiting[search->waiting_count++] = frame.lp;
        return;
    }
    uint32_t assigned = NONE - search->components++;
    while (search->waiting_count &&
           search->mark[search->waiting[search->waiting_count - 1]] >= frame.entry)
        search->mark[search->waiting[--search->waiting_count]] = assigned;
    search->mark[frame.lp] = assigned;
}

static void explore(Search *search, uint32_t root)
{
    const Graph *graph = search->graph;
    uint32_t *mark = search->mark;
    enter(search, root);
    while (search->depth) {
        Frame *frame = &search->path[search->depth - 1];
        size_t end = graph->first[frame->lp + 1];
        for (; frame->edge < end && mark[graph->target[frame->edge]]; frame->edge++)
            if (mark[graph->target[frame->edge]] < mark[frame->lp])
                mark[frame->lp] = mark[graph->target[frame->edge]];
        if (frame->edge < end)
            enter(search, graph->target[frame->edge]);
        else
            leave(search);
    }
}

/* One pass over the LPs that LP 0 is known to reach, which marks their targets as `seen`. Returns
 * how many more are `done`. */
static uint32_t spread_out(Graph graph, bool ascending, bool *seen, bool *done)
{
    uint32_t settled = 0;
    for (uint32_t i = 0; i < graph.lps; i++) {
        uint32_t lp = ascending ? i : graph.lps - 1 - i;
        if (done[lp] || (lp && !seen[lp]))
            continue;
        for (size_t e = graph.first[lp], end = graph.first[lp + 1]; e < end; e++)
            seen[graph.target[e]] = true;
        done[lp] = true;
        settled++;
    }
    return settled;
}

/* One pass that marks LPs that reach LP 0. Returns how many more do. */
static uint32_t spread_back(Graph graph, bool ascending, bool *reaches)
{
    uint32_t settled = 0;
    for (uint32_t i = 0; i < graph.lps; i++) {
        uint32_t lp = ascending ? i : graph.lps - 1 - i;
        if (reaches[lp])
            continue;
        size_t e = graph.first[lp];
        while (e < graph.first[lp + 1] && !reaches[graph.target[e]])
            e++;
        reaches[lp] = !lp || e < graph.first[lp + 1];
        settled += reaches[lp];
    }
    return settled;
}

/* A few passes in order show that most large graphs are one component, far sooner than a
 * depth-first search, which waits for memory at every step. False proves nothing. */
static bool is_plainly_connected(const Graph *graph, bool *marks)
{
    enum { PASSES = 8 };
    size_t n = graph->lps;
    bool connected = true;
#pragma omp parallel for num_threads(2) reduction(&& : connected) if (graph_edges(graph) > THREADED_EDGES && omp_get_max_threads() > 1)
    for (int back = 0; back < 2; back++) {
        size_t settled = 0;
        for (int pass = 0; pass < PASSES && settled < n && connected; pass++)
            settled += back ? spread_back(*graph, pass % 2 == 0, marks + 2 * n)
                            : spread_out(*graph, pass % 2 == 0, marks, marks + n);
        connected = connected && settled == n;
    }
    return connected;
}

Status graph_components(Pool *pool, const Graph *graph, uint32_t **component, uint32_t *count)
{
    SCRATCH(scratch);
    Search search = {.graph = graph};
    bool *marks;
    NEW(pool, search.mark, graph->lps);
    NEW(&scratch, marks, 3 * (size_t)graph->lps);
    *component = search.mark;
    *count = 1;
    if (is_plainly_connected(graph, marks))
        return STATUS_OK;
    NEW(&scratch, search.waiting, graph->lps);
    NEW(&scratch, search.path, graph->lps);
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        if (!search.mark[lp])
            explore(&search, lp);
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        search.mark[lp] = NONE - search.mark[lp];
    *count = search.components;
    return STATUS_OK;
}
