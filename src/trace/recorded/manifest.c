/* Reading run.json, and checking that it is at one with itself. */
#include "trace/recorded/manifest.h"

#include "base/limits.h"
#include "formats/json_record.h"
#include "io/path.h"

#include <math.h>

enum { NEWEST_FORMAT = 1 };

typedef struct {
    Pool *pool;
    Json *json;
    Manifest *manifest;
    size_t numbers; /* of the current range */
} ListReader;

static Status visit_number(void *context, const char *key)
{
    ListReader *self = context;
    KeptRange *range = &self->manifest->range[self->manifest->ranges - 1];
    (void)key;
    return json_record_number(self->json, "slices",
                              self->numbers++ ? &range->events : &range->first);
}

static Status visit_range(void *context, const char *key)
{
    ListReader *self = context;
    Manifest *manifest = self->manifest;
    (void)key;
    RESERVE(self->pool, manifest->range, manifest->capacity, manifest->ranges + 1);
    manifest->range[manifest->ranges++] = (KeptRange){0};
    self->numbers = 0;
    return json_walk(self->json, JSON_ARRAY, "a slice", visit_number, self);
}

static Status walk_ranges(Pool *pool, Json *json, void *manifest)
{
    return json_walk(json, JSON_ARRAY, "\"slices\"", visit_range,
                     &(ListReader){pool, json, manifest});
}

static Status visit_name(void *context, const char *key)
{
    ListReader *self = context;
    (void)key;
    return names_append(self->pool, &self->manifest->names, self->json->value);
}

static Status walk_names(Pool *pool, Json *json, void *manifest)
{
    return json_walk(json, JSON_ARRAY, "\"names\"", visit_name,
                     &(ListReader){pool, json, manifest});
}

static Status visit_obstacle(void *context, const char *key)
{
    static const JsonMember members[] = {{"kind", MEMBER_TEXT, offsetof(ModelObstacle, kind)},
                                         {"class", MEMBER_TEXT, offsetof(ModelObstacle, culprit)},
                                         {"detail", MEMBER_TEXT, offsetof(ModelObstacle, detail)},
                                         {"source", MEMBER_NUMBER, offsetof(ModelObstacle, source)},
                                         {"target", MEMBER_NUMBER, offsetof(ModelObstacle, target)},
                                         {"pairs", MEMBER_NUMBER, offsetof(ModelObstacle, pairs)},
                                         {0}};
    ListReader *self = context;
    Manifest *manifest = self->manifest;
    (void)key;
    RESERVE(self->pool, manifest->obstacle, manifest->obstacle_capacity, manifest->obstacles + 1);
    ModelObstacle *obstacle = &manifest->obstacle[manifest->obstacles++];
    *obstacle = (ModelObstacle){.kind = "", .culprit = "", .detail = ""};
    return json_record_walk(self->pool, self->json, "an obstacle", members, obstacle);
}

static Status walk_obstacles(Pool *pool, Json *json, void *manifest)
{
    return json_walk(json, JSON_ARRAY, "\"obstacles\"", visit_obstacle,
                     &(ListReader){pool, json, manifest});
}

#define AT(member) offsetof(Manifest, member)

static const JsonMember members[] = {{"format", MEMBER_NUMBER, AT(format)},
                                     {"simulator", MEMBER_TEXT, AT(simulator)},
                                     {"simulator_version", MEMBER_TEXT, AT(version)},
                                     {"command", MEMBER_TEXT, AT(command)},
                                     {"program_digest", MEMBER_TEXT, AT(digest)},
                                     {"events", MEMBER_NUMBER, AT(events)},
                                     {"events_kept", MEMBER_NUMBER, AT(kept)},
                                     {"shared_events", MEMBER_NUMBER, AT(shared_events)},
                                     {"shared_seconds", MEMBER_NUMBER, AT(shared_seconds)},
                                     {"seconds", MEMBER_NUMBER, AT(seconds)},
                                     {"setup_seconds", MEMBER_NUMBER, AT(setup_seconds)},
                                     {"peak_bytes", MEMBER_NUMBER, AT(peak_bytes)},
                                     {"setup_bytes", MEMBER_NUMBER, AT(setup_bytes)},
                                     {"first_rank_bytes", MEMBER_NUMBER, AT(first_rank_bytes)},
                                     {"divided_bytes", MEMBER_NUMBER, AT(divided_bytes)},
                                     {"divided_seconds", MEMBER_NUMBER, AT(divided_seconds)},
                                     {"complete", MEMBER_FLAG, AT(complete)},
                                     {"stopped_by", MEMBER_TEXT, AT(stopped_by)},
                                     {"links_stated", MEMBER_FLAG, AT(links_stated)},
                                     {"time_unit", MEMBER_TEXT, AT(unit_name)},
                                     {"reached", MEMBER_NUMBER, AT(reached)},
                                     {"planned_end", MEMBER_NUMBER, AT(planned_end)},
                                     {"checkpoint", MEMBER_NUMBER, AT(checkpoint)},
                                     {"slices", MEMBER_OTHER, 0, walk_ranges},
                                     {"obstacles", MEMBER_OTHER, 0, walk_obstacles},
                                     {"names", MEMBER_OTHER, 0, walk_names},
                                     {0}};

static bool is_sound(const Manifest *manifest)
{
    double end = 0;
    double kept = 0;
    for (const JsonMember *member = members; member->key; member++)
        if (member->kind == MEMBER_NUMBER &&
            *(const double *)((const char *)manifest + member->offset) < 0)
            return false;
    for (size_t i = 0; i < manifest->ranges; i++) {
        const KeptRange *range = &manifest->range[i];
        if (range->first < end || range->events < 1 || range->events != floor(range->events))
            return false;
        end = range->first + range->events;
        kept += range->events;
    }
    for (size_t i = 0; i < manifest->obstacles; i++) {
        const ModelObstacle *obstacle = &manifest->obstacle[i];
        if (fmin(obstacle->source, obstacle->target) < 0 || obstacle->pairs < 1 ||
            obstacle->pairs > 1e18 ||
            fmax(obstacle->source, obstacle->target) >= manifest->names.count)
            return false;
    }
    return kept > 0 && kept == manifest->kept && kept <= LIMIT_EVENTS &&
           end <= manifest->events - manifest->shared_events && manifest->events < 1e18 &&
           manifest->checkpoint < 1e9 && manifest->peak_bytes < 1e18;
}

Status manifest_read(Pool *pool, const char *directory, Diag *diag, Manifest *manifest)
{
    const char *path;
    *manifest = (Manifest){.directory = directory, .version = "", .command = "", .digest = ""};
    TRY(path_resolve(pool, directory, MANIFEST_FILE, &path));
    TRY(json_record_read(pool, path, members, diag, manifest));
    if (manifest->format > NEWEST_FORMAT)
        return FAIL_INPUT(diag,
                          "%s: has the format %g, which a later ephold-predict wrote; upgrade, or "
                          "record again",
                          path, manifest->format);
    if (!(manifest->format >= 1) || !is_sound(manifest))
        return FAIL_INPUT(
            diag, "%s: is not a recording's, or its counts do not add up; record again", path);
    manifest->timebase.unit =
        manifest->unit_name ? times_unit_named(manifest->unit_name) : UNIT_NONE;
    return STATUS_OK;
}

Status manifest_path(Pool *pool, const Manifest *manifest, const char *stem, const char **path)
{
    const char *name;
    if (manifest->checkpoint > 0)
        FORMAT(pool, name, "%s.%.0f.csv", stem, manifest->checkpoint);
    else
        FORMAT(pool, name, "%s.csv", stem);
    return path_resolve(pool, manifest->directory, name, path);
}
