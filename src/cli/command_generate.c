#include "cli/job.h"

#include "formats/write.h"
#include "graph/generate.h"
#include "graph/weights.h"

#include <inttypes.h>

Status command_generate(Job *job)
{
    const Options *options = &job->options;
    const char *spec = job->arguments->operand[0];
    bool directed = options->direction == DIRECTION_DIRECTED;
    Network network;
    Output *output;
    const char *title;
    TRY(graph_generate(&job->pool, spec, directed, options->scenario.seed, &job->diag, &network));
    graph_set_weights(&network.graph, (Weights)options->scenario.weights, options->scenario.seed);
    network.graph.symmetric = network.graph.symmetric && !directed;
    FORMAT(&job->pool, title, "%s, seed %" PRIu64, spec, options->scenario.seed);
    TRY(output_open(&job->pool, options->output.text ? options->output.text : "-", &job->diag,
                    &output));
    graph_write(output->file, &network, title);
    return output_commit(output);
}
