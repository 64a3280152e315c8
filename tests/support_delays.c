/* Sites joined by long links, with shorter ones inside them. */
#include "support_delays.h"
#include "base/random.h"

static const char *random_link(Random *random, uint32_t a, uint32_t b, bool far, double scale)
{
    static const double near[] = {0, 0.002, 0.01, 0.05, 0.05};
    double delay =
        far ? (2 + random_below(random, 7)) / 8.0 : near[random_below(random, COUNT_OF(near))];
    return text_of("%u,%u,%u,%.12g,%s\n", a, b, 1 + random_below(random, 4), delay * scale,
                   !far && !random_below(random, 8) ? "no" : "yes");
}

void put_delayed_scenario(uint64_t seed, const char *unit, double scale)
{
    Random random = random_stream(seed, 1);
    uint32_t sites = 3 + random_below(&random, 4);
    uint32_t lps = sites * (2 + random_below(&random, 3));
    const char *links = text_of("source,target,weight,delay_%s,cut\n", unit);
    const char *table = "lp,pdf,events,grain\n";
    for (uint32_t lp = 0; lp < lps; lp++) {
        uint32_t other = lp < sites
                             ? (lp + 1 < sites ? lp + 1 : 0)
                             : lp - sites * (1 + random_below(&random, lp / (sites ? sites : 1)));
        double mean = scale * (1 + random_below(&random, 16)) / 32;
        links = text_of("%s%s", links, random_link(&random, lp, other, lp < sites, scale));
        const char *pdf = random_below(&random, 2) ? text_of("exp:mean=%.12g%s", mean, unit)
                                                   : text_of("uniform:0:%.12g%s", 2 * mean, unit);
        uint32_t events = 1 + random_below(&random, seed % 2 ? 3 : 40);
        table = text_of("%s%u,%s,%u,%u\n", table, lp, pdf, events, 1 + random_below(&random, 4));
    }
    put_file("links.csv", links);
    put_file("lps.csv", table);
}
