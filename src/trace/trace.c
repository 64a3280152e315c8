/* Choosing the reader of each file, and putting the LPs and the events in order. */
#include "trace/trace.h"

#include "base/sort.h"
#include "trace/csv.h"
#include "trace/json.h"
#include "trace/omnetpp.h"
#include "trace/ross.h"

#include <float.h>
#include <string.h>

static inline bool executes_before(const TraceEvent *a, const TraceEvent *b, const void *context)
{
    (void)context;
    if (a->time != b->time)
        return a->time < b->time;
    if (a->target != b->target)
        return a->target < b->target;
    return a->sent != b->sent ? a->sent < b->sent : a->source < b->source;
}
SORT_DEFINE(sort_by_time, TraceEvent, executes_before)

static Status read_file(TraceReader *reader, const char *path, const char *columns, Diag *diag)
{
    SCRATCH(scratch);
    Text text;
    TRY(text_open(&scratch, path, diag, &text));
    reader->record = 0;
    if (text.binary)
        return trace_read_ross(reader, &text);
    if (text.at[strspn(text.at, " \t\n")] == '{')
        return trace_read_json(reader, &text, columns);
    return trace_is_omnet(&text) ? trace_read_omnet(reader, &text)
                                 : trace_read_csv(reader, &text, columns);
}

static Status put_in_lp_order(Pool *pool, Trace *trace)
{
    SCRATCH(scratch);
    Names found = trace->names;
    uint32_t *order;
    uint32_t *place;
    TRY(names_order(&scratch, &found, &order));
    TRY(names_select(pool, &found, order, found.count, &trace->names));
    NEW(&scratch, place, found.count);
    for (uint32_t lp = 0; lp < found.count; lp++)
        place[order[lp]] = lp;
    for (TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        event->source = event->source == NONE ? NONE : place[event->source];
        event->target = place[event->target];
    }
    return STATUS_OK;
}

Status trace_read(Pool *pool, const char *const *paths, size_t count, const TraceSpec *spec,
                  Diag *diag, Trace *trace)
{
    *trace = (Trace){.rounding = 4 * DBL_EPSILON};
    TraceReader reader = {.pool = pool, .trace = trace, .dialect = spec->dialect};
    for (size_t i = 0; i < count; i++)
        TRY(read_file(&reader, paths[i], spec->columns, diag));
    if (!trace->count)
        return FAIL_INPUT(diag, "%s: holds no events; check that the simulator's tracing was on",
                          paths[0]);
    TRY(put_in_lp_order(pool, trace));
    diag_progress(diag, "sorting", -1);
    sort_by_time(trace->event, trace->count, NULL);
    return STATUS_OK;
}
