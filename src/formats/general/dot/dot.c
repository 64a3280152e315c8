/* Copying a DOT graph into the Builder. An LP's name is its node's id, since labels hold markup. */
#include "formats/general/readers.h"

#include "base/number.h"
#include "base/words.h"
#include "formats/builder/attribute.h"
#include "formats/general/dot/lexer.h"
#include "formats/simulators/sst_dot.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* [strict] (graph | digraph) [name] { */
bool dot_detect(const Text *text)
{
    const char *at = dot_skip_comments(text->at);
    if (words_start(at, "strict"))
        at = dot_skip_comments(at + strlen("strict"));
    at += words_start(at, "digraph") ? 2 : 0;
    if (!words_start(at, "graph") || isalnum((unsigned char)at[strlen("graph")]))
        return false;
    at = dot_skip_comments(at + strlen("graph"));
    const char *quote = *at == '"' ? strchr(at + 1, '"') : NULL;
    at = dot_skip_comments(quote ? quote + 1 : at + strcspn(at, "{[ \t\n"));
    return *at == '{' && at[1] != '\'' && at[1] != '}'; /* not an LP called graph, from networkx */
}

/* Events follow the arrowheads. An edge with none is undirected. */
static Status add_by_arrows(Builder *builder, Edge edge, const char *dir, bool directed)
{
    if (*dir && !words_among(dir, "forward|back|both|none"))
        diag_warn(builder->text->diag,
                  "%s: dir=%.30s is ignored; write forward, back, both or none",
                  builder->text->name, dir);
    if (words_among(dir, "back")) {
        uint32_t tail = edge.source;
        edge.source = edge.target;
        edge.target = tail;
    }
    directed = words_among(dir, "forward|back") || (directed && !words_among(dir, "both|none"));
    return builder_add_oriented(builder, &edge, directed);
}

/* warped2 writes its event counts as labels, but others put distances or ports there. */
static void warn_of_labels(const Builder *builder, const DotGraph *graph)
{
    if (builder->weights || builder->spec->ignore_weights || attribute_matters(builder, "label"))
        return;
    bool numbers = false;
    for (size_t e = 0; e < graph->edge_count; e++) {
        const char *label = dot_attribute(graph, &graph->edge[e], "label");
        if (*label && !number_parse(label, &(double){0}))
            return;
        numbers = numbers || *label;
    }
    if (numbers)
        diag_warn(builder->text->diag,
                  "%s: the edges' labels are numbers, and are not used; if they count events, pass "
                  "--weight-column label",
                  builder->text->name);
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* Of attributes that rank the same, such as Weight and weight, the first in ASCII order counts. */
static Status copy_edges(Builder *builder, const DotGraph *graph)
{
    const char *name[DOT_COLUMNS];
    size_t count = 0;
    for (uint32_t column = 0; column < graph->columns.count; column++)
        if (attribute_matters(builder, names_get(&graph->columns, column)))
            name[count++] = names_get(&graph->columns, column);
    qsort(name, count, sizeof *name, compare_names);
    Edge blank = PLAIN_EDGE;
    for (size_t i = 0; i < count; i++)
        TRY(attribute_declare(builder, name[i], &blank));
    warn_of_labels(builder, graph);
    bool arrows = names_find(&graph->columns, "dir") != NONE;
    for (size_t e = 0; e < graph->edge_count; e++) {
        const DotEdge *from = &graph->edge[e];
        Edge edge = blank;
        edge.source = from->tail;
        edge.target = from->head;
        for (size_t i = 0; i < count; i++) {
            const char *value = dot_attribute(graph, from, name[i]);
            Status status = *value ? attribute_read(builder, name[i], value, &edge) : STATUS_OK;
            TRY(diag_locate(builder->text->diag, status, "the edge from '%.60s' to '%.60s'",
                            names_get(&graph->nodes, from->tail),
                            names_get(&graph->nodes, from->head)));
        }
        TRY(arrows
                ? add_by_arrows(builder, edge, dot_attribute(graph, from, "dir"), graph->directed)
                : builder_add_edge(builder, &edge));
    }
    return STATUS_OK;
}

Status dot_read(Builder *builder)
{
    SCRATCH(scratch);
    DotGraph graph;
    TRY(dot_parse(&scratch, builder, &graph));
    if (sst_dot_detect(&graph))
        return sst_dot_copy(builder, &graph);
    builder->ids = IDS_KEYED;
    builder->listing = graph.directed ? LISTING_DIRECTED : LISTING_UNDIRECTED;
    for (uint32_t node = 0, id; node < graph.nodes.count; node++) { /* each id is its node */
        TRY(builder_id(builder, names_get(&graph.nodes, node), &id));
        TRY(builder_declare(builder, id, NULL));
    }
    return copy_edges(builder, &graph);
}
