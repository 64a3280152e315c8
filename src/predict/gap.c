/* The mean idle gap, by quadrature.
 *
 * The gap after a window lasts past x if the event that opened the window scheduled its successor
 * more than L + x ahead, F(x), and each other event is more than x from firing, G(x) apiece:
 *
 *     E[gap] = integral of F(x) G(x)^(M - 1)
 *
 * Events in different closed classes have different F and G, so they form separate groups. */
#include "predict/gap.h"

#include "base/number.h"
#include "base/sort.h"
#include "pdf/quadrature.h"

/* The integrand costs groups times terms evaluations of a PDF, so both are bounded. */
enum { MOST_GROUPS = 64, MOST_TERMS = 64, SUBINTERVALS = 60 };

typedef struct {
    const Pdf *pdf;
    double rate;
} Term;

/* Events that are alike in law. */
typedef struct {
    double events, rate;
    Term *terms;
    uint32_t count;
} EventGroup;

typedef struct {
    EventGroup group[MOST_GROUPS];
    uint32_t count;
    double lookahead, rate;
} EventGroups;

/* Beyond MOST_TERMS PDFs, a systematic sample by rate stands for them. */
static Status choose_terms(Pool *pool, const Scenario *scenario, const double *pdf_rate,
                           EventGroup *group)
{
    NEW(pool, group->terms, 2 * MOST_TERMS + 1);
    group->rate = number_sum(pdf_rate, scenario->pdf_count);
    uint32_t used = 0;
    for (uint32_t p = 0; p < scenario->pdf_count; p++)
        used += pdf_rate[p] > 0;
    double least = used > MOST_TERMS ? group->rate / MOST_TERMS : 0;
    double carried = least / 2;
    for (uint32_t p = 0; p < scenario->pdf_count; p++) {
        double rate = pdf_rate[p];
        if (rate < least) {
            carried += rate;
            rate = carried >= least ? least : 0;
            carried -= rate;
        }
        if (rate > 0)
            group->terms[group->count++] = (Term){&scenario->pdfs[p], rate};
    }
    return STATUS_OK;
}

/* The largest classes each form a group of their own events; all other events form the last. */
static Status form_groups(Pool *pool, const Scenario *scenario, const Steady *steady,
                          const double *rate, EventGroups *groups)
{
    uint32_t apart = steady->classes < MOST_GROUPS ? steady->classes : MOST_GROUPS - 1;
    size_t pdfs = scenario->pdf_count;
    uint32_t *largest;
    uint32_t *group_of;
    double *pdf_rate;
    TRY(sort_largest(pool, steady->own, steady->classes, apart, &largest));
    NEW(pool, group_of, steady->classes);
    NEW(pool, pdf_rate, (apart + 1) * pdfs);
    double events[MOST_GROUPS] = {(double)scenario->population};
    for (uint32_t i = 0; i < apart; i++) {
        group_of[largest[i]] = i + 1;
        events[0] -= events[i + 1] = round(steady->own[largest[i]]);
    }
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        uint32_t c = steady->class_of[lp];
        double own =
            c != NONE && group_of[c] && steady->own[c] > 0 ? steady->own[c] / steady->events[c] : 0;
        pdf_rate[(own > 0 ? group_of[c] : 0) * pdfs + scenario->pdf_of[lp]] += own * rate[lp];
        pdf_rate[scenario->pdf_of[lp]] += (1 - own) * rate[lp];
    }
    for (uint32_t i = 0; i <= apart; i++) {
        EventGroup group = {.events = events[i]};
        TRY(choose_terms(pool, scenario, pdf_rate + i * pdfs, &group));
        if (group.events >= 1 && group.count) {
            groups->group[groups->count++] = group;
            groups->rate += group.rate;
        }
    }
    return STATUS_OK;
}

/* G(x): the chance that an event, seen at a random time, is more than x from firing. It is the
 * residual life of a renewal process with steps of L + X:
 *
 *     G(x) = 1 - E[min(L + X, x)] / E[L + X]
 *
 * The floor keeps its logarithm finite. */
static double still_waiting(const EventGroup *group, double lookahead, double x)
{
    double passed = 0;
    double whole = 0;
    for (const Term *term = group->terms; term < group->terms + group->count; term++) {
        passed += term->rate *
                  (x > lookahead ? lookahead + pdf_limited_mean(term->pdf, x - lookahead) : x);
        whole += term->rate * (lookahead + term->pdf->mean);
    }
    return greater(1 - passed / whole, 1e-300);
}

/* The integrand: over the groups, the chance that one opens the window, times its F(x), times
 * G(x) for every event but the opener. With `beyond`, E[max(X - x, 0)] replaces F(x); since G
 * falls, that bounds the integral from x on, and is the integral itself for a lone event. */
static double gap_term(const EventGroups *groups, double x, bool beyond)
{
    double log_all_waiting = 0;
    double log_waiting[MOST_GROUPS];
    for (uint32_t i = 0; i < groups->count; i++) {
        log_waiting[i] = log(still_waiting(&groups->group[i], groups->lookahead, x));
        log_all_waiting += groups->group[i].events * log_waiting[i];
    }
    double sum = 0;
    for (uint32_t i = 0; i < groups->count; i++) {
        const EventGroup *group = &groups->group[i];
        double opener = 0;
        for (const Term *term = group->terms; term < group->terms + group->count; term++)
            opener += term->rate * (beyond ? term->pdf->mean - pdf_limited_mean(term->pdf, x)
                                           : pdf_survival(term->pdf, x));
        sum += opener * exp(log_all_waiting - log_waiting[i]);
    }
    return sum / groups->rate;
}

static double integrand(double x, void *groups)
{
    return gap_term(groups, x, false);
}

Status gap_expected(const Scenario *scenario, const Steady *steady, const double *rate, double *gap)
{
    SCRATCH(scratch);
    EventGroups groups = {.lookahead = scenario->lookahead};
    TRY(form_groups(&scratch, scenario, steady, rate, &groups));
    *gap = 0;
    if (!groups.count)
        return STATUS_OK;
    if (scenario->population == 1) {
        *gap = gap_term(&groups, 0, true);
        return STATUS_OK;
    }
    double spacing = 1 / groups.rate;
    double negligible = 1e-10 * greater(scenario->lookahead, spacing);
    /* An empirical PDF's steps may use up the subintervals; the estimate stands even so. */
    Quadrature quadrature = {.integrand = integrand,
                             .context = &groups,
                             .absolute = negligible,
                             .relative = 1e-9,
                             .subintervals = SUBINTERVALS};
    /* Pieces grow fourfold from far below the mean spacing of events, so the rule sees both a
     * quick fall and a heavy tail. They end when what is left is negligible. */
    double low = 0;
    double high = spacing / 4096;
    while (gap_term(&groups, low, true) > negligible && high < 1e200) {
        double piece;
        TRY(quadrature_integrate(&quadrature, low, high, &piece));
        *gap += piece;
        low = high;
        high *= 4;
    }
    return STATUS_OK;
}
