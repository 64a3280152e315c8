/* The commands, and the command line as it was typed. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "cli/options.h"

#include <stdio.h>

typedef struct Job Job;

typedef struct {
    const char *name, *operands, *summary;
    CommandBit bit;
    size_t fewest, most; /* operands */
    Status (*run)(Job *job);
    const char *examples;
} Command;

typedef struct {
    const Option *option;
    Setting value;
} Given;

typedef struct {
    const Command *command;
    bool named; /* the command was typed, and is not just the default */
    const char **operand;
    size_t operands;
    Given *given;
    size_t given_count;
} Arguments;

extern const Command command_table[];
extern const size_t command_count;

/* The command that the line asks for. This cannot fail: the default is to predict. */
const Command *arguments_command(int argc, char **argv);

/* Checks that each option exists and suits the command; arguments_apply checks the values. */
Status arguments_parse(Pool *pool, int argc, char **argv, Diag *diag, Arguments *arguments);
Status arguments_apply(Pool *pool, const Arguments *arguments, Diag *diag, Options *options);

/* Applies the keys of a scenario file. Those that do not suit a command are simply not used. */
Status scenario_file_apply(Pool *pool, Text *text, Options *options);
bool scenario_file_detect(const Text *text);

void help_write(FILE *file, const Arguments *arguments);

#endif
