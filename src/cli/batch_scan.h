/* Finding the work of a batch. */
#ifndef CLI_BATCH_SCAN_H
#define CLI_BATCH_SCAN_H

#include "cli/arguments.h"

/* Every scenario below the operands, and every graph there that no scenario uses, in natural
 * order. An operand that is a file is taken as it is. */
Status batch_scan(Pool *pool, const Arguments *arguments, Diag *diag, Names *paths);

#endif
