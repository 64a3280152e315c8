/* One command's work on one input, from its options to its report. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "cli/arguments.h"
#include "report/describe.h"
#include "scenario/build.h"
#include "sim/engine.h"

/* In a batch the highest one wins, except that a failure outranks EXIT_NOT_CONVERGED. */
typedef enum {
    EXIT_DONE,
    EXIT_DISAGREES,
    EXIT_BAD_INPUT,
    EXIT_NOT_CONVERGED,
    EXIT_SYSTEM
} ExitStatus;

static inline ExitStatus exit_status_of_failure(Status status)
{
    return status == STATUS_INPUT ? EXIT_BAD_INPUT : EXIT_SYSTEM;
}

struct Job {
    Pool pool;
    Diag diag;
    const Arguments *arguments;
    Engine *engine;
    Options options;
    const char *input;  /* the graph or scenario as the user named it, or NULL */
    const char *source; /* the graph's name, for people */
    Pool reading;       /* holds `text` until the graph is read */
    Text text;          /* open only if the input is itself a graph */
    Scenario scenario;
    const Steady *steady; /* once it is known */
    Report report;
    ExitStatus exit_status; /* if the command succeeds */
};

/* The job must not move afterwards. */
void job_start(Job *job, const Arguments *arguments, Engine *engine);
void job_end(Job *job);

/* Settles the options: the defaults, then `input` if it is a scenario, then the command line.
 * `input` may be NULL. */
Status job_configure(Job *job, const char *input);

static inline bool job_has_graph(const Job *job)
{
    return job->text.pool || job->options.graph.text || job->options.generate.text;
}

/* Reads the graph and builds the scenario, not yet mapped. */
Status job_read(Job *job);

/* Applies --processors and --partition to the scenario, and saves the partition if asked. */
Status job_map(Job *job);

/* The mapping in the partition file at `path`, or the LP table's if that is NULL. */
Status job_fixed_mapping(Job *job, const char *path, Mapping *mapping);

/* Predicts with the job's options. It notes a failure to converge. */
Status job_predict(Job *job, Model model, Prediction *prediction);

/* The modelled costs, with their defaults. */
Costs job_costs(const Job *job);

Status command_predict(Job *job);
Status command_hubleaf(Job *job);
Status command_run(Job *job);
Status command_verify(Job *job);
Status command_compare(Job *job);
Status command_batch(Job *job);
Status command_generate(Job *job);
Status command_scale(Job *job);
Status command_trace(Job *job);
Status command_lvt(Job *job);

#endif
