/* ROSS's evtrace.bin: fixed records, each followed by as many bytes as the model added. */
#include "trace/read/formats.h"

#include "io/table/last_row.h"
#include "io/text_time.h"
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LARGEST_PAYLOAD = 1 << 20 };

typedef struct {
    uint32_t source, target;
    float sent, received, wall_time;
    uint32_t size;
} Record;

bool trace_is_ross(const Text *text)
{
    Record record;
    if (!text->binary || (size_t)(text->end - text->at) < sizeof record)
        return false;
    memcpy(&record, text->at, sizeof record);
    return record.size <= LARGEST_PAYLOAD && record.sent >= 0 && record.received >= record.sent;
}

/* A zero is the model's own if it comes while times are still much finer than any other increment.
 * One such shows that the model has them, and then all are believed. */
void trace_judge_zeros(Trace *trace)
{
    double least = INFINITY;
    double first_zero = INFINITY;
    for (const TraceEvent *event = trace->event; event < trace->event + trace->count; event++) {
        if (event->source == NONE || event->source == event->target)
            continue;
        if (event->time == event->sent)
            first_zero = lesser(first_zero, event->time);
        else
            least = lesser(least, trace_increment(trace, event));
    }
    trace->zeros_rounded = isfinite(first_zero) && 2 * first_zero * FLT_EPSILON >= least;
}

Status trace_read_ross(TraceReader *reader, Text *text)
{
    reader->trace->reading = "ROSS event trace";
    reader->trace->rounding = 2 * FLT_EPSILON;
    reader->trace->single = true;
    for (reader->record = 1;; reader->record++) {
        const char *bytes;
        Record record = {0};
        TRY(text_bytes(text, sizeof record, &bytes));
        if (!bytes && text->at == text->end)
            return STATUS_OK;
        if (bytes)
            memcpy(&record, bytes, sizeof record);
        if (record.size > LARGEST_PAYLOAD)
            return FAIL_AT(
                text,
                "record %" PRIu64
                " is not one of ROSS's evtrace.bin; for a gvt.bin, use the compare command",
                reader->record);
        if (bytes)
            TRY(text_bytes(text, record.size, &bytes));
        if (!bytes && reader->record > 1) {
            last_row_warn_of_cut(text, reader->record);
            return STATUS_OK;
        }
        if (!bytes)
            return FAIL_AT(
                text, "record %" PRIu64 " is cut short; copy the file again, or let the run finish",
                reader->record);
        double time;
        TRY(times_adopt_at(&reader->trace->timebase, text, (Time){record.received, UNIT_NONE},
                           &time));
        char source[12];
        char target[12];
        snprintf(source, sizeof source, "%u", record.source);
        snprintf(target, sizeof target, "%u", record.target);
        TRY(trace_add(reader, text, source, target, record.sent, time));
    }
}
