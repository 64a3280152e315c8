/* Sorting the given paths into replications, and pooling them. */
#include "measure/log_reader.h"

#include "base/path.h"

#include <inttypes.h>

bool log_count(LogReader *reader, uint32_t lp, uint64_t events)
{
    if (reader->listed[lp])
        return false;
    reader->listed[lp] = true;
    reader->counts[reader->count++] = (Count){lp, (uint32_t)events};
    return true;
}

void log_close_window(LogReader *reader, double start)
{
    Sums window = meter_window(&reader->meter, reader->counts, reader->count);
    if (!(start < reader->warmup))
        tally_add(&reader->tally, &window, reader->counts, reader->count);
    while (reader->count)
        reader->listed[reader->counts[--reader->count].lp] = false;
}

void log_check_width(const LogReader *reader, const Text *text, double start, double end)
{
    double lookahead = reader->scenario->lookahead;
    if (fabs(end - start - lookahead) > 0.01 * lookahead + 1e-5 * fabs(end))
        diag_warn(reader->diag,
                  "%s:%" PRIu64 ": this window is %g wide, but the lookahead is %g; check --L",
                  text->name, text->line, end - start, lookahead);
}

uint32_t log_numbered_lp(const Scenario *scenario, uint64_t number)
{
    char name[24];
    snprintf(name, sizeof name, "%" PRIu64, number);
    if (names_find(&scenario->network.names, "0") != NONE)
        return names_find(&scenario->network.names, name);
    return number < scenario->lps ? (uint32_t)number : NONE;
}

static Status read_directory(LogReader *reader, const char *directory)
{
    SCRATCH(scratch);
    const char **paths;
    size_t count;
    TRY(path_list(&scratch, directory, reader->diag, &paths, &count));
    if (!count)
        return FAIL_INPUT(reader->diag,
                          "%s: holds no logs; name a directory with one file for each LP",
                          directory);
    return log_read_per_lp(reader, paths, count);
}

/* Reads the replication that starts at paths[0], and says how many paths it took. */
static Status read_replication(LogReader *reader, const char *const *paths, size_t count,
                               size_t *used)
{
    *used = 1;
    if (path_is_directory(paths[0]))
        return read_directory(reader, paths[0]);
    SCRATCH(scratch);
    Text text;
    Table *table;
    TRY(text_open(&scratch, paths[0], reader->diag, &text));
    if (text.binary)
        return log_read_ross(reader, &text);
    TRY(table_open(&text, reader->dialect, &table));
    if (log_is_ours(table))
        return log_read_ours(reader, table);
    if (!table->sample_count || table->sample[table->sample_count / 2].count != 3)
        return FAIL_INPUT(
            reader->diag,
            "%s:1: is not a window log; it needs the header window,start,end,lp,events, or rows of "
            "lower bound, upper bound and count",
            text.name);
    *used = count < reader->scenario->lps ? count : reader->scenario->lps;
    return log_read_per_lp(reader, paths, *used);
}

static Status pool_replications(LogReader *reader, const char *const *paths, size_t count,
                                Tally *pooled)
{
    uint32_t replications = 0;
    for (size_t at = 0, used = 0; at < count; at += used) {
        SCRATCH(scratch);
        TRY(tally_open(&scratch, reader->scenario->lps, true, &reader->tally));
        TRY(read_replication(reader, paths + at, count - at, &used));
        uint32_t batches = tally_batches(&reader->tally);
        uint32_t skipped = isnan(reader->warmup) ? (batches + 5) / 10 : 0;
        double events = 0;
        for (uint32_t b = skipped; b < batches; b++)
            events += reader->tally.sums[b].events;
        if (events == 0)
            return FAIL_INPUT(
                reader->diag,
                "%s: holds no events after the warm-up; use a longer log, or a smaller --warmup",
                paths[at]);
        uint32_t total = (uint32_t)((count + used - 1) / used);
        /* Logs of unlike kinds may be more replications than it seemed; they share the batches. */
        tally_pool(pooled, &reader->tally, skipped, replications,
                   tally_batches(pooled) > TALLY_BATCHES / 2 ? TALLY_BATCHES : total);
        replications++;
    }
    return STATUS_OK;
}

Status log_observe(Pool *pool, Scenario *scenario, const char *const *paths, size_t count,
                   double warmup, Dialect dialect, Diag *diag, Observed *observed)
{
    SCRATCH(scratch);
    LogReader reader = {.scenario = scenario,
                        .dialect = {.decimal = dialect.decimal},
                        .diag = diag,
                        .warmup = warmup};
    reader.meter = (Meter){.grain = scenario->grain, .processor = scenario->mapping.processor};
    NEW(&scratch, reader.meter.load, scenario->mapping.processors);
    NEW(&scratch, reader.counts, scenario->lps);
    NEW(&scratch, reader.listed, scenario->lps);
    TRY(names_index(scenario->pool, &scenario->network.names));
    Tally pooled;
    TRY(tally_open(&scratch, scenario->lps, true, &pooled));
    TRY(pool_replications(&reader, paths, count, &pooled));
    return observed_from(pool, &pooled, scenario, observed);
}
