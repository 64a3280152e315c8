/* An array that stays sorted, since it only grows at its end. */
#include "origins.h"

#include <stdlib.h>

/* So many fit in the first cache. Beyond the most, which take 80 MB, the oldest are forgotten, and
 * their events look as if they had been there at the start. */
enum { FEWEST = 512, MOST = 2000000 };

void origins_make_room(Origins *origins, Tick now)
{
    size_t kept = 0;
    for (size_t i = 0; i < origins->count; i++) {
        bool pending = origins->item[i].due >= now;
        origins->item[kept] = origins->item[i];
        kept += pending;
    }
    origins->count = kept < MOST / 2 ? kept : MOST / 2 - FEWEST;
    for (size_t i = 0; kept > origins->count && i < origins->count; i++)
        origins->item[i] = origins->item[i + kept - origins->count];
    size_t wanted = 2 * origins->count + FEWEST;
    if (wanted <= origins->capacity)
        return;
    origins->item = session_grow(origins->item, origins->capacity, wanted, sizeof *origins->item);
    origins->capacity = wanted;
}

Origin origins_find(const Origins *origins, uint64_t number)
{
    const PendingOrigin *low = origins->item;
    for (size_t count = origins->count; count > 1; count -= count / 2)
        low += low[count / 2 - 1].number < number ? count / 2 : 0;
    return origins->count && low->number == number ? low->origin : (Origin){.source = NO_LP};
}

void origins_free(Origins *origins)
{
    free(origins->item);
    *origins = (Origins){0};
}
