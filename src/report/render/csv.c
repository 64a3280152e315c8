/* CSV is the report's first keyed table, or else its fields as one row. */
#include "report/render/renderers.h"

#include "report/render/value.h"

#include "io/output.h"

#include <math.h>
#include <string.h>

static void write_value(FILE *file, Value value, bool first)
{
    if (!first)
        putc_unlocked(',', file);
    if (value.form == AS_TEXT)
        output_csv_field(file, value.text ? value.text : "");
    else if (isfinite(value.number) && value.form == AS_FLAG)
        fputs(value.number != 0 ? "true" : "false", file);
    else if (isfinite(value.number))
        fputs_unlocked(value_plain(value.number).text, file);
}

static void write_heading(FILE *file, const char *group, const char *key, bool first)
{
    fprintf(file, "%s%s%s%s", first ? "" : ",", group ? group : "", group ? "_" : "", key);
}

/* `sheet` may be NULL. A repeated field is named by its key, or by its group. */
static bool is_wanted(const Sheet *sheet, const Field *field)
{
    for (const char *const *name = sheet ? sheet->with_fields : NULL; name && *name; name++)
        if (strcmp(*name, field->group ? field->group : field->key) == 0)
            return true;
    return !sheet;
}

/* Returns how many cells the row then has. */
static size_t write_columns(FILE *file, const Sheet *sheet, size_t row, size_t first, size_t last,
                            size_t written)
{
    for (size_t column = first; sheet && column < last; column++) {
        if (sheet->column[column].key && row)
            write_value(file, sheet_cell(sheet, false, row - 1, column), !written++);
        else if (sheet->column[column].key)
            write_heading(file, sheet->column[column].group, sheet->column[column].key, !written++);
    }
    return written;
}

/* Row 0 is the header. */
static void write_row(FILE *file, const Sheet *sheet, const Field *const *fields, size_t row)
{
    size_t split = sheet && sheet->after_fields ? sheet->after_fields : MOST_COLUMNS;
    size_t written = write_columns(file, sheet, row, 0, split, 0);
    for (; *fields; fields++) {
        if (row)
            write_value(file, (*fields)->value, !written++);
        else
            write_heading(file, (*fields)->group, (*fields)->key, !written++);
    }
    write_columns(file, sheet, row, split, MOST_COLUMNS, written);
    putc_unlocked('\n', file);
}

void render_csv(FILE *file, const Report *report)
{
    const Sheet *sheet = NULL;
    for (size_t i = 0; i < report->sheets && !sheet; i++)
        sheet = report->sheet[i]->key ? report->sheet[i] : NULL;
    const Field *fields[MOST_FIELDS + 1] = {0};
    for (size_t i = 0, count = 0; i < report->fields; i++)
        if (is_wanted(sheet, &report->field[i]))
            fields[count++] = &report->field[i];
    for (size_t row = 0; row <= (sheet ? sheet_rows(sheet, false) : 1); row++)
        write_row(file, sheet, fields, row);
}
