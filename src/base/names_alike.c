/* Finding names that fold to the same string. */
#include "base/names_alike.h"

#include "base/unicode.h"

#include <string.h>

/* Two names in ASCII can be alike only if some letter comes in both cases at one position. */
static bool may_be_alike(const Names *names)
{
    enum { POSITIONS = 32 };
    uint32_t letters[2][POSITIONS] = {0}; /* upper and lower case; a bit for each letter */
    for (uint32_t i = 0; i < names->count; i++) {
        const unsigned char *name = (const unsigned char *)names_get(names, i);
        for (size_t at = 0; name[at]; at++) {
            if (name[at] >= 0x80)
                return true;
            if (name[at] >= 'A')
                letters[name[at] >= 'a'][at % POSITIONS] |= 1U << name[at] % 32;
        }
    }
    for (size_t at = 0; at < POSITIONS; at++)
        if (letters[0][at] & letters[1][at])
            return true;
    return false;
}

Status names_warn_of_alike(const Names *names, const char *place, Diag *diag)
{
    if (!may_be_alike(names))
        return STATUS_OK;
    SCRATCH(scratch);
    Names folded = {0};
    UnicodeRoom room;
    uint32_t pair[2] = {0};
    for (uint32_t i = 0; i < names->count; i++) {
        uint32_t first;
        TRY(names_intern(&scratch, &folded, unicode_fold(names_get(names, i), &room), &first));
        if (first != i && !pair[1]) { /* until now, the two lists were numbered alike */
            pair[0] = first;
            pair[1] = i;
        }
    }
    uint32_t count = names->count - folded.count;
    if (count)
        diag_warn(diag,
                  "%s: '%.60s' and '%.60s' differ only in case or width, and are taken as two LPs "
                  "(%u such pair%s); if they are one, spell them alike",
                  place, names_get(names, pair[0]), names_get(names, pair[1]), count,
                  plural(count));
    return STATUS_OK;
}

const char *names_suggest(const Names *names, const char *unknown)
{
    UnicodeRoom room[2];
    const char *folded = unicode_fold(unknown, &room[0]);
    for (uint32_t i = 0; i < names->count; i++)
        if (strcmp(unicode_fold(names_get(names, i), &room[1]), folded) == 0)
            return names_get(names, i);
    return names_get(names, 0);
}
