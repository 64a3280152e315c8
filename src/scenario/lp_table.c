/* Reading an LP table. */
#include "scenario/lp_table.h"

#include "base/limits.h"
#include "base/names_alike.h"
#include "io/path.h"
#include "io/table/heading.h"
#include "io/table/last_row.h"
#include "scenario/constraints.h"
#include "scenario/mapping.h"

#include <string.h>

typedef struct {
    Loads *loads;
    Table *table;
    PdfSource source;
    size_t lp, pdf, events, grain, processor, apart, width;
    bool only_places; /* the LPs' events come from a trace */
    bool *listed;
} LpTable;

static Status read_header(LpTable *self)
{
    static const char *const required[] = {"lp", NULL};
    Text *text = self->table->text;
    const Row *header;
    TRY(table_header(self->table, required, &header));
    if (!header)
        return FAIL_INPUT(
            text->diag,
            "%s: has no column called lp; start it with a header such as 'lp,pdf,events,grain'",
            text->name);
    self->lp = row_find(header, "lp");
    self->pdf = row_find(header, ROW_TIME "pdf");
    self->source.place = text->name;
    TRY(table_time_unit(self->table, header, self->pdf, &self->source.unit));
    self->events = row_find(header, "events");
    self->grain = row_find(header, "grain");
    self->processor = row_find(header, "processor");
    self->apart = row_find(header, "apart");
    self->width = header->count;
    size_t known = 0;
    for (size_t column = 0; column < header->count; column++) {
        const char *name = header->field[column];
        if (column == self->pdf || column == self->events || column == self->grain ||
            column == self->processor || column == self->apart)
            known++;
        else if (column != self->lp && (heading_among(name, "pdf") ||
                                        words_among(name, "lp|events|grain|processor|apart")))
            return FAIL_AT(text, "has two columns called %.40s; keep one", name);
        else if (column != self->lp && *name)
            diag_warn(text->diag,
                      "%s: the column '%.40s' is ignored; an LP table has lp, pdf, events, grain, "
                      "processor and apart",
                      text->name, name);
    }
    return known ? STATUS_OK
                 : FAIL_AT(text, "has no column but lp that is known; add pdf, events, grain, "
                                 "processor or apart");
}

static bool is_filled(const Table *table, size_t column)
{
    const char *field = row_field(&table->row, column);
    return *field && strcmp(field, "NA") != 0; /* as R writes a gap */
}

static Status read_values(LpTable *self, uint32_t lp)
{
    Scenario *scenario = self->loads->scenario;
    Table *table = self->table;
    uint64_t events;
    if (is_filled(table, self->pdf))
        TRY(text_locate(table->text, loads_set_pdf(self->loads, table->row.field[self->pdf],
                                                   self->source, &scenario->pdf_of[lp])));
    if (is_filled(table, self->events)) {
        TRY(table_count(table, self->events, "number of events", LIMIT_EVENTS, &events));
        scenario->events[lp] = (uint32_t)events;
    }
    if (is_filled(table, self->grain)) {
        TRY(table_number(table, self->grain, "grain", &scenario->grain[lp]));
        TRY(text_locate(table->text, loads_check_grain(scenario->grain[lp], table->text->diag)));
    }
    return STATUS_OK;
}

static Status read_place(LpTable *self, uint32_t lp)
{
    Scenario *scenario = self->loads->scenario;
    Constraints *constraints = &scenario->constraints;
    Table *table = self->table;
    if (is_filled(table, self->apart)) {
        TRY(constraints_open(scenario, table->text->name));
        TRY(names_intern(scenario->pool, &constraints->labels, table->row.field[self->apart],
                         &constraints->apart[lp]));
    }
    if (!is_filled(table, self->processor))
        return STATUS_OK;
    if (!scenario->mapping.processor)
        TRY(mapping_start(scenario->pool, scenario->lps, "from the LP table", &scenario->mapping));
    return mapping_read_field(scenario, table, self->processor, lp, &scenario->mapping);
}

static Status read_row(LpTable *self)
{
    Scenario *scenario = self->loads->scenario;
    Text *text = self->table->text;
    const char *name = row_field(&self->table->row, self->lp);
    uint32_t lp = scenario_find_lp(&scenario->network.names, name);
    if (self->table->row.count > self->width)
        return FAIL_AT(text,
                       "has %zu fields where the header has %zu; quote what holds the separator",
                       self->table->row.count, self->width);
    if (lp == NONE && scenario_find_lp(&scenario->dropped, name) != NONE)
        return STATUS_OK;
    if (lp == NONE && last_row_says_total(name)) {
        last_row_warn_of_totals(text, text->line);
        return STATUS_OK;
    }
    if (lp == NONE)
        return FAIL_AT(text, "the graph has no LP '%.80s'; use the graph's names, such as '%.80s'",
                       name, names_suggest(&scenario->network.names, name));
    if (self->listed[lp])
        return FAIL_AT(text, "LP '%.80s' is listed twice; keep one row", name);
    self->listed[lp] = true;
    if (!self->only_places)
        TRY(read_values(self, lp));
    return read_place(self, lp);
}

static Status read_table(Loads *loads, const Setting *setting, bool only_places)
{
    Scenario *scenario = loads->scenario;
    LpTable self = {.loads = loads, .only_places = only_places};
    const char *path;
    TRY(path_resolve(loads->scratch, setting->directory, setting->text, &path));
    TRY(path_directory(loads->scratch, path, &self.source.directory));
    TRY(table_open_path(loads->scratch, path, loads->dialect, loads->diag, &self.table));
    TRY(read_header(&self));
    if (only_places && self.processor >= self.width && self.apart >= self.width) {
        diag_warn(loads->diag,
                  "--lp-table has no effect: a trace brings its own events, and %s places no LP; "
                  "leave it out",
                  path);
        return STATUS_OK;
    }
    if (only_places &&
        (self.pdf < self.width || self.events < self.width || self.grain < self.width))
        diag_warn(
            loads->diag,
            "%s: a trace brings its own events, so only the columns processor and apart are used",
            path);
    TRY(names_index(scenario->pool, &scenario->network.names));
    NEW(loads->scratch, self.listed, scenario->lps);
    bool empty = true;
    for (;; empty = false) {
        TRY(table_next(self.table));
        if (!self.table->row.count)
            break;
        TRY(read_row(&self));
    }
    if (empty)
        diag_warn(loads->diag,
                  "%s: has a header and no rows, so it sets nothing; add a row for each LP", path);
    return constraints_settle(scenario, path, loads->diag);
}

Status lp_table_read(Loads *loads, const Setting *setting)
{
    return read_table(loads, setting, false);
}

Status lp_table_read_places(Scenario *scenario, const Setting *setting, Dialect dialect, Diag *diag)
{
    SCRATCH(scratch);
    dialect.header = HEADER_AUTO;
    return read_table(
        &(Loads){.scenario = scenario, .dialect = dialect, .diag = diag, .scratch = &scratch},
        setting, true);
}
