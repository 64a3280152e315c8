/* Printing a graph's edges under a header that states their direction. */
#include "formats/write.h"

#include "base/number.h"
#include "base/output.h"

typedef struct {
    FILE *file;
    const Names *names;
    char separator;
    bool weighted;
} Writer;

static void write_edge(const Writer *writer, uint32_t source, uint32_t target, double weight)
{
    output_csv_field(writer->file, names_get(writer->names, source));
    fputc(writer->separator, writer->file);
    output_csv_field(writer->file, names_get(writer->names, target));
    if (writer->weighted)
        fprintf(writer->file, "%c%s", writer->separator, number_exact(weight).text);
    fputc('\n', writer->file);
}

void graph_write(FILE *file, const Network *network, const char *title)
{
    const Graph *graph = &network->graph;
    Writer writer = {file, &network->names, ' ', false};
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        if (!number_is_integer(names_get(&network->names, lp)))
            writer.separator = ',';
        writer.weighted = writer.weighted || !graph_degree(graph, lp);
    }
    for (size_t e = 0; e < graph_edges(graph); e++)
        writer.weighted = writer.weighted || graph->weight[e] != 1;
    fprintf(file, "# %s graph: %s\n", graph->symmetric ? "Undirected" : "Directed", title);
    if (writer.separator == ',')
        fputs(writer.weighted ? "source,target,weight\n" : "source,target\n", file);
    /* Names are ordered by first appearance, which weightless loops settle without adding edges. */
    for (uint32_t lp = 0; lp < graph->lps && writer.separator == ',' && writer.weighted; lp++)
        write_edge(&writer, lp, lp, 0);
    for (uint32_t lp = 0; lp < graph->lps; lp++) {
        if (!graph_degree(graph, lp))
            write_edge(&writer, lp, lp, 0);
        for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
            if (!graph->symmetric || graph->target[e] >= lp)
                write_edge(&writer, lp, graph->target[e], graph->weight[e]);
    }
}
