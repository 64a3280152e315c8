/* Reading the variables that sbatch and salloc set. */
#include "simulators/host/allocation.h"

#include "base/number.h"
#include "io/process.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MISSING "ephold-missing "

static const char *variable(const char *name)
{
    const char *value = getenv(name);
    return value ? value : "";
}

/* Slurm's own steps, such as the shell of salloc, have numbers at the top of 32 bits, or below 0.
 */
static bool is_in_task(void)
{
    const char *step = variable("SLURM_STEP_ID");
    return is_digit(*step) && strtoull(step, NULL, 10) <= INT32_MAX;
}

/* From a list such as 72(x2),36. It is {0} if that is no such list. */
static Allocation count_cores(const char *list)
{
    Allocation found = {.cores = UINT16_MAX};
    for (char *end; is_digit(*list); list = end + 1) {
        unsigned long cores = strtoul(list, &end, 10);
        unsigned long nodes = 1;
        if (strncmp(end, "(x", 2) == 0) {
            nodes = strtoul(end + 2, &end, 10);
            if (*end++ != ')')
                break;
        }
        if (!cores || !nodes || nodes > UINT16_MAX - found.nodes)
            break;
        found.nodes += (uint32_t)nodes;
        found.cores = cores < found.cores ? (uint32_t)cores : found.cores;
        if (*end != ',')
            return *end ? (Allocation){0} : found;
    }
    return (Allocation){0};
}

/* Of a list such as rack[2-3]n[08-11,14],spare. */
static bool is_first_of(const char *list, const char *name)
{
    while (*list && *list != ',') {
        bool range = *list == '[';
        size_t length = range ? strcspn(++list, "-,]") : 1;
        if (strncmp(list, name, length) != 0)
            return false;
        name += length;
        list += range ? strcspn(list, "]") : 0;
        list += *list != '\0';
    }
    return !*name;
}

Allocation allocation_find(void)
{
    if (!*variable("SLURM_JOB_ID") || is_in_task())
        return (Allocation){0};
    Allocation found = count_cores(variable("SLURM_JOB_CPUS_PER_NODE"));
    const char *here = variable("SLURMD_NODENAME");
    found.on_first = found.nodes && *here && is_first_of(variable("SLURM_JOB_NODELIST"), here);
    return found;
}

NodeSpan allocation_span(uint32_t processors, uint32_t cores)
{
    Allocation given = allocation_find();
    if (!cores && given.nodes)
        cores = (uint32_t)greater(given.cores, ceil((double)processors / given.nodes));
    cores = cores && cores < processors ? cores : processors;
    uint32_t nodes = (processors + cores - 1) / cores;
    return (NodeSpan){nodes, cores, .elsewhere = nodes > 1 || (given.nodes && !given.on_first)};
}

Status allocation_check(NodeSpan span, Diag *diag)
{
    uint32_t nodes = allocation_find().nodes;
    if (span.nodes < 2 || span.nodes <= nodes)
        return STATUS_OK;
    if (nodes)
        return FAIL_INPUT(diag,
                          "the run takes %u nodes of %u core%s, and the allocation has %u; lower "
                          "--np or --nodes, or ask Slurm for more",
                          span.nodes, span.cores, plural(span.cores), nodes);
    return FAIL_INPUT(diag,
                      "the run takes %u nodes of %u core%s, and this is no Slurm allocation; start "
                      "it under sbatch or salloc, without srun. 'launch --slurm' prints a script",
                      span.nodes, span.cores, plural(span.cores));
}

/* A loader that misses an adapter only warns, and that rank would then run the whole model. */
Status allocation_check_shared(NodeSpan span, const WordList *paths, Diag *diag)
{
    static const char script[] = "for path; do [ -e \"$path\" ] || printf '" MISSING
                                 "%s: is not there on the node %s\\n' \"$path\" "
                                 "\"$SLURMD_NODENAME\"; done";
    SCRATCH(scratch);
    WordList words = {0};
    char *output;
    bool succeeded;
    TRY(word_list_add(&scratch, &words, "srun"));
    TRY(word_list_add(&scratch, &words, "--nodes=%u", span.nodes));
    TRY(word_list_add(&scratch, &words, "--ntasks=%u", span.nodes));
    TRY(word_list_extend(&scratch, &words,
                         (const char *[]){"--ntasks-per-node=1", "--overlap", "--mpi=none",
                                          "--input=none", "/bin/sh", "-c", script, "sh", NULL}));
    TRY(word_list_extend(&scratch, &words, word_list_words(paths)));
    TRY(process_run_tool(&scratch, &words, diag, &succeeded, &output));
    const char *missing = strstr(output, MISSING);
    const char *said = missing ? missing + strlen(MISSING) : output;
    if (missing)
        return FAIL_INPUT(diag,
                          "%.*s; keep the model, the recording and the adapters' cache "
                          "(XDG_CACHE_HOME) on a file system that all the nodes share",
                          (int)strcspn(said, "\n"), said);
    if (succeeded)
        return STATUS_OK;
    return FAIL_SYSTEM(diag,
                       "srun cannot reach the nodes (%.*s); check that the job still has them",
                       (int)strcspn(said, "\n"), said);
}
