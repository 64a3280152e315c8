/* SST's DOT, as its dotConfigOutput.cc writes it. A node's id holds its component in the low 32
 * bits, and its subcomponent above them. */
#include "formats/simulators/sst_dot.h"

#include "base/number.h"

#include <stdio.h>
#include <string.h>

static const char name_mark[] = "{<main> ";

static const char *value_of(void *object, const char *attribute)
{
    const char *value = agget(object, (char *)attribute);
    return value ? value : "";
}

bool sst_dot_detect(Agraph_t *graph)
{
    uint64_t id;
    Agnode_t *first = agfstnode(graph);
    return first && !agisdirected(graph) && number_parse_count(agnameof(first), &id) &&
           (strcmp(agnameof(graph), "sst_simulation") == 0 ||
            strstr(value_of(first, "label"), name_mark));
}

static Status find_component(Builder *builder, Agnode_t *node, uint32_t *id, bool *is_part)
{
    uint64_t number;
    char key[16];
    if (!number_parse_count(agnameof(node), &number))
        return FAIL_AT(builder->text,
                       "the node '%.60s' is not one of SST's ids; write the file again with "
                       "--output-dot",
                       agnameof(node));
    *is_part = number > UINT32_MAX;
    snprintf(key, sizeof key, "%u", (uint32_t)number);
    return builder_id(builder, key, id);
}

/* The label is "{<main> name\ntype |ports}", of which the type and the ports may be missing. */
static Status declare(Builder *builder, Agnode_t *node, uint32_t id)
{
    SCRATCH(scratch);
    const char *label = strstr(value_of(node, "label"), name_mark);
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
static Status copy_link(Builder *builder, Agedge_t *link)
{
    Edge edge = PLAIN_EDGE;
    bool is_part;
    TRY(find_component(builder, agtail(link), &edge.source, &is_part));
    TRY(find_component(builder, aghead(link), &edge.target, &is_part));
    const char *latency = NULL;
    for (const char *at = value_of(link, "label"); (at = strstr(at, "\\n"));)
        latency = at += 2;
    if (latency) {
        builder->delays = "the links' labels";
        TRY(builder_delay(builder, latency, UNIT_NONE, &edge.delay));
    }
    return builder_add_edge(builder, &edge);
}

Status sst_dot_copy(Builder *builder, Agraph_t *graph)
{
    builder->title = "SST DOT";
    builder->ids = IDS_KEYED;
    builder->listing = LISTING_UNDIRECTED;
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        uint32_t id;
        bool is_part;
        TRY(find_component(builder, node, &id, &is_part));
        if (!is_part)
            TRY(declare(builder, node, id));
    }
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
            if (strcmp(value_of(edge, "style"), "dotted") != 0) /* that attaches a subcomponent */
                TRY(copy_link(builder, edge));
    if (!builder->delays && builder->edges.count && !builder->spec->ignore_delays)
        diag_warn(builder->text->diag,
                  "%s: holds no latencies, so all links have the same; run sst with "
                  "--output-json, which also has noCut, or with --dot-verbosity=8",
                  builder->text->name);
    return STATUS_OK;
}
