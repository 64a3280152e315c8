/* Our own window log: CSV with the header window,start,end,lp,events. */
#include "measure/log_csv.h"

#include "base/limits.h"
#include "base/number.h"

#include <inttypes.h>

enum { WINDOW, START, END, LP, EVENTS, COLUMNS };
enum {
    LONGEST_GAP = 1000000
}; /* skipped windows are tallied one by one, so a typo must not hang */
static const char *const headings[] = {"window", (ROW_TIME "start"), (ROW_TIME "end"),
                                       "lp",     "events",           NULL};

static NumberText header_in(TimeUnit unit)
{
    NumberText header = {"window,start,end,lp,events"};
    if (unit)
        snprintf(header.text, sizeof header.text, "window,start_%s,end_%s,lp,events",
                 times_unit_name(unit), times_unit_name(unit));
    return header;
}

void log_write_header(Output *output, TimeUnit unit)
{
    fprintf(output->file, "%s\n", header_in(unit).text);
}

bool log_has_our_header(const char *text)
{
    for (TimeUnit unit = UNIT_NONE; unit <= UNIT_S; unit++)
        if (words_start(text, header_in(unit).text))
            return true;
    return false;
}

Status log_write_window(Output *output, const Names *names, uint64_t window, double start,
                        double end, const Count *counts, size_t count)
{
    char prefix[3 * NUMBER_TEXT_SIZE];
    snprintf(prefix, sizeof prefix, "%" PRIu64 ",%s,%s,", window, number_exact(start).text,
             number_exact(end).text);
    for (size_t i = 0; i < count; i++) {
        fputs(prefix, output->file);
        output_csv_field(output->file, names_get(names, counts[i].lp));
        fprintf(output->file, ",%u\n", counts[i].events);
    }
    return output_check(output);
}

bool log_is_ours(const Table *table)
{
    for (size_t i = 0; i < table->sample_count && i <= TABLE_TITLE_ROWS; i++)
        if (row_find(&table->sample[i], "window|lp") != NO_COLUMN)
            return true;
    return false;
}

typedef struct {
    size_t column[COLUMNS];
    TimeUnit unit[COLUMNS];
    uint64_t window; /* the open one */
    double start;
    bool started;
} Cursor;

static Status enter_window(LogReader *reader, Table *table, Cursor *cursor)
{
    uint64_t window;
    double start;
    double end;
    TRY(table_count(table, cursor->column[WINDOW], "window", 1ULL << 53, &window));
    if (cursor->started && window == cursor->window)
        return STATUS_OK;
    Timebase *timebase = &reader->scenario->timebase;
    TRY(table_time(table, cursor->column[START], cursor->unit[START], "start", timebase, &start));
    TRY(table_time(table, cursor->column[END], cursor->unit[END], "end", timebase, &end));
    if (cursor->started &&
        (window < cursor->window || window - cursor->window > LONGEST_GAP || start < cursor->start))
        return FAIL_AT(table->text,
                       "window %" PRIu64 " at time %s cannot follow window %" PRIu64
                       "; sort the rows by window, and keep one run to a file",
                       window, times_show(timebase, start, 6).text, cursor->window);
    if (!cursor->started)
        log_check_width(reader, table->text, start, end);
    for (; cursor->started && cursor->window < window; cursor->window++)
        log_close_window(reader, cursor->start);
    cursor->window = window;
    cursor->start = start;
    cursor->started = true;
    return STATUS_OK;
}

static Status read_count(LogReader *reader, Table *table, const Cursor *cursor)
{
    const char *name = row_field(&table->row, cursor->column[LP]);
    uint32_t lp = scenario_find_lp(&reader->scenario->network.names, name);
    uint64_t events;
    if (lp == NONE)
        return FAIL_AT(
            table->text,
            "the graph has no LP '%.80s'; compare the log with the graph that it was run on", name);
    TRY(table_count(table, cursor->column[EVENTS], "number of events", LIMIT_EVENTS, &events));
    if (!log_count(reader, lp, events))
        return FAIL_AT(table->text,
                       "LP '%.80s' is listed twice in window %" PRIu64 "; keep one run to a file",
                       name, cursor->window);
    return STATUS_OK;
}

Status log_read_ours(LogReader *reader, Table *table)
{
    const Row *header;
    TRY(table_header(table, headings, &header));
    if (!header)
        return FAIL_INPUT(reader->diag,
                          "%s:1: the header lacks a column; it needs window,start,end,lp,events",
                          table->text->name);
    Cursor cursor = {0};
    for (size_t i = 0; i < COLUMNS; i++)
        cursor.column[i] = row_find(header, headings[i]);
    for (size_t i = START; i <= END; i++)
        TRY(table_time_unit(table, header, cursor.column[i], &cursor.unit[i]));
    for (;;) {
        TRY(table_next(table));
        if (!table->row.count)
            break;
        if (table->row.count < COLUMNS || table->row.count > header->count)
            return FAIL_AT(table->text,
                           "has %zu fields where the header has %zu; if the log was cut short, "
                           "remove its last window",
                           table->row.count, header->count);
        TRY(enter_window(reader, table, &cursor));
        TRY(read_count(reader, table, &cursor));
    }
    if (cursor.started)
        log_close_window(reader, cursor.start);
    return STATUS_OK;
}
