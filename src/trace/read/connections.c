/* OMNeT++'s lookahead is the delay from a path's start to its first gate on another partition
 * (cLinkDelayLookahead). That may be the gate of any module around the target and not around the
 * source, so the delays behind the outermost of those do not count. */
#include "trace/read/connections.h"

#include <math.h>
#include <stdio.h>

Status connections_gate(Connections *connections, const char *module, const char *id,
                        uint32_t *gate)
{
    Pool *pool = connections->modules->pool;
    uint32_t known = connections->ids.count;
    char key[64];
    snprintf(key, sizeof key, "%.30s %.30s", module, id);
    TRY(names_intern(pool, &connections->ids, key, gate));
    if (*gate < known)
        return STATUS_OK;
    RESERVE(pool, connections->gate, connections->capacity, (size_t)known + 1);
    connections->gate[*gate] = (Gate){.previous = NONE, .next = NONE, .delay = HUGE_VAL};
    return modules_intern(connections->modules, module, &connections->gate[*gate].module);
}

static void disconnect(Gate *gate, uint32_t from)
{
    if (from == NONE || gate[from].next == NONE)
        return;
    gate[gate[from].next].previous = NONE;
    gate[from].next = NONE;
    gate[from].delay = HUGE_VAL;
}

void connections_connect(Connections *connections, uint32_t from, uint32_t to)
{
    Gate *gate = connections->gate;
    if (gate[from].next == to)
        return;
    disconnect(gate, from);
    disconnect(gate, gate[to].previous);
    gate[from].next = to;
    gate[to].previous = from;
}

/* A module that the path only passes through stays with the source, so that its delays count. */
static Status measure_path(Connections *connections, const Gate *start, uint32_t target,
                           double *delay)
{
    Modules *modules = connections->modules;
    *delay = 0;
    for (const Gate *gate = start; gate->next != NONE;) {
        *delay += gate->delay;
        gate = &connections->gate[gate->next];
        if (modules_holds(modules, gate->module, start->module))
            continue;
        if (modules_holds(modules, gate->module, target))
            break;
        if (modules->item[gate->module].parent != NONE)
            TRY(modules_join(modules, start->module, gate->module));
    }
    return STATUS_OK;
}

static Status export_path(Connections *connections, const Gate *start, Pool *pool, Trace *trace)
{
    Modules *modules = connections->modules;
    const Gate *end = start;
    while (end->next != NONE)
        end = &connections->gate[end->next];
    const char *source = modules->item[start->module].path;
    const char *target = modules->item[end->module].path;
    Link link;
    double delay;
    TRY(measure_path(connections, start, end->module, &delay));
    if (modules_holds(modules, start->module, end->module) ||
        modules_holds(modules, end->module, start->module))
        return STATUS_OK;
    TRY(modules_make_lp(modules, start->module, pool, trace, &link.source));
    TRY(modules_make_lp(modules, end->module, pool, trace, &link.target));
    link.tied = isinf(delay);
    link.delay = link.tied ? 0 : times_convert(delay, UNIT_S, trace->timebase.unit);
    if (delay == 0 && modules_top(modules, start->module) != modules_top(modules, end->module) &&
        !trace->undelayed.count++)
        FORMAT(pool, trace->undelayed.example, "%.200s to %.200s", source, target);
    return links_add(pool, &trace->links, link);
}

Status connections_export(Connections *connections, Pool *pool, Trace *trace)
{
    for (uint32_t index = 0; index < connections->ids.count; index++) {
        const Gate *gate = &connections->gate[index];
        trace->links.timed = true;
        if (gate->previous == NONE && gate->next != NONE)
            TRY(export_path(connections, gate, pool, trace));
    }
    return STATUS_OK;
}
