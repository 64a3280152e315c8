/* Collecting the counts of one window of a log, whatever its format. */
#include "measure/log_reader.h"

#include <inttypes.h>
#include <stdio.h>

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
    if (!(start < reader->warmup)) {
        tally_add(&reader->tally, &window, reader->counts, reader->count);
        tally_stamp(&reader->tally, start, start + reader->scenario->lookahead);
    }
    while (reader->count)
        reader->listed[reader->counts[--reader->count].lp] = false;
}

void log_check_width(const LogReader *reader, const Text *text, double start, double end)
{
    double lookahead = reader->scenario->lookahead;
    /* 1% of the lookahead, plus the rounding of times that were printed to six digits. */
    if (fabs(end - start - lookahead) > 0.01 * lookahead + 1e-5 * fabs(end))
        diag_warn(reader->diag,
                  "%s:%" PRIu64 ": this window is %s wide, but the lookahead is %s; check --L, or "
                  "the partition if links have delays",
                  text->name, text->line,
                  times_show(&reader->scenario->timebase, end - start, 6).text,
                  times_show(&reader->scenario->timebase, lookahead, 6).text);
}

uint32_t log_numbered_lp(const Scenario *scenario, uint64_t number)
{
    char name[24];
    snprintf(name, sizeof name, "%" PRIu64, number);
    if (names_find(&scenario->network.names, "0") != NONE)
        return names_find(&scenario->network.names, name);
    return number < scenario->lps ? (uint32_t)number : NONE;
}
