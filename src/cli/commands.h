/* The table of commands. The first is the default. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/calls.h"

typedef struct {
    const char *name, *operands, *summary;
    CommandBit bit;
    size_t fewest, most; /* operands */
    Call *call;
    const char *common; /* the options that --help explains, in its order, with '|' between */
    const char *examples;
} Command;

/* The words after "--" are the command of the user's model. */
static inline bool command_runs_model(const Command *command)
{
    return command->bit & (FOR_RECORD | FOR_LAUNCH | FOR_TUNE | FOR_VERIFY_MODEL);
}

extern const Command command_table[];
extern const size_t command_count;

#endif
