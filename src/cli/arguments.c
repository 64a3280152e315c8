#include "cli/arguments.h"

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

const Command *arguments_command(int argc, char **argv)
{
    int at = first_operand(argc, argv);
    const Command *command = at < argc ? command_named(argv[at]) : NULL;
    return command ? command : command_table;
}

static Status check_suits(const Arguments *arguments, const Given *given, Diag *diag)
{
    const Option *option = given->option;
    if (!(option->commands & arguments->command->bit)) {
        const Command *other = command_table;
        while (!(option->commands & other->bit))
            other++;
        return FAIL_INPUT(
            diag, "%s: is not an option of %s; leave it out, or see 'ephold-predict %s --help'",
            given->value.origin, arguments->command->name, other->name);
    }
    for (const Given *earlier = arguments->given; earlier < given; earlier++)
        if (earlier->option != option && earlier->option->offset == option->offset)
            return FAIL_INPUT(diag, "%s and %s exclude each other; keep one", earlier->value.origin,
                              given->value.origin);
    return STATUS_OK;
}

static Status parse_option(Pool *pool, char **argv, int *at, Diag *diag, Arguments *arguments)
{
    char name[64];
    Given *given = &arguments->given[arguments->given_count++];
    given->value.text = split_option(argv[*at], name);
    given->option = option_find(name);
    if (!given->option)
        return option_fail_unknown(name, "--", diag);
    FORMAT(pool, given->value.origin, "%.*s", (int)strcspn(argv[*at], "="), argv[*at]);
    if (!given->value.text)
        given->value.text = given->option->value ? argv[++*at] : "true";
    if (!given->value.text || (given->option->value && strncmp(given->value.text, "--", 2) == 0))
        return FAIL_INPUT(diag, "%s: needs a value; give %s", given->value.origin,
                          given->option->value);
    return check_suits(arguments, given, diag);
}

Status arguments_parse(Pool *pool, int argc, char **argv, Diag *diag, Arguments *arguments)
{
    int first = first_operand(argc, argv);
    *arguments = (Arguments){.command = arguments_command(argc, argv),
                             .named = first < argc && command_named(argv[first])};
    NEW(pool, arguments->operand, argc);
    NEW(pool, arguments->given, argc);
    bool options_end = false;
    for (int at = 1; at < argc; at++) {
        if (!options_end && strcmp(argv[at], "--") == 0)
            options_end = true;
        else if (!options_end && is_option(argv[at]))
            TRY(parse_option(pool, argv, &at, diag, arguments));
        else if (at != first || !arguments->named)
            arguments->operand[arguments->operands++] = argv[at];
    }
    return STATUS_OK;
}

Status arguments_apply(Pool *pool, const Arguments *arguments, Diag *diag, Options *options)
{
    for (size_t i = 0; i < arguments->given_count; i++)
        TRY(option_set(pool, arguments->given[i].option, arguments->given[i].value, diag, options));
    return STATUS_OK;
}
