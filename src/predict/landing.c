/* S from a PDF, by quadrature over each window. */
#include "predict/landing.h"

#include "base/number.h"

Status landing_bonnet(Pool *pool, const Pdf *pdf, double lookahead, double offset, uint32_t terms,
                      Landing *landing)
{
    *landing = (Landing){.terms = terms, .release = 1};
    NEW(pool, landing->share, (size_t)terms + 1);
    for (uint32_t q = 0; q <= terms; q++) {
        double high = q < terms ? (q + 1) * lookahead - offset : HUGE_VAL;
        TRY(pdf_integrate(pdf, greater(q * lookahead - offset, 0), high, 1, 0, &landing->share[q]));
    }
    number_normalise(landing->share, (size_t)terms + 1, 1);
    return STATUS_OK;
}

/* An increment between q L and (q + 1) L goes to S[q] and S[q + 1] by its nearness to each. */
Status landing_refined(Pool *pool, const Pdf *pdf, double lookahead, uint32_t terms,
                       Landing *landing)
{
    *landing = (Landing){.terms = terms, .release = 1};
    NEW(pool, landing->share, (size_t)terms + 1);
    double *share = landing->share;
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
        landing->release = share[terms] / (share[terms] + excess);
    return STATUS_OK;
}

double landing_mean(const Landing *landing)
{
    double mean = landing->share[landing->terms] * (1 / landing->release - 1);
    for (uint32_t q = 0; q <= landing->terms; q++)
        mean += (q + 1) * landing->share[q];
    return mean;
}
