/* Holding outputs against each other and against inputs. */
#include "io/output_list.h"

#include "io/path.h"

#include <string.h>

Status output_list_add(Pool *pool, OutputList *outputs, const char *path, const char *origin,
                       bool implied, Diag *diag)
{
    const char *place = "-";
    if (!path_is_standard_output(path))
        TRY(path_canonical(pool, path, &place));
    if (strcmp(place, "/dev/null") == 0)
        return STATUS_OK;
    for (size_t i = 0; i < outputs->count; i++) {
        const OutputEntry *other = &outputs->item[i];
        if (strcmp(other->place, place) == 0 || path_same_file(other->place, place))
            return FAIL_INPUT(diag, "%s and %s both name %s; choose two names", other->origin,
                              origin, path);
    }
    RESERVE(pool, outputs->item, outputs->capacity, outputs->count + 1);
    outputs->item[outputs->count++] =
        (OutputEntry){.path = path, .origin = origin, .place = place, .implied = implied};
    return STATUS_OK;
}

static Status fail_read(const OutputEntry *entry, Diag *diag)
{
    return FAIL_INPUT(diag, "%s: %s is an input, and would be overwritten; choose another name",
                      entry->origin, entry->path);
}

Status output_list_check_input(const char *path, Diag *diag)
{
    const char *file = strcmp(path, "-") == 0 ? "/dev/stdin" : path;
    for (size_t i = 0; diag->outputs && i < diag->outputs->count; i++) {
        OutputEntry *entry = &diag->outputs->item[i];
        if (strcmp(entry->place, "-") != 0 && path_same_file(entry->path, file)) {
            entry->read = true;
            return fail_read(entry, diag);
        }
    }
    return STATUS_OK;
}

Status output_list_check_unread(Diag *diag)
{
    for (size_t i = 0; diag->outputs && i < diag->outputs->count; i++)
        if (diag->outputs->item[i].read)
            return fail_read(&diag->outputs->item[i], diag);
    return STATUS_OK;
}

bool output_list_implies(const OutputList *outputs, const char *path)
{
    for (size_t i = 0; outputs && i < outputs->count; i++)
        if (strcmp(outputs->item[i].path, path) == 0)
            return outputs->item[i].implied;
    return false;
}
