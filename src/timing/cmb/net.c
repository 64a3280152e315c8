/* Finding the nodes and channels of a mapped scenario. */
#include "timing/cmb/net.h"

#include "base/number.h"

enum { MOST_CHANNELS = 500000 }; /* a few lookaheads of these use up the effort of a play */

typedef struct {
    Pool *pool;
    const Scenario *mapped;
    CmbNet *net;
    size_t *latest; /* by target: 1 + its last channel. NULL if parallel channels stay apart */
} Wiring;

/* In a trace, an LP with no edges out just sends nothing. */
static bool dead_ends_restart(const TimingSpec *spec)
{
    const Step *step = spec->event_graph->step;
    for (uint32_t i = 0; spec->mapped->dead_ends && i < spec->event_graph->count; i++)
        if (step[i].cause != NONE && step[step[i].cause].lp != step[i].lp &&
            !graph_degree(&spec->mapped->network.graph, step[step[i].cause].lp))
            return true;
    return false;
}

/* The calls for one source must come together. */
static Status wire(Wiring *wiring, uint32_t source, uint32_t target, double delay)
{
    Links *channels = &wiring->net->channels;
    if (source == target)
        return STATUS_OK;
    if (wiring->latest) {
        size_t latest = wiring->latest[target];
        if (latest && channels->item[latest - 1].source == source) {
            channels->item[latest - 1].delay = lesser(channels->item[latest - 1].delay, delay);
            return STATUS_OK;
        }
        wiring->latest[target] = channels->count + 1;
    }
    wiring->net->too_many_channels = channels->count >= MOST_CHANNELS;
    return links_add(wiring->pool, channels,
                     (Link){.source = source, .target = target, .delay = delay});
}

static Status wire_node(Wiring *wiring, const Groups *members, uint32_t node)
{
    const Scenario *mapped = wiring->mapped;
    const Graph *graph = &mapped->network.graph;
    const CmbNet *net = wiring->net;
    double restart = mapped->delay ? mapped->restart_delay : mapped->lookahead;
    bool restarts = net->restarts;
    for (uint32_t i = members->first[node]; i < members->first[node + 1] && !net->too_many_channels;
         i++) {
        uint32_t lp = members->item[i];
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            TRY(wire(wiring, node, net->node[graph->target[e]], scenario_delay(mapped, e)));
        if (!restarts || graph_degree(graph, lp))
            continue;
        for (uint32_t start = 0; start < mapped->lps; start++)
            if (mapped->events[start])
                TRY(wire(wiring, node, net->node[start], restart));
        restarts = !wiring->latest;
    }
    return STATUS_OK;
}

static Status wire_nodes(Wiring *wiring)
{
    SCRATCH(scratch);
    CmbNet *net = wiring->net;
    Groups members;
    TRY(sort_groups(&scratch, net->node, wiring->mapped->lps, net->nodes, &members));
    for (uint32_t node = 0; node < net->nodes; node++)
        TRY(wire_node(wiring, &members, node));
    return STATUS_OK;
}

static Status index_channels(Pool *pool, const Scenario *mapped, CmbNet *net)
{
    SCRATCH(scratch);
    uint32_t count = (uint32_t)net->channels.count;
    uint32_t *source;
    uint32_t *target;
    NEW(pool, net->processor, net->nodes);
    NEW(&scratch, source, count);
    NEW(&scratch, target, count);
    for (uint32_t lp = 0; lp < mapped->lps; lp++)
        net->processor[net->node[lp]] = mapping_of(&mapped->mapping, lp);
    for (uint32_t c = 0; c < count; c++) {
        source[c] = net->channels.item[c].source;
        target[c] = net->channels.item[c].target;
    }
    TRY(sort_groups(pool, source, count, net->nodes, &net->out));
    return sort_groups(pool, target, count, net->nodes, &net->in);
}

static Status join_short_edges(const Scenario *mapped, CmbNet *net)
{
    SCRATCH(scratch);
    const Graph *graph = &mapped->network.graph;
    Links joins = {0};
    for (uint32_t lp = 0; lp < mapped->lps; lp++)
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            if (scenario_delay(mapped, e) < mapped->lookahead)
                TRY(links_add(&scratch, &joins,
                              (Link){.source = lp, .target = graph->target[e], .tied = true}));
    net->nodes = links_contract(&joins, mapped->lps, 0, net->node);
    return STATUS_OK;
}

Status cmb_net_of_lps(Pool *pool, const TimingSpec *spec, CmbNet *net)
{
    const Scenario *mapped = spec->mapped;
    *net = (CmbNet){.processors = mapped->mapping.processors, .restarts = dead_ends_restart(spec)};
    NEW(pool, net->node, mapped->lps);
    TRY(join_short_edges(mapped, net));
    TRY(wire_nodes(&(Wiring){.pool = pool, .mapped = mapped, .net = net}));
    return net->too_many_channels ? STATUS_OK : index_channels(pool, mapped, net);
}

static Status add_idle_links(Pool *pool, const Links *links, CmbNet *net)
{
    const Links *channels = &net->channels;
    Links idle = {0};
    for (size_t i = 0; links->timed && i < links->count; i++) {
        Link link = {.source = net->node[links->item[i].source],
                     .target = net->node[links->item[i].target],
                     .delay = links->item[i].delay};
        const Link *known = links_find(channels, link.source, link.target);
        if (link.source != link.target && (!known || known->delay > link.delay))
            TRY(links_add(pool, &idle, link));
    }
    for (size_t i = 0; i < idle.count; i++)
        TRY(links_add(pool, &net->channels, idle.item[i]));
    return STATUS_OK;
}

Status cmb_net_of_ranks(Pool *pool, const TimingSpec *spec, CmbNet *net)
{
    const Scenario *mapped = spec->mapped;
    Wiring wiring = {.pool = pool, .mapped = mapped, .net = net};
    *net = (CmbNet){.nodes = mapped->mapping.processors,
                    .processors = mapped->mapping.processors,
                    .restarts = dead_ends_restart(spec)};
    NEW(pool, net->node, mapped->lps);
    NEW(pool, wiring.latest, net->nodes);
    for (uint32_t lp = 0; lp < mapped->lps; lp++)
        net->node[lp] = mapping_of(&mapped->mapping, lp);
    TRY(wire_nodes(&wiring));
    if (net->too_many_channels)
        return STATUS_OK;
    links_tidy(&net->channels);
    TRY(add_idle_links(pool, &mapped->network.links, net));
    if (!spec->costs.rules.lazy_nulls)
        TRY(links_mirror(pool, &net->channels));
    links_tidy(&net->channels);
    return index_channels(pool, mapped, net);
}
