/* Partitioning with METIS. */
#include "partition/metis.h"

#include "base/number.h"
#include "partition/partition.h"

#include <fcntl.h>
#include <metis.h>
#include <stdio.h>
#include <unistd.h>

/* METIS takes integers; its sums of them must stay well within 32 bits. */
static const double integer_total = 2e8;

typedef struct {
    idx_t lps, parts, seed, constraints;
    idx_t *first, *neighbour, *load, *weight, *part;
} Problem;

/* An LP heavier than a processor's share just fills one. */
static void copy_loads(const double *load, Problem *problem)
{
    size_t count = (size_t)problem->lps * problem->constraints;
    for (size_t first = 0; first < (size_t)problem->constraints; first++) {
        double total = 0;
        for (size_t i = first; load && i < count; i += problem->constraints)
            total += load[i];
        for (size_t i = first; i < count; i += problem->constraints)
            problem->load[i] =
                1 + (load && total > 0
                         ? (idx_t)(integer_total * lesser(load[i] / total, 1.0 / problem->parts))
                         : 0);
    }
}

static Status copy_problem(Pool *pool, const Graph *traffic, const double *load, Problem *problem)
{
    NEW(pool, problem->first, (size_t)traffic->lps + 1);
    NEW(pool, problem->neighbour, graph_edges(traffic));
    NEW(pool, problem->weight, graph_edges(traffic));
    NEW(pool, problem->load, (size_t)traffic->lps * problem->constraints);
    NEW(pool, problem->part, traffic->lps);
    copy_loads(load, problem);
    double total_weight = number_sum(traffic->weight, graph_edges(traffic));
    idx_t at = 0;
    for (uint32_t lp = 0; lp < traffic->lps; lp++) {
        for (size_t e = traffic->first[lp]; e < traffic->first[lp + 1]; e++) {
            if (traffic->target[e] == lp)
                continue;
            problem->neighbour[at] = (idx_t)traffic->target[e];
            problem->weight[at++] =
                1 + (load ? (idx_t)(integer_total * (traffic->weight[e] / total_weight)) : 0);
        }
        problem->first[lp + 1] = at;
    }
    return STATUS_OK;
}

static int call_metis(Problem *p)
{
    idx_t options[METIS_NOPTIONS];
    idx_t cut;
    METIS_SetDefaultOptions(options);
    options[METIS_OPTION_SEED] = p->seed;
    /* The k-way method leaves parts empty when they would hold only a few LPs. */
    return (p->lps < 30 * (int64_t)p->parts * p->constraints ? METIS_PartGraphRecursive
                                                             : METIS_PartGraphKway)(
        &p->lps, &p->constraints, p->first, p->neighbour, p->load, NULL, p->weight, &p->parts, NULL,
        NULL, options, &cut, p->part);
}

/* METIS remarks on empty parts on standard output, where it would corrupt a report. */
static int call_quietly(Problem *problem)
{
    fflush(stdout);
    int saved = dup(STDOUT_FILENO);
    int sink = open("/dev/null", O_WRONLY | O_CLOEXEC);
    if (saved >= 0 && sink >= 0)
        dup2(sink, STDOUT_FILENO);
    int code = call_metis(problem);
    fflush(stdout);
    if (saved >= 0) {
        dup2(saved, STDOUT_FILENO);
        close(saved);
    }
    if (sink >= 0)
        close(sink);
    return code;
}

Status partition_metis_balancing(const Graph *traffic, const double *load, uint32_t constraints,
                                 uint32_t processors, uint64_t seed, Diag *diag,
                                 uint32_t *processor)
{
    if (processors == 1 || processors >= traffic->lps) {
        partition_block(traffic->lps, processors, processor);
        return STATUS_OK;
    }
    if (graph_edges(traffic) > INT32_MAX / 2)
        return FAIL_INPUT(
            diag, "the graph has more edges than METIS can count; choose another --partition");
    SCRATCH(scratch);
    Problem problem = {.lps = (idx_t)traffic->lps,
                       .parts = (idx_t)processors,
                       .constraints = (idx_t)constraints,
                       .seed = (idx_t)(seed % INT32_MAX)};
    TRY(copy_problem(&scratch, traffic, load, &problem));
    int code;
#pragma omp critical(metis)
    code = call_quietly(&problem);
    if (code != METIS_OK)
        return code == METIS_ERROR_MEMORY
                   ? STATUS_MEMORY
                   : FAIL_SYSTEM(diag, "METIS failed on this graph; choose another --partition");
    for (uint32_t lp = 0; lp < traffic->lps; lp++)
        processor[lp] = (uint32_t)problem.part[lp];
    return STATUS_OK;
}

Status partition_metis(const Graph *traffic, const double *load, uint32_t processors, uint64_t seed,
                       Diag *diag, uint32_t *processor)
{
    return partition_metis_balancing(traffic, load, 1, processors, seed, diag, processor);
}
