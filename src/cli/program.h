/* The whole program but for its entry point, so that tests can run it in their own process. */
#ifndef CLI_PROGRAM_H
#define CLI_PROGRAM_H

/* Returns the exit status. */
int program_main(int argc, char **argv);

#endif
