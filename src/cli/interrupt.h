/* Ending cleanly on SIGINT and SIGTERM. */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

/* From now on either signal prints the message, unless that is NULL, and ends the process. Call it
 * before any thread starts. */
void interrupt_watch(const char *message);

/* For the child of a fork, where nothing watches. */
void interrupt_release(void);

#endif
