/* Links: merging, cutting and contracting. */
#include "support.h"

/* The path 0 - 1 - 2 - 3 - 4 with delays 0, 2, 5 and 2, and a slower twin beside the 5. */
static Links path(void)
{
    const Link given[] = {{3, 4, 2}, {2, 3, 9, false}, {0, 1, 0}, {2, 3, 5}, {1, 2, 2}, {4, 4, 0}};
    Links links = {.timed = true};
    for (size_t i = 0; i < COUNT_OF(given); i++)
        OK(links_add(&pool, &links, given[i]));
    links_tidy(&links);
    return links;
}

TEST(parallel_links_keep_the_least_delay)
{
    Links links = path();
    ck_assert_uint_eq(links.count, 5);
    CLOSE(links_find(&links, 2, 3)->delay, 5, 0);
    ck_assert_ptr_null(links_find(&links, 3, 2));
}

TEST(the_shortest_cut_link_is_found)
{
    Links links = path();
    Cut cut = links_cut(&links, (uint32_t[]){0, 0, 0, 1, 2});
    ck_assert(cut.shortest->source == 3 && !cut.tied);
    ck_assert_ptr_null(links_cut(&links, (uint32_t[]){1, 1, 1, 1, 1}).shortest);
    ck_assert_uint_eq(links_cut(&links, NULL).tied->target, 1);
}

TEST(contraction_joins_what_is_tied_or_short)
{
    Links links = path();
    uint32_t group[5];
    ck_assert_uint_eq(links_contract(&links, 5, 2, group), 4);
    ck_assert_uint_eq(links_contract(&links, 5, 5, group), 2);
    ck_assert_mem_eq(group, ((uint32_t[]){0, 0, 0, 1, 1}), sizeof group);
}
