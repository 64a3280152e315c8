/* A marker tells our directory from one of the user's that has the same name. */
#include "study/parts/trial_outputs.h"

#include "io/directory.h"
#include "io/output.h"
#include "io/path.h"
#include "trace/recorded/store.h"

#define TRIALS "trials"
#define MARKER ".ephold-trials"

static Status make_trials(const char *trials, Diag *diag)
{
    SCRATCH(scratch);
    const char *marker;
    Output *output;
    if (store_holds(trials, MARKER))
        return STATUS_OK;
    if (path_exists(trials))
        return FAIL_INPUT(diag,
                          "%s: is not ours, and trials would write there; move it, or use "
                          "another directory for the recording",
                          trials);
    TRY(output_directory(trials, diag));
    TRY(path_resolve(&scratch, trials, MARKER, &marker));
    TRY(output_open(&scratch, marker, diag, &output));
    fputs("What the model wrote in ephold-predict's trials, which may have been cut short.\n",
          output->file);
    return output_commit(output);
}

Status trial_outputs_open(Pool *pool, const char *recording, const char *name, Diag *diag,
                          const char **path)
{
    const char *trials;
    TRY(path_resolve(pool, recording, TRIALS, &trials));
    TRY(make_trials(trials, diag));
    TRY(path_canonical(pool, trials, &trials));
    TRY(path_resolve(pool, trials, name, path));
    directory_remove(*path);
    return output_directory(*path, diag);
}

Status trial_outputs_close(Pool *pool, const char *recording, Diag *diag, TrialOutputs *outputs)
{
    const char *trials;
    *outputs = (TrialOutputs){0};
    TRY(path_resolve(pool, recording, TRIALS, &trials));
    if (!store_holds(trials, MARKER))
        return STATUS_OK;
    TRY(directory_files(pool, trials, diag, &outputs->files));
    if (outputs->files.count)
        outputs->directory = trials;
    else
        directory_remove(trials);
    return STATUS_OK;
}
