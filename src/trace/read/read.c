/* Choosing the reader of each file, and making one trace of what they read. */
#include "trace/read/read.h"

#include "base/names_alike.h"
#include "io/table/failed_cell.h"
#include "trace/read/causes.h"
#include "trace/read/formats.h"
#include "trace/read/order.h"
#include "trace/read/rollback.h"
#include "trace/read/spelling.h"
#include "trace/read/stamp.h"

#include <float.h>
#include <string.h>

/* A row may start with a name in brackets. */
static bool opens_as_json(const Text *text)
{
    const char *at = text->at + strspn(text->at, " \t\n");
    char next = *at ? at[1 + strspn(at + 1, " \t\n")] : *at;
    return *at == '{' || (*at == '[' && (next == '{' || next == ']'));
}

Status trace_is_trace(const Text *text, bool *is)
{
    if (text->binary)
        *is = trace_is_ross(text);
    else if (opens_as_json(text))
        *is = trace_is_json(text);
    else if (trace_is_omnet(text))
        *is = true;
    else
        return trace_is_csv(text, is);
    return STATUS_OK;
}

static Status read_text(TraceReader *reader, Text *text, const char *columns)
{
    reader->record = 0;
    if (text->binary)
        return trace_read_ross(reader, text);
    if (opens_as_json(text))
        return trace_read_json(reader, text, columns);
    return trace_is_omnet(text) ? trace_read_omnet(reader, text)
                                : trace_read_csv(reader, text, columns);
}

static Status read_file(TraceReader *reader, const char *path, const char *columns, Diag *diag)
{
    SCRATCH(scratch);
    Text text;
    TRY(text_open_in(&scratch, path, reader->dialect.encoding.text, diag, &text));
    return read_text(reader, &text, columns);
}

static void check_costs(const TraceReader *reader, const char *place, Diag *diag)
{
    Trace *trace = reader->trace;
    if (!trace->cost)
        return;
    bool complete = reader->costs == trace->count;
    for (size_t i = 0; complete && i < trace->count; i++)
        if (trace->cost[i] > 0 && trace->event[i].target != NONE)
            return;
    diag_warn(diag, "%s: %s, so the costs are not used", place,
              complete ? "every cost is zero" : "only some of the files have costs");
    trace->cost = NULL;
}

Status trace_read(Pool *pool, const char *const *paths, size_t count, const TraceSpec *spec,
                  Diag *diag, Trace *trace)
{
    *trace = (Trace){.rounding = 4 * DBL_EPSILON, .timebase = spec->timebase};
    TraceReader reader = {
        .pool = pool, .trace = trace, .dialect = spec->dialect, .sought = spec->sought};
    for (size_t i = 0; i < count; i++)
        TRY(!i && spec->text ? read_text(&reader, spec->text, spec->columns)
                             : read_file(&reader, paths[i], spec->columns, diag));
    check_costs(&reader, paths[0], diag);
    TRY(spelling_settle(&reader, paths[0], diag));
    TRY(causes_resolve(&reader, paths[0], diag));
    if (reader.unexecuted)
        TRY(order_drop_unexecuted(trace));
    if (!trace->count)
        return FAIL_INPUT(diag, "%s: holds no events; check that the simulator's tracing was on",
                          paths[0]);
    TRY(names_warn_of_alike(&trace->names, paths[0], diag));
    failed_cell_warn_of_lps(&trace->names, paths[0], diag);
    stamp_settle(&reader, paths[0], diag);
    if (trace->single)
        trace_judge_zeros(trace);
    TRY(rollback_warn(trace, paths[0], diag));
    TRY(order_lps(pool, trace));
    diag_progress(diag, "sorting", -1);
    return order_events(trace);
}
