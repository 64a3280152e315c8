/* The table of commands, and --help. */
#include "cli/job.h"

#include <string.h>

enum { HELP_WIDTH = 92, HELP_INDENT = 28 };

/* clang-format off */
const Command command_table[] = {
    {"predict", "GRAPH", "predict the parallelism under YAWNS (the default)", FOR_PREDICT, 1, 1,
     command_predict,
     "  ephold-predict net.edg --pdf exp:1 --L 1\n"
     "  ephold-predict net.edg --processors 64 --partition metis --html report.html\n"},
    {"scale", "GRAPH", "speed-up by processor count and partition", FOR_SCALE, 1, 1, command_scale,
     "  ephold-predict scale net.edg --event-cost 5us --calibrate\n"},
    {"trace", "FILE...", "analyse a real simulation's event trace", FOR_TRACE, 1, SIZE_MAX,
     command_trace, "  ephold-predict trace evtrace.bin --write-scenario fitted\n"},
    {"run", "GRAPH", "execute EPHOLD on MPI and measure it", FOR_RUN, 1, 1, command_run,
     "  ephold-predict run net.edg --np 2 --end 1000 --log windows.csv\n"},
    {"verify", "GRAPH", "predict, run, and compare the two", FOR_VERIFY, 0, 1, command_verify,
     "  ephold-predict verify net.edg --np 2\n"},
    {"compare", "GRAPH LOG...", "compare a prediction with measured window logs", FOR_COMPARE, 1,
     SIZE_MAX, command_compare, "  ephold-predict compare net.edg windows.csv\n"},
    {"batch", "DIR...", "every scenario below the directories", FOR_BATCH, 1, SIZE_MAX,
     command_batch, "  ephold-predict batch scenarios --verify --csv\n"},
    {"generate", "SPEC", "write a graph", FOR_GENERATE, 1, 1, command_generate,
     "  ephold-predict generate attachment:10000:2 | ephold-predict -\n"},
    {"hubleaf", "[GRAPH]", "the closed form for scale-free networks", FOR_HUBLEAF, 0, 1,
     command_hubleaf, "  ephold-predict hubleaf --lambda 2.1:3:0.1 --lps 1e3,1e6\n"},
    {"lvt", "GRAPH", "virtual-time profile models", FOR_LVT, 1, 1, command_lvt,
     "  ephold-predict lvt net.edg --rule optimistic --q 0.3\n"},
};
/* clang-format on */

const size_t command_count = COUNT_OF(command_table);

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
