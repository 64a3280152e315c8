/* Aligned lines and tables, wrapped for a terminal. */
#include "report/render/renderers.h"

#include "report/render/value.h"

#include <string.h>

enum { PAGE_WIDTH = 80, WIDEST_CELL = 44, NARROWEST_WRAP = 24 };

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

/* It breaks a line only before an option outside quotes, so that it can be pasted. */
static void write_command(FILE *file, const char *command)
{
    bool breaks = !strchr(command, '\'');
    for (int column = 0; *command;) {
        const char *next = breaks ? strstr(command + 1, " --") : NULL;
        int length = next ? (int)(next - command) : (int)strlen(command);
        if (!column || column + length > PAGE_WIDTH - 2)
            column = fprintf(file, column ? " \\\n   " : "  ");
        column += fprintf(file, "%.*s", length, command);
        command += length;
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

/* Columns `from` to `to` - 1, after the table's first. */
typedef struct {
    const Sheet *sheet;
    int width[MOST_COLUMNS];
    size_t first, last, from, to;
} Block;

/* A cell that is too wide keeps its end, where names differ. */
static const char *fitted(char *shown, int width)
{
    char *at = shown;
    if (characters(shown, SIZE_MAX) <= width)
        return shown;
    while (characters(at, SIZE_MAX) > width - 2 || (*at & 0xc0) == 0x80)
        at++;
    return memcpy(at - 2, "..", 2 * sizeof *at);
}

/* Text in the last column wraps, and so is never cut. */
static void write_row(FILE *file, const Block *block, size_t row)
{
    int owed = 0; /* blanks are written only before more text */
    int used = 0;
    for (size_t column = block->first; column < block->to;
         column = column < block->from ? block->from : column + 1) {
        if (!block->sheet->column[column].heading)
            continue;
        char cell[SHOWN_SIZE];
        show_cell(block->sheet, row, column, cell);
        bool left = block->sheet->column[column].form >= AS_TEXT;
        if (left && column == block->last && *cell) {
            fprintf(file, "%*s", owed + 2, "");
            write_wrapped(file, cell, used + 2);
            return;
        }
        const char *shown = fitted(cell, block->width[column]);
        int slack = block->width[column] - characters(shown, SIZE_MAX);
        used += 2 + block->width[column];
        owed += 2 + (left ? 0 : slack);
        if (*shown)
            fprintf(file, "%*s%s", owed, "", shown);
        owed = (*shown ? 0 : owed) + (left ? slack : 0);
    }
    fputc('\n', file);
}

static void measure(Block *block)
{
    const Sheet *sheet = block->sheet;
    for (size_t column = sheet_columns(sheet); column-- > 0;) {
        for (size_t row = 0; sheet->column[column].heading && row <= sheet_rows(sheet, true);
             row++) {
            char shown[SHOWN_SIZE];
            show_cell(sheet, row, column, shown);
            block->width[column] =
                (int)clamp(characters(shown, SIZE_MAX), block->width[column], WIDEST_CELL);
            block->first = column;
            block->last = block->last > column ? block->last : column;
        }
    }
    if (sheet->column[block->last].form >= AS_TEXT)
        block->width[block->last] = (int)lesser(block->width[block->last], NARROWEST_WRAP);
}

/* A table that is wider than the page goes on below, with its first column again. */
static void write_sheet(FILE *file, const Sheet *sheet)
{
    Block block = {.sheet = sheet};
    measure(&block);
    fprintf(file, "\n%s\n", sheet->title);
    block.to = block.first + 1;
    do {
        int used = 2 + block.width[block.first];
        fputs(block.from ? "\n" : "", file);
        for (block.from = block.to; block.to <= block.last; block.to++) {
            used += sheet->column[block.to].heading ? 2 + block.width[block.to] : 0;
            if (used > PAGE_WIDTH && block.to > block.from)
                break;
        }
        for (size_t row = 0; row <= sheet_rows(sheet, true); row++)
            write_row(file, &block, row);
    } while (block.to <= block.last);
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
    if (report->next) {
        char shown[SHOWN_SIZE];
        value_show((Value){.form = AS_TEXT, .text = report->next}, shown);
        fputs("\nNext\n", file);
        write_command(file, shown);
    }
}
