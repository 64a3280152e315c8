/* Bonnet's logs (section 7.2.4): one file for each LP, of lower bound, upper bound and count. */
#include "measure/log_per_lp.h"

#include "base/limits.h"
#include "base/number.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Table *table;
    uint32_t lp;
    double start; /* of the current row; HUGE_VAL after the last */
    uint64_t events, rows;
    TimeUnit unit[2]; /* of the bounds, by their headings */
} Stream;

static Status advance(LogReader *reader, Stream *stream)
{
    Table *table = stream->table;
    double previous = stream->start;
    double end;
    stream->start = HUGE_VAL;
    TRY(table_next(table));
    if (!table->row.count)
        return STATUS_OK;
    if (table->row.count != 3)
        return FAIL_AT(table->text,
                       "has %zu fields, not a lower bound, an upper bound and a count; if the log "
                       "was cut short, remove its last window",
                       table->row.count);
    Timebase *timebase = &reader->scenario->timebase;
    TRY(table_time(table, 0, stream->unit[0], "lower bound", timebase, &stream->start));
    TRY(table_time(table, 1, stream->unit[1], "upper bound", timebase, &end));
    TRY(table_count(table, 2, "count", LIMIT_EVENTS, &stream->events));
    if (stream->rows++ && stream->start <= previous)
        return FAIL_AT(table->text,
                       "the window at %s cannot follow the one at %s; sort the rows, and keep one "
                       "run to a file",
                       times_show(timebase, stream->start, 6).text,
                       times_show(timebase, previous, 6).text);
    if (stream->rows == 1 && stream->lp == 0)
        log_check_width(reader, table->text, stream->start, end);
    return STATUS_OK;
}

/* The LP that a file is named after: its whole stem, or the last number in it. */
static uint32_t lp_of_file(const Scenario *scenario, const char *path, bool from_zero)
{
    const char *name = basename(path);
    char stem[256];
    snprintf(stem, sizeof stem, "%.*s", (int)strcspn(name, "."), name);
    const char *number = name + strlen(name);
    while (number > name && !is_digit(number[-1]))
        number--;
    while (number > name && is_digit(number[-1]))
        number--;
    if (!is_digit(*number) ||
        (!number_is_integer(stem) && names_find(&scenario->network.names, stem) != NONE))
        return names_find(&scenario->network.names, stem);
    unsigned long long value = strtoull(number, NULL, 10);
    snprintf(stem, sizeof stem, "%llu", value);
    return from_zero ? log_numbered_lp(scenario, value)
                     : names_find(&scenario->network.names, stem);
}

/* Returns the first file that no LP can be found for, or `count`. */
static size_t match_files(LogReader *reader, const char *const *paths, size_t count, bool from_zero,
                          Stream *streams)
{
    size_t i = 0;
    while (i < count &&
           (streams[i].lp = lp_of_file(reader->scenario, paths[i], from_zero)) != NONE &&
           log_count(reader, streams[i].lp, 0))
        i++;
    while (reader->count)
        reader->listed[reader->counts[--reader->count].lp] = false;
    return i;
}

static Status open_streams(Pool *pool, LogReader *reader, const char *const *paths, size_t count,
                           Stream *streams)
{
    if (count != reader->scenario->lps)
        return FAIL_INPUT(reader->diag,
                          "%s: is one of %zu logs of single LPs, but the graph has %u LPs; give "
                          "one file for each",
                          paths[0], count, reader->scenario->lps);
    size_t unmatched = match_files(reader, paths, count, false, streams);
    if (unmatched < count && match_files(reader, paths, count, true, streams) < count)
        return FAIL_INPUT(reader->diag,
                          "%s: its name does not say which LP it is for; end it with the LP's name "
                          "or number, as in lp3.log",
                          paths[unmatched]);
    for (size_t i = 0; i < count; i++) {
        TRY(table_open_path(pool, paths[i], reader->dialect, reader->diag, &streams[i].table));
        const Row *title = table_title(streams[i].table, 0);
        for (size_t bound = 0; title && title->count == 3 && bound < 2; bound++)
            TRY(table_time_unit(streams[i].table, title, bound, &streams[i].unit[bound]));
        TRY(table_skip_titles(streams[i].table, 0));
        TRY(advance(reader, &streams[i]));
    }
    return STATUS_OK;
}

Status log_read_per_lp(LogReader *reader, const char *const *paths, size_t count)
{
    SCRATCH(scratch);
    Stream *streams;
    NEW(&scratch, streams, count);
    TRY(open_streams(&scratch, reader, paths, count, streams));
    bool zeros_listed = false;
    for (uint64_t windows = 0;; windows++) {
        double start = HUGE_VAL;
        for (size_t i = 0; i < count; i++)
            start = lesser(start, streams[i].start);
        if (start == HUGE_VAL)
            return STATUS_OK;
        for (Stream *stream = streams; stream < streams + count; stream++) {
            /* A file that had a row for every window so far was not leaving out empty ones. */
            if (stream->start == HUGE_VAL && stream->rows == windows &&
                (zeros_listed || windows >= 100))
                return FAIL_AT(stream->table->text,
                               "ends here, before the other LPs' logs do; copy it again, or cut "
                               "them to the same length");
            if (stream->start != start)
                continue;
            zeros_listed = zeros_listed || !stream->events;
            log_count(reader, stream->lp, stream->events);
            TRY(advance(reader, stream));
        }
        log_close_window(reader, start);
    }
}
