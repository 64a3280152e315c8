/* Collecting the parts of a report. */
#include "report/report.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

enum { LONGEST_TEXT = 2048 };

static bool has_room(Report *report, size_t used, size_t capacity)
{
    report->failed = report->failed || used == capacity;
    return !report->failed;
}

static const char *keep(Report *report, const char *text)
{
    const char *copy = pool_format(report->pool, "%s", text);
    report->failed = report->failed || !copy;
    return copy ? copy : "";
}

const char *report_format(Report *report, const char *format, ...)
{
    char text[LONGEST_TEXT];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    return keep(report, text);
}

static void *report_alloc(Report *report, size_t count, size_t size)
{
    void *memory = pool_alloc(report->pool, count, size);
    report->failed = report->failed || !memory;
    return memory;
}

void report_field(Report *report, const char *group, const char *key, Value value)
{
    if (value.text)
        value.text = keep(report, value.text);
    if (has_room(report, report->fields, MOST_FIELDS))
        report->field[report->fields++] = (Field){group, key, value};
}

void report_number(Report *report, const char *key, double number)
{
    report_field(report, NULL, key, (Value){.number = number});
}

void report_flag(Report *report, const char *key, bool flag)
{
    report_field(report, NULL, key, (Value){.form = AS_FLAG, .number = flag});
}

void report_text(Report *report, const char *key, const char *text)
{
    report_field(report, NULL, key, (Value){.form = AS_TEXT, .text = text});
}

void report_row_fields(Report *report, const char *group, const Sheet *sheet)
{
    for (size_t column = 0; column < sheet_columns(sheet); column++)
        report_field(report, group, sheet->column[column].key, sheet_cell(sheet, false, 0, column));
}

void report_line(Report *report, const char *label, const char *note, const char *format, ...)
{
    char text[LONGEST_TEXT];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    if (has_room(report, report->lines, MOST_LINES))
        report->line[report->lines++] = (Line){label, keep(report, text), note};
}

void report_break(Report *report)
{
    if (has_room(report, report->lines, MOST_LINES))
        report->line[report->lines++] = (Line){0};
}

void report_sheet(Report *report, const Sheet *sheet)
{
    Sheet *copy = report_alloc(report, 1, sizeof *copy);
    if (copy && has_room(report, report->sheets, MOST_PARTS))
        report->sheet[report->sheets++] = memcpy(copy, sheet, sizeof *copy);
}

void report_plot(Report *report, const Plot *plot)
{
    Plot *copy = report_alloc(report, 1, sizeof *copy);
    if (copy && has_room(report, report->plots, MOST_PLOTS))
        report->plot[report->plots++] = memcpy(copy, plot, sizeof *copy);
}

void report_reword(Report *report, const Report *words)
{
    report->failed = report->failed || words->failed;
    report->headline = words->headline;
    report->lines = words->lines;
    memcpy(report->line, words->line, sizeof report->line);
    for (size_t i = 0; i < report->sheets; i++)
        report->sheet[i]->title = NULL;
    for (size_t i = 0; i < words->sheets; i++) {
        Sheet sheet = *words->sheet[i];
        sheet.key = NULL;
        if (sheet.title)
            report_sheet(report, &sheet);
    }
}

Value report_find(const Report *report, const char *group, const char *key)
{
    for (const Field *field = report->field; field < report->field + report->fields; field++)
        if (strcmp(field->key, key) == 0 &&
            strcmp(field->group ? field->group : "", group ? group : "") == 0)
            return field->value;
    return (Value){.number = NAN};
}

size_t sheet_columns(const Sheet *sheet)
{
    size_t count = 0;
    while (count < MOST_COLUMNS && sheet->column[count].first)
        count++;
    return count;
}

static bool shows_top(const Sheet *sheet, bool for_people)
{
    return sheet->top && (for_people || sheet->top_only);
}

size_t sheet_rows(const Sheet *sheet, bool for_people)
{
    return shows_top(sheet, for_people) ? sheet->top_count : sheet->rows;
}

Value sheet_cell(const Sheet *sheet, bool for_people, size_t row, size_t column)
{
    const Column *source = &sheet->column[column];
    row = shows_top(sheet, for_people) ? sheet->top[row] : row;
    if (source->form == AS_NAME)
        return (Value){.form = AS_TEXT, .text = names_get(source->first, (uint32_t)row)};
    const void *cell = (const char *)source->first + row * source->stride;
    if (source->form == AS_TEXT)
        return (Value){.form = AS_TEXT, .text = *(const char *const *)cell};
    return (Value){.form = source->form, .number = *(const double *)cell};
}
