/* Fields and lines for the second level of costs. */
#include "report/parts/nodes.h"

#include "report/render/value.h"

const char *nodes_in_words(Report *report, const Costs *costs, uint32_t processors)
{
    uint32_t nodes = cost_nodes(costs, processors);
    return costs->node.cores
               ? report_format(report, " on %s node%s", number_grouped(nodes).text, plural(nodes))
               : "";
}

void nodes_describe_costs(Report *report, const ScaleResult *result)
{
    const NodeCosts *node = &result->costs.node;
    if (!node->cores)
        return;
    bool measured =
        result->recording && result->recording->measured.level[BETWEEN_NODES].window > 0;
    const char *assumed = measured || result->nodes_calibrated ? "measured" : "a guess";
    report_number(report, "cores", node->cores);
    report_number(report, "node_message_cost", node->message);
    report_number(report, "node_window_cost", node->window);
    report_line(report, "Between nodes", NULL, "%s a message (%s) and %s a %s (%s)",
                number_duration(node->message).text,
                result->assumed.node_message ? assumed : "yours",
                number_duration(node->window).text, cost_window_name(&result->costs),
                result->assumed.node_window ? assumed : "yours");
}

void nodes_describe_traffic(Report *report, const Costs *costs, uint32_t processors,
                            const Outlook *outlook)
{
    if (!costs->node.cores)
        return;
    report_number(report, "nodes", cost_nodes(costs, processors));
    report_number(report, "remote_node_fraction", outlook->remote_node_fraction);
    report_line(report, "Between nodes",
                report_format(report, "of the events,%s, at %s a message and %s a barrier round",
                              nodes_in_words(report, costs, processors),
                              number_duration(costs->node.message).text,
                              number_duration(costs->node.window).text),
                "%s", value_share(outlook->remote_node_fraction).text);
}
