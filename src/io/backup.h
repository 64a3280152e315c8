/* Keeping files that are about to be replaced, as NAME.~1~, NAME.~2~ and so on. */
#ifndef IO_BACKUP_H
#define IO_BACKUP_H

#include "base/pool.h"

typedef struct Backup Backup;

/* Moves those of the `paths` that exist aside, all under one unused number. Freeing the pool before
 * backup_end moves them back. */
Status backup_begin(Pool *pool, const char *const *paths, size_t count, Diag *diag,
                    Backup **backup);

/* Call it once the new files are in place. It warns with the old ones' names, or drops them if
 * every one has the bytes of its successor. */
void backup_end(Backup *backup, Diag *diag);

#endif
