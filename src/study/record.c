/* Running the command under the recorder, and judging what came of it. */
#include "study/record.h"

#include "io/directory.h"
#include "io/path.h"
#include "trace/recorded/store.h"

Status record_set_end(Pool *pool, Time end, WordList *settings)
{
    if (!(end.value > 0))
        return STATUS_OK;
    return model_set_number(pool, settings, end.unit ? "EPHOLD_END_SECONDS" : "EPHOLD_END",
                            times_convert(end.value, end.unit, UNIT_S));
}

static Status specify(Pool *pool, const RecordSpec *spec, const Store *store, Diag *diag,
                      SessionSpec *session)
{
    WordList *settings = &session->task.settings;
    *session = (SessionSpec){.command = spec->command,
                             .simulator = spec->simulator,
                             .task.kind = TASK_RECORD,
                             .output_to_error = spec->output_to_error,
                             .doing = "recording"};
    TRY(directory_temporary(pool, NULL, diag, &session->task.work));
    TRY(word_list_set(pool, settings, "EPHOLD_RECORD=%s", store->target));
    TRY(model_set_number(pool, settings, "EPHOLD_KEEP", spec->keep));
    if (spec->wall > 0)
        TRY(model_set_number(pool, settings, "EPHOLD_FOR", spec->wall));
    TRY(record_set_end(pool, spec->end, settings));
    if (spec->quiet)
        TRY(path_resolve(pool, session->task.work, "log", &session->log));
    if (!spec->quiet && !(spec->wall > 0) && !(spec->end.value > 0))
        return STATUS_OK;
    return trial_outputs_open(pool, spec->directory, "record", diag, &session->outputs);
}

/* A model that was stopped early may well fail in what it does afterwards. */
static Status judge(Pool *pool, const SessionSpec *spec, const Session *session, const Store *store,
                    Diag *diag, Manifest *manifest)
{
    bool written = store_holds(store->target, MANIFEST_FILE);
    if (session->unsaved && (!written || store->has_earlier))
        return FAIL_SYSTEM(diag,
                           "%s: the recording could not be written: %s. The model ran on. Make "
                           "room, or lower --keep",
                           store->directory, session->unsaved);
    if (!written) {
        TRY(session_check(spec, session, diag));
        return FAIL_INPUT(diag,
                          "%s: ran no simulation: it uses %s, but no LP had an event; check its "
                          "arguments",
                          spec->command[0], session->simulator->title);
    }
    TRY(manifest_read(pool, store->target, diag, manifest));
    if (session->unsaved)
        diag_warn(diag,
                  "%s: the recording ended early, since it could not be written: %s. The model ran "
                  "on",
                  store->directory, session->unsaved);
    if (manifest->stopped_by && session->exit_status && !session->interrupt)
        diag_warn(diag, "%s ended with exit status %d after it was stopped early", spec->command[0],
                  session->exit_status);
    if (manifest->stopped_by || session->interrupt ||
        session_check(spec, session, diag) == STATUS_OK)
        return STATUS_OK;
    Diag failure = *diag;
    return FAIL_INPUT(
        diag, "%s. What was recorded of it is in %s%s", failure.message, store->directory,
        store->has_earlier ? "/" STORE_PARTIAL ", and the earlier recording stays" : "");
}

/* It takes at most as long as the recording did, unless the model will not stop where it is told.
 */
static Status time_plainly(SessionSpec recorded, const Session *session, const char *directory,
                           Diag *diag)
{
    static const double spare_seconds = 10;
    MeasuredCosts costs = {0};
    if (!session->simulator->time_plainly || session->interrupt)
        return STATUS_OK;
    recorded.time_limit = 2 * session->seconds + spare_seconds;
    TRY(session->simulator->time_plainly(session_run_checked, &recorded, diag, &costs.plain_share));
    return costs.plain_share > 0 ? measured_write(directory, &costs, diag) : STATUS_OK;
}

Status record_study(Pool *pool, const RecordSpec *spec, Diag *diag, RecordResult *result)
{
    SCRATCH(scratch);
    Store store;
    SessionSpec running;
    Session session;
    *result = (RecordResult){0};
    TRY(store_open(&scratch, spec->directory, diag, &store));
    TRY(specify(&scratch, spec, &store, diag, &running));
    Status status = session_run(&scratch, &running, diag, &session);
    status = status == STATUS_OK ? judge(pool, &running, &session, &store, diag, &result->manifest)
                                 : status;
    if (running.outputs)
        TRY(trial_outputs_close(pool, spec->directory, diag, &result->outputs));
    if (status != STATUS_OK)
        store_abandon(&store);
    TRY(status);
    if (session.again)
        diag_warn(diag, "%s ran more than one simulation, and only the first was recorded",
                  spec->command[0]);
    result->simulator = session.simulator;
    result->threads_only = session.model.threads_only;
    result->interrupted = session.interrupt;
    if (session.model.sequential_only)
        FORMAT(pool, result->sequential_only, "%s", session.model.sequential_only);
    result->kept_earlier = store.has_earlier;
    result->manifest.directory = spec->directory;
    TRY(store_commit(&store, diag));
    return time_plainly(running, &session, spec->directory, diag);
}
