/* From the delays and ties that a reader noted to links between LPs. */
#include "formats/builder/links.h"

static Status refuse_bare(Builder *builder, const Names *names, size_t e)
{
    builder->text->line = e == builder->bare_edge ? builder->bare_line : 0;
    return FAIL_AT(builder->text,
                   "the link from '%.60s' to '%.60s' has no delay, but others have; give it one, "
                   "or give all links the same with --L",
                   names_get(names, builder->edges.source[e]),
                   names_get(names, builder->edges.target[e]));
}

static Status check_all_timed(Builder *builder, const Names *names)
{
    const LinkNote *note = builder->notes;
    for (size_t e = 0; e < builder->edges.count; e++) {
        bool noted = note < builder->notes + builder->note_count && note->edge == e;
        if (noted ? isnan(note->delay) : builder->edges.source[e] != builder->edges.target[e])
            return refuse_bare(builder, names, e);
        note += noted;
    }
    return STATUS_OK;
}

Status builder_list_links(Builder *builder, const Names *names, Links *links)
{
    *links = (Links){0};
    for (size_t i = 0; i < builder->note_count; i++)
        links->timed = links->timed || !isnan(builder->notes[i].delay);
    if (links->timed)
        TRY(check_all_timed(builder, names));
    for (size_t i = 0; i < builder->note_count; i++) {
        const LinkNote *note = &builder->notes[i];
        Link link = {.source = builder->edges.source[note->edge],
                     .target = builder->edges.target[note->edge],
                     .delay = links->timed ? note->delay : 0,
                     .tied = note->tied};
        TRY(links_add(builder->pool, links, link));
    }
    pool_release(builder->text->pool, builder->notes);
    return STATUS_OK;
}
