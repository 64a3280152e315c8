/* Lines on one trial. */
#include "report/parts/trials.h"

#include "report/render/value.h"

enum { NAMED_LPS = 5 };

const char *trials_stretch_in_words(Report *report, const Trials *trials)
{
    if (!(trials->end.value > 0))
        return "the whole run";
    return report_format(
        report, "the run up to time %s",
        times_show(&(Timebase){.unit = trials->end.unit}, trials->end.value, 4).text);
}

const char *trials_speedup_in_words(Report *report, const Trial *trial)
{
    if (trial->timed_out)
        return "given up";
    return report_format(report, "%s (%.2f to %.2f)", value_figure(trial->speedup, 3).text,
                         greater(trial->speedup - trial->margin, 0),
                         trial->speedup + trial->margin);
}

const char *trials_difference_in_words(const Trials *trials, const Trial *trial)
{
    return !trial->differing                        ? ""
           : trials_are_replications(trials, trial) ? " It has other random numbers."
                                                    : " Its events are not the sequential run's.";
}

static const char *cause_in_words(Report *report, const Trials *trials, const Trial *trial)
{
    if (!trials->repeatable)
        return "The model's sequential runs differ from each other too; give it a fixed seed.";
    if (trial->run->simultaneous > 0)
        return report_format(
            report,
            "%s messages came at the very time of another event of their LP, and a parallel run "
            "takes such events in another order. Both orders are valid. Link delays that "
            "differ by a few ns avoid the ties.",
            number_grouped((uint64_t)trial->run->simultaneous).text);
    return "Look for state that LPs share, such as a global variable, or a random stream that is "
           "made or "
           "drawn from in the run. Do not trust a parallel run until they agree.";
}

Status trials_describe_events(Report *report, const Trials *trials, const Trial *trial)
{
    const Scenario *scenario = &trials->recording->scenario;
    struct {
        const char *lp;
        double sequential, observed;
    } * rows;
    size_t count = 0;
    bool replications = trials_are_replications(trials, trial);
    report_flag(report, "same_events", !trial->differing);
    NEW(report->pool, rows, NAMED_LPS);
    for (uint32_t lp = 0; lp < scenario->lps && count < NAMED_LPS; lp++) {
        rows[count].lp = scenario_name(scenario, lp);
        rows[count].sequential = trials->sequential.lp_events[lp];
        rows[count].observed = trial->run->lp_events[lp];
        count += rows[count].sequential != rows[count].observed;
    }
    report_sheet(report,
                 &(Sheet){"differing_lps",
                          count && !replications ? "The first LPs whose events differ" : NULL,
                          count,
                          {COLUMN("lp", "LP", AS_TEXT, rows, lp),
                           COLUMN("sequential", "sequential", AS_COUNT, rows, sequential),
                           COLUMN("observed", "parallel", AS_COUNT, rows, observed)}});
    if (!trial->differing)
        report_line(report, "Events", NULL,
                    "the same as in the sequential run, at every LP (%s in all)",
                    number_grouped((uint64_t)trial->run->events).text);
    else if (replications)
        report_line(report, "Events", NULL,
                    "%s, against %s in the sequential run. %s gives each rank its own random "
                    "numbers, so a parallel run is like a run with another seed",
                    number_grouped((uint64_t)trial->run->events).text,
                    number_grouped((uint64_t)trials->sequential.events).text,
                    trials->simulator->title);
    else
        report_line(
            report, "Events", NULL,
            "NOT THE SAME at %u LP%s: %s in all, against %s. So the results will differ. %s",
            trial->differing, plural(trial->differing),
            number_grouped((uint64_t)trial->run->events).text,
            number_grouped((uint64_t)trials->sequential.events).text,
            cause_in_words(report, trials, trial));
    return STATUS_OK;
}

void trials_describe_start(Report *report, const Trials *trials, const Trial *trial)
{
    const Manifest *manifest = trials->recording->manifest;
    double start = greater(number_sum(trial->overhead, trial->turns) / (double)trial->turns, 0);
    report_number(report, "launch_seconds", start);
    if (manifest && manifest->complete && start > 0.05 * manifest->seconds)
        report_line(
            report, "Start-up", NULL,
            "starting in parallel adds %s, which the speed-up leaves out. It tells on a run "
            "as short as this",
            value_wall_time(start).text);
}
