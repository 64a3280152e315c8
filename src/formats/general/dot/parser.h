/* A DOT file as a flat graph, in Graphviz's order, with the attributes that a reader may want. */
#ifndef FORMATS_GENERAL_DOT_PARSER_H
#define FORMATS_GENERAL_DOT_PARSER_H

#include "formats/builder/builder.h"

/* An edge has room for dir, label, style and every name of a weight, delay or tie, which make 13.
 * Two more slots follow those columns. */
enum { DOT_COLUMNS = 16, DOT_KEY = DOT_COLUMNS, DOT_NODE_LABEL, DOT_SLOTS };

typedef struct {
    uint32_t tail, head, order;
    uint32_t value[DOT_SLOTS]; /* each an index into `values` + 1, or 0 if it was never set */
} DotEdge;

typedef struct {
    bool directed;
    uint32_t name; /* a value */
    Names nodes;   /* in order of first appearance */
    Names columns; /* the attributes of edges that are kept and occur */
    Names values;
    uint32_t *label; /* a value for each node */
    DotEdge *edge;   /* by tail, then by head, then in the file's order */
    size_t edge_count;
} DotGraph;

/* Reads the first graph in the rest of the builder's text, and warns if more follows. */
Status dot_parse(Pool *pool, const Builder *builder, DotGraph *graph);

/* Both give "" for what was never set. */
static inline const char *dot_value(const DotGraph *graph, uint32_t value)
{
    return value ? names_get(&graph->values, value - 1) : "";
}

static inline const char *dot_attribute(const DotGraph *graph, const DotEdge *edge,
                                        const char *name)
{
    uint32_t column = names_find(&graph->columns, name);
    return dot_value(graph, column == NONE ? 0 : edge->value[column]);
}

#endif
