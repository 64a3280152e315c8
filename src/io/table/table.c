/* Detecting a table's separator, comments and header, and stepping through its rows. */
#include "io/table/table.h"

#include "base/limits.h"
#include "base/words.h"
#include "io/table/failed_cell.h"

#include <inttypes.h>
#include <string.h>

/* From the least likely to be part of a name. */
static const char separators[] = "\t;,|";

typedef struct {
    char *line[TABLE_SAMPLE_ROWS];
    size_t count;
} Lines;

static bool is_comment(const Table *table, const char *line)
{
    if (*line == '#')
        return !table->hash_names || !line[1] || is_blank(line[1]) || line[1] == '#';
    return *line == '%' || (line[0] == '/' && line[1] == '/');
}

/* Excel's hint "sep=;", and rows that a spreadsheet left empty. */
static bool is_filler(const char *line)
{
    return !line[strspn(line, " \t,;|\"")] || (words_start(line, "sep=") && strlen(line) <= 5);
}

/* A spreadsheet that saves a comment puts quotes around it if it holds the separator. */
static const char *line_start(const char *line)
{
    while (is_blank(*line))
        line++;
    return line + (line[0] == '"' && (line[1] == '#' || line[1] == '%') && is_blank(line[2]));
}

/* Copies the first lines of the buffered head, sorted into comments and data. */
static Status sample_lines(Table *table, Lines *lines)
{
    Text *text = table->text;
    lines->count = table->comment_count = 0;
    for (const char *at = text->at; at < text->end && lines->count < TABLE_SAMPLE_ROWS;) {
        const char *start = line_start(at);
        bool comment = is_comment(table, start);
        size_t length = comment ? strcspn(at, "\n") : row_length(at, separators);
        if (!at[length] && !text->ended && lines->count)
            break;
        if (start < at + length &&
            (!comment || (!lines->count && table->comment_count < TABLE_SAMPLE_ROWS))) {
            char *line;
            FORMAT(text->pool, line, "%.*s", (int)length, at);
            if (comment)
                table->comments[table->comment_count++] =
                    words_trim(line + strspn(line, "\"#%/ \t"));
            else if (!is_filler(line))
                lines->line[lines->count++] = line;
        }
        at += length + 1;
    }
    return STATUS_OK;
}

static Status split_copy(Pool *pool, const char *line, char separator, Row *row)
{
    char *copy;
    FORMAT(pool, copy, "%s", line);
    *row = (Row){0};
    return row_split(pool, copy, separator, row);
}

/* In "a b 0,5" and "a,1 b,2" the commas are inside the fields; in "a b,c d" the blanks are. */
static bool blanks_outrank_commas(const Row *by_blanks, const Row *by_commas)
{
    if (by_blanks->count != 3 || by_commas->count != 2)
        return false;
    const char *last = by_blanks->field[2];
    return strchr(last, ',') && table_is_number(last);
}

/* How many of the lines split into at least two fields. */
static Status count_split(const Lines *lines, char separator, size_t *count)
{
    SCRATCH(scratch);
    *count = 0;
    for (size_t i = 0; i < lines->count; i++) {
        Row row;
        Row by_blanks;
        if (!strchr(lines->line[i], separator))
            continue;
        TRY(split_copy(&scratch, lines->line[i], separator, &row));
        TRY(split_copy(&scratch, lines->line[i], ROW_BLANKS, &by_blanks));
        bool quoted_commas =
            by_blanks.count >= 2 && (row.unclosed || strchr(row_field(&row, 0), '{'));
        bool outranked = quoted_commas || blanks_outrank_commas(&by_blanks, &row);
        /* Tabs mixed with spaces, as in "1 2\t0.5", are blanks. */
        bool mixed = separator == '\t' && by_blanks.count > row.count && row.count == 2 &&
                     table_is_number(by_blanks.field[2]) && table_is_number(by_blanks.field[1]) &&
                     table_is_number(by_blanks.field[0]);
        /* Below a header, "0," has an empty field. */
        *count +=
            (*count ? row.width : row.count) >= 2 && !(separator == ',' && outranked) && !mixed;
    }
    return STATUS_OK;
}

/* The first separator that splits most lines. */
static Status detect_separator(Table *table, const Lines *lines)
{
    size_t best = 0;
    table->separator = ROW_BLANKS;
    for (const char *candidate = separators; *candidate; candidate++) {
        size_t count;
        TRY(count_split(lines, *candidate, &count));
        if (2 * count >= lines->count && count > best + (best > 2)) {
            best = count;
            table->separator = *candidate;
        }
    }
    return STATUS_OK;
}

/* Tab-separated numbers are read as blank-separated, so that stray spaces and doubled tabs pass. */
static bool tabs_are_blanks(const Table *table)
{
    for (size_t i = 0; i < table->sample_count; i++)
        for (size_t column = 0; column < table->sample[i].count; column++) {
            const char *field = table->sample[i].field[column];
            if (*field ? field[strspn(field, "0123456789.+-eE ")] != '\0' : column > 1)
                return false;
        }
    return true;
}

static Status split_sample(Table *table, const Lines *lines)
{
    Pool *pool = table->text->pool;
    table->sample_count = lines->count;
    for (size_t i = 0; i < lines->count; i++)
        TRY(split_copy(pool, lines->line[i], table->separator, &table->sample[i]));
    if (!table->comment_count)
        return STATUS_OK;
    return split_copy(pool, table->comments[table->comment_count - 1], table->separator,
                      &table->comment_header);
}

static bool has_hash_names(const Table *table)
{
    for (size_t i = 0; i < table->sample_count; i++) {
        const char *second = row_field(&table->sample[i], 1);
        if (second[0] == '#' && second[1] && !is_blank(second[1]))
            return true;
    }
    return false;
}

Status table_open(Text *text, Dialect dialect, Table **table)
{
    TRY(text_require_text(text));
    Table *self;
    NEW(text->pool, self, 1);
    *table = self;
    self->text = text;
    self->dialect = dialect;
    Lines lines;
    TRY(sample_lines(self, &lines));
    TRY(detect_separator(self, &lines));
    TRY(split_sample(self, &lines));
    if (self->separator == '\t' && tabs_are_blanks(self))
        self->separator = ROW_BLANKS;
    self->hash_names = has_hash_names(self);
    if (self->hash_names)
        TRY(sample_lines(self, &lines));
    return split_sample(self, &lines);
}

Status table_open_path(Pool *pool, const char *path, Dialect dialect, Diag *diag, Table **table)
{
    Text *text;
    NEW(pool, text, 1);
    TRY(text_open_in(pool, path, dialect.encoding.text, diag, text));
    return table_open(text, dialect, table);
}

/* Takes in the further lines that the quoted fields of `line` span. */
static Status complete_row(Table *table, char **line)
{
    Text *text = table->text;
    bool open = false;
    for (const char *at = *line; (at = strchr(at, '"')); at++)
        open = !open;
    if (!open || table->separator == ROW_BLANKS)
        return STATUS_OK;
    TRY(text_unread_line(text, *line, 2 * (size_t)LIMIT_RECORD_BYTES));
    char *end = text->at + row_length(text->at, (char[]){table->separator, '\0'});
    *line = text->at;
    text->line += 1 + text_count_lines(text->at, end);
    text->at = end + (*end == '\n');
    *end = '\0';
    return STATUS_OK;
}

/* What a spreadsheet writes for a formula that failed starts like a comment. */
static void warn_of_failed_cell(const Table *table, const char *line)
{
    const char *error = failed_cell_at(line);
    if (error)
        diag_warn(table->text->diag,
                  "%s: the rows that start with the spreadsheet error %s are skipped as comments; "
                  "mend those cells",
                  table->text->name, error);
}

Status table_next(Table *table)
{
    table->row.count = 0;
    while (!table->row.count) {
        char *line;
        TRY(text_line(table->text, &line));
        if (!line)
            break;
        bool comment = is_comment(table, line_start(line));
        if (comment)
            warn_of_failed_cell(table, line_start(line));
        if (comment || is_filler(line))
            continue;
        table->unended = table->text->at[-1] != '\0';
        TRY(complete_row(table, &line));
        TRY(row_split(table->text->pool, line, table->separator, &table->row));
        if (table->row.unclosed)
            return FAIL_AT(table->text, "a quote is opened and not closed; close it, and double "
                                        "any quote inside the field");
    }
    return STATUS_OK;
}

bool table_has_numbers(const Row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (table_is_number(row->field[i]))
            return true;
    return false;
}

static bool has_columns(const Row *row, const char *const *required)
{
    if (table_has_numbers(row))
        return false;
    for (; *required; required++)
        if (row_find(row, *required) == NO_COLUMN)
            return false;
    return true;
}

Status table_header(Table *table, const char *const *required, const Row **header)
{
    *header = NULL;
    if (table->dialect.header == HEADER_NO)
        return STATUS_OK;
    for (size_t i = 0; i < table->sample_count && i <= TABLE_TITLE_ROWS; i++) {
        if (!has_columns(&table->sample[i], required))
            continue;
        *header = &table->sample[i];
        for (size_t title = 0; title < i; title++)
            TRY(table_skip(table, "a title"));
        return table_next(table);
    }
    bool as_wide = !table->sample_count ||
                   table->comment_header.count == table->sample[table->sample_count - 1].width;
    if (as_wide && has_columns(&table->comment_header, required))
        *header = &table->comment_header;
    return STATUS_OK;
}

const Row *table_title(const Table *table, size_t column)
{
    size_t titles = 0;
    while (titles < table->sample_count &&
           !table_is_time(row_field(&table->sample[titles], column)))
        titles++;
    if (!titles || titles == table->sample_count || titles > TABLE_TITLE_ROWS ||
        table->dialect.header == HEADER_NO)
        return NULL;
    return &table->sample[titles - 1];
}

Status table_skip_titles(Table *table, size_t column)
{
    const Row *last = table_title(table, column);
    for (const Row *title = table->sample; last && title <= last; title++)
        TRY(table_skip(table, "a heading"));
    return STATUS_OK;
}

Status table_skip(Table *table, const char *what)
{
    TRY(table_next(table));
    const Row *row = &table->row;
    diag_warn(table->text->diag,
              "%s:%" PRIu64 ": skipped '%.40s%s%.40s%s' as %s; if it is data, pass --header no",
              table->text->name, table->text->line, row_field(row, 0), row->count > 1 ? " " : "",
              row_field(row, 1), row->count > 2 ? " ..." : "", what);
    return STATUS_OK;
}
