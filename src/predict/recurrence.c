/* One step of the recurrence: gather what is due at each sender, and spread it over its edges. */
#include "predict/recurrence.h"

#include "base/number.h"

#include <string.h>

double *recurrence_row(const Recurrence *recurrence, uint32_t back)
{
    uint64_t ring = recurrence->landing->terms + 2;
    return recurrence->rows + (recurrence->window + ring - back) % ring * recurrence->scenario->lps;
}

Status recurrence_start(Pool *pool, const Scenario *scenario, const Landing *landing,
                        Recurrence *recurrence)
{
    *recurrence = (Recurrence){.scenario = scenario, .landing = landing, .window = 1};
    NEW(pool, recurrence->rows, (size_t)scenario->lps * (landing->terms + 2));
    NEW(pool, recurrence->waiting, scenario->lps);
    double *first = recurrence_row(recurrence, 0);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        first[lp] = scenario->events[lp];
    return spread_open(pool, scenario, &recurrence->spread);
}

/* What each LP has sent that lands in the next window. */
static void gather_due(Recurrence *recurrence, double *sent)
{
    const Scenario *scenario = recurrence->scenario;
    uint32_t terms = recurrence->landing->terms;
    const double *oldest = recurrence_row(recurrence, terms);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        const Landing *landing = &recurrence->landing[scenario->pdf_of[lp]];
        double waiting = recurrence->waiting[lp] + landing->share[terms] * oldest[lp];
        sent[lp] = landing->release * waiting;
        recurrence->waiting[lp] = waiting - sent[lp];
    }
    for (uint32_t q = 0; q < terms; q++) {
        const double *row = recurrence_row(recurrence, q);
        for (uint32_t lp = 0; lp < scenario->lps; lp++)
            sent[lp] += row[lp] * recurrence->landing[scenario->pdf_of[lp]].share[q];
    }
}

/* The same where all LPs have one PDF, in vectors, and with four rows to a pass. */
static void gather_due_alike(Recurrence *recurrence, double *restrict sent)
{
    Landing landing = *recurrence->landing;
    size_t lps = recurrence->scenario->lps;
    double *restrict waiting = recurrence->waiting;
    const double *oldest = recurrence_row(recurrence, landing.terms);
    for (size_t lp = 0; lp < lps; lp++) {
        double held = waiting[lp] + landing.share[landing.terms] * oldest[lp];
        sent[lp] = landing.release * held;
        waiting[lp] = held - sent[lp];
    }
    for (uint32_t q = 0; q < landing.terms; q += 4) {
        const double *row[4];
        double share[4];
        for (uint32_t i = 0; i < 4; i++) {
            row[i] = recurrence_row(recurrence, q + i < landing.terms ? q + i : q);
            share[i] = q + i < landing.terms ? landing.share[q + i] : 0;
        }
        for (size_t lp = 0; lp < lps; lp++)
            sent[lp] = sent[lp] + row[0][lp] * share[0] + row[1][lp] * share[1] +
                       row[2][lp] * share[2] + row[3][lp] * share[3];
    }
}

void recurrence_step(Recurrence *recurrence)
{
    const Scenario *scenario = recurrence->scenario;
    const Spread *spread = &recurrence->spread;
    (scenario->pdf_count == 1 ? gather_due_alike : gather_due)(recurrence, spread->sent);
    recurrence->window++;
    double *next = recurrence_row(recurrence, 0);
    memset(next, 0, scenario->lps * sizeof *next);
    /* A draining LP would go on into slow subnormal numbers. */
    for (size_t lp = 0; lp < scenario->lps; lp++)
        spread->sent[lp] = spread->sent[lp] > 1e-150 ? spread->sent[lp] : 0;
    for (size_t lp = 0; lp < scenario->lps; lp++)
        spread->sent[lp] /= spread->strength[lp];
    spread_add(spread, next);
}

uint32_t recurrence_terms(const Scenario *scenario, uint32_t most, double tail)
{
    uint32_t terms = 1;
    most = (uint32_t)clamp(4e6 / scenario->lps, 4, most); /* 32 MB of rows */
    for (uint32_t p = 0; p < scenario->pdf_count; p++)
        while (terms < most && pdf_survival(&scenario->pdfs[p], terms * scenario->lookahead) > tail)
            terms++;
    return terms;
}

/* One for each edge, a few passes over the LPs and half of one for each term, and a fixed cost. */
double recurrence_cost(const Scenario *scenario, uint32_t terms)
{
    return (double)graph_edges(&scenario->network.graph) + scenario->lps * (4.0 + terms / 2.0) +
           100;
}
