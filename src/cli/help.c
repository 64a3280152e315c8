/* Laying out --help. */
#include "cli/help.h"

#include "cli/options/table.h"

#include <string.h>

enum { HELP_WIDTH = 80, HELP_INDENT = 26 };

static const char specs[] =
    "\nSPEC is complete:N[:loops], star:N, ring:N, grid:W[xH], torus:W[xH],\n"
    "attachment:N[:EDGES_PER_LP[:POWER]], powerlaw:N:EXPONENT[:MIN_DEGREE],\n"
    "watts-strogatz:N:DEGREE:P, ring-links:N:P or random:N:DEGREE.\n";

static const char graphs[] =
    "\nGRAPH is a graph file in any common format, - for standard input, or a scenario:\n"
    "JSON such as {\"graph\": \"net.edg\", \"pdf\": \"exp:1\", \"L\": 1}, with options as keys.\n";

static const char models[] =
    "\nCOMMAND is what you type for a sequential run of ns-3, SST, OMNeT++, ROSS or a\n"
    "simulator with ephold_trace.h. With only a graph or a trace, use scale instead.\n";

static const char other_door[] =
    "\nWith a model of ns-3, SST, OMNeT++ or ROSS, tune records it and tries the plans.\n";

/* Starts a new line unless `length` more characters fit. Returns the column. */
static int make_room(FILE *file, int column, int length, int indent)
{
    return column + length > HELP_WIDTH ? fprintf(file, "\n%*s", indent, "") - 1 : column;
}

static void write_option(FILE *file, const Option *option)
{
    int column = fprintf(file, "  %s%s", option_dashes(option), option->name);
    if (option->alias)
        column += fprintf(file, ", --%s", option->alias);
    column += option->value ? fprintf(file, " ") : 0;
    for (const char *choice = option->value; choice && *choice;) {
        int length = (int)strcspn(choice, "|");
        length += choice[length] == '|';
        column = make_room(file, column, length, 4);
        column += fprintf(file, "%.*s", length, choice);
        choice += length;
    }
    column = column >= HELP_INDENT - 1
                 ? HELP_WIDTH
                 : column + fprintf(file, "%*s", HELP_INDENT - 1 - column, "");
    for (const char *word = option->help; *word;) {
        int length = (int)strcspn(word, " ");
        column = make_room(file, column, 1 + length, HELP_INDENT - 1);
        column += fprintf(file, " %.*s", length, word);
        word += length + (word[length] == ' ');
    }
    fputc('\n', file);
}

static void write_every_option(FILE *file, unsigned commands)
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

/* The common ones in full, and the names of the rest. */
static void write_common_options(FILE *file, const Command *command, bool with_the_rest)
{
    bool shown[MOST_OPTIONS] = {0};
    fputs("\nCommon options, with defaults in brackets:\n", file);
    for (const char *at = command->common; *at;) {
        char name[32];
        int length = snprintf(name, sizeof name, "%.*s", (int)strcspn(at, "|"), at);
        const Option *option = option_find(name);
        write_option(file, option);
        shown[option - option_table] = true;
        at += length + (at[length] == '|');
    }
    if (!with_the_rest) {
        fputs("\n'ephold-predict COMMAND --help' is about one command, and --help-all about all.\n",
              file);
        return;
    }
    fputs("\nOther options, which --help-all explains:", file);
    int column = HELP_WIDTH;
    for (const Option *option = option_table; option < option_table + option_count; option++) {
        if (!option->name || !(option->commands & command->bit) || shown[option - option_table])
            continue;
        column = make_room(file, column, 3 + (int)strlen(option->name), 1);
        column += fprintf(file, " %s%s", option_dashes(option), option->name);
    }
    fputc('\n', file);
}

static void write_examples(FILE *file, unsigned commands)
{
    for (const Command *command = command_table; command < command_table + command_count; command++)
        fputs(command->bit & commands ? command->examples : "", file);
}

static void write_overview(FILE *file)
{
    fputs("Finds what a parallel run of a discrete event simulation will gain, and runs it.\n\n"
          "From an unchanged model of ns-3, SST, OMNeT++ or ROSS to a faster run:\n",
          file);
    write_examples(file, FOR_TUNE | FOR_LAUNCH);
    fputs("\nFrom a graph of logical processes (LPs) or a trace to a prediction:\n", file);
    write_examples(file, FOR_PREDICT | FOR_SCALE);
    fputs("\nUsage: ephold-predict [COMMAND] FILE... [OPTION]... [-- YOUR MODEL'S COMMAND]\n\n",
          file);
    for (const Command *command = command_table; command < command_table + command_count; command++)
        fprintf(file, "  %-8s %-17s  %s\n", command->name, command->operands, command->summary);
}

void help_write(FILE *file, const Arguments *arguments)
{
    const Command *command = arguments->command;
    bool named = arguments->named, all = arguments->options.help_all;
    if (named) /* an option after "--" would be the model's */
        fprintf(file,
                command_runs_model(command) ? "Usage: ephold-predict %s [OPTION]... %s\n  %s\n"
                                            : "Usage: ephold-predict %s %s [OPTION]...\n  %s\n",
                command->name, command->operands, command->summary);
    else
        write_overview(file);
    if (named && command->bit == FOR_VERIFY)
        fprintf(file,
                "   or: ephold-predict verify %s\n  %s; see 'ephold-predict verify . --help'\n",
                command[1].operands, command[1].summary);
    fputs(strstr(command->operands, "GRAPH") ? graphs : "", file);
    fputs(command->bit == FOR_GENERATE || (all && !named) ? specs : "", file);
    fputs(named && command->bit & (FOR_PREDICT | FOR_SCALE) ? other_door : "", file);
    fputs(command_runs_model(command) ? models : "", file);
    if (named || all) {
        fputs("\nExamples:\n", file);
        write_examples(file, named ? command->bit : ~0U);
    }
    if (!all) {
        write_common_options(file, command, named);
        return;
    }
    write_every_option(file, named ? command->bit : ~0U);
    fputs("\nDefaults are in brackets. Exit status: 0 success, 1 prediction and measurement\n"
          "disagree, 2 bad usage or input, 3 not converged or too little data to tell,\n"
          "4 a failure of the system.\n",
          file);
}
