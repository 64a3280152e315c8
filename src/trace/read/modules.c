/* OMNeT++ users assign whole hosts to partitions, and a short run shows only some of the calls
 * inside one. So a tie between two modules binds all that is around them. */
#include "trace/read/modules.h"

#include "base/limits.h"

#include <string.h>

Status modules_intern(Modules *modules, const char *id, uint32_t *module)
{
    uint32_t known = modules->ids.count;
    TRY(names_intern(modules->pool, &modules->ids, id, module));
    if (*module < known)
        return STATUS_OK;
    RESERVE(modules->pool, modules->item, modules->capacity, (size_t)known + 1);
    modules->item[*module] = (Module){.parent = NONE, .type = NONE};
    FORMAT(modules->pool, modules->item[*module].path, "module %.40s", id);
    return STATUS_OK;
}

Status modules_place(Modules *modules, uint32_t module, uint32_t parent, const char *name,
                     Diag *diag)
{
    Module *item = modules->item;
    uint32_t depth = 0;
    for (uint32_t above = parent; above != NONE; above = item[above].parent)
        if (above == module || ++depth > LIMIT_NESTING)
            return FAIL_INPUT(diag,
                              "module '%.80s' lies inside itself, or inside over %u others; give "
                              "the eventlog as OMNeT++ wrote it",
                              name, LIMIT_NESTING);
    item[module].parent = parent;
    if (parent != NONE)
        item[parent].compound = item[parent].has_submodules = true;
    FORMAT(modules->pool, item[module].path, "%.*s%s%s", LIMIT_NAME_BYTES,
           parent == NONE ? "" : item[parent].path, parent == NONE ? "" : ".", name);
    return STATUS_OK;
}

static uint32_t depth_of(const Module *item, uint32_t module)
{
    uint32_t depth = 0;
    for (; item[module].parent != NONE; module = item[module].parent)
        depth++;
    return depth;
}

static Status join(Modules *modules, uint32_t a, uint32_t b)
{
    Links *joined = &modules->joined;
    modules->item[a].whole = modules->item[b].whole = true;
    if (joined->count && joined->count == joined->capacity) {
        links_tidy(joined);
        RESERVE(modules->pool, joined->item, joined->capacity, 2 * joined->count);
    }
    return links_add(modules->pool, joined, (Link){.source = a, .target = b, .tied = true});
}

bool modules_holds(const Modules *modules, uint32_t outer, uint32_t inner)
{
    while (inner != NONE && inner != outer)
        inner = modules->item[inner].parent;
    return inner == outer;
}

uint32_t modules_top(const Modules *modules, uint32_t module)
{
    for (uint32_t depth = depth_of(modules->item, module); depth > 1; depth--)
        module = modules->item[module].parent;
    return module;
}

/* Moves both outwards until they are one module, or have one parent. */
static void climb(const Module *item, uint32_t *a, uint32_t *b)
{
    uint32_t depth_a = depth_of(item, *a);
    uint32_t depth_b = depth_of(item, *b);
    for (; depth_a > depth_b; depth_a--)
        *a = item[*a].parent;
    for (; depth_b > depth_a; depth_b--)
        *b = item[*b].parent;
    while (item[*a].parent != item[*b].parent) {
        *a = item[*a].parent;
        *b = item[*b].parent;
    }
}

Status modules_join(Modules *modules, uint32_t a, uint32_t b)
{
    climb(modules->item, &a, &b);
    return a == b ? STATUS_OK : join(modules, a, b);
}

Status modules_tie(Modules *modules, uint32_t a, uint32_t b)
{
    Module *item = modules->item;
    if (a == b)
        return STATUS_OK;
    climb(item, &a, &b);
    if (a != b && depth_of(item, a) <= 1)
        return join(modules, a, b);
    Module *around = &item[a == b ? a : item[a].parent];
    around->tied_inside |= around->parent != NONE;
    return STATUS_OK;
}

Status modules_make_lp(Modules *modules, uint32_t module, Pool *pool, Trace *trace, uint32_t *lp)
{
    Module *item = &modules->item[module];
    uint32_t known = trace->names.count;
    uint32_t index;
    item->whole |= item->parent != NONE;
    TRY(names_intern(pool, &trace->names, item->path, lp));
    return *lp < known ? STATUS_OK : names_intern(pool, &trace->idle, item->path, &index);
}

Status modules_name_lps(Modules *modules, Pool *pool, Trace *trace)
{
    Module *item = modules->item;
    TRY(names_index(pool, &trace->names));
    for (uint32_t module = 0; module < modules->ids.count; module++)
        if (names_find(&trace->names, item[module].path) != NONE)
            for (uint32_t above = module; above != NONE; above = item[above].parent)
                item[above].active = true;
    for (uint32_t module = 0, lp; module < modules->ids.count; module++)
        if (!item[module].has_submodules && item[module].parent != NONE)
            TRY(modules_make_lp(modules, module, pool, trace, &lp));
    return STATUS_OK;
}

static Status keep_innermost_whole(Modules *modules)
{
    SCRATCH(scratch);
    Module *item = modules->item;
    bool *holds_compound;
    NEW(&scratch, holds_compound, modules->ids.count);
    for (uint32_t module = 0; module < modules->ids.count; module++)
        if (item[module].compound && item[module].parent != NONE)
            holds_compound[item[module].parent] = true;
    for (uint32_t module = 0; module < modules->ids.count; module++)
        item[module].whole |=
            item[module].parent != NONE && (!holds_compound[module] || !item[module].active);
    return STATUS_OK;
}

static Status keep_tied_types_whole(Modules *modules)
{
    SCRATCH(scratch);
    Module *end = modules->item + modules->ids.count;
    bool *tied;
    NEW(&scratch, tied, modules->types.count);
    for (const Module *module = modules->item; module < end; module++)
        if (module->tied_inside && module->type != NONE)
            tied[module->type] = true;
    for (Module *module = modules->item; module < end; module++)
        module->whole |= module->tied_inside ||
                         (module->type != NONE && module->parent != NONE && tied[module->type]);
    return STATUS_OK;
}

static Status find_groups(Modules *modules, uint32_t *group)
{
    const Module *item = modules->item;
    TRY(keep_innermost_whole(modules));
    TRY(keep_tied_types_whole(modules));
    for (uint32_t module = 0; module < modules->ids.count; module++)
        for (uint32_t above = item[module].parent; above != NONE; above = item[above].parent)
            if (item[above].whole)
                TRY(links_add(modules->pool, &modules->joined,
                              (Link){.source = module, .target = above, .tied = true}));
    links_tidy(&modules->joined);
    links_contract(&modules->joined, modules->ids.count, 0, group);
    return STATUS_OK;
}

/* Each LP of a group is tied to the first. */
Status modules_export(Modules *modules, Pool *pool, Trace *trace)
{
    SCRATCH(scratch);
    uint32_t count = modules->ids.count;
    if (!count)
        return STATUS_OK;
    uint32_t *group;
    uint32_t *first;
    NEW(&scratch, group, count);
    NEW(&scratch, first, count);
    memset(first, 0xff, count * sizeof *first);
    TRY(find_groups(modules, group));
    for (uint32_t module = 0; module < count; module++) {
        uint32_t index;
        TRY(names_intern(pool, &trace->modules, modules->item[module].path, &index));
        uint32_t lp = names_find(&trace->names, modules->item[module].path);
        uint32_t *other = &first[group[module]];
        *other = *other == NONE ? lp : *other;
        if (lp == NONE || lp == *other)
            continue;
        TRY(links_add(pool, &trace->ties, (Link){.source = lp, .target = *other, .tied = true}));
        TRY(links_add(pool, &trace->ties, (Link){.source = *other, .target = lp, .tied = true}));
    }
    return STATUS_OK;
}
