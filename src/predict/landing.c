/* S from a PDF, by quadrature over each window. */
#include "predict/landing.h"

#include "base/number.h"

/* S[q] = P(q L - offset <= X < (q + 1) L - offset), and the last takes the whole tail (Bonnet
 * 2017, chapter 6). */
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

/* With the offset uniform over the window, an increment between q L and (q + 1) L goes to S[q]
 * and S[q + 1] by its nearness to each:
 *
 *     S[q] = E[max(0, 1 - |X / L - q|)] */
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
    /* The remainder waits 1 / release - 1 more windows on average. That must make up for the
     * E[max(X - terms L, 0)] / L windows that were cut off, so that D = 1 + E[X] / L. */
    double excess = (pdf->mean - pdf_limited_mean(pdf, terms * lookahead)) / lookahead;
    if (share[terms] > 0)
        landing->release = share[terms] / (share[terms] + excess);
    return STATUS_OK;
}

/* D = the sum of (q + 1) S[q], and the remainder's further wait. */
double landing_mean(const Landing *landing)
{
    double mean = landing->share[landing->terms] * (1 / landing->release - 1);
    for (uint32_t q = 0; q <= landing->terms; q++)
        mean += (q + 1) * landing->share[q];
    return mean;
}
