/* Calling igraph's layout. */
#include "graph/layout.h"

#include "base/number.h"

#include <igraph.h>
#include <math.h>

static void fit_axis(const igraph_matrix_t *found, int axis, uint32_t nodes, double (*place)[2])
{
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (uint32_t i = 0; i < nodes; i++) {
        low = fmin(low, MATRIX(*found, i, axis));
        high = fmax(high, MATRIX(*found, i, axis));
    }
    for (uint32_t i = 0; i < nodes; i++)
        place[i][axis] =
            high - low > 1e-6 ? clamp((MATRIX(*found, i, axis) - low) / (high - low), 0, 1) : 0.5;
}

static igraph_error_t call_igraph(uint32_t nodes, const Spring *springs, size_t count,
                                  igraph_vector_int_t *ends, igraph_vector_t *lengths,
                                  igraph_matrix_t *found)
{
    igraph_t graph;
    for (size_t i = 0; i < count; i++) {
        VECTOR(*ends)[2 * i] = springs[i].from;
        VECTOR(*ends)[2 * i + 1] = springs[i].to;
        VECTOR(*lengths)[i] = springs[i].length;
    }
    igraph_error_t code = igraph_create(&graph, ends, nodes, false);
    if (code != IGRAPH_SUCCESS)
        return code;
    code = igraph_layout_kamada_kawai(&graph, found, false, 50 * (igraph_integer_t)nodes, 0, nodes,
                                      count ? lengths : NULL, NULL, NULL, NULL, NULL);
    igraph_destroy(&graph);
    return code;
}

Status layout_place(uint32_t nodes, const Spring *springs, size_t count, Diag *diag,
                    double (*place)[2])
{
    igraph_vector_int_t ends = {0};
    igraph_vector_t lengths = {0};
    igraph_matrix_t found = {0};
    igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_error_t code = IGRAPH_ENOMEM;
    if (!igraph_vector_int_init(&ends, 2 * (igraph_integer_t)count) &&
        !igraph_vector_init(&lengths, (igraph_integer_t)count) && !igraph_matrix_init(&found, 0, 0))
        code = call_igraph(nodes, springs, count, &ends, &lengths, &found);
    for (int axis = 0; code == IGRAPH_SUCCESS && axis < 2; axis++)
        fit_axis(&found, axis, nodes, place);
    igraph_matrix_destroy(&found);
    igraph_vector_destroy(&lengths);
    igraph_vector_int_destroy(&ends);
    if (code == IGRAPH_SUCCESS || code == IGRAPH_ENOMEM)
        return code == IGRAPH_SUCCESS ? STATUS_OK : STATUS_MEMORY;
    return FAIL_SYSTEM(diag, "igraph could not lay the graph out (%s); leave out --html",
                       igraph_strerror(code));
}
