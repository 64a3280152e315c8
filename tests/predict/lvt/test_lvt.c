/* Ziganurova and Shchur (2018), and reference runs of 10,000 LPs. */
#include "support.h"

static cJSON *profile_of(const char *arguments)
{
    return json_of(0, "ep lvt --realisations 2 --generate %s", arguments);
}

TEST_EACH(conservative_utilisation_matches_the_reference, 3)
{
    static const double links[][2] = {{0, 0.2467}, {0.01, 0.224}, {0.1, 0.182}};
    ck_assert_double_eq_tol(
        number_at(profile_of(text_of("ring-links:10000:%g --steps 3000", links[_i][0])),
                  "utilisation"),
        links[_i][1], 0.005);
}

TEST(only_one_lp_of_a_complete_graph_may_advance)
{
    CLOSE(number_at(profile_of("complete:8"), "utilisation"), 0.125, 1e-12);
}

TEST(long_links_stop_the_width_from_growing_with_the_size)
{
    ck_assert_double_gt(number_at(profile_of("ring:200 --steps 20000"), "width"),
                        4 * number_at(profile_of("ring:25 --steps 20000"), "width"));
    CLOSE(number_at(profile_of("ring-links:64000:0.1"), "width"),
          number_at(profile_of("ring-links:16000:0.1"), "width"), 0.1);
}

TEST(the_optimistic_profile_freezes_below_a_critical_point)
{
    CLOSE(number_at(profile_of("ring:500 --rule optimistic --q 1"), "utilisation"), 1, 0.01);
    ck_assert_double_lt(
        number_at(profile_of("ring:500 --rule optimistic --q 0.16 --steps 4000"), "utilisation"),
        0.001);
    ck_assert_double_gt(
        number_at(profile_of("ring:500 --rule optimistic --q 0.16 --steps 4000 --sweeps k-1"),
                  "utilisation"),
        0.004);
    ck_assert_double_gt(
        number_at(profile_of("ring:500 --rule optimistic --q 0.16 --increments exp"),
                  "utilisation"),
        0.05);
}
