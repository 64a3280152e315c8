/* Questions about a scenario. */
#include "scenario/scenario.h"

#include "base/limits.h"
#include "base/names_whole.h"

#include <stdlib.h>
#include <string.h>

uint32_t scenario_find_lp(const Names *names, const char *name)
{
    uint32_t lp = names_find_whole(names, name);
    if (lp != NONE || (*name != '\'' && !strstr(name, "\\x")))
        return lp;
    /* Undo what output_csv_field does to formulas and control characters. */
    char plain[LIMIT_NAME_BYTES + 1];
    size_t length = 0;
    for (name += name[0] == '\'' && name[1] && strchr("=+-@", name[1]);
         *name && length < LIMIT_NAME_BYTES;) {
        bool escape =
            name[0] == '\\' && name[1] == 'x' && strspn(name + 2, "0123456789abcdef") >= 2;
        plain[length++] =
            (char)(escape ? strtol((char[]){name[2], name[3], '\0'}, NULL, 16) : *name);
        name += escape ? 4 : 1;
    }
    plain[length] = '\0';
    return names_find_whole(names, plain);
}

void scenario_map(Scenario *scenario, const Mapping *mapping)
{
    const Links *links = &scenario->network.links;
    scenario->mapping = *mapping;
    if (!links->timed)
        return;
    scenario->binding = links_cut(links, mapping->processor).shortest;
    scenario->uncut = !scenario->binding;
    scenario->lookahead = scenario->binding ? scenario->binding->delay : scenario->restart_delay;
}

double scenario_mean_delay(const Scenario *scenario, uint32_t lp)
{
    const Graph *graph = &scenario->network.graph;
    if (!scenario->delay)
        return scenario->lookahead;
    if (!graph_degree(graph, lp))
        return scenario->restart_delay;
    double sum = 0;
    for (size_t e = graph->first[lp]; e < graph->first[lp + 1]; e++)
        sum += graph->weight[e] * scenario->delay[e];
    return sum / graph_strength(graph, lp);
}

double scenario_mean_step(const Scenario *scenario)
{
    double total = 0;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        total += scenario->pdfs[scenario->pdf_of[lp]].mean +
                 (scenario->delay ? scenario_mean_delay(scenario, lp) : 0);
    return (scenario->delay ? 0 : scenario->lookahead) + total / scenario->lps;
}
