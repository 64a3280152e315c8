/* Leaping over many steps with a Chebyshev polynomial: the second-order Runge-Kutta-Chebyshev
 * method (van der Houwen and Sommeijer 1980). It is stable only for nearly real eigenvalues, so on
 * a directed graph each stage takes several ticks, which shrink the others towards zero. */
#include "predict/finite/drift.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

/* With this damping, s stages cover 0.65 (s^2 - 1) time constants of the fastest mode. */
static const double damping = 2.0 / 13;
static const double reach = 0.65;
/* An LP that is quicker than this share of the mean is slowed to it, which bounds the stiffness
 * and adds as little to a hop. */
static const double least_step = 0.002;

Status drift_open(Pool *pool, const Scenario *scenario, Drift *drift)
{
    *drift = (Drift){.scenario = scenario, .ticks = 1, .tick = HUGE_VAL};
    NEW(pool, drift->events, scenario->lps);
    NEW(pool, drift->step, scenario->lps);
    NEW(pool, drift->leave, scenario->lps);
    NEW(pool, drift->pass, scenario->lps);
    TRY(spread_open(pool, scenario, &drift->spread));
    for (size_t i = 0; i < COUNT_OF(drift->work); i++)
        NEW(pool, drift->work[i], scenario->lps);
    double least = least_step * scenario_mean_step(scenario);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        drift->step[lp] = greater(
            scenario_mean_delay(scenario, lp) + scenario->pdfs[scenario->pdf_of[lp]].mean, least);
        drift->tick = lesser(drift->tick, drift->step[lp] / 2);
    }
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        drift->leave[lp] = drift->tick / drift->step[lp];
        drift->pass[lp] = drift->leave[lp] / drift->spread.strength[lp];
    }
    return STATUS_OK;
}

static double tick_cost(const Drift *drift)
{
    return (double)graph_edges(&drift->scenario->network.graph) + 5.0 * drift->scenario->lps + 20;
}

/* One step of Euler's method, of `part` of a tick. */
static void tick(Drift *drift, double part, const double *from, double *to)
{
#pragma omp simd
    for (size_t lp = 0; lp < drift->scenario->lps; lp++) {
        double events = fabs(from[lp]) > 1e-150 ? from[lp] : 0;
        to[lp] = events * (1 - part * drift->leave[lp]);
        drift->spread.sent[lp] = part * events * drift->pass[lp];
    }
    spread_add(&drift->spread, to);
    drift->spent += tick_cost(drift);
}

/* The result is in one of the last two work vectors. */
static double *run_ticks(Drift *drift, uint64_t count, double part, const double *from)
{
    for (uint64_t i = 0; i < count; i++)
        tick(drift, part, i ? drift->work[3 + (i + 1) % 2] : from, drift->work[3 + i % 2]);
    return drift->work[3 + (count + 1) % 2];
}

static double stages_for(const Drift *drift, double span)
{
    return greater(ceil(sqrt(1 + span / (drift->tick * (double)drift->ticks) / reach)), 2);
}

static bool leaps(const Drift *drift, double span)
{
    return (stages_for(drift, span) + 2) * (double)drift->ticks < span / drift->tick;
}

double drift_cost(const Drift *drift, double span)
{
    return tick_cost(drift) * (leaps(drift, span)
                                   ? (stages_for(drift, span) + 1) * (double)drift->ticks
                                   : ceil(span / drift->tick));
}

/* How far a stage would move the events. It never grows under the true motion. */
static double displacement(const Drift *drift, const double *events, const double *moved)
{
    double sum = 0;
    for (uint32_t lp = 0; lp < drift->scenario->lps; lp++)
        sum += fabs(moved[lp] - events[lp]);
    return sum;
}

/* With Z the span times the chain's generator, the leap is a + b T_s(w0 + w1 Z). The constants make
 * it 1 + Z + Z^2 / 2 + ..., and T_s is built by its recurrence. *before is the displacement at its
 * start. */
static double *leap(Drift *drift, double span, double *before)
{
    uint32_t lps = drift->scenario->lps;
    double s = stages_for(drift, span);
    double w0 = 1 + damping / (s * s);
    double angle = acosh(w0);
    double value = cosh(s * angle);
    double slope = s * sinh(s * angle) / sinh(angle);
    double bend = (s * s * value - w0 * slope) / (sinh(angle) * sinh(angle));
    double gain = slope / bend * span / (drift->tick * (double)drift->ticks);
    double *older = drift->work[0];
    double *newer = memcpy(drift->work[1], drift->events, lps * sizeof *newer);
    for (uint64_t stage = 0; stage < (uint64_t)s; stage++) {
        const double *moved = run_ticks(drift, drift->ticks, 1, newer);
        if (!stage)
            *before = displacement(drift, newer, moved);
        for (uint32_t lp = 0; lp < lps; lp++) {
            double product = w0 * newer[lp] + gain * (moved[lp] - newer[lp]);
            older[lp] = stage ? 2 * product - older[lp] : product;
        }
        double *held = older;
        older = newer;
        newer = held;
    }
    double b = bend / (slope * slope);
    for (uint32_t lp = 0; lp < lps; lp++)
        drift->work[2][lp] = (1 - b * value) * drift->events[lp] + b * newer[lp];
    return drift->work[2];
}

bool drift_advance(Drift *drift, double span)
{
    const double *result;
    if (leaps(drift, span)) {
        double before = 0;
        result = leap(drift, span, &before);
        if (!(displacement(drift, result, run_ticks(drift, drift->ticks, 1, result)) <=
              1.01 * before + 1e-13 * (double)drift->scenario->population)) {
            drift->ticks *= 2;
            return false;
        }
    } else {
        double count = ceil(span / drift->tick);
        result = run_ticks(drift, (uint64_t)count, span / drift->tick / count, drift->events);
    }
    memcpy(drift->events, result, drift->scenario->lps * sizeof *result);
    return true;
}
