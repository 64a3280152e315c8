/* System ids for ns-3. A node's id is its place in NodeList. Its SystemId attribute may be set
 * after it is created, but PointToPointHelper::Install reads it to choose a local or a remote
 * channel, so it has to be set before that. */
#include "simulators/ns3/export.h"

#include <stdlib.h>
#include <string.h>

enum { IDS_PER_LINE = 20 };

static const char opening[] =
    "// System ids for ns-3, by node id, from ephold-predict. Run on %u rank%s.\n"
    "// Include this file, and call ephold::AssignSystemIds() after creating nodes and before\n"
    "// installing their point-to-point links. Call it again if more nodes are created later.\n"
    "// Install each application only where node->GetSystemId() is MpiInterface::GetSystemId().\n"
    "#ifndef EPHOLD_PARTITION_H\n"
    "#define EPHOLD_PARTITION_H\n\n"
    "#include \"ns3/abort.h\"\n"
    "#include \"ns3/node-list.h\"\n"
    "#include \"ns3/node.h\"\n"
    "#include \"ns3/uinteger.h\"\n\n"
    "namespace ephold\n{\n\n"
    "inline uint32_t SystemId(uint32_t node)\n{\n"
    "    static const uint32_t ids[] = {";

static const char closing[] =
    "\n    };\n"
    "    NS_ABORT_MSG_IF(node >= sizeof ids / sizeof ids[0],\n"
    "                    \"node \" << node << \" is not in the partition; plan this model "
    "again\");\n"
    "    return ids[node];\n}\n\n"
    "inline void AssignSystemIds()\n{\n"
    "    for (uint32_t node = 0; node < ns3::NodeList::GetNNodes(); node++)\n"
    "        ns3::NodeList::GetNode(node)->SetAttribute(\"SystemId\",\n"
    "                                                   ns3::UintegerValue(SystemId(node)));\n"
    "}\n\n"
    "} // namespace ephold\n\n"
    "#endif\n";

/* Only the plain spelling counts, so that distinct names are distinct nodes. NONE otherwise. */
static uint32_t node_named(const char *name)
{
    size_t digits = strspn(name, "0123456789");
    if (!digits || digits > 9 || name[digits] || (name[0] == '0' && digits > 1))
        return NONE;
    return (uint32_t)strtoul(name, NULL, 10);
}

Status export_ns3(const Scenario *scenario, const Mapping *mapping, Output *output)
{
    SCRATCH(scratch);
    uint32_t *system_id;
    NEW(&scratch, system_id, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        uint32_t node = node_named(scenario_name(scenario, lp));
        if (node >= scenario->lps)
            return FAIL_INPUT(output->diag,
                              "%s: ns-3 numbers %u nodes from 0 to %u, and LP '%.80s' is none of "
                              "them; name each LP by its node id and list the idle nodes too, or "
                              "use --partition-format csv",
                              output->path, scenario->lps, scenario->lps - 1,
                              scenario_name(scenario, lp));
        system_id[node] = mapping_of(mapping, lp);
    }
    fprintf(output->file, opening, mapping->processors, plural(mapping->processors));
    for (uint32_t node = 0; node < scenario->lps; node++)
        fprintf(output->file, "%s%u,", node % IDS_PER_LINE ? " " : "\n        ", system_id[node]);
    fputs(closing, output->file);
    return STATUS_OK;
}
