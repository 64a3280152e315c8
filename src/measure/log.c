/* Sorting the given paths into replications, and pooling them. */
#include "measure/log.h"

#include "io/path.h"
#include "measure/log_per_lp.h"
#include "measure/log_ross.h"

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
    TRY(text_open_in(&scratch, paths[0], reader->dialect.encoding.text, reader->diag, &text));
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
        /* A tenth of the batches, to the nearest. */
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
