/* Keeping files that are about to be replaced, as NAME.~1~, NAME.~2~ and so on. */
#ifndef IO_BACKUP_H
#define IO_BACKUP_H

#include "base/pool.h"

typedef struct Kept Kept;

/* Moves those of the `paths` that exist aside, all under one unused number. Freeing the pool before
 * kept_end moves them back. */
Status kept_begin(Pool *pool, const char *const *paths, size_t count, Diag *diag, Kept **kept);

/* Call it once the new files are in place. It warns with the old ones' names, or drops them if
 * every one has the bytes of its successor. */
void kept_end(Kept *kept, Diag *diag);

#endif
