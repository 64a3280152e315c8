/* From --processors, --partition and the LP table to one mapping. */
#include "cli/job.h"

#include "base/path.h"
#include "plan/planner.h"
#include "scenario/mapping.h"

#include <string.h>

static const char *table_name(const Job *job)
{
    return job->options.scenario.lp_table.text;
}

Status job_fixed_mapping(Job *job, const char *path, Mapping *mapping)
{
    const Setting *setting = &job->options.partition;
    if (!path) {
        *mapping = job->scenario.mapping;
        return mapping_check_whole(&job->scenario, mapping, table_name(job), &job->diag);
    }
    const char *resolved;
    TRY(path_resolve(&job->pool, setting->directory, path, &resolved));
    if (!path_exists(resolved))
        return FAIL_INPUT(&job->diag,
                          "%s: '%.200s' is neither a partition nor a file; use block, round-robin, "
                          "metis, louvain, best, or a file's path",
                          setting->origin, path);
    return mapping_read(&job->scenario, resolved, &job->diag, mapping);
}

static Status plan_mapping(Job *job, Partition partition, uint32_t processors, Mapping *mapping)
{
    SCRATCH(scratch);
    Scenario unmapped = job->scenario;
    unmapped.mapping = (Mapping){.processors = unmapped.lps};
    Planner planner = {
        .pool = &scratch, .scenario = &unmapped, .costs = job_costs(job), .diag = &job->diag};
    if (partition != PARTITION_BLOCK && partition != PARTITION_ROUND_ROBIN) {
        Prediction *prediction;
        NEW(&job->pool, prediction, 1);
        TRY(predict(&job->pool, &unmapped, &(PredictSpec){.solver = SOLVER_DIRECT}, NULL,
                    &job->diag, prediction));
        planner.prediction = prediction;
        job->steady = &prediction->steady;
    }
    return planner_map(&job->pool, &planner, partition, processors, mapping);
}

static Status check_fits(Job *job, const Mapping *mapping, const char *place, uint32_t processors)
{
    if (mapping->processors <= processors)
        return STATUS_OK;
    return FAIL_INPUT(&job->diag,
                      "%s: uses processor %u, but --processors is %u and they count from 0; change "
                      "one of the two",
                      place, mapping->processors - 1, processors);
}

/* A table that places only some LPs pins those. One that places all is a partition of its own,
 * which stands unless the options ask for another. */
static Status apply_table(Job *job, Mapping *mapping)
{
    const Mapping *table = &job->scenario.mapping;
    bool whole = true;
    for (uint32_t lp = 0; lp < job->scenario.lps; lp++)
        whole = whole && table->processor[lp] != NONE;
    if (whole && (job->options.partition.text || table->processors != mapping->processors)) {
        diag_warn(
            &job->diag,
            "%s: its processor column is not used, since the options ask for another partition",
            table_name(job));
        return STATUS_OK;
    }
    TRY(check_fits(job, table, table_name(job), mapping->processors));
    for (uint32_t lp = 0; lp < job->scenario.lps; lp++)
        mapping->processor[lp] =
            table->processor[lp] == NONE ? mapping->processor[lp] : table->processor[lp];
    mapping->name = whole ? table->name : mapping->name;
    return STATUS_OK;
}

static Status choose_mapping(Job *job, uint32_t processors, Mapping *mapping)
{
    const Setting *setting = &job->options.partition;
    Partition partition = setting->text ? partition_named(setting->text) : PARTITION_BLOCK;
    if (partition == PARTITION_FILE) {
        TRY(job_fixed_mapping(job, setting->text, mapping));
        TRY(check_fits(job, mapping, setting->text, processors ? processors : NONE));
        mapping->processors = processors ? processors : mapping->processors;
    } else if (processors) {
        TRY(plan_mapping(job, partition, processors, mapping));
    } else if (setting->text) {
        return FAIL_INPUT(&job->diag, "%s: %s needs a number of processors; add --processors R",
                          setting->origin, setting->text);
    } else {
        return job->scenario.mapping.processor ? job_fixed_mapping(job, NULL, mapping) : STATUS_OK;
    }
    return job->scenario.mapping.processor ? apply_table(job, mapping) : STATUS_OK;
}

Status job_map(Job *job)
{
    const Setting *save = &job->options.write_partition;
    double processors = 0;
    Mapping mapping = job->scenario.mapping;
    TRY(option_number(&job->options.processors, PROCESSORS_RULE, &job->diag, &processors));
    TRY(choose_mapping(job, (uint32_t)processors, &mapping));
    job->scenario.mapping = mapping;
    if (!save->text || job->arguments->command->bit == FOR_BATCH)
        return STATUS_OK;
    if (!mapping.processor)
        return FAIL_INPUT(&job->diag, "%s: there is no partition to save; add --processors R",
                          save->origin);
    return mapping_write(&job->scenario, &mapping, save->text, &job->diag);
}
