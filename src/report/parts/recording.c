/* Fields and lines for a trace's delays and costs. */
#include "report/parts/recording.h"

#include "report/parts/describe.h"
#include "report/parts/manifest.h"
#include "simulators/simulator.h"

static const char *delays_in_words(Report *report, const Recording *recording)
{
    if (recording->trace.links.timed)
        return report_format(report, "the channels' own, from %s%sthe trace",
                             recording->topology ? recording->topology : "",
                             recording->topology ? " or else " : "");
    if (!recording->unstated)
        return report_format(report, "from %s",
                             recording->topology ? recording->topology : "the trace");
    const Simulator *simulator =
        recording->manifest ? simulator_named(recording->manifest->simulator) : NULL;
    if (simulator && simulator->find_layout && !recording->topology)
        return "the least increment of any event, since the simulator has one lookahead for all";
    if (recording->manifest && !recording->topology)
        return "each pair's least increment, which may be optimistic. State the links with "
               "ephold_trace_link.";
    if (recording->topology)
        return report_format(
            report, "from %s; %s pair%s of LPs that it gives no delay got the least increment",
            recording->topology, number_grouped(recording->unstated).text,
            plural(recording->unstated));
    return "each pair's least increment. That is optimistic: a simulator goes by its links' stated "
           "delays, which may be shorter, and cannot cut a shared medium. Pass --topology.";
}

static void describe_uncut(Report *report, const Recording *recording)
{
    const LinkCount *undelayed = &recording->trace.undelayed;
    const LinkCount *unknown = &recording->unknown;
    if (undelayed->count && !recording->topology)
        report_line(report, "No delay", NULL,
                    "%s connection%s between top-level modules, such as %s. That leaves no "
                    "lookahead, so they cannot be cut; give their channels a delay. Transmission "
                    "time and sendDelayed do not count.",
                    number_grouped(undelayed->count).text, plural(undelayed->count),
                    undelayed->example);
    if (unknown->count)
        report_line(report, "Unknown delay", NULL,
                    "%s link%s, such as %s. The trace shows no message on their channels, so they "
                    "are not cut; record a longer run, or give the delays with --topology.",
                    number_grouped(unknown->count).text, plural(unknown->count), unknown->example);
}

void recording_describe_sources(Report *report, const Recording *recording)
{
    const Manifest *manifest = recording->manifest;
    if (manifest)
        manifest_describe(report, manifest);
    report_number(report, "events", manifest ? manifest->events : (double)recording->trace.count);
    report_number(report, "warmup", recording_run_time(recording, recording->warmup));
    report_text(report, "topology", recording->topology);
    report_flag(report, "delays_inferred", recording->unstated);
    report_number(report, "delays_unknown", (double)recording->unknown.count);
    report_flag(report, "costs_recorded", recording->mean_cost > 0);
    if (recording->mean_cost > 0)
        report_line(report, "Event costs", NULL, "each event's own, %s on average as recorded",
                    number_duration(recording->mean_cost).text);
    if (!recording->scenario.network.links.timed)
        return;
    report_line(report, "Delays", NULL, "%s", delays_in_words(report, recording));
    describe_uncut(report, recording);
}

const char *recording_describe_reading(Report *report, const Recording *recording, uint64_t windows)
{
    const Trace *trace = &recording->trace;
    return report_format(
        report, "%s: %s events%s, measured from time %s",
        recording->manifest ? "a recording" : trace->reading,
        number_grouped(recording->manifest ? (uint64_t)recording->manifest->events : trace->count)
            .text,
        windows ? report_format(report, " in %s windows", number_grouped(windows).text) : "",
        describe_time(report, &recording->scenario,
                      recording_run_time(recording, recording->warmup)));
}
