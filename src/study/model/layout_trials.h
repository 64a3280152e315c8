/* Trials of a model that places its own LPs. */
#ifndef STUDY_MODEL_LAYOUT_TRIALS_H
#define STUDY_MODEL_LAYOUT_TRIALS_H

#include "study/model/trials.h"

/* Such a simulator reports no CPU time, so it fails for more ranks than cores. */
Status layout_trials_check_ranks(uint32_t ranks, Diag *diag);

/* Tries each protocol at the powers of two up to `most` ranks, and then the other tunings of the
 * best. Only the spec's protocols are tried, if it has any. */
Status layout_trials_run(Pool *pool, const ModelSpec *spec, Recording *recording, uint32_t most,
                         Diag *diag, Trials **trials);

/* Such a simulator reports only its whole time. So the usual costs stay, and the inflation becomes
 * that at which the fastest trial is predicted as it ran. */
Status layout_trials_calibrate(Trials *trials, Diag *diag);

/* Predictions under the protocol of the fastest trial. */
typedef struct {
    double processors, speedup; /* the best that the planner finds */
    double own;                 /* the best of the model's own mappings */
} CustomMapping;

Status layout_trials_compare(const Trials *trials, uint32_t most, Diag *diag,
                             CustomMapping *custom);

#endif
