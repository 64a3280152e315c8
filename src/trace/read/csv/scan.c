/* A batch of lines is cut into pieces, and each plain row goes straight to the place that its event
 * will have if every line is an event. The batch is then taken in the order of the file, in turns
 * with the reader of other rows, so names, warnings and errors come as they would without it. */
#include "trace/read/csv/scan.h"

#include "base/limits.h"
#include "trace/read/causes.h"
#include "trace/read/csv/numerals.h"

#include <string.h>

/* Batches start small, since the first rows settle how the rest are read. */
enum { FIRST_BYTES = 1 << 5, MOST_BYTES = 1 << 22, THREADED_BYTES = 1 << 20, PIECES = 64 };
enum { ROOMY_BYTES = 4 * MOST_BYTES };

typedef struct {
    uint32_t start; /* in bytes of the batch */
    bool plain;
} Line;

struct CsvScan {
    TraceReader *reader;
    Table *table;
    PlainSyntax syntax;
    bool possible;
    size_t bytes;        /* that the next batch should have */
    uint64_t lines_done; /* before the batch */
    size_t events_done;
    size_t lines, line_capacity, extras_capacity;
    Line *line; /* one more marks the end */
    PlainExtras *extras;
};

Status csv_scan_open(TraceReader *reader, Table *table, const Layout *layout, CsvScan **scan)
{
    NEW(table->text->pool, *scan, 1);
    **scan = (CsvScan){.reader = reader, .table = table, .bytes = FIRST_BYTES};
    (*scan)->possible = plain_open(reader, table, layout, &(*scan)->syntax);
    return STATUS_OK;
}

static void read_piece(const CsvScan *scan, const char *batch, const char *at, const char *end,
                       size_t line)
{
    TraceEvent *event = scan->reader->trace->event + scan->events_done;
    while (at < end) {
        const char *next[NUMERALS_BLOCK];
        size_t count = numerals_read(&scan->syntax, at, end, &event[line], next);
        for (size_t i = 0; i < count; at = next[i++])
            scan->line[line++] = (Line){(uint32_t)(at - batch), true};
        if (count)
            continue;
        const char *after = plain_read(&scan->syntax, at, &event[line], &scan->extras[line]);
        scan->line[line++] = (Line){(uint32_t)(at - batch), after != NULL};
        at = after ? after : strchr(at, '\n') + 1;
    }
}

/* One thread first buffers the next batch, for which there is room. */
static Status read_batch(CsvScan *scan, size_t bytes)
{
    TraceReader *reader = scan->reader;
    Text *text = scan->table->text;
    const char *start[PIECES + 1];
    size_t first[PIECES + 1] = {0};
    for (size_t piece = 0; piece <= PIECES; piece++)
        start[piece] = text_whole_lines(text->at, text->at + bytes * piece / PIECES);
    for (size_t piece = 0; piece < PIECES; piece++)
        first[piece + 1] = first[piece] + text_count_lines(start[piece], start[piece + 1]);
    size_t lines = first[PIECES];
    if (reader->trace->count + lines >= LIMIT_EVENTS ||
        reader->trace->names.count + 2 * lines >= LIMIT_LPS)
        return STATUS_OK;
    RESERVE(reader->pool, reader->trace->event, reader->capacity, reader->trace->count + lines + 1);
    RESERVE(text->pool, scan->line, scan->line_capacity, lines + 1);
    RESERVE(text->pool, scan->extras, scan->extras_capacity, lines + 1);
    Status status = STATUS_OK;
    const char *batch = text->at;
#pragma omp parallel if (bytes > THREADED_BYTES)
    {
#pragma omp master
        status = text_read_ahead(text, bytes + scan->bytes);
#pragma omp for schedule(dynamic) nowait
        for (size_t piece = 0; piece < PIECES; piece++)
            read_piece(scan, batch, start[piece], start[piece + 1], first[piece]);
    }
    scan->line[lines] = (Line){.start = (uint32_t)(start[PIECES] - text->at)};
    scan->lines = lines;
    return status;
}

static Status next_batch(CsvScan *scan)
{
    Text *text = scan->table->text;
    size_t wanted = scan->bytes;
    scan->bytes = wanted < MOST_BYTES ? 2 * wanted : MOST_BYTES;
    scan->lines = 0;
    scan->lines_done = text->line;
    scan->events_done = scan->reader->trace->count;
    TRY(text_read_ahead(text, wanted));
    size_t held = (size_t)(text->end - text->at);
    /* With room for several batches, the text seldom has to move. */
    if (wanted == MOST_BYTES && text->capacity < ROOMY_BYTES)
        TRY(text_reserve(text, ROOMY_BYTES));
    TRY(text_reserve(text, held > wanted + scan->bytes ? held : wanted + scan->bytes));
    TRY(plain_update(text->pool, scan->table, &scan->syntax));
    const char *end = text_whole_lines(text->at, text->at + (wanted < held ? wanted : held));
    return end > text->at ? read_batch(scan, (size_t)(end - text->at)) : STATUS_OK;
}

/* Lines first .. end - 1 of the batch are plain. */
static Status take_lines(const CsvScan *scan, size_t first, size_t end)
{
    TraceReader *reader = scan->reader;
    Trace *trace = reader->trace;
    Text *text = scan->table->text;
    const size_t *column = scan->syntax.layout->at;
    if (trace->count != scan->events_done + first)
        memmove(trace->event + trace->count, trace->event + scan->events_done + first,
                (end - first) * sizeof *trace->event);
    trace->count += end - first;
    for (size_t line = first; column[COST] != NO_COLUMN && line < end; line++)
        TRY(trace_add_cost(reader, scan->extras[line].cost));
    for (size_t line = first; column[CAUSE] != NO_COLUMN && line < end; line++) {
        text->line = scan->lines_done + line + 1;
        TRY(causes_add_keys(reader, text, scan->extras[line].id, scan->extras[line].cause));
    }
    text->line = scan->lines_done + end;
    text->at += scan->line[end].start - scan->line[first].start;
    return STATUS_OK;
}

Status csv_scan_take(CsvScan *scan)
{
    const Text *text = scan->table->text;
    while (scan->possible) {
        if (text->line >= scan->lines_done + scan->lines)
            TRY(next_batch(scan));
        size_t first = (size_t)(text->line - scan->lines_done);
        size_t end = first;
        while (end < scan->lines && scan->line[end].plain)
            end++;
        if (end == first)
            break;
        TRY(take_lines(scan, first, end));
    }
    return STATUS_OK;
}
