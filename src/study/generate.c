/* Generating a graph and saving it. */
#include "study/generate.h"

#include "formats/write.h"
#include "graph/generate.h"
#include "io/output.h"

#include <inttypes.h>

Status generate_study(const GenerateSpec *spec, Diag *diag)
{
    SCRATCH(scratch);
    Network network;
    Output *output;
    const char *title;
    TRY(graph_generate(&scratch, spec->recipe, spec->directed, spec->seed, diag, &network));
    graph_set_weights(&network.graph, spec->weights, PARALLEL_MERGED, spec->seed);
    network.graph.symmetric = network.graph.symmetric && !spec->directed;
    FORMAT(&scratch, title, "%s, seed %" PRIu64, spec->recipe, spec->seed);
    TRY(output_open(&scratch, spec->path, diag, &output));
    graph_write(output->file, &network, UNIT_NONE, title);
    return output_commit(output);
}
