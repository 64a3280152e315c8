/* Fields and lines from run.json. */
#include "report/parts/manifest.h"

#include "report/render/value.h"

#include <string.h>

enum { LISTED_FILES = 3 };

static const char *extent_in_words(Report *report, const Manifest *manifest)
{
    const char *by = manifest->stopped_by;
    NumberText reached = times_show(&manifest->timebase, manifest->reached, 4);
    if (manifest->complete)
        return report_format(report, "the whole run, to time %s", reached.text);
    const char *share =
        manifest->planned_end > manifest->reached
            ? report_format(report, ", %s of the model's %s",
                            value_share(manifest->reached / manifest->planned_end).text,
                            times_show(&manifest->timebase, manifest->planned_end, 4).text)
            : "";
    return report_format(report,
                         "only the start of the run, to time %s%s. The recording is partial: %s",
                         reached.text, share,
                         !by                            ? "the run did not come to its end"
                         : strcmp(by, "interrupt") == 0 ? "it was interrupted"
                         : strcmp(by, "end") == 0       ? "--end stopped it"
                                                        : "its time (--for) was up");
}

void manifest_describe(Report *report, const Manifest *manifest)
{
    double events = manifest->events - manifest->shared_events;
    report_text(report, "simulator_version", manifest->version);
    report_text(report, "command", manifest->command);
    report_number(report, "events_kept", manifest->kept);
    report_number(report, "shared_events", manifest->shared_events);
    report_number(report, "shared_seconds", manifest->shared_seconds);
    report_number(report, "seconds", manifest->seconds);
    report_number(report, "setup_seconds", manifest->setup_seconds);
    report_number(report, "peak_bytes", manifest->peak_bytes);
    report_flag(report, "complete", manifest->complete);
    report_line(report, "Seen", NULL, "%s", extent_in_words(report, manifest));
    if (manifest->kept < events)
        report_line(report, "Kept", NULL,
                    "%s events (%s) in %zu slices, and each LP's work throughout",
                    number_grouped((uint64_t)manifest->kept).text,
                    value_share(manifest->kept / events).text, manifest->ranges);
    report_line(report, "Sequential run", NULL, "%s, of which %s is set-up, in %s of memory",
                value_wall_time(manifest->seconds).text,
                value_wall_time(manifest->setup_seconds).text,
                number_bytes(manifest->peak_bytes).text);
    double shared =
        manifest->shared_seconds / greater(manifest->seconds - manifest->setup_seconds, 1e-9);
    if (shared >= 0.005)
        report_line(report, "Work of no LP", NULL, "%s, in %s events that every rank will repeat",
                    value_share(lesser(shared, 1)).text,
                    number_grouped((uint64_t)manifest->shared_events).text);
}

void manifest_describe_outputs(Report *report, const TrialOutputs *outputs)
{
    const char *list = "";
    report_text(report, "trial_outputs", outputs->directory);
    if (!outputs->directory)
        return;
    for (size_t i = 0; i < outputs->files.count && i < LISTED_FILES; i++)
        list = report_format(report, "%s%s%.100s", list, i ? ", " : "", outputs->files.item[i]);
    report_line(report, "Model's files", NULL,
                "trials may be cut short, so what they wrote is in %s, and your own results are as "
                "they were: %s%s",
                outputs->directory, list,
                outputs->files.count > LISTED_FILES
                    ? report_format(report, " and %zu more", outputs->files.count - LISTED_FILES)
                    : "");
}
