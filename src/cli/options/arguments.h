/* The command line, parsed. */
#ifndef CLI_OPTIONS_ARGUMENTS_H
#define CLI_OPTIONS_ARGUMENTS_H

#include "cli/commands.h"

typedef struct {
    const Command *command;
    bool named; /* the command was typed, and is not just the default */
    const char **operand;
    size_t operands;
    const char *const *model; /* the command of the user's model, up to a NULL; or NULL */
    Options options;
} Arguments;

/* The command that the line asks for. This cannot fail: the default is to predict. */
const Command *arguments_command(int argc, char **argv);

/* Checks that each option exists, suits the command and has a good value. */
Status arguments_parse(Pool *pool, int argc, char **argv, Diag *diag, Arguments *arguments);

#endif
