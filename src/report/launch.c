/* The notices of the launch command. */
#include "report/launch.h"

#include "report/parts/layout.h"
#include "report/render/value.h"

const char *launch_describe_plan(Report *report, const LaunchResult *result)
{
    const ModelPlan *plan = &result->plan;
    if (plan->mapping.processors < 2)
        return "running sequentially, since no plan for this machine gains 5%; --np N runs one all "
               "the same";
    return report_format(
        report, "running on %u %ss%s under %s (partition: %s), for a predicted speed-up of %s%s",
        plan->mapping.processors, protocol_processor(plan->protocol),
        result->span.nodes > 1 ? report_format(report, " on %u nodes", result->span.nodes) : "",
        plan->protocol->title, plan->mapping.name, value_figure(plan->outlook.speedup, 3).text,
        plan->tuning               ? layout_in_words(report, plan)
        : plan->protocol->threaded ? ""
                                   : ". Each rank prints and writes only what its own LPs did");
}

const char *launch_describe_files(Report *report, const LaunchResult *result)
{
    const RankFiles *files = &result->files;
    if (!files->apart.count)
        return files->merged
                   ? report_format(
                         report, "the model's %zu output file%s whole, under the usual name%s",
                         files->merged, files->merged == 1 ? " is" : "s are", plural(files->merged))
                   : NULL;
    return report_format(
        report,
        "the ranks wrote different parts of %.300s%s, so each rank's part has its number in the "
        "name, as in NAME.rank0.EXT. A file of the usual name is from an earlier run%s",
        files->apart.item[0],
        files->apart.count > 1 ? report_format(report, " and %zu more", files->apart.count - 1)
                               : "",
        files->merged ? report_format(report, ". The other %zu are whole, under their usual names",
                                      files->merged)
                      : "");
}

const char *launch_describe_failure(Report *report, const LaunchResult *result)
{
    enum { FIRST_SIGNAL = 128 };
    if (!result->exit_status || result->exit_status >= FIRST_SIGNAL ||
        result->plan.protocol->threaded || result->plan.tuning)
        return NULL;
    return report_format(
        report,
        "a rank ended with exit status %d. If the model checks its results after the run, "
        "let the check pass on a rank where the LPs that it looks at were idle",
        result->exit_status);
}
