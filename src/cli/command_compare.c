#include "cli/steps.h"

Status command_compare(Job *job)
{
    const Arguments *arguments = job->arguments;
    size_t first = job->input != NULL;
    bool listed = arguments->operands > first;
    if (!listed && !job->options.log.text)
        return FAIL_INPUT(&job->diag,
                          "no log was given; write 'ephold-predict compare GRAPH LOG...'");
    if (job->options.predict.model == MODEL_HUBLEAF)
        return FAIL_INPUT(&job->diag, "--model hubleaf is for verify; use refined or bonnet here");
    Check check;
    TRY(job_read(job));
    TRY(job_map(job));
    TRY(check_predict(job, &check));
    TRY(check_by_logs(job, listed ? arguments->operand + first : &job->options.log.text,
                      listed ? arguments->operands - first : 1, &check));
    return check_report(job, &check);
}
