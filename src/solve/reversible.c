/* The test of reversibility, which also yields the distribution.
 *
 * Detailed balance, x[i] a(i,j) = x[j] a(j,i), fixes x along a spanning tree; the chain is
 * reversible if it then holds on every other edge. */
#include "solve/reversible.h"

#include <math.h>

typedef struct {
    const Graph *graph;
    double *mantissa; /* x / strength, as mantissa 2^exponent: a long path outruns a double */
    int64_t *exponent;
    uint32_t *queue;
    uint32_t queued;
} Tree;

/* 2^4000 is beyond a double either way, so the clamp only makes the exponent fit an int. */
static double scaled(double mantissa, int64_t exponent)
{
    return ldexp(mantissa, exponent < -4000 ? -4000 : exponent > 4000 ? 4000 : (int)exponent);
}

/* With y = x / strength, detailed balance is y[j] = y[i] w(i,j) / w(j,i). That sets y at each
 * new neighbour of i, and must hold at the others to 1e-11 of a mantissa, which allows for
 * rounding along the tree. */
static bool extend(Tree *tree, uint32_t i)
{
    const Graph *graph = tree->graph;
    for (size_t e = graph->first[i]; e < graph->first[i + 1]; e++) {
        uint32_t j = graph->target[e];
        double back = graph_weight(graph, j, i);
        if (back == 0)
            return false;
        double balanced = tree->mantissa[i] * (graph->weight[e] / back);
        if (tree->mantissa[j] == 0) {
            int exponent;
            tree->mantissa[j] = frexp(balanced, &exponent);
            tree->exponent[j] = tree->exponent[i] + exponent;
            tree->queue[tree->queued++] = j;
        } else if (!(fabs(scaled(balanced, tree->exponent[i] - tree->exponent[j]) -
                          tree->mantissa[j]) < 1e-11)) {
            return false;
        }
    }
    return true;
}

Status reversible_solve(const Graph *graph, double *x, bool *solved)
{
    SCRATCH(scratch);
    Tree tree = {.graph = graph, .queued = 1};
    NEW(&scratch, tree.mantissa, graph->lps);
    NEW(&scratch, tree.exponent, graph->lps);
    NEW(&scratch, tree.queue, graph->lps);
    tree.mantissa[0] = 0.5;
    int64_t largest = 0;
    *solved = true;
    for (uint32_t next = 0; *solved && !graph->symmetric && next < tree.queued; next++) {
        *solved = extend(&tree, tree.queue[next]);
        largest =
            tree.exponent[tree.queue[next]] > largest ? tree.exponent[tree.queue[next]] : largest;
    }
    for (uint32_t i = 0; *solved && i < graph->lps; i++)
        x[i] = graph_strength(graph, i) *
               (graph->symmetric ? 1 : scaled(tree.mantissa[i], tree.exponent[i] - largest));
    return STATUS_OK;
}
