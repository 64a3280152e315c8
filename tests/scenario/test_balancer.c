/* The policy of load balancing. */
#include "support.h"

#include "base/random.h"
#include "scenario/balancer.h"

enum { LPS = 16 };

static Balancer balancer_of(Links links, Constraints constraints, uint32_t processors)
{
    Balancer balancer;
    OK(balancer_open(&pool, &links, &constraints, LPS, processors, 2, &balancer));
    return balancer;
}

/* Each LP did a second's work, in very many events. */
static uint32_t move_equals(const Balancer *balancer, uint32_t *processor)
{
    double work[LPS];
    double events[LPS];
    uint32_t moved;
    for (int lp = 0; lp < LPS; lp++) {
        work[lp] = 1;
        events[lp] = 1e6;
    }
    OK(balancer_move(balancer, &(BalancerPeriod){work, events}, processor, &moved));
    return moved;
}

/* Two of four processors have all the work, so it takes two moves to save one second. */
TEST_EACH(lps_move_only_if_that_saves_more_than_it_costs, 3)
{
    Balancer balancer = balancer_of((Links){0}, (Constraints){0}, 4);
    uint32_t processor[LPS] = {1, 1, 1, 1, 1, 1, 1, 1};
    uint32_t load[4] = {0};
    balancer.migration_cost = (double[]){0.49, 0.51, 1e9}[_i];
    ck_assert_uint_eq(move_equals(&balancer, processor), _i ? 0 : 8);
    for (int lp = 0; lp < LPS; lp++)
        load[processor[lp]]++;
    for (int p = 0; p < 4; p++)
        ck_assert_uint_eq(load[p], _i ? (p < 2) * 8 : 4);
}

TEST(groups_move_whole_and_constrained_lps_stay)
{
    Link link[] = {{0, 1, 1, false}, {2, 9, 5, true}, {3, 15, 1, false}, {4, 14, 2, false}};
    uint32_t pin[LPS];
    uint32_t apart[LPS];
    uint32_t processor[LPS] = {0};
    for (int lp = 0; lp < LPS; lp++) {
        pin[lp] = lp == 1 || lp == 14 ? 0 : NONE;
        apart[lp] = lp == 5 ? 0 : NONE;
    }
    Balancer balancer = balancer_of((Links){.item = link, .count = 4, .timed = true},
                                    (Constraints){.pin = pin, .apart = apart}, 2);
    ck_assert_uint_eq(move_equals(&balancer, processor), 8);
    ck_assert(!processor[0] && !processor[1] && !processor[5] && !processor[14]);
    ck_assert(processor[2] && processor[9] && processor[3] && processor[15] && processor[4]);
}

TEST(chance_seldom_moves_anything_even_for_free)
{
    Balancer balancer = balancer_of((Links){0}, (Constraints){0}, 2);
    Random random = random_stream(1, 0);
    int stirred = 0;
    for (int period = 0; period < 500; period++) {
        double events[LPS] = {0};
        uint32_t processor[LPS] = {1, 1, 1, 1, 1, 1, 1, 1};
        uint32_t moved;
        for (int event = 0; event < 200; event++)
            events[random_next(&random) % LPS]++;
        OK(balancer_move(&balancer, &(BalancerPeriod){events, events}, processor, &moved));
        stirred += moved > 0;
    }
    ck_assert_int_le(stirred, 5);
}
