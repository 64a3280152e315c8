/* A line for the phase that loses most, and a table of them all. */
#include "report/parts/phases.h"

#include "report/parts/describe.h"
#include "report/render/value.h"

Status phases_describe(Report *report, const Recording *recording, const PhaseLosses *losses)
{
    const PhaseLoss *phase = losses->phase;
    struct {
        const char *name, *lp, *when;
        double start, end;
    } * rows;
    size_t worst = 0;
    if (!losses->count)
        return STATUS_OK;
    NEW(report->pool, rows, losses->count);
    for (size_t k = 0; k < losses->count; k++) {
        const Timebase *timebase = &recording->scenario.timebase;
        rows[k].name = report_format(report, "%c", (int)('A' + k));
        rows[k].lp = scenario_name(&recording->scenario, phase[k].busiest_lp);
        rows[k].start = recording_run_time(recording, phase[k].start);
        rows[k].end = recording_run_time(recording, phase[k].end);
        rows[k].when =
            report_format(report, "%s to %s%s", times_show(timebase, rows[k].start, 3).text,
                          times_show(timebase, rows[k].end, 3).text,
                          phase[k].stretches > 1
                              ? report_format(report, ", and %.0f more", phase[k].stretches - 1)
                              : "");
        worst = phase[k].loss > phase[worst].loss ? k : worst;
    }
    report_line(report, "Phases", NULL,
                "the load moves, in %u phases. Phase %s loses most, with a "
                "speed-up of %s; %s is its busiest.",
                losses->count, rows[worst].name, value_figure(phase[worst].speedup, 3).text,
                describe_lp(report, &recording->scenario, phase[worst].busiest_lp));
    report_sheet(report, &(Sheet){"phases",
                                  "Phases, and the share of the parallel run that each loses",
                                  losses->count,
                                  {COLUMN("phase", "phase", AS_TEXT, rows, name),
                                   COLUMN(NULL, "time", AS_TEXT, rows, when),
                                   COLUMN("start", NULL, AS_REAL, rows, start),
                                   COLUMN("end", NULL, AS_REAL, rows, end),
                                   COLUMN("stretches", NULL, AS_COUNT, phase, stretches),
                                   COLUMN("work_share", "work", AS_SHARE, phase, work),
                                   COLUMN("speedup", "speed-up", AS_REAL, phase, speedup),
                                   COLUMN("loss", "lost", AS_SHARE, phase, loss),
                                   COLUMN("busiest_lp", NULL, AS_TEXT, rows, lp)}});
    return STATUS_OK;
}
