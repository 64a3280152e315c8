/* Where the files go that a model writes in a trial: below `trials` in the recording's directory,
 * so that they neither replace real results nor pass for them. */
#ifndef STUDY_PARTS_TRIAL_OUTPUTS_H
#define STUDY_PARTS_TRIAL_OUTPUTS_H

#include "base/word_list.h"

typedef struct {
    const char *directory; /* NULL if the trials wrote nothing */
    WordList files;
} TrialOutputs;

/* An empty directory for the trial called `name`, by its absolute path. */
Status trial_outputs_open(Pool *pool, const char *recording, const char *name, Diag *diag,
                          const char **path);

/* Lists what is there, and removes the directories if that is nothing. */
Status trial_outputs_close(Pool *pool, const char *recording, Diag *diag, TrialOutputs *outputs);

#endif
