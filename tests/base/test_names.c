#include "support.h"

#define COMPOSED "Z\xc3\xbcrich"
#define DECOMPOSED "Zu\xcc\x88rich"

static const char *const forms[][2] = {
    {COMPOSED, DECOMPOSED},
    {"\xea\xb0\x80", "\xe1\x84\x80\xe1\x85\xa1"}, /* Hangul, and its letters */
    {"\xc3\x85", "\xe2\x84\xab"},                 /* the Angstrom sign */
    {"q\xcc\xa3\xcc\x87", "q\xcc\x87\xcc\xa3"},   /* two accents in either order */
};

TEST_EACH(two_forms_are_one_name_in_its_first_spelling, 2 * COUNT_OF(forms))
{
    const char *first = forms[_i / 2][_i % 2];
    Names names = {0};
    uint32_t index;
    OK(names_intern(&pool, &names, first, &index));
    for (int i = 0; i < 300; i++)
        OK(names_intern(&pool, &names, text_of("%s%d", first, i), &index));
    OK(names_intern(&pool, &names, forms[_i / 2][1 - _i % 2], &index));
    ck_assert_uint_eq(index, 0);
    ck_assert_uint_eq(names.count, 301);
    ck_assert_str_eq(names_get(&names, 0), first);
}

TEST_EACH(every_file_may_name_an_lp_in_either_form, 2)
{
    const char *own = forms[0][_i];
    const char *other = forms[0][1 - _i];
    put_file("g.edg", text_of("%s b\nb %s\n", own, other));
    put_file("lps.csv", text_of("lp,grain\n%s,2\n", other));
    put_file("g.part", text_of("lp,processor\n%s,0\nb,1\n", other));
    put_file("log.csv", text_of("window,start,end,lp,events\n1,0,1,%s,3\n2,1,2,b,2\n", other));
    put_file("t.csv", text_of("source,target,send,receive\nb,%s,0,1\n%s,b,1,2\nb,%s,2,3\n", other,
                              own, other));
    CLOSE(number_at(json_of(0, "ep g.edg --lp-table lps.csv --partition g.part"), "lps"), 2, 0);
    Run run = shell("ep compare g.edg log.csv");
    ck_assert_msg(run.status != 2, "%s", run.err);
    HOLDS(shell("ep trace t.csv --topology g.edg --partition g.part").out, "2 LPs");
}

TEST(names_that_are_alike_stay_apart_and_are_shown)
{
    put_file("t.csv", "source,target,send,receive\nb,Hub,0,1\nHub,hub,1,2\nhub,b,2,3\n");
    Run run = shell("ep trace t.csv");
    HOLDS(run.out, "3 LPs");
    HOLDS(run.err, "'Hub' and 'hub'");
    put_file("g.edg", "a Hub\n");
    put_file("lps.csv", "lp,grain\nHUB,2\n");
    check_refused("ep g.edg --lp-table lps.csv", 2, "such as 'Hub'");
    put_file("lps.csv", "lp,grain\n");
    HOLDS(shell("ep g.edg --lp-table lps.csv").err, "lps.csv: has a header and no rows");
}
