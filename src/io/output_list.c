/* Holding outputs against each other and against inputs. */
#include "io/output_list.h"

#include "io/path.h"

#include <string.h>

Status claims_add(Pool *pool, Claims *claims, const char *path, const char *origin, bool implied,
                  Diag *diag)
{
    const char *place = "-";
    if (!path_is_standard_output(path))
        TRY(path_canonical(pool, path, &place));
    if (strcmp(place, "/dev/null") == 0)
        return STATUS_OK;
    for (size_t i = 0; i < claims->count; i++) {
        const Claim *other = &claims->item[i];
        if (strcmp(other->place, place) == 0 || path_same_file(other->place, place))
            return FAIL_INPUT(diag, "%s and %s both name %s; choose two names", other->origin,
                              origin, path);
    }
    RESERVE(pool, claims->item, claims->capacity, claims->count + 1);
    claims->item[claims->count++] =
        (Claim){.path = path, .origin = origin, .place = place, .implied = implied};
    return STATUS_OK;
}

static Status fail_read(const Claim *claim, Diag *diag)
{
    return FAIL_INPUT(diag, "%s: %s is an input, and would be overwritten; choose another name",
                      claim->origin, claim->path);
}

Status claims_check_input(const char *path, Diag *diag)
{
    const char *file = strcmp(path, "-") == 0 ? "/dev/stdin" : path;
    for (size_t i = 0; diag->claims && i < diag->claims->count; i++) {
        Claim *claim = &diag->claims->item[i];
        if (strcmp(claim->place, "-") != 0 && path_same_file(claim->path, file)) {
            claim->read = true;
            return fail_read(claim, diag);
        }
    }
    return STATUS_OK;
}

Status claims_check_unread(Diag *diag)
{
    for (size_t i = 0; diag->claims && i < diag->claims->count; i++)
        if (diag->claims->item[i].read)
            return fail_read(&diag->claims->item[i], diag);
    return STATUS_OK;
}

bool claims_imply(const Claims *claims, const char *path)
{
    for (size_t i = 0; claims && i < claims->count; i++)
        if (strcmp(claims->item[i].path, path) == 0)
            return claims->item[i].implied;
    return false;
}
