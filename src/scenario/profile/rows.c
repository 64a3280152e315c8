/* Reading rows of lp,work. The work is in any one measure, or a time with its unit. */
#include "scenario/profile/rows.h"

#include "io/table/heading.h"
#include "io/table/last_row.h"

#define LP_HEADINGS "lp|name|component|node"
#define WORK_HEADINGS "work|load|time"

typedef struct {
    ProfileReader *reader;
    Table *table;
    size_t lp, work, events, width;
    TimeUnit unit; /* in the work's heading */
    bool bare;     /* some work has had no unit */
    bool *listed;
} Rows;

static Status find_columns(Rows *self, const Row *header)
{
    Text *text = self->table->text;
    self->lp = row_find(header, LP_HEADINGS);
    self->work = row_find(header, ROW_TIME WORK_HEADINGS);
    self->events = row_find(header, "events|count");
    self->width = header->count;
    for (size_t column = 0; column < header->count; column++) {
        const char *name = header->field[column];
        if (column == self->lp || column == self->work || column == self->events || !*name)
            continue;
        if (heading_among(name, "work") || words_among(name, "lp|events"))
            return FAIL_AT(text, "has two columns called %.40s; keep one", name);
        diag_warn(text->diag,
                  "%s: the column '%.40s' is ignored; a profile has lp, work and events",
                  text->name, name);
    }
    return table_time_unit(self->table, header, self->work, &self->unit);
}

/* Two columns need no header. */
static Status read_header(Rows *self)
{
    static const char *const required[] = {LP_HEADINGS, ROW_TIME WORK_HEADINGS, NULL};
    const Table *table = self->table;
    const Row *header;
    TRY(table_header(self->table, required, &header));
    if (header)
        return find_columns(self, header);
    if (!table->sample_count ||
        (table->sample->count == 2 && table_is_time(table->sample->field[1])))
        return STATUS_OK;
    return FAIL_INPUT(table->text->diag,
                      "%s: is neither a table with the columns lp and work, nor SST's profile as "
                      "text; start it with the header 'lp,work', or pass the file that SST writes "
                      "under --profiling-output=profile.txt",
                      table->text->name);
}

static Status read_work(Rows *self, double *work)
{
    ProfileReader *reader = self->reader;
    const char *field = row_field(&self->table->row, self->work);
    Time time;
    if (!*field)
        return FAIL_AT(reader->text, "this row has no work; fill it in, with 0 for an idle LP");
    TRY(table_written_time(self->table, self->work, self->unit, "work", &time));
    TRY(profile_reader_check(reader, "work", field, time.value));
    *work = times_convert(time.value, time.unit, UNIT_S);
    reader->timed = reader->timed || (*work > 0 && time.unit);
    self->bare = self->bare || (*work > 0 && !time.unit);
    if (reader->timed && self->bare)
        return FAIL_AT(reader->text, "some work has a unit, and some has none; give one to all, "
                                     "or put it in the heading, as in work_ms");
    return STATUS_OK;
}

static Status read_events(Rows *self, double work, double *events)
{
    const char *field = row_field(&self->table->row, self->events);
    if (*field)
        TRY(table_number(self->table, self->events, "number of events", events));
    TRY(profile_reader_check(self->reader, "number of events", field, *events));
    if (work > 0 && *events == 0)
        return FAIL_AT(self->reader->text,
                       "this row has work but no events; count them, or remove that column");
    return STATUS_OK;
}

static Status read_row(Rows *self)
{
    WorkProfile *profile = self->reader->profile;
    Text *text = self->reader->text;
    const Row *row = &self->table->row;
    uint32_t lp;
    if (row->count > self->width)
        return FAIL_AT(text, "has %zu fields where %zu are due; quote what holds the separator",
                       row->count, self->width);
    const char *name = row_field(row, self->lp);
    if (last_row_says_total(name) &&
        names_find(&self->reader->scenario->network.names, name) == NONE) {
        last_row_warn_of_totals(text, text->line);
        return STATUS_OK;
    }
    TRY(profile_reader_find(self->reader, name, &lp));
    if (lp == NONE)
        return STATUS_OK;
    if (self->listed[lp])
        return FAIL_AT(text, "LP '%.80s' is listed twice; add its rows up into one", name);
    self->listed[lp] = true;
    TRY(read_work(self, &profile->work[lp]));
    return self->reader->counted ? read_events(self, profile->work[lp], &profile->events[lp])
                                 : STATUS_OK;
}

Status profile_rows_read(ProfileReader *reader, Dialect dialect)
{
    Rows self = {.reader = reader, .work = 1, .events = NO_COLUMN, .width = 2};
    NEW(reader->text->pool, self.listed, reader->scenario->lps);
    TRY(table_open(reader->text, dialect, &self.table));
    TRY(read_header(&self));
    reader->counted = self.events != NO_COLUMN;
    reader->profile->title = reader->counted ? "rows of work and events" : "rows of work";
    for (;;) {
        TRY(table_next(self.table));
        if (!self.table->row.count)
            return STATUS_OK;
        TRY(read_row(&self));
    }
}
