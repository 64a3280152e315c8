/* --help. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/options/arguments.h"

#include <stdio.h>

/* For the command that was named, or else for all. Only --help-all explains every option. */
void help_write(FILE *file, const Arguments *arguments);

#endif
