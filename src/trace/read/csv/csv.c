/* Traces in rows: ours, warped2's, Bonnet's event logs and desMetrics' event files. */
#include "trace/read/formats.h"

#include "base/number.h"
#include "base/words.h"
#include "io/table/heading.h"
#include "io/text_time.h"
#include "trace/read/causes.h"
#include "trace/read/csv/ending.h"
#include "trace/read/csv/scan.h"
#include "trace/read/stamp.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const int timed[] = {SENT, RECEIVED, COST};

static const char *const headings[ROLES + 1] = {
    "source|src|sender|from|slp|sourcelp|srclp|sourceid",
    "target|destination|dest|dst|receiver|to|rlp|targetlp|destlp|dstlp|destinationlp|targetid",
    ROW_TIME "sendtime|send|sent|sts|sendts|sendtimestamp|senttime|sendingtime",
    ROW_TIME
    "receivetime|receive|received|recv|rts|recvtime|recvts|receivets|receivetimestamp|time",
    NULL};

static bool find_roles(const Row *names, size_t *column)
{
    for (int role = 0; role < ROLES; role++) {
        column[role] = row_find(names, headings[role]);
        if (column[role] == NO_COLUMN)
            return false;
    }
    return true;
}

static void find_optional(const Row *names, size_t *column)
{
    column[ID] = row_find(names, "id|eventid");
    column[CAUSE] = row_find(names, "cause|causeid");
    column[COST] = row_find(names, ROW_TIME "cost");
    for (int role = ROLES; role < COLUMNS; role++)
        for (int taken = 0; taken < ROLES; taken++)
            column[role] = column[role] == column[taken] ? NO_COLUMN : column[role];
}

static Status find_units(Table *table, const Row *header, Layout *layout)
{
    for (size_t i = 0; i < COUNT_OF(timed); i++)
        TRY(table_time_unit(table, header, layout->at[timed[i]], &layout->unit[timed[i]]));
    return STATUS_OK;
}

/* Columns that the user has chosen may have any heading, such as "sent (cycles)". */
static void find_known_units(const Row *names, Layout *layout)
{
    Diag ignored;
    for (size_t i = 0; names && i < COUNT_OF(timed); i++) {
        TimeUnit unit;
        if (heading_unit(row_field(names, layout->at[timed[i]]), &unit, &ignored) == STATUS_OK &&
            unit)
            layout->unit[timed[i]] = unit;
    }
}

/* The first row, or the comment above it if that row is data. */
static const Row *possible_header(const Table *table)
{
    return table_has_numbers(table->sample) ? &table->comment_header : table->sample;
}

/* The list either says what each column of the file is, or picks the four columns in turn. */
static Status choose_columns(Table *table, const char *columns, Layout *layout)
{
    size_t *column = layout->at;
    Row list = {0};
    TRY(words_split(table->text->pool, columns, ',', &list.field, &list.count));
    const Row *header = possible_header(table);
    if (table->dialect.header == HEADER_NO || table_has_numbers(header))
        header = NULL;
    bool picked = list.count == ROLES;
    for (int role = 0; picked && role < ROLES; role++) {
        column[role] = row_choose(header, list.field[role]);
        picked = column[role] != NO_COLUMN;
    }
    size_t listed[ROLES];
    if (find_roles(&list, listed)) {
        size_t chosen[ROLES];
        memcpy(chosen, column, sizeof chosen);
        for (int role = 0; role < ROLES; role++)
            column[role] = picked ? chosen[listed[role]] : listed[role];
    } else if (!picked) {
        return FAIL_INPUT(table->text->diag,
                          "--columns: '%.100s' does not fit %s; give the headings or numbers of "
                          "its source, target, send time and receive time, or say what its columns "
                          "are, as in source,send,target,receive",
                          columns, table->text->name);
    }
    if (header || !picked)
        find_optional(picked ? header : &list, column);
    find_known_units(header, layout);
    find_known_units(picked ? NULL : &list, layout);
    return table_skip_titles(table, column[RECEIVED]);
}

static bool is_fraction(const char *field)
{
    double value;
    return number_parse(field, &value) && value != floor(value);
}

/* A few opening rows may be titles, and a faulty row should be reported where it is. */
static bool layout_fits(const Table *table, const size_t *column)
{
    size_t fitting = 0;
    size_t numeric = 0;
    for (const Row *row = table->sample; row < table->sample + table->sample_count; row++) {
        double sent;
        double received;
        bool readable = number_parse(row_field(row, column[RECEIVED]), &received);
        numeric += readable;
        fitting += readable && number_parse(row_field(row, column[SENT]), &sent) &&
                   sent <= received && !is_fraction(row_field(row, column[TARGET]));
    }
    return fitting && fitting + (numeric > 2) >= numeric;
}

/* What `tail` leaves of a trace of ours: id,cause,source,target,send,receive,cost_ns, in the order
 * of execution. An edge list as wide would hardly have such rising ids and times. */
static bool is_own_tail(const Table *table)
{
    static const size_t column[ROLES] = {2, 3, 4, 5};
    uint64_t previous = 0;
    double reached = 0;
    size_t advances = 0;
    for (size_t i = 0; i + 1 < table->sample_count; i++) { /* the last may be cut short */
        const Row *row = &table->sample[i];
        uint64_t id;
        uint64_t cause = 0;
        double time;
        if (row->count != COLUMNS || !number_parse_count(row->field[0], &id) || id <= previous ||
            (*row->field[1] && !number_parse_count(row->field[1], &cause)) || cause >= id ||
            !number_parse(row->field[column[RECEIVED]], &time) || time < reached)
            return false;
        advances += time > reached;
        reached = time;
        previous = id;
    }
    return advances > 1 && table->sample_count > 3 && layout_fits(table, column);
}

static Status guess_columns(Table *table, Layout *layout)
{
    size_t *column = layout->at;
    static const size_t layouts[2][ROLES] = {{0, 1, 2, 3}, {0, 2, 1, 3}};
    bool bonnet = layout_fits(table, layouts[1]);
    if (is_own_tail(table)) {
        *layout =
            (Layout){.at = {2, 3, 4, 5, [ID] = 0, [CAUSE] = 1, [COST] = 6}, .unit[COST] = UNIT_NS};
        diag_warn(table->text->diag,
                  "%s: has no header, and is read as id,cause,source,target,send_time,receive_time,"
                  "cost_ns; keep the header, which has the unit of the times, or pass --columns",
                  table->text->name);
        return STATUS_OK;
    }
    if (layout_fits(table, layouts[0]) == bonnet)
        return FAIL_INPUT(table->text->diag,
                          "%s:1: has no header that says what its columns are; pass, for example, "
                          "--columns source,target,send,receive",
                          table->text->name);
    memcpy(column, layouts[bonnet], sizeof layouts[0]);
    return table_skip_titles(table, column[RECEIVED]);
}

/* A header that names only some of the columns rules a guess out. */
static bool has_partial_header(const Table *table)
{
    const Row *row = possible_header(table);
    int named = 0;
    for (int role = 0; role < ROLES; role++)
        named += row_find(row, headings[role]) != NO_COLUMN;
    return named >= 2 && table->dialect.header != HEADER_NO;
}

static Status find_columns(Table *table, const char *columns, Layout *layout)
{
    size_t *column = layout->at;
    column[ID] = column[CAUSE] = column[COST] = NO_COLUMN;
    if (columns)
        return choose_columns(table, columns, layout);
    const Row *header;
    TRY(table_header(table, headings, &header));
    if (header && find_roles(header, column)) {
        find_optional(header, column);
        return find_units(table, header, layout);
    }
    if (has_partial_header(table))
        return FAIL_INPUT(table->text->diag,
                          "%s: the header does not name all of source, target, send time and "
                          "receive time; pass their headings or numbers as --columns",
                          table->text->name);
    return guess_columns(table, layout);
}

static Status note_lookahead(const Table *table, Trace *trace)
{
    static const char mark[] = "lookahead: ";
    Diag ignored;
    for (size_t i = 0; i < table->comment_count; i++) {
        Time time;
        if (words_start(table->comments[i], mark) &&
            times_parse(table->comments[i] + strlen(mark), &time, &ignored) == STATUS_OK &&
            time.value > 0 && time.value < 1e100)
            TRY(times_adopt_at(&trace->timebase, table->text, time, &trace->stated_lookahead));
    }
    return STATUS_OK;
}

static inline Status read_amount(Table *table, const Layout *layout, int role, const char *what,
                                 Time *time)
{
    const char *field = row_field(&table->row, layout->at[role]);
    time->unit = layout->unit[role];
    TRY(is_digit(*field) && is_digit(field[strlen(field) - 1])
            ? table_number(table, layout->at[role], what, &time->value)
            : table_written_time(table, layout->at[role], time->unit, what, time));
    if (!(time->value >= 0 && isfinite(time->value)))
        return FAIL_AT(table->text, "the %s is %.40s; it must be finite and at least 0", what,
                       field);
    return STATUS_OK;
}

static Status read_time(TraceReader *reader, Table *table, const Layout *layout, int role,
                        double *value)
{
    Time time;
    TRY(read_amount(table, layout, role, role == SENT ? "send time" : "receive time", &time));
    return stamp_adopt(reader, table->text, table->row.field[layout->at[role]], time, value);
}

static Status read_cost(TraceReader *reader, Table *table, const Layout *layout)
{
    Time cost;
    TRY(read_amount(table, layout, COST, "cost", &cost));
    if (cost.value > FLT_MAX)
        return FAIL_AT(table->text, "the cost %g is out of range; correct it", cost.value);
    if (!cost.unit && cost.value > 0 && !reader->bare_costs) {
        reader->bare_costs = true;
        diag_warn(table->text->diag,
                  "%s: the costs have no unit, and are taken as seconds; if they are not, put the "
                  "unit in the heading, as in cost_ns",
                  table->text->name);
    }
    return trace_add_cost(reader, cost_in_seconds(cost));
}

static Status read_row(TraceReader *reader, Table *table, const Layout *layout)
{
    const Row *row = &table->row;
    const size_t *column = layout->at;
    double sent;
    double received;
    if (row->count <= column[SENT] || row->count <= column[RECEIVED])
        return FAIL_AT(table->text,
                       "the record is cut short at %zu field%s; complete it or remove it",
                       row->count, plural(row->count));
    TRY(read_time(reader, table, layout, RECEIVED, &received));
    TRY(read_time(reader, table, layout, SENT, &sent));
    TRY(trace_add(reader, table->text, row_field(row, column[SOURCE]),
                  row_field(row, column[TARGET]), sent, received));
    if (column[COST] != NO_COLUMN)
        TRY(read_cost(reader, table, layout));
    if (column[CAUSE] == NO_COLUMN)
        return STATUS_OK;
    return causes_add_named(reader, table->text, row_field(row, column[ID]),
                            row_field(row, column[CAUSE]));
}

static Status read_rows(TraceReader *reader, Table *table, const Layout *layout)
{
    Ending ending = {
        .reader = reader, .table = table, .layout = layout, .first = reader->trace->count};
    CsvScan *scan;
    TRY(csv_scan_open(reader, table, layout, &scan));
    for (;;) {
        TRY(csv_scan_take(scan));
        Status status = table_next(table);
        if (status == STATUS_OK && !table->row.count)
            break;
        if (!table->row.unclosed)
            TRY(status);
        ending_note(&ending);
        status = status == STATUS_OK ? read_row(reader, table, layout) : status;
        if (status != STATUS_OK)
            return status == STATUS_INPUT && ending_excuses(&ending) ? STATUS_OK : status;
    }
    ending_settle(&ending);
    return STATUS_OK;
}

/* ns-2 logs what packets do: "+ 0.1 1 2 cbr 500 ------- ...", or "s 0.1 _1_ AGT ..." by radio. */
static bool is_ns2(const Table *table)
{
    const Row *row = table->sample;
    const char *action = row_field(row, 0);
    return row->count >= 8 && strlen(action) == 1 && strchr("+-rdsfD", *action) &&
           (strstr(row->field[6], "--") || *row->field[2] == '_' || !strcmp(row->field[1], "-t"));
}

Status trace_is_csv(const Text *text, bool *is)
{
    SCRATCH(scratch);
    Text head = *text;
    head.pool = &scratch;
    Table *table;
    size_t column[ROLES];
    TRY(table_open(&head, (Dialect){0}, &table));
    *is = find_roles(&table->comment_header, column) || is_ns2(table) || is_own_tail(table);
    for (size_t i = 0; i < table->sample_count && i <= TABLE_TITLE_ROWS; i++)
        *is = *is || find_roles(&table->sample[i], column);
    return STATUS_OK;
}

Status trace_read_csv(TraceReader *reader, Text *text, const char *columns)
{
    Table *table;
    Layout layout = {0};
    TRY(table_open(text, reader->dialect, &table));
    if (!table->sample_count)
        return STATUS_OK;
    if (!columns && is_ns2(table))
        return FAIL_INPUT(text->diag,
                          "%s: is an ns-2 packet trace, which does not hold the simulator's "
                          "events; write source,target,send_time,receive_time for each event",
                          text->name);
    TRY(find_columns(table, columns, &layout));
    /* With --columns, the options' bare numbers are in the unit of those columns. */
    if (columns && reader->trace->timebase.bare && layout.unit[SENT] == layout.unit[RECEIVED])
        layout.unit[SENT] = layout.unit[RECEIVED] = UNIT_NONE;
    if (layout.at[CAUSE] != NO_COLUMN && layout.at[ID] == NO_COLUMN) {
        diag_warn(text->diag, "%s: the causes are not used; add the column id that they refer to",
                  text->name);
        layout.at[CAUSE] = NO_COLUMN;
    }
    TRY(note_lookahead(table, reader->trace));
    reader->trace->reading = "CSV";
    return read_rows(reader, table, &layout);
}
