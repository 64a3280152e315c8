/* Laying out --help. */
#include "cli/help.h"

#include "cli/option_table.h"

#include <string.h>

enum { HELP_WIDTH = 92, HELP_INDENT = 28 };

static const char specs[] =
    "\nSPEC is complete:N[:loops], star:N, ring:N, grid:W[xH], torus:W[xH],\n"
    "attachment:N[:EDGES_PER_LP[:POWER]], powerlaw:N:EXPONENT[:MIN_DEGREE],\n"
    "watts-strogatz:N:DEGREE:P, ring-links:N:P or random:N:DEGREE.\n";

static const char graphs[] =
    "\nGRAPH is a graph file in any common format, - for standard input, or a scenario: a JSON\n"
    "object such as {\"graph\": \"net.edg\", \"pdf\": \"exp:1\", \"L\": 1}, whose keys are "
    "options.\n";

static void write_option(FILE *file, const Option *option)
{
    int column = fprintf(
        file, "  %s%s", option->name[1] || !strchr("oh", *option->name) ? "--" : "-", option->name);
    if (option->alias)
        column += fprintf(file, ", --%s", option->alias);
    if (option->value)
        column += fprintf(file, " %s", option->value);
    column = column >= HELP_INDENT - 1
                 ? HELP_WIDTH
                 : column + fprintf(file, "%*s", HELP_INDENT - 1 - column, "");
    for (const char *word = option->help; *word;) {
        int length = (int)strcspn(word, " ");
        if (column + length >= HELP_WIDTH)
            column = fprintf(file, "\n%*s", HELP_INDENT - 1, "") - 1;
        column += fprintf(file, " %.*s", length, word);
        word += length + (word[length] == ' ');
    }
    fputc('\n', file);
}

static void write_options(FILE *file, unsigned commands)
{
    const char *heading = NULL;
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->name)
            heading = option->help;
        if (!option->name || !(option->commands & commands))
            continue;
        if (heading)
            fprintf(file, "\n%s:\n", heading);
        heading = NULL;
        write_option(file, option);
    }
}

void help_write(FILE *file, const Arguments *arguments)
{
    const Command *first = arguments->named ? arguments->command : command_table;
    const Command *end = arguments->named ? first + 1 : first + command_count;
    if (!arguments->named)
        fputs("Predicts the parallelism of a discrete event simulation from its graph of "
              "logical\nprocesses (LPs), before you port it.\n\n",
              file);
    fputs("Usage:\n", file);
    for (const Command *command = first; command < end; command++)
        fprintf(file, "  ephold-predict %-8s %-13s %s\n", command->name, command->operands,
                command->summary);
    fputs(strstr(first->operands, "GRAPH") ? graphs : "", file);
    fputs(!arguments->named || first->bit == FOR_GENERATE ? specs : "", file);
    fputs("\nExamples:\n", file);
    for (const Command *command = first; command < end; command++)
        fputs(command->examples, file);
    write_options(file, arguments->named ? first->bit : ~0U);
    fputs(
        "\nDefaults are in brackets. 'ephold-predict COMMAND --help' lists one command's options.\n"
        "Exit status: 0 success, 1 prediction and measurement disagree, 2 bad usage or input,\n"
        "3 not converged, 4 a failure of the system.\n",
        file);
}
