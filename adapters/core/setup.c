/* A part's memory is what the heap grew by while it lasted. */
#include "setup.h"

#include "stopwatch.h"

static Setup totals;
static SetupPart current;
static double bytes_before, seconds_before;

Setup setup_enter(SetupPart part)
{
    double bytes = stopwatch_memory("RssAnon");
    double seconds = stopwatch_age();
    totals.bytes[current] += bytes > bytes_before ? bytes - bytes_before : 0;
    totals.seconds[current] += seconds - seconds_before;
    bytes_before = bytes > bytes_before ? bytes : bytes_before;
    seconds_before = seconds;
    current = part;
    return totals;
}
