/* A rank waits for null messages, and for a neighbour whose core is slow at the time. The model's
 * time is nearly linear in the cost of the first and in the inflation that stands for the second.
 * So one Gauss-Newton step on the trials' relative errors finds both, with what was known as a
 * prior. */
#include "study/model/null_costs.h"

enum { NULL_COST, INFLATION, UNKNOWNS };

/* Standard deviations: of each unknown, as a share of it; of a trial's time; and of the time of the
 * trial for costs, whose plan nobody will run. */
static const double prior[UNKNOWNS] = {[NULL_COST] = 1, [INFLATION] = 0.2};
static const double trial_noise = 0.03;
static const double remote_noise = 0.15;
/* No unknown falls below this share of what it was. */
static const double least_share = 0.25;

static MeasuredLevel moved(MeasuredLevel level, const double step[UNKNOWNS])
{
    level.window *= greater(1 + prior[NULL_COST] * step[NULL_COST], least_share);
    level.inflation =
        (1 + level.inflation) * greater(1 + prior[INFLATION] * step[INFLATION], least_share) - 1;
    return level;
}

/* The predicted time less the observed, in standard deviations. */
static Status find_error(const Trials *trials, const Trial *trial, MeasuredLevel level, Diag *diag,
                         double *error)
{
    Recording stretch = *trials->stretch;
    Outlook outlook;
    stretch.measured.level[trial->between] = level;
    TRY(plans_rate(trials->spec, &stretch, &trials->recording->scenario, &trial->plan, diag,
                   &outlook));
    *error =
        (trial->speedup / outlook.speedup - 1) / (trial->for_costs ? remote_noise : trial_noise);
    return STATUS_OK;
}

Status null_costs_fit(const Trials *trials, Between between, Diag *diag, MeasuredLevel *level)
{
    static const double unit[UNKNOWNS][UNKNOWNS] = {{1, 0}, {0, 1}};
    double normal[UNKNOWNS][UNKNOWNS] = {{1, 0}, {0, 1}};
    double right[UNKNOWNS] = {0};
    for (const Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++) {
        double error;
        double slope[UNKNOWNS];
        if (!trial->turns || trial->oversubscribed || trial->between != between)
            continue;
        TRY(find_error(trials, trial, *level, diag, &error));
        for (int i = 0; i < UNKNOWNS; i++) {
            TRY(find_error(trials, trial, moved(*level, unit[i]), diag, &slope[i]));
            slope[i] -= error;
            right[i] -= slope[i] * error;
        }
        for (int i = 0; i < UNKNOWNS; i++)
            for (int j = 0; j < UNKNOWNS; j++)
                normal[i][j] += slope[i] * slope[j];
    }
    double determinant = normal[0][0] * normal[1][1] - normal[0][1] * normal[1][0];
    *level = moved(*level,
                   (double[]){(right[0] * normal[1][1] - right[1] * normal[0][1]) / determinant,
                              (right[1] * normal[0][0] - right[0] * normal[1][0]) / determinant});
    return STATUS_OK;
}
