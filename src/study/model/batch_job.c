/* The job calls launch, so that the user's wrappers run and the ranks' files are settled. */
#include "study/model/batch_job.h"

#include "io/path.h"
#include "simulators/host/plan_file.h"
#include "study/parts/resources.h"

#include <math.h>
#include <string.h>
#include <sys/resource.h>

/* A job that passes a limit is lost, so the margins are wide. Memory is predicted within 15%, and
 * the launcher's daemons need some. Time also rests on the network, and adapters may need building.
 */
static const double memory_margin = 1.3;
static const double launcher_bytes = 256e6;
static const double time_margin = 2;
static const double start_seconds = 300;

static Status set_limits(const ModelSpec *spec, const Recording *recording, const ModelPlan *plan,
                         Diag *diag, BatchJob *job)
{
    Resources needed;
    struct rusage own = {0}; /* launch holds the recording again while the model runs */
    bool parallel = plan->mapping.processors > 1;
    getrusage(RUSAGE_SELF, &own);
    TRY(resources_estimate(recording, deployment_simulator(&spec->scale.deployment.map, recording),
                           plan->protocol, &plan->mapping, job->tasks * job->threads,
                           parallel ? plan->outlook.speedup : 1, &needed));
    bool whole = recording->manifest && resources_extent(recording->manifest) != EXTENT_START;
    job->bytes =
        memory_margin * needed.peak_bytes_per_node + launcher_bytes + 1024 * (double)own.ru_maxrss;
    job->seconds = whole ? time_margin * needed.seconds + start_seconds : NAN;
    if (isnan(job->bytes))
        diag_warn(diag,
                  "the recording does not say how much memory the run takes; give sbatch --mem");
    if (isnan(job->seconds))
        diag_warn(diag, "the recording does not say how long the whole run is; give sbatch --time, "
                        "or record it all");
    return STATUS_OK;
}

static Status add_partition(Pool *pool, const char *directory, const Scenario *scenario,
                            const Mapping *mapping, Diag *diag, WordList *command)
{
    const char *path;
    if (strchr(directory, ','))
        return FAIL_INPUT(
            diag, "%s: the job's --partition would read the comma as a list; rename the directory",
            directory);
    TRY(plan_file_name(pool, mapping, scenario->lps, "csv", &path));
    TRY(path_resolve(pool, directory, path, &path));
    TRY(export_partition(scenario, mapping, EXPORT_CSV, path, diag));
    return word_list_add(pool, command, "--partition=%s", path);
}

static Status add_launch(Pool *pool, const ModelSpec *spec, const Recording *recording,
                         const ModelPlan *plan, Diag *diag, BatchJob *job)
{
    const MapSpec *map = &spec->scale.deployment.map;
    WordList *command = &job->command;
    const char *self;
    TRY(path_canonical(pool, "/proc/self/exe", &self));
    TRY(word_list_extend(pool, command, (const char *[]){self, "launch", NULL}));
    TRY(word_list_add(pool, command, "%s%s", *spec->directory == '-' ? "./" : "", spec->directory));
    TRY(word_list_add(pool, command, "--nodes=%u", job->nodes));
    TRY(word_list_add(pool, command, "--cores=%u",
                      map->nodes > 1 ? map->costs.node.cores : job->tasks * job->threads));
    TRY(word_list_add(pool, command, "--np=%u", plan->mapping.processors));
    TRY(word_list_add(pool, command, "--sync=%s", plan->protocol->name));
    if (map->simulator)
        TRY(word_list_add(pool, command, "--simulator=%s", map->simulator->name));
    if (!plan->tuning)
        TRY(add_partition(pool, spec->directory, &recording->scenario, &plan->mapping, diag,
                          command));
    return word_list_add(pool, command, "--");
}

Status batch_job_make(Pool *pool, const ModelSpec *spec, const Recording *recording,
                      const ModelPlan *plan, Diag *diag, BatchJob *job)
{
    NodeSpan span = plans_span(spec, plan);
    bool threaded = plan->protocol->threaded;
    *job = (BatchJob){.nodes = span.nodes,
                      .tasks = threaded ? 1 : span.cores,
                      .threads = threaded ? span.cores : 1};
    TRY(path_canonical(pool, ".", &job->directory));
    TRY(set_limits(spec, recording, plan, diag, job));
    if (plan->mapping.processors > 1)
        TRY(add_launch(pool, spec, recording, plan, diag, job));
    else
        diag_warn(diag, "no plan for these cores gains 5%%, so the job is sequential; --np N asks "
                        "for one all the same");
    return word_list_extend(pool, &job->command, spec->command);
}
