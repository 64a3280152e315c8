/* Printing a graph's edges and links under a header that states their direction. */
#include "formats/write.h"

#include "base/number.h"
#include "io/output.h"

typedef struct {
    FILE *file;
    const Network *network;
    char separator;
    bool named, weighted, tied, symmetric;
} Writer;

/* `link` is NULL for an edge that has neither a delay nor a tie. */
static void write_edge(const Writer *writer, uint32_t source, uint32_t target, double weight,
                       const Link *link)
{
    output_csv_field(writer->file, names_get(&writer->network->names, source));
    fputc(writer->separator, writer->file);
    output_csv_field(writer->file, names_get(&writer->network->names, target));
    if (writer->weighted)
        fprintf(writer->file, "%c%s", writer->separator, number_exact(weight).text);
    if (writer->network->links.timed)
        fprintf(writer->file, ",%s", link ? number_exact(link->delay).text : "");
    if (writer->tied)
        fputs(link && link->tied ? ",no" : ",yes", writer->file);
    fputc('\n', writer->file);
}

static Writer choose_columns(FILE *file, const Network *network)
{
    const Graph *graph = &network->graph;
    const Links *links = &network->links;
    Writer writer = {.file = file, .network = network, .symmetric = graph->symmetric};
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        writer.named = writer.named || !number_is_integer(names_get(&network->names, lp));
        writer.weighted = writer.weighted || !graph_degree(graph, lp);
    }
    for (size_t e = 0; e < graph_edges(graph); e++)
        writer.weighted = writer.weighted || graph->weight[e] != 1;
    for (size_t i = 0; i < links->count; i++) {
        const Link *link = &links->item[i];
        const Link *back = links_find(links, link->target, link->source);
        writer.tied = writer.tied || link->tied;
        writer.weighted =
            writer.weighted || writer.named || graph_weight(graph, link->source, link->target) == 0;
        writer.symmetric =
            writer.symmetric && back && back->delay == link->delay && back->tied == link->tied;
    }
    writer.separator = writer.named || links->timed || writer.tied ? ',' : ' ';
    return writer;
}

static void write_header(const Writer *writer, TimeUnit unit)
{
    fputs(writer->weighted ? "source,target,weight" : "source,target", writer->file);
    if (writer->network->links.timed)
        fprintf(writer->file, ",delay%s%s", unit ? "_" : "", unit ? times_unit_name(unit) : "");
    fputs(writer->tied ? ",cut\n" : "\n", writer->file);
}

/* Merges an LP's edges with its links, which start at *next. A link with no edge weighs 0. */
static void write_row(const Writer *writer, uint32_t lp, size_t *next)
{
    const Graph *graph = &writer->network->graph;
    const Links *links = &writer->network->links;
    for (size_t e = graph->first[lp];;) {
        const Link *link =
            *next < links->count && links->item[*next].source == lp ? &links->item[*next] : NULL;
        uint32_t edge_target = e < graph->first[lp + 1] ? graph->target[e] : NONE;
        link = link && link->target <= edge_target ? link : NULL;
        uint32_t target = link ? link->target : edge_target;
        if (target == NONE)
            return;
        double weight = target == edge_target ? graph->weight[e++] : 0;
        *next += link != NULL;
        if (!writer->symmetric || target >= lp)
            write_edge(writer, lp, target, weight, link);
    }
}

void graph_write(FILE *file, const Network *network, TimeUnit unit, const char *title)
{
    const Graph *graph = &network->graph;
    Writer writer = choose_columns(file, network);
    fprintf(file, "# %s graph: %s\n", writer.symmetric ? "Undirected" : "Directed", title);
    if (writer.separator == ',')
        write_header(&writer, unit);
    /* Names are ordered by first appearance, which weightless loops settle without adding edges. */
    for (uint32_t lp = 0; lp < graph->lps && writer.named && writer.weighted; lp++)
        write_edge(&writer, lp, lp, 0, NULL);
    size_t next = 0;
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        if (!graph_degree(graph, lp))
            write_edge(&writer, lp, lp, 0, NULL);
        write_row(&writer, lp, &next);
    }
}
