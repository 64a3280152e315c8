/* S[q]: the chance that an event lands q + 1 windows after the one that scheduled it. */
#ifndef PREDICT_LANDING_H
#define PREDICT_LANDING_H

#include "pdf/pdf.h"

typedef struct {
    uint32_t terms;
    double *share; /* S[0 .. terms - 1], then the remainder */
    /* The remainder waits `terms` windows, and then leaves with this chance in each. */
    double release;
} Landing;

/* Bonnet's chapter 6: every event is `offset` into its window, and the remainder waits no more. */
Status landing_bonnet(Pool *pool, const Pdf *pdf, double lookahead, double offset, uint32_t terms,
                      Landing *landing);

/* The offset is averaged over the window, and the remainder keeps its mean. */
Status landing_refined(Pool *pool, const Pdf *pdf, double lookahead, uint32_t terms,
                       Landing *landing);

/* D, the mean number of windows from an event to the next. */
double landing_mean(const Landing *landing);

#endif
