#include "predict/landing.h"

#include "base/number.h"

Status delays_bonnet(Pool *pool, const Pdf *pdf, double lookahead, double offset, uint32_t terms,
                     Delays *delays)
{
    *delays = (Delays){.terms = terms, .release = 1};
    NEW(pool, delays->share, (size_t)terms + 1);
    for (uint32_t q = 0; q <= terms; q++) {
        double high = q < terms ? (q + 1) * lookahead - offset : HUGE_VAL;
        TRY(pdf_integrate(pdf, greater(q * lookahead - offset, 0), high, 1, 0, &delays->share[q]));
    }
    number_normalise(delays->share, (size_t)terms + 1, 1);
    return STATUS_OK;
}

/* An increment between q L and (q + 1) L goes to S[q] and S[q + 1] by its nearness to each. */
Status delays_refined(Pool *pool, const Pdf *pdf, double lookahead, uint32_t terms, Delays *delays)
{
    *delays = (Delays){.terms = terms, .release = 1};
    NEW(pool, delays->share, (size_t)terms + 1);
    double *share = delays->share;
    TRY(pdf_integrate(pdf, terms * lookahead, HUGE_VAL, 1, 0, &share[terms]));
    for (uint32_t q = 0; q < terms; q++) {
        double falling;
        double rising;
        TRY(pdf_integrate(pdf, q * lookahead, (q + 1) * lookahead, 1, -1 / lookahead, &falling));
        TRY(pdf_integrate(pdf, q * lookahead, (q + 1) * lookahead, 0, 1 / lookahead, &rising));
        share[q] += falling;
        share[q + 1] += rising;
    }
    number_normalise(share, (size_t)terms + 1, 1);
    double excess = (pdf->mean - pdf_limited_mean(pdf, terms * lookahead)) / lookahead;
    if (share[terms] > 0)
        delays->release = share[terms] / (share[terms] + excess);
    return STATUS_OK;
}

double delays_mean(const Delays *delays)
{
    double mean = delays->share[delays->terms] * (1 / delays->release - 1);
    for (uint32_t q = 0; q <= delays->terms; q++)
        mean += (q + 1) * delays->share[q];
    return mean;
}
