/* Reading and checking partitions. */
#include "scenario/mapping.h"

#include "base/limits.h"

#include <string.h>

static const char *const titles[PARTITION_FILE] = {"block",   "round-robin", "metis",
                                                   "louvain", "best",        "metis-unweighted"};

Partition partition_named(const char *name)
{
    Partition partition = 0;
    while (partition < PARTITION_FILE && strcmp(name, titles[partition]) != 0)
        partition++;
    return partition;
}

const char *partition_title(Partition partition)
{
    return partition < PARTITION_FILE ? titles[partition] : "file";
}

Status mapping_start(Pool *pool, uint32_t lps, const char *name, Mapping *mapping)
{
    *mapping = (Mapping){.name = name};
    NEW(pool, mapping->processor, lps);
    memset(mapping->processor, 0xff, lps * sizeof *mapping->processor);
    return STATUS_OK;
}

Status mapping_read_field(Table *table, size_t column, uint32_t lp, Mapping *mapping)
{
    uint64_t processor;
    TRY(table_count(table, column, "processor", LIMIT_LPS - 1, &processor));
    mapping->processor[lp] = (uint32_t)processor;
    if (processor >= mapping->processors)
        mapping->processors = (uint32_t)processor + 1;
    return STATUS_OK;
}

Status mapping_check_whole(const Scenario *scenario, const Mapping *mapping, const char *place,
                           Diag *diag)
{
    uint32_t missing = 0;
    uint32_t example = 0;
    for (uint32_t lp = scenario->lps; lp-- > 0;) {
        missing += mapping->processor[lp] == NONE;
        example = mapping->processor[lp] == NONE ? lp : example;
    }
    if (missing)
        return FAIL_INPUT(
            diag, "%s: gives no processor for LP '%.80s' (%u of %u LPs are missing); list every LP",
            place, scenario_name(scenario, example), missing, scenario->lps);
    return STATUS_OK;
}

static Status read_named_row(const Scenario *scenario, Table *table, size_t lp_column,
                             size_t column, Mapping *mapping)
{
    const char *name = row_field(&table->row, lp_column);
    uint32_t lp = scenario_find_lp(&scenario->network.names, name);
    if (lp == NONE && scenario_find_lp(&scenario->dropped, name) != NONE)
        return STATUS_OK;
    if (lp == NONE)
        return FAIL_AT(table->text, "the graph has no LP '%.80s'; use a partition of this graph",
                       name);
    if (mapping->processor[lp] != NONE)
        return FAIL_AT(table->text, "LP '%.80s' is listed twice; keep one row", name);
    return mapping_read_field(table, column, lp, mapping);
}

Status mapping_read(Scenario *scenario, const char *path, Diag *diag, Mapping *mapping)
{
    static const char *const required[] = {"lp", "processor", NULL};
    SCRATCH(scratch);
    Table *table;
    const Row *header;
    const char *name;
    FORMAT(scenario->pool, name, "%s", path);
    TRY(mapping_start(scenario->pool, scenario->lps, name, mapping));
    TRY(names_index(scenario->pool, &scenario->network.names));
    TRY(table_open_path(&scratch, path, (Dialect){0}, diag, &table));
    TRY(table_header(table, required, &header));
    bool named =
        header || (table->sample_count && table->sample[table->sample_count - 1].count > 1);
    if (!header)
        TRY(table_skip_titles(table, named));
    for (uint32_t rows = 0;; rows++) {
        TRY(table_next(table));
        if (!table->row.count)
            return mapping_check_whole(scenario, mapping, path, diag);
        if (named)
            TRY(read_named_row(scenario, table, header ? row_find(header, "lp") : 0,
                               header ? row_find(header, "processor") : 1, mapping));
        else if (rows == scenario->lps || table->row.count > 1)
            return FAIL_AT(table->text,
                           "does not fit a list of %u processor numbers, one for each LP; use a "
                           "partition of this graph",
                           scenario->lps);
        else
            TRY(mapping_read_field(table, 0, rows, mapping));
    }
}

Status mapping_check_ties(const Scenario *scenario, const Mapping *mapping, const char *place,
                          Diag *diag)
{
    const Links *links = &scenario->network.links;
    const Link *link = links_cut(links, mapping->processor).tied;
    if (!link)
        return STATUS_OK;
    Status status =
        FAIL_INPUT(diag,
                   "%s: cuts the link between LP '%.80s' (processor %u) and LP '%.80s' (processor "
                   "%u), which %s; put both on one processor, or use --partition best",
                   place, scenario_name(scenario, link->source), mapping_of(mapping, link->source),
                   scenario_name(scenario, link->target), mapping_of(mapping, link->target),
                   link->tied ? "is tied" : "has no delay and so is tied");
    if (!scenario->delays_replaced)
        return status;
    diag_warn(diag, "%s", diag->message);
    return STATUS_OK;
}

Status mapping_by_ties(const Scenario *scenario, Mapping *mapping)
{
    const Links *links = &scenario->network.links;
    *mapping = (Mapping){.processors = scenario->lps};
    if (scenario->delays_replaced || !links_cut(links, NULL).tied)
        return STATUS_OK;
    NEW(scenario->pool, mapping->processor, scenario->lps);
    mapping->name = "tied groups";
    mapping->processors = links_contract(links, scenario->lps, 0, mapping->processor);
    return STATUS_OK;
}
