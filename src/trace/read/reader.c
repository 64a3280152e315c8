/* Checking an event and adding it to a trace, whatever its format. */
#include "trace/read/reader.h"

#include "base/limits.h"
#include "base/names_whole.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static Status check_event(const TraceReader *reader, Diag *diag, const char *source,
                          const char *target, double sent, double time)
{
    double earliest = reader->origin.whole ? -1e100 : 0;
    if (!(sent >= earliest && time >= earliest && sent <= 1e100 && time <= 1e100))
        return FAIL_INPUT(
            diag,
            "the times %g and %g are not both from 0 to 1e100; check the format and --columns",
            sent, time);
    if (time < sent)
        return FAIL_INPUT(diag,
                          "the event is received at %.15g, before it is sent at %.15g%s; mend the "
                          "record, or check the order of the columns (--columns)",
                          time, sent, reader->origin.whole ? " (both less their origin)" : "");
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

typedef struct {
    char text[DIAG_WARNING_SIZE];
} Place;

static Place place_of(const TraceReader *reader, const Text *text)
{
    Place place;
    snprintf(place.text, sizeof place.text, reader->record ? "%s: record %" PRIu64 : "%s:%" PRIu64,
             text->name, reader->record ? reader->record : text->line);
    return place;
}

static bool is_named(const char *written, const char *name)
{
    NumberText plain[2];
    return strcmp(written, name) == 0 ||
           (names_spell_whole(written, &plain[0]) && names_spell_whole(name, &plain[1]) &&
            strcmp(plain[0].text, plain[1].text) == 0);
}

Status trace_add(TraceReader *reader, Text *text, const char *source, const char *target,
                 double sent, double time)
{
    Trace *trace = reader->trace;
    if (check_event(reader, text->diag, source, target, sent, time) != STATUS_OK)
        return diag_locate(text->diag, STATUS_INPUT, "%s", place_of(reader, text).text);
    TraceEvent event = {.sent = sent, .time = time, .source = NONE, .target = NONE};
    if (*source && strcmp(source, "-1") != 0)
        TRY(names_intern(reader->pool, &trace->names, source, &event.source));
    if (strcmp(target, "-1") != 0)
        TRY(names_intern(reader->pool, &trace->names, target, &event.target));
    reader->unexecuted |= event.target == NONE;
    Sought *sought = reader->sought;
    if (sought && !sought->place && time - sent <= sought->increment &&
        is_named(source, sought->source) && is_named(target, sought->target))
        FORMAT(reader->pool, sought->place, "%s", place_of(reader, text).text);
    RESERVE(reader->pool, trace->event, reader->capacity, trace->count + 1);
    trace->event[trace->count++] = event;
    if (trace->count % 65536 == 0)
        diag_progress(text->diag, "reading", -1);
    return STATUS_OK;
}

Status trace_add_cost(TraceReader *reader, float seconds)
{
    RESERVE(reader->pool, reader->trace->cost, reader->cost_capacity, reader->costs + 1);
    reader->trace->cost[reader->costs++] = seconds;
    return STATUS_OK;
}
