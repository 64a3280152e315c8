/* A sentence for each kind of obstacle, with its remedy. */
#include "report/parts/obstacles.h"

#include "report/parts/describe.h"
#include "report/render/value.h"

#include <string.h>

static const char *in_words(Report *report, const Scenario *scenario, const ModelObstacle *obstacle)
{
    const char *kind = obstacle->kind;
    const char *source = describe_lp(report, scenario, (uint32_t)obstacle->source);
    const char *target = describe_lp(report, scenario, (uint32_t)obstacle->target);
    const char *pairs =
        report_format(report, "%s pair%s of LPs", number_grouped((uint64_t)obstacle->pairs).text,
                      plural((uint64_t)obstacle->pairs));
    if (strcmp(kind, "no_end") == 0)
        return "the run ends by running out of events, which null messages cannot notice. Give it "
               "a time limit.";
    if (strcmp(kind, "packing") == 0)
        return report_format(
            report,
            "messages of the class %s cannot be packed (%s), as from %s to %s. That ties %s. "
            "Give the class parsimPack and parsimUnpack, and leave pointers out of it.",
            obstacle->culprit, obstacle->detail, source, target, pairs);
    if (strcmp(kind, "send_direct") == 0)
        return report_format(
            report,
            "messages of the class %s go by sendDirect, as from %s to %s. That ties %s. "
            "Send them over connections with a delay.",
            obstacle->culprit, source, target, pairs);
    return report_format(report,
                         "the class %s is %s from other nodes, as %s is by %s. That ties %s. "
                         "Send messages instead, or give each node its own copy.",
                         obstacle->culprit,
                         strcmp(kind, "lookup") == 0 ? "looked up" : "called directly", target,
                         source, pairs);
}

static void describe_mended(Report *report, const ScaleResult *result)
{
    const ScaleSummary *mended = result->mended;
    bool gains = mended->speedup >= SWEEP_WORTHWHILE * result->summaries->speedup;
    report_field(report, "mended", "processors", (Value){.number = mended->processors});
    report_field(report, "mended", "speedup", (Value){.number = mended->speedup});
    report_line(report, "If mended", NULL, "%s",
                gains ? report_format(report, "a speed-up of %s on %s processors, in place of %s",
                                      value_figure(mended->speedup, 3).text,
                                      number_grouped((uint64_t)mended->processors).text,
                                      value_figure(result->summaries->speedup, 3).text)
                      : "it would run no faster");
}

Status obstacles_describe(Report *report, const ScaleResult *result)
{
    struct {
        const char *source, *target;
    } * ends;
    if (!result->mended)
        return STATUS_OK;
    const Manifest *manifest = result->recording->manifest;
    const ModelObstacle *rows = manifest->obstacle;
    NEW(report->pool, ends, manifest->obstacles);
    for (size_t i = 0; i < manifest->obstacles; i++) {
        ends[i].source = scenario_name(&result->scenario, (uint32_t)rows[i].source);
        ends[i].target = scenario_name(&result->scenario, (uint32_t)rows[i].target);
        report_line(report, "Obstacle", NULL, "%s", in_words(report, &result->scenario, &rows[i]));
    }
    report_sheet(report, &(Sheet){"obstacles",
                                  NULL,
                                  manifest->obstacles,
                                  {COLUMN("kind", NULL, AS_TEXT, rows, kind),
                                   COLUMN("class", NULL, AS_TEXT, rows, culprit),
                                   COLUMN("detail", NULL, AS_TEXT, rows, detail),
                                   COLUMN("source", NULL, AS_TEXT, ends, source),
                                   COLUMN("target", NULL, AS_TEXT, ends, target),
                                   COLUMN("pairs", NULL, AS_COUNT, rows, pairs)}});
    describe_mended(report, result);
    return STATUS_OK;
}
