/* Telling a batch which files its scenarios use, and what each case is. */
#include "cli/batch_call.h"

#include "cli/guard.h"
#include "cli/options/needs.h"
#include "cli/options/scenario_file.h"
#include "cli/options/table.h"
#include "cli/specs.h"
#include "io/output_list.h"
#include "io/path.h"
#include "report/batch.h"
#include "study/input/batch_scan.h"
#include "study/input/kind.h"

#include <string.h>

/* Any text that an option holds may be a file's name. A graph stays a case though an output names
 * it, so that the guard refuses to replace it. */
static Status mark_used_files(BatchScan *scan, const Options *options)
{
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        const Setting *setting = option_setting(options, option);
        const char *other_kind = "";
        if (option->writes && option_was_typed(options, option))
            TRY(input_other_kind(setting->text, &other_kind));
        if (option->takes >= TAKES_TEXT && other_kind)
            TRY(batch_scan_mark_used(scan, option->takes == TAKES_TEXT ? setting->directory : NULL,
                                     setting->text));
    }
    const Setting *pdf = &options->scenario.pdf;
    char **pdfs;
    size_t count;
    TRY(words_split(scan->pool, pdf->text ? pdf->text : "", ',', &pdfs, &count));
    for (size_t i = 0; i < count; i++)
        if (words_start(pdfs[i], "empirical:"))
            TRY(batch_scan_mark_used(scan, pdf->directory, strchr(pdfs[i], ':') + 1));
    return STATUS_OK;
}

/* A broken scenario still marks what it can; its own case reports the fault. */
static Status mark_used_files_of(BatchScan *scan, const char *path)
{
    SCRATCH(scratch);
    Diag unheard = {0};
    Options options = options_default();
    Text text;
    Status status = text_open(&scratch, path, &unheard, &text);
    if (status == STATUS_OK)
        status = scenario_file_apply(&scratch, &text, &options);
    return status == STATUS_MEMORY ? status : mark_used_files(scan, &options);
}

static Status find_cases(const Request *request, Reply *reply, Names *paths)
{
    SCRATCH(scratch);
    BatchScan scan = {.pool = &scratch, .diag = reply->diag};
    for (size_t i = 0; i < request->operands; i++)
        TRY(batch_scan_add(&scan, request->operand[i]));
    TRY(mark_used_files(&scan, &request->options));
    for (uint32_t i = 0; i < scan.found.count; i++)
        if (path_has_extension(names_get(&scan.found, i), "json"))
            TRY(mark_used_files_of(&scan, names_get(&scan.found, i)));
    TRY(batch_scan_finish(&scan, reply->pool, paths));
    if (!paths->count)
        return FAIL_INPUT(
            reply->diag,
            "%s: holds no scenarios (*.json) and no graphs; name a directory that does",
            request->operand[0]);
    return STATUS_OK;
}

typedef struct {
    const Request *request;
    const OutputList *outputs;
    _Atomic unsigned *unmet; /* by every case so far */
} Whole;

static Status specify(const void *context, Case *item, CaseSpec *spec)
{
    const Whole *whole = context;
    Request request = *whole->request;
    request.input = item->path;
    item->diag.outputs = whole->outputs;
    Status status = request_settle(&item->pool, &item->reading, &item->diag, &request);
    TRY(guard_inputs(&request, &item->diag)); /* also those of a broken scenario */
    TRY(status);
    *whole->unmet &= needs_unmet(&request);
    needs_warn_of_keys(&request, &item->diag);
    item->top = request.options.top;
    *spec = (CaseSpec){.log = request.options.log.text, .runs = request.options.verify};
    return specs_verify(&request, &item->diag, &spec->verify);
}

/* A failure outranks any finding. */
static ExitStatus worst_of(const Batch *batch)
{
    Finding finding = FINDING_SOUND;
    Status failure = STATUS_OK;
    for (const Case *item = batch->cases; item < batch->cases + batch->count; item++) {
        finding = item->finding > finding ? item->finding : finding;
        failure = item->status > failure ? item->status : failure;
    }
    return failure == STATUS_OK ? reply_status_of(finding) : reply_status_of_failure(failure);
}

/* A case that failed might have met any need. */
static unsigned unmet_by_all(const Batch *batch, unsigned unmet)
{
    unmet |= NEEDS_SPEEDUP | NEEDS_RUN | NEEDS_MEASUREMENT;
    for (const Case *item = batch->cases; item < batch->cases + batch->count; item++) {
        if (item->status != STATUS_OK)
            return 0;
        bool ran = item->check && item->check->basis.runs;
        unmet &= ~((ran || predict_result_has_speedup(&item->result) ? NEEDS_SPEEDUP : 0U) |
                   (ran ? NEEDS_RUN : 0U) | (item->check ? NEEDS_MEASUREMENT : 0U));
    }
    return unmet;
}

Status call_batch(const Request *request, Engine *engine, Reply *reply)
{
    _Atomic unsigned unmet = ~0U;
    Whole whole = {request, reply->diag->outputs, &unmet};
    BatchSpec spec = {.specify = specify, .context = &whole};
    Batch batch;
    TRY(find_cases(request, reply, &spec.paths));
    for (uint32_t i = 0; i < spec.paths.count; i++)
        TRY(output_list_check_input(names_get(&spec.paths, i), reply->diag));
    TRY(batch_study(reply->pool, &spec, engine, reply->diag, &batch));
    TRY(output_list_check_unread(reply->diag));
    reply->exit_status = worst_of(&batch);
    reply->unmet = unmet_by_all(&batch, unmet);
    TRY(batch_describe(&reply->report, &batch));
    return request->options.html.text ? batch_draw(&reply->report) : STATUS_OK;
}
