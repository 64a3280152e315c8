/* partition-id by module path, under the rules of OMNeT++'s cParsimPartition::isModuleLocal:
 * - The network is on every partition, and each module directly in it needs a value.
 * - A deeper module with no value is wherever its parent is.
 * - A module is built only where its parent is, so a parent lists the partitions of all it holds.
 * The first key that matches wins, and `*` stops at a dot. */
#include "simulators/omnetpp/export.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *path;
    uint32_t processor;
} Placed;

static bool is_name_byte(unsigned char byte)
{
    unsigned char lower = byte | 0x20;
    return (lower >= 'a' && lower <= 'z') || (byte >= '0' && byte <= '9') || byte == '_' ||
           byte == '-' || byte >= 0x80;
}

/* Names with an optional [index], joined by dots. Nothing in such a path is a wildcard, a range,
 * a comment or the end of a key. */
static bool is_module_path(const char *at)
{
    for (;; at++) {
        const char *name = at;
        while (is_name_byte((unsigned char)*at))
            at++;
        if (at == name)
            return false;
        size_t digits = *at == '[' ? strspn(at + 1, "0123456789") : 0;
        if (digits && at[digits + 1] == ']')
            at += digits + 2;
        if (*at != '.')
            return !*at;
    }
}

/* True if `path` is the module that the first `length` bytes of `module` name, or is in it. */
static bool is_within(const char *path, const char *module, size_t length)
{
    return strncmp(path, module, length) == 0 && (!path[length] || path[length] == '.');
}

static Status check_paths(const Scenario *scenario, const Output *output)
{
    const char *first = scenario_name(scenario, 0);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        const char *path = scenario_name(scenario, lp);
        if (!is_module_path(path))
            return FAIL_INPUT(output->diag,
                              "%s: LP '%.80s' is not a module path that omnetpp.ini can hold, such "
                              "as Net.host[2].app; rename it, or use --partition-format csv",
                              output->path, path);
        if (!is_within(path, first, strcspn(first, ".")))
            return FAIL_INPUT(output->diag,
                              "%s: LPs '%.80s' and '%.80s' are not modules of one network; start "
                              "each name with the network's, as in Net.host[2], or use "
                              "--partition-format csv",
                              output->path, first, path);
    }
    return STATUS_OK;
}

/* A dot sorts before any other byte, so that a module's contents follow it directly. */
static int by_path(const void *left, const void *right)
{
    const unsigned char *a = (const unsigned char *)((const Placed *)left)->path;
    const unsigned char *b = (const unsigned char *)((const Placed *)right)->path;
    for (; *a && *a == *b; a++)
        b++;
    return (*a == '.' ? 1 : *a) - (*b == '.' ? 1 : *b);
}

static int ascending(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Lists in `used` the distinct processors of the LPs, in order, and returns how many. */
static size_t list_processors(const Placed *lps, size_t count, uint32_t *used)
{
    size_t distinct = 1;
    for (size_t i = 0; i < count; i++)
        used[i] = lps[i].processor;
    qsort(used, count, sizeof *used, ascending);
    for (size_t i = 1; i < count; i++)
        if (used[i] != used[distinct - 1])
            used[distinct++] = used[i];
    return distinct;
}

/* Places the submodules of the module that holds `lps`, whose path has `length` bytes. Those that
 * are no LP go to one processor, or else each partition of the parent would build its own. */
static void write_submodules(FILE *file, const Placed *lps, size_t count, size_t length,
                             uint32_t *used)
{
    for (size_t first = !lps->path[length], end; first < count; first = end) {
        const char *path = lps[first].path;
        size_t inner = length + 1 + strcspn(path + length + 1, ".");
        for (end = first + 1; end < count && is_within(lps[end].path, path, inner);)
            end++;
        size_t spanned = list_processors(lps + first, end - first, used);
        fprintf(file, "%.*s.partition-id = ", (int)inner, path);
        for (size_t i = 0; i < spanned; i++)
            fprintf(file, "%u%c", used[i], i + 1 < spanned ? ',' : '\n');
        if (spanned > 1)
            write_submodules(file, lps + first, end - first, inner, used);
    }
    list_processors(lps, count, used);
    fprintf(file, "%.*s.*.partition-id = %u\n", (int)length, lps->path, used[0]);
}

/* These options are global, so they stand in [General] wherever the file is included. */
static void write_engine(FILE *file, uint32_t partitions)
{
    fprintf(file,
            "# From ephold-predict. Run it as\n"
            "#   mpirun -np %u MODEL -u Cmdenv -f THIS_FILE -f omnetpp.ini\n"
            "[General]\n"
            "parallel-simulation = %s\n"
            "parsim-num-partitions = %u\n"
            "parsim-communications-class = \"omnetpp::cMPICommunications\"\n"
            "parsim-synchronization-class = \"omnetpp::cNullMessageProtocol\"\n"
            "# Keep the order. The lines with * place the modules that the plan did not see.\n",
            partitions, partitions > 1 ? "true" : "false", partitions);
}

Status export_omnetpp(const Scenario *scenario, const Mapping *mapping, Output *output)
{
    SCRATCH(scratch);
    Placed *lps;
    uint32_t *used;
    TRY(check_paths(scenario, output));
    NEW(&scratch, lps, scenario->lps);
    NEW(&scratch, used, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        lps[lp] = (Placed){scenario_name(scenario, lp), mapping_of(mapping, lp)};
    qsort(lps, scenario->lps, sizeof *lps, by_path);
    write_engine(output->file, mapping->processors);
    write_submodules(output->file, lps, scenario->lps, strcspn(lps->path, "."), used);
    return STATUS_OK;
}
