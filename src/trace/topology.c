/* Holding a trace to its topology. */
#include "trace/topology.h"

#include "base/names_whole.h"
#include "trace/read/order.h"

#include <math.h>

/* A trace of whole numbers has lost their spelling, which the topology may have kept. A number that
 * it spells in two ways is left unplaced. */
static Status place_respelt(const Names *stated, const Names *traced, uint32_t *place)
{
    SCRATCH(scratch);
    Names numbers = {0};
    uint32_t *owner;
    NEW(&scratch, owner, stated->count);
    for (uint32_t lp = 0; lp < stated->count; lp++) {
        NumberText plain;
        uint32_t index;
        uint32_t known = numbers.count;
        if (!names_spell_whole(names_get(stated, lp), &plain))
            continue;
        TRY(names_intern(&scratch, &numbers, plain.text, &index));
        owner[index] = index < known ? NONE : lp;
    }
    for (uint32_t lp = 0; lp < traced->count; lp++) {
        uint32_t index = names_find(&numbers, names_get(traced, lp));
        place[lp] = place[lp] == NONE && index != NONE ? owner[index] : place[lp];
    }
    return STATUS_OK;
}

static Status place_lps(const Topology *topology, const Trace *trace, Diag *diag, uint32_t *place)
{
    uint32_t missing = 0;
    uint32_t example = 0;
    bool numbered = true;
    for (uint32_t lp = 0; lp < trace->names.count; lp++) {
        place[lp] = names_find(&topology->network.names, names_get(&trace->names, lp));
        numbered = numbered && number_is_integer(names_get(&trace->names, lp));
    }
    if (numbered && topology->network.names.worded)
        TRY(place_respelt(&topology->network.names, &trace->names, place));
    for (uint32_t lp = trace->names.count; lp-- > 0;) {
        missing += place[lp] == NONE;
        example = place[lp] == NONE ? lp : example;
    }
    if (!missing)
        return STATUS_OK;
    return FAIL_INPUT(diag,
                      "%s: has no LP '%.80s', which has events in %s (%u of %u such LPs are "
                      "missing); give the topology of the traced model, with the same names",
                      topology->name, names_get(&trace->names, example), topology->trace, missing,
                      trace->names.count);
}

Status topology_adopt(Pool *pool, Topology *topology, Diag *diag, Trace *trace)
{
    SCRATCH(scratch);
    uint32_t *place;
    NEW(&scratch, place, trace->names.count);
    TRY(names_index(pool, &topology->network.names));
    for (uint32_t idle = 0, lp; idle < trace->idle.count; idle++)
        TRY(names_intern(pool, &topology->network.names, names_get(&trace->idle, idle), &lp));
    TRY(place_lps(topology, trace, diag, place));
    order_renumber(trace, place);
    trace->names = topology->network.names;
    return order_events(trace);
}

/* What the topology says of a pair overrides the trace's format. */
static bool is_restated(const Topology *topology, const Link *link)
{
    const Links *stated = &topology->network.links;
    return stated->timed && links_find(stated, link->source, link->target);
}

static Status copy_stated(Pool *pool, const Topology *topology, const Trace *trace, bool timed,
                          Links *links)
{
    const Links *stated = &topology->network.links;
    *links = (Links){.timed = timed};
    for (size_t i = 0; i < stated->count; i++)
        if (stated->timed || stated->item[i].tied)
            TRY(links_add(
                pool, links,
                (Link){stated->item[i].source, stated->item[i].target,
                       stated->timed ? stated->item[i].delay : 0,
                       timed ? stated->item[i].tied : links_ties(stated, &stated->item[i])}));
    for (size_t i = 0; i < trace->links.count; i++) {
        Link link = trace->links.item[i];
        link.tied = timed ? link.tied : links_ties(&trace->links, &link);
        if (!is_restated(topology, &link))
            TRY(links_add(pool, links, link));
    }
    for (size_t i = 0; i < trace->ties.count; i++)
        TRY(links_add(pool, links,
                      (Link){trace->ties.item[i].source, trace->ties.item[i].target, 0, true}));
    links_tidy(links);
    return STATUS_OK;
}

Status topology_ties(Pool *pool, const Topology *topology, const Trace *trace, Links *links)
{
    return copy_stated(pool, topology, trace, false, links);
}

/* An increment is a difference of rounded times. Of the values that it may stand for, the one with
 * the fewest digits makes equal delays equal. */
static double delay_of(const Trace *trace, const Pair *pair)
{
    double error = 4 * DBL_EPSILON * trace->event[pair->quickest].time;
    for (int digits = 1; digits <= 15 && pair->least > 0; digits++) {
        double scale = pow(10, digits - 1 - floor(log10(pair->least)));
        double rounded = scale < 1 ? round(pair->least * scale) * round(1 / scale)
                                   : round(pair->least * scale) / scale;
        if (fabs(rounded - pair->least) <= lesser(error, 1e-6 * pair->least))
            return rounded;
    }
    return pair->least < 1e-100 ? 0 : pair->least;
}

static Status fail_too_quick(Topology *topology, const Trace *trace, const Pair *pair,
                             const Link *link, Diag *diag)
{
    const Timebase *timebase = &trace->timebase;
    topology->too_quick = (Sought){.source = names_get(&trace->names, pair->source),
                                   .target = names_get(&trace->names, pair->target),
                                   .increment = pair->least * (1 + 1e-9)};
    return FAIL_INPUT(
        diag,
        "the event that LP '%.80s' sends to LP '%.80s' at %s takes %s, less than the delay of "
        "%s that %s gives their link; mend that delay or its unit, or tie the link",
        topology->too_quick.source, topology->too_quick.target,
        times_show(timebase, trace->event[pair->quickest].sent + trace->origin, 15).text,
        times_show(timebase, pair->least, 6).text, times_show(timebase, link->delay, 6).text,
        topology->name);
}

/* The least delay from each group to each other. */
static Status link_groups(Pool *pool, const Links *links, const uint32_t *group, Links *between)
{
    for (size_t i = 0; i < links->count; i++) {
        const Link *link = &links->item[i];
        if (group[link->source] != group[link->target])
            TRY(links_add(pool, between,
                          (Link){group[link->source], group[link->target], link->delay, false}));
    }
    links_tidy(between);
    return STATUS_OK;
}

/* A module may have another that it calls send for it. Else nothing says how the event travelled.
 */
static Link link_by_groups(const Trace *trace, const Pair *pair, const Link *between)
{
    bool known = between &&
                 !trace_is_short(trace, &trace->event[pair->quickest], between->delay * (1 - 1e-9));
    return (Link){pair->source, pair->target, known ? between->delay : 0, !known};
}

Status topology_links(Pool *pool, Topology *topology, const Trace *trace, const Pairs *pairs,
                      Diag *diag, Links *links, size_t *unstated)
{
    SCRATCH(scratch);
    const Links *stated = &topology->network.links;
    uint32_t *group;
    NEW(&scratch, group, trace->names.count);
    TRY(copy_stated(pool, topology, trace, true, links));
    (void)links_contract(links, trace->names.count, 0, group);
    Links between = {0};
    if (trace->links.timed)
        TRY(link_groups(&scratch, links, group, &between));
    *unstated = 0;
    for (const Pair *pair = pairs->item; pair < pairs->item + pairs->count; pair++) {
        if (group[pair->source] == group[pair->target])
            continue;
        const Link *link = stated->timed ? links_find(stated, pair->source, pair->target) : NULL;
        if (link && trace_is_short(trace, &trace->event[pair->quickest], link->delay * (1 - 1e-9)))
            return fail_too_quick(topology, trace, pair, link, diag);
        if (link)
            continue;
        *unstated += !trace->links.timed;
        TRY(links_add(
            pool, links,
            trace->links.timed
                ? link_by_groups(trace, pair,
                                 links_find(&between, group[pair->source], group[pair->target]))
                : (Link){pair->source, pair->target, delay_of(trace, pair), false}));
    }

    links_tidy(links);
    return STATUS_OK;
}

static bool is_unknown(const Topology *topology, const Trace *trace, const Link *link)
{
    return link->tied && !links_find(&trace->ties, link->source, link->target) &&
           !links_find(&topology->network.links, link->source, link->target);
}

Status topology_count_unknown(Pool *pool, const Topology *topology, const Trace *trace,
                              const Links *links, LinkCount *unknown)
{
    SCRATCH(scratch);
    Links known = {.timed = true};
    uint32_t *group;
    NEW(&scratch, group, trace->names.count);
    for (size_t i = 0; i < links->count; i++)
        if (!is_unknown(topology, trace, &links->item[i]))
            TRY(links_add(&scratch, &known, links->item[i]));
    (void)links_contract(&known, trace->names.count, 0, group);
    for (size_t i = 0; i < links->count; i++) {
        const Link *link = &links->item[i];
        if (link->tied && group[link->source] != group[link->target] && !unknown->count++)
            FORMAT(pool, unknown->example, "%.200s to %.200s",
                   names_get(&trace->names, link->source), names_get(&trace->names, link->target));
    }
    return STATUS_OK;
}
