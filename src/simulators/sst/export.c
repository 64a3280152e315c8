/* Ranks for SST. Its partitioner sst.self keeps what the configuration gave to setRank. */
#include "simulators/sst/export.h"

#include "base/words.h"

#include <string.h>

static const char closing[] =
    "}\n"
    "for ephold_name, ephold_processor in ephold_processors.items():\n"
    "    ephold_component = sst.findComponentByName(ephold_name)\n"
    "    if ephold_component is None:\n"
    "        raise LookupError(\"no component %r; plan this model again\" % ephold_name)\n"
    "    ephold_component.setRank(*divmod(ephold_processor, sst.getThreadCount()))\n"
    "sst.setProgramOption(\"partitioner\", \"sst.self\")\n";

/* Why findComponentByName could not find a component of this name, or NULL. */
static const char *fault_of(const char *name)
{
    if (strchr(name, ':'))
        return "SST takes what follows a colon for a subcomponent, which has no rank of its own";
    for (size_t length; *name; name += length) {
        length = utf8_length(name, 4);
        if (!length)
            return "it is not UTF-8";
    }
    return NULL;
}

/* A Python string literal in ASCII, from valid UTF-8. */
static void write_literal(FILE *file, const char *text)
{
    fputc('"', file);
    while (*text) {
        size_t length = utf8_length(text, 4);
        unsigned code = (unsigned char)*text++ & (length == 1 ? 0x7fU : 0x7fU >> length);
        while (--length)
            code = code << 6 | ((unsigned char)*text++ & 0x3fU);
        if (code == '"' || code == '\\')
            fprintf(file, "\\%c", (int)code);
        else if (code >= ' ' && code <= '~')
            fputc((int)code, file);
        else
            fprintf(file, code > 0xffff ? "\\U%08x" : "\\u%04x", code);
    }
    fputc('"', file);
}

Status export_sst(const Scenario *scenario, const Mapping *mapping, Output *output)
{
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        const char *fault = fault_of(scenario_name(scenario, lp));
        if (fault)
            return FAIL_INPUT(output->diag,
                              "%s: LP '%.80s' cannot name a component, since %s; rename it, or use "
                              "--partition-format csv",
                              output->path, scenario_name(scenario, lp), fault);
    }
    fprintf(output->file,
            "# For the end of an SST configuration, from ephold-predict.\n"
            "# Run it with ranks x threads = %u.\n"
            "import sst\n\n"
            "ephold_processors = {\n",
            mapping->processors);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        fputs("    ", output->file);
        write_literal(output->file, scenario_name(scenario, lp));
        fprintf(output->file, ": %u,\n", mapping_of(mapping, lp));
    }
    fputs(closing, output->file);
    return STATUS_OK;
}
