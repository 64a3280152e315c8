/* SST's DOT, as its dotConfigOutput.cc writes it. A node's id holds its component in the low 32
 * bits, and its subcomponent above them. */
#include "formats/simulators/sst_dot.h"

#include "base/number.h"

#include <stdio.h>
#include <string.h>

static const char name_mark[] = "{<main> ";

bool sst_dot_detect(const DotGraph *graph)
{
    uint64_t id;
    return graph->nodes.count && !graph->directed &&
           number_parse_count(names_get(&graph->nodes, 0), &id) &&
           (strcmp(dot_value(graph, graph->name), "sst_simulation") == 0 ||
            strstr(dot_value(graph, graph->label[0]), name_mark));
}

static Status find_component(Builder *builder, const char *node, uint32_t *id, bool *is_part)
{
    uint64_t number;
    char key[16];
    if (!number_parse_count(node, &number))
        return FAIL_AT(builder->text,
                       "the node '%.60s' is not one of SST's ids; write the file again with "
                       "--output-dot",
                       node);
    *is_part = number > UINT32_MAX;
    snprintf(key, sizeof key, "%u", (uint32_t)number);
    return builder_id(builder, key, id);
}

/* The label is "{<main> name\ntype |ports}", of which the type and the ports may be missing. */
static Status declare(Builder *builder, const char *label, uint32_t id)
{
    SCRATCH(scratch);
    label = strstr(label, name_mark);
    char *name;
    FORMAT(&scratch, name, "%s", label ? label + strlen(name_mark) : "");
    char *end = strstr(name, "\\n");
    end = end ? end : strstr(name, " |");
    end = end ? end : strrchr(name, '}');
    if (end)
        *end = '\0';
    return builder_declare(builder, id, name);
}

/* The label is "name\nlatency", with the lesser latency of the two directions. */
static Status copy_link(Builder *builder, const DotGraph *graph, const DotEdge *link)
{
    Edge edge = PLAIN_EDGE;
    bool is_part;
    TRY(find_component(builder, names_get(&graph->nodes, link->tail), &edge.source, &is_part));
    TRY(find_component(builder, names_get(&graph->nodes, link->head), &edge.target, &is_part));
    const char *latency = NULL;
    for (const char *at = dot_attribute(graph, link, "label"); (at = strstr(at, "\\n"));)
        latency = at += 2;
    if (latency) {
        builder->delays = "the links' labels";
        TRY(builder_delay(builder, latency, UNIT_NONE, &edge.delay));
    }
    return builder_add_edge(builder, &edge);
}

Status sst_dot_copy(Builder *builder, const DotGraph *graph)
{
    builder->title = "SST DOT";
    builder->ids = IDS_KEYED;
    builder->listing = LISTING_UNDIRECTED;
    for (uint32_t node = 0; node < graph->nodes.count; node++) {
        uint32_t id;
        bool is_part;
        TRY(find_component(builder, names_get(&graph->nodes, node), &id, &is_part));
        if (!is_part)
            TRY(declare(builder, dot_value(graph, graph->label[node]), id));
    }
    for (size_t e = 0; e < graph->edge_count; e++) /* a dotted edge attaches a subcomponent */
        if (strcmp(dot_attribute(graph, &graph->edge[e], "style"), "dotted") != 0)
            TRY(copy_link(builder, graph, &graph->edge[e]));
    if (!builder->delays && builder->edges.count && !builder->spec->ignore_delays)
        diag_warn(builder->text->diag,
                  "%s: holds no latencies, so all links have the same; run sst with "
                  "--output-json, which also has noCut, or with --dot-verbosity=8",
                  builder->text->name);
    return STATUS_OK;
}
