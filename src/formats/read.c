/* The table of formats: choosing a reader, and settling the direction of its edges. */
#include "formats/read.h"

#include "base/names_alike.h"
#include "formats/builder/distances.h"
#include "formats/builder/links.h"
#include "formats/builder/names.h"
#include "formats/general/readers.h"
#include "formats/simulators/readers.h"
#include "io/table/failed_cell.h"

#include <inttypes.h>
#include <strings.h>

typedef struct {
    const char *title;
    bool (*detect)(const Text *); /* whether the file looks like one; it consumes nothing */
    Status (*read)(Builder *);    /* adds the LPs and edges in the rest of the builder's text */
} Reader;

static Status sst_read(Builder *builder)
{
    return dot_detect(builder->text) ? dot_read(builder) : sst_json_read(builder);
}

static Status shadow_read(Builder *builder)
{
    bool old = graphml_detect(builder->text);
    builder->title = old ? "GraphML" : "GML";
    return old ? graphml_read(builder) : gml_read(builder);
}

static const Reader readers[FORMAT_COUNT] = {
    [FORMAT_EDGES] = {"edge list", NULL, edges_read},
    [FORMAT_MTX] = {"Matrix Market", mtx_detect, mtx_read},
    [FORMAT_METIS] = {"METIS", metis_detect, metis_read},
    [FORMAT_DIMACS] = {"DIMACS", dimacs_detect, dimacs_read},
    [FORMAT_PAJEK] = {"Pajek", pajek_detect, pajek_read},
    [FORMAT_GML] = {"GML", gml_detect, gml_read},
    [FORMAT_GRAPHML] = {"GraphML", graphml_detect, graphml_read},
    [FORMAT_DOT] = {"DOT", dot_detect, dot_read},
    [FORMAT_MATRIX] = {"adjacency matrix", NULL, matrix_read},
    [FORMAT_GEXF] = {"GEXF", gexf_detect, gexf_read},
    [FORMAT_NODE_LINK] = {"node-link JSON", node_link_detect, node_link_read},
    [FORMAT_SST] = {"SST", sst_json_detect, sst_read},
    [FORMAT_HPCC] = {"HPCC", hpcc_detect, hpcc_read},
    [FORMAT_SHADOW] = {"Shadow", NULL, shadow_read},
    [FORMAT_BRITE] = {"BRITE", brite_detect, brite_read},
    [FORMAT_NDNSIM] = {"ndnSIM", ndnsim_detect, ndnsim_read},
    [FORMAT_INET] = {"Inet", inet_detect, inet_read},
    [FORMAT_ROCKETFUEL] = {"Rocketfuel", rocketfuel_detect, rocketfuel_read},
    [FORMAT_CAIDA] = {"CAIDA as-rel", caida_detect, caida_read},
};

/* The narrower of two formats comes first: SST's JSON has "links" too, and any XML passes for
 * GraphML. */
static const Format detection_order[] = {
    FORMAT_SST,   FORMAT_NODE_LINK, FORMAT_GEXF,       FORMAT_HPCC, FORMAT_INET,    FORMAT_MTX,
    FORMAT_METIS, FORMAT_DIMACS,    FORMAT_PAJEK,      FORMAT_GML,  FORMAT_GRAPHML, FORMAT_DOT,
    FORMAT_BRITE, FORMAT_NDNSIM,    FORMAT_ROCKETFUEL, FORMAT_CAIDA};

Format graph_detect(const Text *text)
{
    for (size_t i = 0; i < COUNT_OF(detection_order) && !text->binary; i++)
        if (readers[detection_order[i]].detect(text))
            return detection_order[i];
    return FORMAT_EDGES;
}

/* Only these detectors are loose enough to claim another program's file. */
const Foreign *graph_foreign(const Text *text)
{
    Format format = graph_detect(text);
    bool sure = format != FORMAT_EDGES && format != FORMAT_METIS && format != FORMAT_GRAPHML &&
                format != FORMAT_GML;
    return sure ? NULL : foreign_detect(text);
}

static bool has_pair_both_ways(const Graph *graph)
{
    for (uint32_t lp = 0; lp < graph->lps; lp++)
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            if (graph->target[e] > lp && graph_weight(graph, graph->target[e], lp) > 0)
                return true;
    return false;
}

/* Settles the direction, and says why in *reason. */
static Status orient(Pool *pool, const Builder *builder, Network *network, const char **reason)
{
    Listing listing = builder->listing;
    *reason = "as the file declares";
    if (builder->spec->directed || builder->spec->undirected) {
        *reason = "by option";
        if (builder->spec->directed || listing != LISTING_BOTH_LISTED)
            listing = builder->spec->directed ? LISTING_DIRECTED : LISTING_UNDIRECTED;
    } else if (listing == LISTING_UNSTATED) {
        listing = has_pair_both_ways(&network->graph) ? LISTING_DIRECTED : LISTING_UNDIRECTED;
        *reason = listing == LISTING_DIRECTED ? "some pair is listed both ways"
                                              : "no pair is listed both ways";
    }
    network->directed = listing == LISTING_DIRECTED;
    network->graph.symmetric = listing == LISTING_BOTH_LISTED;
    if (listing != LISTING_UNDIRECTED)
        return STATUS_OK;
    Graph listed = network->graph;
    TRY(graph_mirror(pool, &listed, &network->graph));
    graph_release(pool, &listed);
    return links_mirror(pool, &network->links);
}

static Status check_choices(const Builder *builder)
{
    const ReadSpec *spec = builder->spec;
    const Text *text = builder->text;
    if (spec->weight_column && !builder->weights)
        return FAIL_INPUT(text->diag,
                          "%s: no edge has a weight called '%.60s'; check --weight-column",
                          text->name, spec->weight_column);
    if (spec->delay_column && !builder->delays)
        return FAIL_INPUT(text->diag,
                          "%s: no edge has a delay called '%.60s'; give --delay-column a heading, "
                          "an attribute, or the number of a column of an edge list",
                          text->name, spec->delay_column);
    if (builder->weights && builder->blank_weight_line && !spec->ignore_weights)
        diag_warn(text->diag,
                  "%s:%" PRIu64 ": this edge has no weight although others do, and all such weigh "
                  "1; fill them in (0 for no events), or pass --weights uniform",
                  text->name, builder->blank_weight_line);
    return STATUS_OK;
}

static Status describe_links(const Builder *builder, Network *network)
{
    Pool *pool = builder->pool;
    if (network->links.timed)
        FORMAT(pool, network->reading, "%s, delays from %s", network->reading, builder->delays);
    else if (builder->delays && builder->spec->ignore_delays)
        FORMAT(pool, network->reading, "%s, delays in %s replaced", network->reading,
               builder->delays);
    else if (builder->delays && builder->spec->delay_column)
        return FAIL_INPUT(builder->text->diag, "%s: %s holds no delays; check --delay-column",
                          builder->text->name, builder->delays);
    else if (builder->delays)
        diag_warn(builder->text->diag,
                  "%s: %s holds no delays, so all links have the same; fill it in, or set theirs "
                  "with --L",
                  builder->text->name, builder->delays);
    return STATUS_OK;
}

Status graph_read(Pool *pool, Text *text, const ReadSpec *spec, Network *network)
{
    TRY(text_require_text(text));
    if (!spec->format && graph_foreign(text))
        return foreign_refuse(text);
    bool distances = distances_are_stated(text);
    const Reader *reader = &readers[spec->format ? spec->format : graph_detect(text)];
    if (spec->weight_column && spec->delay_column &&
        strcasecmp(spec->weight_column, spec->delay_column) == 0)
        return FAIL_INPUT(text->diag,
                          "--weight-column and --delay-column both name '%.60s', but a delay is "
                          "no rate; drop one",
                          spec->delay_column);
    Timebase own = {0};
    Builder builder = {.pool = pool,
                       .text = text,
                       .spec = spec,
                       .title = reader->title,
                       .timebase = spec->timebase ? spec->timebase : &own};
    TRY(reader->read(&builder));
    TRY(check_choices(&builder));
    distances_warn(&builder, distances);
    TRY(builder_name_lps(&builder, &network->names));
    if (!network->names.count)
        return FAIL_INPUT(text->diag,
                          "%s: holds no LPs when read as %s; list edges as 'source target "
                          "[weight]', or pass --format",
                          text->name, reader->title);
    if (builder.words.count || builder.labels.count) {
        TRY(names_warn_of_alike(&network->names, text->name, text->diag));
        failed_cell_warn_of_lps(&network->names, text->name, text->diag);
    }
    TRY(builder_list_links(&builder, &network->names, &network->links));
    TRY(graph_from_edges(pool, network->names.count, &builder.edges, &network->graph));
    const char *reason;
    TRY(orient(pool, &builder, network, &reason));
    links_tidy(&network->links);
    bool weighted = builder.weights && !spec->ignore_weights;
    network->weighted = weighted;
    FORMAT(pool, network->reading, "%s, %s (%s)%s%s", builder.title,
           network->directed ? "directed" : "undirected", reason,
           weighted               ? ", weights from "
           : spec->ignore_weights ? ""
                                  : ", unweighted",
           weighted ? builder.weights : "");
    return describe_links(&builder, network);
}
