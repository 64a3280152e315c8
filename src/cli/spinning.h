/* By default an idle OpenMP thread spins for milliseconds. Where other work has the cores, it then
 * keeps the thread that it waits for from running. Linking this makes it sleep soon, unless the
 * user's own variables say otherwise. */
#ifndef CLI_SPINNING_H
#define CLI_SPINNING_H

/* Runs by itself, before main. */
void spinning_restore_environment(void) __attribute__((constructor));

#endif
