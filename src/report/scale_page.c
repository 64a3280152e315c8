/* The curve, and the pictures of the plans. */
#include "report/scale_page.h"

#include "report/parts/pictures.h"
#include "report/parts/plots.h"
#include "report/parts/speedups.h"

Status scale_page_draw(Report *report, const ScaleResult *result, const Trials *trials)
{
    const ScaleSummary *summaries =
        result->run_summaries ? result->run_summaries : result->summaries;
    TRY(speedups_draw(report, result, summaries, trials));
    if (result->quotient)
        TRY(pictures_draw(report, result));
    return plot_loads(report, &result->scenario, &summaries->first->outlook.figures);
}
