/* The parts of a report that several commands share. */
#ifndef REPORT_PARTS_DESCRIBE_H
#define REPORT_PARTS_DESCRIBE_H

#include "measure/observed.h"
#include "predict/predict.h"
#include "report/report.h"
#include "timing/yawns.h"

/* "--top was not given". */
#define TOP_USUAL UINT64_MAX

const char *describe_model(Model model);

/* "LP 7", also for an LP that is named "LP 7". */
const char *describe_lp(Report *report, const Scenario *scenario, uint32_t lp);

/* "10 LPs", or "10 LPs on 4 processors". */
const char *describe_size(Report *report, const Scenario *scenario);

/* A virtual time, with its unit if it has one. */
const char *describe_time(Report *report, const Scenario *scenario, double time);

/* How the graph was read, and what is simulated on it. */
void describe_scenario(Report *report, const Scenario *scenario);

/* The same for the LPs of a trace. The population is a fit's, or NAN. */
void describe_traced(Report *report, const Scenario *scenario, double population);

/* Both parallelisms, the events per window and the bottleneck. */
void describe_figures(Report *report, const Scenario *scenario, const Figures *figures);
void describe_figure_fields(Report *report, const Scenario *scenario, const Figures *figures);
void describe_figure_lines(Report *report, const Scenario *scenario, const Figures *figures);

/* The fields of the whole run's critical path. */
void describe_critical_path(Report *report, double work, double length);

/* What no protocol can beat. The critical path and the figures must be of one stretch. */
void describe_bound(Report *report, double path_parallelism, const Figures *figures);

const char *describe_costs(Report *report, const Costs *costs);

/* The table of LPs. `repeated` is its with_fields. */
Status describe_lps(Report *report, const Scenario *scenario, const Figures *figures, uint64_t top,
                    const char *const *repeated);

/* Sets the rows of `sheet` that are shown: those with the largest `rank`. */
Status describe_top(Report *report, const double *rank, uint64_t top, Sheet *sheet);

/* A sentence or two on a limit, with what would help. */
void describe_limit(Report *report, const Scenario *scenario,
                    const Outlook *outlook); /* no field */

#endif
