#include "cli/steps.h"

Status command_verify(Job *job)
{
    const Options *options = &job->options;
    if (options->predict.model == MODEL_HUBLEAF)
        return verify_hubleaf(job);
    if (options->lambda.text || options->lps.text)
        return FAIL_INPUT(&job->diag,
                          "--lambda and --lps describe a power law; add --model hubleaf");
    Check check;
    TRY(job_read(job));
    TRY(job_map(job));
    TRY(check_predict(job, &check));
    TRY(check_by_run(job, &check));
    return check_report(job, &check);
}
