/* JSON is streamed: a tree of a million LPs would take more memory than the graph does. */
#include "report/render/renderers.h"

#include "report/render/value.h"

#include "base/words.h"

#include <math.h>
#include <string.h>

/* A byte that is not UTF-8 is taken as Latin-1. */
static void write_string(FILE *file, const char *text)
{
    putc_unlocked('"', file);
    while (*text) {
        unsigned char byte = (unsigned char)*text;
        size_t length = byte < 0x80 ? 1 : utf8_length(text, 4);
        if (length == 2 && byte == 0xc2 && (unsigned char)text[1] < 0xa0) {
            text++; /* a C1 control, whose second byte is its code point */
        } else if (!length || byte < 0x20 || byte == 0x7f) {
            fprintf(file, "\\u%04x", byte);
            text++;
        } else {
            if (byte == '"' || byte == '\\')
                putc_unlocked('\\', file);
            while (length--)
                putc_unlocked(*text++, file);
        }
    }
    putc_unlocked('"', file);
}

static void write_member(FILE *file, const char *key, Value value, bool exact)
{
    write_string(file, key);
    fputs_unlocked(": ", file);
    if (value.form == AS_TEXT && value.text)
        write_string(file, value.text);
    else if (value.form == AS_TEXT || !isfinite(value.number))
        fputs_unlocked("null", file);
    else if (value.form == AS_FLAG)
        fputs_unlocked(value.number != 0 ? "true" : "false", file);
    else
        fputs_unlocked((exact ? number_exact : value_plain)(value.number).text, file);
}

static bool same_group(const Field *a, const Field *b)
{
    return a->group && b->group && strcmp(a->group, b->group) == 0;
}

static void write_fields(FILE *file, const Report *report)
{
    for (size_t i = 0; i < report->fields; i++) {
        const Field *field = &report->field[i];
        if (!i || !same_group(field - 1, field))
            fprintf(file, field->group ? "  \"%s\": {" : "  %s", field->group ? field->group : "");
        write_member(file, field->key, field->value, true);
        if (i + 1 < report->fields && same_group(field, field + 1))
            fputs(", ", file);
        else
            fputs(field->group ? "},\n" : ",\n", file);
    }
}

static void write_sheet(FILE *file, const Sheet *sheet)
{
    size_t columns = sheet_columns(sheet);
    fprintf(file, ",\n  \"%s\": [", sheet->key);
    for (size_t row = 0; row < sheet_rows(sheet, false); row++) {
        const char *before = row ? ",\n    {" : "\n    {";
        const char *group = NULL;
        for (size_t column = 0; column < columns; column++) {
            const Column *source = &sheet->column[column];
            if (!source->key)
                continue;
            fputs_unlocked(group && source->group != group ? "}, " : before, file);
            if (source->group && source->group != group)
                fprintf(file, "\"%s\": {", source->group);
            group = source->group;
            write_member(file, source->key, sheet_cell(sheet, false, row, column), false);
            before = ", ";
        }
        fputs_unlocked(group ? "}}" : "}", file);
    }
    fputs("\n  ]", file);
}

static void write_object(FILE *file, const Report *report)
{
    fputs("{\n", file);
    write_fields(file, report);
    fputs("  \"warnings\": [", file);
    for (size_t i = 0; i < report->diag->warning_count; i++) {
        fputs(i ? ", " : "", file);
        write_string(file, report->diag->warnings[i]);
    }
    fputc(']', file);
    for (size_t i = 0; i < report->sheets; i++)
        if (report->sheet[i]->key)
            write_sheet(file, report->sheet[i]);
    fputs("\n}", file);
}

void render_json(FILE *file, const Report *report)
{
    if (!report->children)
        write_object(file, report);
    for (size_t i = 0; report->children && i < report->child_count; i++) {
        fputs(i ? ", " : "[", file);
        write_object(file, &report->children[i]);
    }
    fputs(report->children ? "]\n" : "\n", file);
}
