#include "cli/steps.h"

#include "cli/batch_scan.h"
#include "report/batch.h"

#include <omp.h>

typedef struct {
    Job *job;
    size_t count;
} Parts;

static void end_parts(void *object)
{
    Parts *parts = object;
    for (size_t i = 0; i < parts->count; i++)
        job_end(&parts->job[i]);
}

static Status measure_part(Job *part)
{
    const Options *options = &part->options;
    Check check;
    TRY(check_predict(part, &check));
    TRY(options->log.text ? check_by_logs(part, &options->log.text, 1, &check)
                          : check_by_run(part, &check));
    TRY(predict_describe(part, &check.prediction[check.model]));
    report_flag(&part->report, "agrees", check.verdict.agrees);
    report_flag(&part->report, "settled", check.settled);
    return comparison_describe(&part->report, &check.comparison);
}

static Status work_on(Job *part, const char *path)
{
    Prediction prediction;
    TRY(job_configure(part, path));
    TRY(job_read(part));
    TRY(job_map(part));
    if (part->options.predict.model != MODEL_HUBLEAF &&
        (part->options.log.text || part->options.verify))
        return measure_part(part);
    TRY(job_predict(part, (Model)part->options.predict.model, &prediction));
    return predict_describe(part, &prediction);
}

/* Without an MPI job, each scenario runs on an engine of its own, beside the others. */
static void run_part(const Job *job, const char *path, Job *part)
{
    Engine own = {.comm = COMM_ALONE};
    job_start(part, job->arguments, job->engine->comm.size > 1 ? job->engine : &own);
    report_text(&part->report, "scenario", path);
    Status status = job->engine->stuck ? STATUS_MEMORY : work_on(part, path);
    engine_close(&own);
    part->engine = NULL;
    graph_release(&part->pool, &part->scenario.network.graph);
    pool_free(&part->reading);
    if (status == STATUS_OK)
        return;
    part->report = (Report){.pool = &part->pool, .diag = &part->diag};
    part->exit_status = exit_status_of_failure(status);
    report_text(&part->report, "scenario", path);
    report_text(&part->report, "error", diag_message(&part->diag, status));
}

static Status sum_up(Job *job, const Parts *parts)
{
    static const ExitStatus by_weight[] = {EXIT_DISAGREES, EXIT_NOT_CONVERGED, EXIT_BAD_INPUT,
                                           EXIT_SYSTEM};
    Report *report = &job->report;
    size_t ended[EXIT_SYSTEM + 1] = {0};
    size_t agreed = 0;
    report->children = pool_alloc(&job->pool, parts->count, sizeof(Report *));
    if (!report->children)
        return STATUS_MEMORY;
    for (Job *part = parts->job; part < parts->job + parts->count; part++) {
        report->children[report->child_count++] = &part->report;
        report->failed = report->failed || part->report.failed;
        ended[part->exit_status]++;
        agreed += report_find(&part->report, NULL, "agrees").number == 1;
        if (part->exit_status == EXIT_BAD_INPUT || part->exit_status == EXIT_SYSTEM)
            diag_warn(&job->diag, "%s failed; its row says why", part->input);
    }
    for (const Job *part = parts->job; part < parts->job + parts->count; part++)
        for (size_t i = 0; i < part->diag.warning_count; i++)
            diag_warn(&job->diag, "%s: %s", part->input, part->diag.warnings[i]);
    for (size_t i = 0; i < COUNT_OF(by_weight); i++)
        job->exit_status = ended[by_weight[i]] ? by_weight[i] : job->exit_status;
    report->headline = report_format(
        report, "%zu scenario%s: %zu failed, %zu did not converge%s.", parts->count,
        plural(parts->count), ended[EXIT_BAD_INPUT] + ended[EXIT_SYSTEM], ended[EXIT_NOT_CONVERGED],
        agreed + ended[EXIT_DISAGREES]
            ? report_format(report, "; %zu agree with their measurement, and %zu disagree", agreed,
                            ended[EXIT_DISAGREES])
            : "");
    return report->failed ? STATUS_MEMORY : digest_describe(report);
}

Status command_batch(Job *job)
{
    Names paths = {0};
    Parts *parts;
    TRY(batch_scan(&job->pool, job->arguments, &job->diag, &paths));
    NEW(&job->pool, parts, 1);
    NEW(&job->pool, parts->job, paths.count);
    parts->count = paths.count;
    TRY(pool_defer(&job->pool, end_parts, parts));
#pragma omp parallel for schedule(dynamic) if (job->engine->comm.size == 1 && paths.count > 1)
    for (uint32_t i = 0; i < paths.count; i++) {
        if (omp_get_thread_num() == 0)
            diag_progress(&job->diag, "working", (double)i / paths.count);
        run_part(job, names_get(&paths, i), &parts->job[i]);
    }
    return job->engine->stuck ? STATUS_MEMORY : sum_up(job, parts);
}
