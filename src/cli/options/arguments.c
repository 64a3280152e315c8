/* Splitting the command line into a command, operands and options. */
#include "cli/options/arguments.h"

#include "cli/options/table.h"
#include "io/path.h"

#include <string.h>

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1];
}

/* Copies the name out of "--name=value", and returns the value or NULL. */
static const char *split_option(const char *word, char name[static 64])
{
    word += word[1] == '-' ? 2 : 1;
    size_t length = strcspn(word, "=");
    snprintf(name, 64, "%.*s", (int)(length < 63 ? length : 63), word);
    return word[length] ? word + length + 1 : NULL;
}

static const Command *command_named(const char *name)
{
    for (size_t i = 0; i < command_count; i++)
        if (strcmp(name, command_table[i].name) == 0)
            return &command_table[i];
    return NULL;
}

/* The index of the first word that is neither an option nor its value. */
static int first_operand(int argc, char **argv)
{
    int at = 1;
    for (; at < argc && is_option(argv[at]) && strcmp(argv[at], "--") != 0; at++) {
        char name[64];
        const char *value = split_option(argv[at], name);
        const Option *option = option_find(name);
        at += option && option->value && !value;
    }
    return at;
}

/* Whether the word after verify is a directory, or has "--" and a command after it. */
static bool names_model(int argc, char **argv, int command)
{
    int at = command + first_operand(argc - command, argv + command);
    if (at >= argc || strcmp(argv[at], "--") == 0)
        return false;
    int next = at + first_operand(argc - at, argv + at);
    return path_is_directory(argv[at]) || (next + 1 < argc && strcmp(argv[next], "--") == 0);
}

const Command *arguments_command(int argc, char **argv)
{
    int at = first_operand(argc, argv);
    const Command *command = at < argc ? command_named(argv[at]) : NULL;
    if (command && command->bit == FOR_VERIFY && names_model(argc, argv, at))
        return command + 1;
    return command ? command : command_table;
}

static Status check_suits(const Arguments *arguments, const Option *option, const char *origin,
                          Diag *diag)
{
    if (!(option->commands & arguments->command->bit)) {
        const Command *other = command_table;
        while (!(option->commands & other->bit))
            other++;
        return FAIL_INPUT(
            diag, "%s: is not an option of %s; leave it out, or see 'ephold-predict %s --help'",
            origin, arguments->command->name, other->name);
    }
    for (const Option *other = option_table; other < option_table + option_count; other++)
        if (other != option && other->offset == option->offset &&
            option_was_typed(&arguments->options, other))
            return FAIL_INPUT(diag, "--%s and %s exclude each other; keep one", other->name,
                              origin);
    return STATUS_OK;
}

static Status parse_option(Pool *pool, char **argv, int *at, Diag *diag, Arguments *arguments)
{
    char name[64];
    Setting value = {.text = split_option(argv[*at], name)};
    const Option *option = option_find(name);
    if (!option)
        return option_fail_unknown(name, "--", diag);
    FORMAT(pool, value.origin, "%.*s", (int)strcspn(argv[*at], "="), argv[*at]);
    if (!value.text)
        value.text = option->value ? argv[++*at] : "true";
    if (!value.text || (option->value && strncmp(value.text, "--", 2) == 0))
        return FAIL_INPUT(diag, "%s: needs a value; give %s", value.origin, option->value);
    TRY(check_suits(arguments, option, value.origin, diag));
    arguments->options.typed[option - option_table] = true;
    arguments->options.typed_as[option - option_table] = value.text;
    return option_set(pool, option, value, diag, &arguments->options);
}

Status arguments_parse(Pool *pool, int argc, char **argv, Diag *diag, Arguments *arguments)
{
    int first = first_operand(argc, argv);
    *arguments = (Arguments){.command = arguments_command(argc, argv),
                             .named = first < argc && command_named(argv[first]),
                             .options = options_default()};
    NEW(pool, arguments->operand, argc);

    bool options_end = false;
    for (int at = 1; at < argc; at++) {
        if (!options_end && strcmp(argv[at], "--") == 0 && command_runs_model(arguments->command)) {
            arguments->model = at + 1 < argc ? (const char *const *)argv + at + 1 : NULL;
            break;
        }
        if (at > first && !is_option(argv[at]) && command_runs_model(arguments->command) &&
            arguments->operands == arguments->command->most)
            return FAIL_INPUT(diag,
                              "'%.80s' needs two hyphens before it; write 'ephold-predict %s %s'",
                              argv[at], arguments->command->name, arguments->command->operands);
        if (!options_end && strcmp(argv[at], "--") == 0)
            options_end = true;
        else if (!options_end && is_option(argv[at]))
            TRY(parse_option(pool, argv, &at, diag, arguments));
        else if (at != first || !arguments->named)
            arguments->operand[arguments->operands++] = argv[at];
    }
    return STATUS_OK;
}
