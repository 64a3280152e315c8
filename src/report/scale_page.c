/* The curve, and a choice among the processor counts, each with its pictures. */
#include "report/scale_page.h"

#include "report/parts/nodes.h"
#include "report/parts/pictures.h"
#include "report/parts/plots.h"
#include "report/parts/speedups.h"
#include "report/parts/timeline.h"
#include "report/parts/trials.h"
#include "report/render/value.h"

#include <string.h>

_Static_assert((int)MOST_VIEWS <= (int)MOST_CHOICES, "each view is a choice");

/* NULL if that kind of plan was not tried. */
static const Trial *trial_of(const View *view, const Trials *trials, const Trial *chosen)
{
    if (view->advised && chosen)
        return chosen;
    for (size_t i = 0; trials && i < trials->count; i++) {
        const ModelPlan *plan = &trials->trial[i].plan;
        if (trial_has_speedup(&trials->trial[i]) && plan->mapping.processors == view->row.used &&
            plan->protocol == view->row.protocol &&
            strcmp(plan->mapping.name, view->row.partition) == 0)
            return &trials->trial[i];
    }
    return NULL;
}

static const char *plan_in_words(Report *report, const ScaleResult *result, const View *view,
                                 const Trial *trial)
{
    const ScaleRow *row = &view->row;
    return report_format(
        report, "%s %s processors%s under %s (partition: %s), the predicted speed-up is %s%s. %s%s",
        view->advised ? "Recommended. On" : "Not the advice. On",
        number_grouped((uint64_t)row->used).text,
        nodes_in_words(report, &result->costs, (uint32_t)row->used), row->protocol->title,
        row->partition, value_figure(row->outlook.speedup, 3).text,
        row->outlook.speedup < SWEEP_WORTHWHILE ? ", which does not pay" : "",
        trial ? report_format(report, "Trials gave %s%s.", trials_speedup_in_words(report, trial),
                              trial->oversubscribed ? ", by CPU time" : "")
              : "This plan is only modelled.",
        row->too_large ? " It does not fit the memory." : "");
}

Status scale_page_draw(Report *report, const ScaleResult *result, const Trials *trials,
                       const Trial *chosen)
{
    const ScaleSummary *summaries =
        result->run_summaries ? result->run_summaries : result->summaries;
    TRY(speedups_draw(report, result, summaries, trials));
    report->choices = result->views.count;
    report->chosen = result->views.first_shown;
    for (size_t i = 0; i < result->views.count; i++) {
        const View *view = &result->views.item[i];
        Choice *choice = &report->choice[i];
        choice->label = report_format(report, "%s", number_grouped((uint64_t)view->row.used).text);
        choice->words = plan_in_words(report, result, view, trial_of(view, trials, chosen));
        choice->advised = view->advised;
        pictures_draw_map(report, view, i + 1);
        if (view->timeline)
            timeline_draw(report, view, i + 1);
        if (view->breakdown)
            pictures_draw_shares(report, view, i + 1);
    }
    return plot_loads(report, &result->scenario, &summaries->first->outlook.figures);
}
