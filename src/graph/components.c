/* Strongly connected components: Pearce's one-array form (2016) of Tarjan's algorithm. */
#include "graph/components.h"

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

/* Marks what LP 0 reaches, or what reaches it, in one pass. Returns how many LPs it settled. */
static uint32_t spread(const Graph *graph, bool forwards, bool ascending, uint8_t *mark)
{
    enum { UNSEEN, SEEN = 1, DONE = 3 };
    uint32_t settled = 0;
    for (uint32_t i = 0; i < graph->lps; i++) {
        uint32_t lp = ascending ? i : graph->lps - 1 - i;
        size_t e = graph->first[lp];
        size_t end = graph->first[lp + 1];
        if (mark[lp] == DONE || (forwards && lp && mark[lp] == UNSEEN))
            continue;
        for (; e < end && (forwards || !mark[graph->target[e]]); e++)
            if (forwards)
                mark[graph->target[e]] |= SEEN;
        if (forwards || !lp || e < end) {
            mark[lp] = DONE;
            settled++;
        }
    }
    return settled;
}

/* A few passes in order show that most large graphs are one component, far sooner than a
 * depth-first search, which waits for memory at every step. False proves nothing. */
static bool is_plainly_connected(const Graph *graph, uint8_t *marks)
{
    enum { PASSES = 8 };
    uint32_t settled[2] = {0, 0};
    for (int way = 0; way < 2; way++)
        for (int pass = 0;
             pass < PASSES && settled[way] < graph->lps && (!way || settled[0] == graph->lps);
             pass++)
            settled[way] += spread(graph, way, pass % 2 == 0, marks + (size_t)way * graph->lps);
    return settled[1] == graph->lps;
}

Status graph_components(Pool *pool, const Graph *graph, uint32_t **component, uint32_t *count)
{
    SCRATCH(scratch);
    Search search = {.graph = graph};
    uint8_t *marks;
    NEW(pool, search.mark, graph->lps);
    NEW(&scratch, marks, 2 * (size_t)graph->lps);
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
