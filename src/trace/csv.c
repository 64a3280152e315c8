/* Traces in rows: ours, warped2's, Bonnet's event logs and desMetrics' event files. */
#include "trace/csv.h"

#include "base/number.h"
#include "base/words.h"

#include <math.h>
#include <string.h>

enum { SOURCE, TARGET, SENT, RECEIVED, ROLES };

static const char *const headings[ROLES + 1] = {
    "source|src|sender|from|slp|sourcelp|srclp|sourceid",
    "target|destination|dest|dst|receiver|to|rlp|targetlp|destlp|dstlp|destinationlp|targetid",
    "sendtime|send|sent|sts|sendts|sendtimestamp|senttime|sendingtime",
    "receivetime|receive|received|recv|rts|recvtime|recvts|receivets|receivetimestamp|time", NULL};

static bool find_roles(const Row *names, size_t *column)
{
    for (int role = 0; role < ROLES; role++) {
        column[role] = row_find(names, headings[role]);
        if (column[role] == NO_COLUMN)
            return false;
    }
    return true;
}

/* The first row, or the comment above it if that row is data. */
static const Row *possible_header(const Table *table)
{
    return table_has_numbers(table->sample) ? &table->comment_header : table->sample;
}

/* The list either says what each column of the file is, or picks the four columns in turn. */
static Status choose_columns(Table *table, const char *columns, size_t *column)
{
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

static Status guess_columns(Table *table, size_t *column)
{
    static const size_t layouts[2][ROLES] = {{0, 1, 2, 3}, {0, 2, 1, 3}};
    bool bonnet = layout_fits(table, layouts[1]);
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

static Status find_columns(Table *table, const char *columns, size_t *column)
{
    if (columns)
        return choose_columns(table, columns, column);
    const Row *header;
    TRY(table_header(table, headings, &header));
    if (header && find_roles(header, column))
        return STATUS_OK;
    if (has_partial_header(table))
        return FAIL_INPUT(table->text->diag,
                          "%s: the header does not name all of source, target, send time and "
                          "receive time; pass their headings or numbers as --columns",
                          table->text->name);
    return guess_columns(table, column);
}

static void note_lookahead(const Table *table, Trace *trace)
{
    static const char mark[] = "lookahead: ";
    for (size_t i = 0; i < table->comment_count; i++) {
        double value;
        if (words_start(table->comments[i], mark) &&
            number_parse(table->comments[i] + strlen(mark), &value) && value > 0 && value < 1e100)
            trace->stated_lookahead = value;
    }
}

Status trace_read_csv(TraceReader *reader, Text *text, const char *columns)
{
    Table *table;
    size_t column[ROLES] = {0};
    TRY(table_open(text, reader->dialect, &table));
    if (!table->sample_count)
        return STATUS_OK;
    TRY(find_columns(table, columns, column));
    note_lookahead(table, reader->trace);
    reader->trace->reading = "CSV";
    for (const Row *row = &table->row;;) {
        double sent;
        double received;
        TRY(table_next(table));
        if (!row->count)
            return STATUS_OK;
        if (row->count <= column[SENT] || row->count <= column[RECEIVED])
            return FAIL_AT(text, "the record is cut short at %zu field%s; complete it or remove it",
                           row->count, plural(row->count));
        TRY(table_amount(table, column[SENT], "send time", &sent));
        TRY(table_amount(table, column[RECEIVED], "receive time", &received));
        TRY(trace_add(reader, text, row_field(row, column[SOURCE]), row_field(row, column[TARGET]),
                      sent, received));
    }
}
