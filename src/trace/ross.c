/* ROSS's evtrace.bin: fixed records, each followed by as many bytes as the model added. */
#include "trace/ross.h"

#include <float.h>
#include <inttypes.h>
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

Status trace_read_ross(TraceReader *reader, Text *text)
{
    reader->trace->reading = "ROSS event trace";
    reader->trace->rounding = 2 * FLT_EPSILON;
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
