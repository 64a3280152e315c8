/* Aligned lines and tables, wrapped for a terminal. */
#include "report/text.h"

#include "report/value.h"

#include <string.h>

enum { PAGE_WIDTH = 96, WIDEST_CELL = 60 };

static int characters(const char *text, size_t bytes)
{
    int count = 0;
    for (size_t i = 0; i < bytes && text[i]; i++)
        count += (text[i] & 0xc0) != 0x80;
    return count;
}

/* Fills lines from column `indent` on; the first is there already. */
static void write_wrapped(FILE *file, const char *text, int indent)
{
    char shown[SHOWN_SIZE];
    value_show((Value){.form = AS_TEXT, .text = text}, shown);
    int column = indent;
    for (const char *word = shown; *word;) {
        size_t length = strcspn(word, " ");
        int width = characters(word, length);
        if (column > indent && column + 1 + width > PAGE_WIDTH) {
            fprintf(file, "\n%*s", indent, "");
            column = indent;
        }
        fprintf(file, "%s%.*s", column > indent ? " " : "", (int)length, word);
        column += (column > indent) + width;
        word += length + (word[length] == ' ');
    }
    fputc('\n', file);
}

static int widest(const Report *report, bool values)
{
    int most = 0;
    for (const Line *line = report->line; line < report->line + report->lines; line++) {
        int width = !line->label || (values && !line->note)
                        ? 0
                        : characters(values ? line->text : line->label, SIZE_MAX);
        most = width > most && width < PAGE_WIDTH / 3 ? width : most;
    }
    return most;
}

static void write_line(FILE *file, const Line *line, int label_width, int value_width)
{
    int indent = line->label ? fprintf(file, "%-*s  ", label_width, line->label) : 0;
    if (line->note) {
        char shown[SHOWN_SIZE];
        value_show((Value){.form = AS_TEXT, .text = line->text}, shown);
        int width = characters(shown, SIZE_MAX);
        fprintf(file, "%s%*s  ", shown, width < value_width ? value_width - width : 0, "");
        indent += value_width + 2;
    }
    write_wrapped(file, line->note ? line->note : line->text ? line->text : "", indent);
}

/* Row 0 is the headings. */
static void show_cell(const Sheet *sheet, size_t row, size_t column, char shown[static SHOWN_SIZE])
{
    value_show(row ? sheet_cell(sheet, true, row - 1, column)
                   : (Value){.form = AS_TEXT, .text = sheet->column[column].heading},
               shown);
}

static void write_row(FILE *file, const Sheet *sheet, size_t row, const int *widths)
{
    int owed = 0; /* blanks are written only before more text */
    for (size_t column = 0; column < sheet_columns(sheet); column++) {
        if (!sheet->column[column].heading)
            continue;
        char shown[SHOWN_SIZE];
        show_cell(sheet, row, column, shown);
        int slack = (int)greater(widths[column] - characters(shown, SIZE_MAX), 0);
        bool left = sheet->column[column].form >= AS_TEXT;
        owed += 2 + (left ? 0 : slack);
        if (*shown)
            fprintf(file, "%*s%s", owed, "", shown);
        owed = (*shown ? 0 : owed) + (left ? slack : 0);
    }
    fputc('\n', file);
}

static void write_sheet(FILE *file, const Sheet *sheet)
{
    int widths[MOST_COLUMNS] = {0};
    size_t rows = sheet_rows(sheet, true);
    for (size_t column = 0; column < sheet_columns(sheet); column++) {
        for (size_t row = 0; row <= rows; row++) {
            char shown[SHOWN_SIZE];
            show_cell(sheet, row, column, shown);
            widths[column] = (int)clamp(characters(shown, SIZE_MAX), widths[column], WIDEST_CELL);
        }
    }
    fprintf(file, "\n%s\n", sheet->title);
    for (size_t row = 0; row <= rows; row++)
        write_row(file, sheet, row, widths);
}

void render_text(FILE *file, const Report *report)
{
    write_wrapped(file, report->headline, 0);
    if (report->lines)
        fputc('\n', file);
    int label_width = widest(report, false);
    int value_width = widest(report, true);
    for (size_t i = 0; i < report->lines; i++)
        write_line(file, &report->line[i], label_width, value_width);
    for (size_t i = 0; i < report->sheets; i++)
        if (report->sheet[i]->title)
            write_sheet(file, report->sheet[i]);
}
