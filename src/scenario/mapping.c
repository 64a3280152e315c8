/* Reading and checking partitions. */
#include "scenario/mapping.h"

#include "base/limits.h"
#include "io/table/last_row.h"

#include <inttypes.h>
#include <stdio.h>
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

static void put_lp(Mapping *mapping, uint32_t lp, uint32_t processor)
{
    mapping->processor[lp] = processor;
    if (processor >= mapping->processors)
        mapping->processors = processor + 1;
}

static Status read_processor(const Scenario *scenario, Table *table, size_t column,
                             uint32_t *processor)
{
    const char *field = row_field(&table->row, column);
    uint64_t number;
    /* With no header to show the separator, "3," would pass for a number with a decimal comma. */
    if (!*field || strchr(",;|", field[strlen(field) - 1]))
        return FAIL_AT(table->text, "the processor column is empty; give each LP a number from 0");
    TRY(table_count(table, column, "processor", LIMIT_LPS - 1, &number));
    if (number >= scenario->lps + LIMIT_SPARE_PROCESSORS)
        return FAIL_AT(table->text,
                       "the processor %" PRIu64 " is far beyond what %u LP%s can use; number the "
                       "processors from 0, without large gaps",
                       number, scenario->lps, plural(scenario->lps));
    *processor = (uint32_t)number;
    return STATUS_OK;
}

Status mapping_read_field(const Scenario *scenario, Table *table, size_t column, uint32_t lp,
                          Mapping *mapping)
{
    uint32_t processor;
    TRY(read_processor(scenario, table, column, &processor));
    put_lp(mapping, lp, processor);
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

/* A row that names no LP. It may be a compound module, which holds the LPs named "it.*". */
typedef struct {
    uint32_t processor;
    uint64_t line;
    bool known;
} Holder;

typedef struct {
    const Scenario *scenario;
    Table *table;
    Mapping *mapping;
    Names names; /* of the holders */
    Holder *holder;
    size_t capacity;
} PartitionFile;

static bool holds_lps(const Scenario *scenario, const char *name)
{
    size_t length = strlen(name);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (!strncmp(scenario_name(scenario, lp), name, length) &&
            scenario_name(scenario, lp)[length] == '.')
            return true;
    return false;
}

static Status read_named_row(PartitionFile *file, size_t lp_column, size_t column)
{
    Text *text = file->table->text;
    const char *name = row_field(&file->table->row, lp_column);
    uint32_t lp = scenario_find_lp(&file->scenario->network.names, name);
    if (lp != NONE ? file->mapping->processor[lp] != NONE : names_find(&file->names, name) != NONE)
        return FAIL_AT(text, "LP '%.80s' is listed twice; keep one row", name);
    if (lp != NONE)
        return mapping_read_field(file->scenario, file->table, column, lp, file->mapping);
    bool known = scenario_find_lp(&file->scenario->dropped, name) != NONE;
    if (!known && last_row_says_total(name) && !holds_lps(file->scenario, name)) {
        last_row_warn_of_totals(text, text->line);
        return STATUS_OK;
    }
    uint32_t processor;
    uint32_t index;
    TRY(read_processor(file->scenario, file->table, column, &processor));
    TRY(names_intern(text->pool, &file->names, name, &index));
    RESERVE(text->pool, file->holder, file->capacity, (size_t)index + 1);
    file->holder[index] = (Holder){processor, text->line, known};
    return STATUS_OK;
}

/* The longest name around the LP wins. */
static void place_in_holder(PartitionFile *file, uint32_t lp)
{
    Mapping *mapping = file->mapping;
    char path[LIMIT_NAME_BYTES + 1];
    snprintf(path, sizeof path, "%s", scenario_name(file->scenario, lp));
    for (char *dot; (dot = strrchr(path, '.'));) {
        *dot = '\0';
        uint32_t index = names_find(&file->names, path);
        if (index == NONE)
            continue;
        file->holder[index].known = true;
        if (mapping->processor[lp] == NONE)
            put_lp(mapping, lp, file->holder[index].processor);
    }
}

static Status place_holders(PartitionFile *file)
{
    Text *text = file->table->text;
    if (!file->holder)
        return STATUS_OK;
    for (uint32_t lp = 0; lp < file->scenario->lps; lp++)
        place_in_holder(file, lp);
    for (uint32_t index = 0; index < file->names.count; index++)
        if (!file->holder[index].known)
            return FAIL_INPUT(text->diag,
                              "%s:%" PRIu64
                              ": the graph has no LP '%.80s'; use a partition of this graph",
                              text->name, file->holder[index].line, names_get(&file->names, index));
    return STATUS_OK;
}

static Status read_named(PartitionFile *file, const Row *header)
{
    size_t lp_column = header ? row_find(header, "lp") : 0;
    size_t column = header ? row_find(header, "processor") : 1;
    for (;;) {
        TRY(table_next(file->table));
        if (!file->table->row.count)
            return place_holders(file);
        TRY(read_named_row(file, lp_column, column));
    }
}

static Status read_list(const Scenario *scenario, Table *table, Mapping *mapping)
{
    uint32_t lps = scenario->lps;
    for (uint32_t lp = 0;; lp++) {
        TRY(table_next(table));
        if (!table->row.count)
            return STATUS_OK;
        if (lp == lps || table->row.count > 1)
            return FAIL_AT(table->text,
                           "does not fit a list of %u processor numbers, one for each LP; use a "
                           "partition of this graph",
                           lps);
        TRY(mapping_read_field(scenario, table, 0, lp, mapping));
    }
}

/* An idle LP that is not listed goes with those that it is tied to, or else to processor 0. */
static Status place_idle(const Scenario *scenario, Mapping *mapping)
{
    SCRATCH(scratch);
    uint32_t *group;
    uint32_t *processor;
    if (!scenario->idle.count)
        return STATUS_OK;
    NEW(&scratch, group, scenario->lps);
    NEW(&scratch, processor, scenario->lps);
    (void)links_contract(&scenario->network.links, scenario->lps, 0, group);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (mapping->processor[lp] != NONE)
            processor[group[lp]] = mapping->processor[lp];
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (mapping->processor[lp] == NONE &&
            names_find(&scenario->idle, scenario_name(scenario, lp)) != NONE)
            put_lp(mapping, lp, processor[group[lp]]);
    return STATUS_OK;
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
    TRY(table_open_path(&scratch, path, (Dialect){.encoding.text = scenario->encoding}, diag,
                        &table));
    TRY(table_header(table, required, &header));
    bool named =
        header || (table->sample_count && table->sample[table->sample_count - 1].width > 1);
    if (!named && table_title(table, 0) && row_find(table_title(table, 0), "lp") != NO_COLUMN)
        return FAIL_INPUT(
            diag,
            "%s: lists LPs, but has no processor column; add one, under the header 'lp,processor'",
            path);
    if (!header)
        TRY(table_skip_titles(table, named));
    PartitionFile file = {.scenario = scenario, .table = table, .mapping = mapping};
    TRY(named ? read_named(&file, header) : read_list(scenario, table, mapping));
    TRY(place_idle(scenario, mapping));
    return mapping_check_whole(scenario, mapping, path, diag);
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
