/* Choosing the plan, and running or printing it. */
#include "study/launch.h"

#include "io/path.h"

#include <signal.h>
#include <string.h>
#include <time.h>

Status launch_plan(Pool *pool, const ModelSpec *spec, Diag *diag, LaunchResult *result)
{
    Recording *recording;
    *result = (LaunchResult){0};
    TRY(plans_load(pool, spec, diag, &recording));
    result->recording = recording;
    TRY(plans_choose(pool, spec, recording, false, diag, &result->plan));
    result->span = plans_span(spec, &result->plan);
    return STATUS_OK;
}

Status launch_find_command(Pool *pool, const ModelSpec *spec, Diag *diag, LaunchResult *result)
{
    SCRATCH(scratch);
    SessionSpec finding;
    Session session;
    if (result->plan.mapping.processors < 2)
        return word_list_extend(pool, &result->command, spec->command);
    TRY(plans_session(&scratch, spec, result->recording, &result->plan, true, diag, &finding));
    TRY(path_resolve(&scratch, finding.task.work, "log", &finding.log));
    TRY(path_resolve(&scratch, finding.task.work, "outputs", &finding.outputs));
    finding.only_finds = true;
    TRY(session_run(pool, &finding, diag, &session));
    result->command = session.model.words;
    return session_check(&finding, &session, diag);
}

Status launch_run(Pool *pool, const ModelSpec *spec, Diag *diag, LaunchResult *result)
{
    SCRATCH(scratch);
    uint32_t ranks = result->plan.mapping.processors;
    SessionSpec running;
    Session session;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME_COARSE, &now);
    TRY(plans_session(&scratch, spec, result->recording, &result->plan, false, diag, &running));
    TRY(session_run(&scratch, &running, diag, &session));
    if (!session.simulator && !session.exit_status)
        return session_check(&running, &session, diag);
    result->exit_status = session.interrupt ? 128 + session.interrupt : session.exit_status;
    if (session.again)
        diag_warn(diag, "%s ran more than one simulation, and only the first ran in parallel",
                  spec->command[0]);
    if (session.exit_status > 128 && session.exit_status < 128 + NSIG && !session.interrupt)
        diag_warn(
            diag,
            "a rank was lost to the signal '%s', so the whole run was ended; check its memory and "
            "its host. What the ranks had written keeps their numbers in its names",
            strsignal(session.exit_status - 128));
    if (result->exit_status > 128)
        return STATUS_OK;
    return rank_files_settle(pool, running.task.work, ranks,
                             (double)now.tv_sec + 1e-9 * (double)now.tv_nsec, &result->files);
}
