/* The whole program but for its entry point, so that tests can run it in their own process. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

#include "base/status.h"

/* Returns the exit status. `interrupts` may be NULL. */
int program_main(int argc, char **argv, Interrupts *interrupts);

#endif
