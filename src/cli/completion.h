/* Completion scripts for shells, made from the tables of commands and options. */
#ifndef CLI_COMPLETION_H
#define CLI_COMPLETION_H

#include "cli/options/options.h"

#include <stdio.h>

void completion_write(FILE *file, Shell shell);

#endif
