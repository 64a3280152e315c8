/* ROSS times its own scheduler, and counts the events that it commits. */
#include "simulators/ross/statistics.h"

#include "base/number.h"
#include "io/directory.h"
#include "io/path.h"

#include <stdlib.h>
#include <string.h>

/* Seconds: the last digit of its running time, and the least time that is known to 1%. */
static const double resolution = 1e-4;
static const double measurable = 0.01;

double ross_statistic(const char *log, const char *label)
{
    const char *at = log ? strstr(log, label) : NULL;
    char *end = NULL;
    double number = at ? strtod(at + strlen(label), &end) : NAN;
    return at && end > at + strlen(label) ? number : NAN;
}

Status ross_read_meters(const SessionSpec *run, bool *found, Meters *meters)
{
    SCRATCH(scratch);
    char *log;
    TRY(directory_read(&scratch, NULL, run->log, &log, NULL));
    const char *totals = log ? strstr(log, ": Running Time =") : NULL;
    double seconds = ross_statistic(totals, "Running Time =");
    double setup = ross_statistic(totals, "Initialization") * seconds /
                   ross_statistic(totals, "above for Speedup)"); /* both count cycles */
    meters->events = meters->strangers = ross_statistic(totals, "Net Events Processed");
    *found = seconds >= 0 && meters->events >= 0;
    meters->seconds = meters->most_work = greater(seconds, resolution);
    meters->work = meters->seconds * (run->task.mapping ? run->task.mapping->processors : 1);
    meters->setup_seconds = isfinite(setup) ? setup : 0;
    meters->messages = ross_statistic(totals, "Total Remote (network) Events Processed");
    meters->peak_bytes = NAN;
    return STATUS_OK;
}

/* The recorder has left the time up to which to run, and what an event cost until then. */
Status ross_time_plainly(SessionRunner *runner, const SessionSpec *recorded, Diag *diag,
                         double *share)
{
    SCRATCH(scratch);
    SessionSpec plain = {.command = recorded->command,
                         .simulator = recorded->simulator,
                         .task = {.kind = TASK_SEQUENTIAL, .work = recorded->task.work},
                         .time_limit = recorded->time_limit,
                         .doing = "timing a plain run"};
    Session session;
    Meters meters = {0};
    char *told;
    bool found;
    *share = 0;
    TRY(directory_read(&scratch, plain.task.work, "traced", &told, NULL));
    if (!told)
        return STATUS_OK;
    double end = strtod(told, &told);
    double traced = 1e-9 * strtod(told, NULL);
    if (end > 0)
        TRY(model_set_number(&scratch, &plain.task.settings, "EPHOLD_END", end));
    TRY(path_resolve(&scratch, plain.task.work, "plain.log", &plain.log));
    TRY(directory_temporary(&scratch, NULL, diag, &plain.outputs));
    Status status = runner(&scratch, &plain, diag, &session);
    if (status != STATUS_OK && status != STATUS_INPUT)
        return status;
    TRY(ross_read_meters(&plain, &found, &meters));
    if (!found)
        diag_warn(diag,
                  "%s printed no running time when it was run again without the trace, so the "
                  "events' costs include the tracing; give the plain cost with --event-cost",
                  plain.command[0]);
    else if (meters.seconds >= measurable && meters.events > 0 && traced > 0)
        *share = meters.seconds / meters.events / traced;
    return STATUS_OK;
}
