#include "trace/reader.h"

#include "base/limits.h"
#include "base/sort.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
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

static Status check_event(const TraceReader *reader, Diag *diag, const char *source,
                          const char *target, double sent, double time)
{
    if (!(sent >= 0 && time >= 0 && sent <= 1e100 && time <= 1e100))
        return FAIL_INPUT(
            diag,
            "the times %g and %g are not both from 0 to 1e100; check the format and --columns",
            sent, time);
    if (time < sent)
        return FAIL_INPUT(diag,
                          "the event is received at %.15g, before it is sent at %.15g; mend the "
                          "record, or check the order of the columns (--columns)",
                          time, sent);
    if (!*target)
        return FAIL_INPUT(diag, "the event has no target; name the LP that executes it");
    if (strlen(source) > LIMIT_NAME_BYTES || strlen(target) > LIMIT_NAME_BYTES)
        return FAIL_INPUT(diag, "a name is longer than the limit of %u bytes; shorten it",
                          LIMIT_NAME_BYTES);
    if (reader->trace->count == LIMIT_EVENTS || reader->trace->names.count >= LIMIT_LPS)
        return FAIL_INPUT(diag,
                          "the trace passes the limit of %u events or %u LPs; trace a shorter run",
                          LIMIT_EVENTS, LIMIT_LPS);
    return STATUS_OK;
}

static const char *place_of(const TraceReader *reader, const Text *text)
{
    return pool_format(reader->pool, reader->record ? "%s: record %" PRIu64 : "%s:%" PRIu64,
                       text->name, reader->record ? reader->record : text->line);
}

Status trace_add(TraceReader *reader, Text *text, const char *source, const char *target,
                 double sent, double time)
{
    Trace *trace = reader->trace;
    if (check_event(reader, text->diag, source, target, sent, time) != STATUS_OK) {
        const char *place = place_of(reader, text);
        return place ? diag_locate(text->diag, STATUS_INPUT, "%s", place) : STATUS_MEMORY;
    }
    TraceEvent event = {.sent = sent, .time = time, .source = NONE};
    if (*source && strcmp(source, "-1") != 0)
        TRY(names_intern(reader->pool, &trace->names, source, &event.source));
    TRY(names_intern(reader->pool, &trace->names, target, &event.target));
    if (time == sent && event.source != NONE && event.source != event.target &&
        !trace->first_zero) {
        trace->first_zero = place_of(reader, text);
        if (!trace->first_zero)
            return STATUS_MEMORY;
    }
    RESERVE(reader->pool, trace->event, reader->capacity, trace->count + 1);
    trace->event[trace->count++] = event;
    if (trace->count % 65536 == 0)
        diag_progress(text->diag, "reading", -1);
    return STATUS_OK;
}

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
