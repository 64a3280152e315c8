/* What a study that succeeded has found, from best to worst. */
#ifndef STUDY_PARTS_FINDING_H
#define STUDY_PARTS_FINDING_H

typedef enum {
    FINDING_SOUND,
    FINDING_DISAGREES, /* the prediction and the measurement do */
    FINDING_OPEN,      /* no verdict: something did not converge, or the data cannot tell */
    FINDINGS
} Finding;

#endif
