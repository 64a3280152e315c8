/* The one table of options. It drives the command line, scenario keys and --help. */
#ifndef CLI_OPTIONS_TABLE_H
#define CLI_OPTIONS_TABLE_H

#include "cli/options/option.h"

extern const Option option_table[];
extern const size_t option_count;

/* NULL if there is none. '_' may stand for '-'. */
const Option *option_find(const char *name);

/* The message for an unknown name, with the nearest known one. `dashes` is "--" or "". */
Status option_fail_unknown(const char *name, const char *dashes, Diag *diag);

/* For an option that takes text or a path. */
static inline const Setting *option_setting(const Options *options, const Option *option)
{
    return (const Setting *)((const char *)options + option->offset);
}

static inline bool option_was_typed(const Options *options, const Option *option)
{
    return options->typed[option - option_table];
}

#endif
