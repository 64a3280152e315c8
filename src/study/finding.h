/* What a study that succeeded has found, from best to worst. */
#ifndef STUDY_FINDING_H
#define STUDY_FINDING_H

typedef enum {
    FINDING_SOUND,
    FINDING_DISAGREES, /* the prediction and the measurement do */
    FINDING_OPEN,      /* something did not converge or settle, so there is no verdict */
    FINDINGS
} Finding;

#endif
