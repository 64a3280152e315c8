/* Parsing a generator's description, checking its size, and building the graph. */
#include "graph/generate.h"

#include "base/limits.h"
#include "base/number.h"
#include "base/random.h"
#include "base/words.h"
#include "graph/igraph_calls.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef enum {
    COMPLETE,
    STAR,
    RING,
    GRID,
    TORUS,
    ATTACHMENT, /* from here on they are random */
    POWER_LAW,
    SMALL_WORLD,
    RING_LINKS,
    RANDOM,
    KINDS
} Kind;

typedef struct {
    double low, high, usual; /* `usual` is NAN for a parameter that must be given */
    bool whole;
} Parameter;

static const struct {
    const char *names, *usage;
    Family family;
    size_t count;
    Parameter parameter[2];
} kinds[KINDS] = {
    [COMPLETE] = {"complete|full", "complete:N[:loops]", FAMILY_COMPLETE, 1, {{0, 1, 0, true}}},
    [STAR] = {"star", "star:N", FAMILY_STAR, 0, {{0}}},
    [RING] = {"ring", "ring:N", FAMILY_RING, 0, {{0}}},
    [GRID] = {"grid", "grid:WIDTH[xHEIGHT]", FAMILY_LATTICE, 1, {{1, LIMIT_LPS, 0, true}}},
    [TORUS] = {"torus", "torus:WIDTH[xHEIGHT]", FAMILY_LATTICE, 1, {{1, LIMIT_LPS, 0, true}}},
    [ATTACHMENT] = {"attachment|ba|barabasi",
                    "attachment:N[:EDGES_PER_LP[:POWER]], with POWER from 0 to 10",
                    FAMILY_ATTACHMENT,
                    2,
                    {{1, 1e4, 1, true}, {0, 10, 1, false}}},
    [POWER_LAW] = {"powerlaw",
                   "powerlaw:N:EXPONENT[:MIN_DEGREE], with EXPONENT above 1",
                   FAMILY_POWER_LAW,
                   2,
                   {{1.01, 100, NAN, false}, {1, 1e4, 1, false}}},
    [SMALL_WORLD] = {"wattsstrogatz|ws",
                     "watts-strogatz:N:DEGREE:P, with an even DEGREE below N and P from 0 to 1",
                     FAMILY_SMALL_WORLD,
                     2,
                     {{2, 1e4, NAN, true}, {0, 1, NAN, false}}},
    [RING_LINKS] = {"ringlinks",
                    "ring-links:N:P, which adds P N links to a ring",
                    FAMILY_RING,
                    1,
                    {{0, 100, NAN, false}}},
    [RANDOM] = {"random|er",
                "random:N:DEGREE, with DEGREE below N",
                FAMILY_RANDOM,
                1,
                {{0, 1e6, NAN, false}}},
};

static bool parse_values(Kind kind, char **parts, size_t count, double *values)
{
    if (count < 1 || count > 1 + kinds[kind].count || !number_parse(parts[0], &values[0]))
        return false;
    for (size_t i = 0; i < kinds[kind].count; i++) {
        const Parameter *parameter = &kinds[kind].parameter[i];
        double *value = &values[i + 1];
        *value = parameter->usual;
        if (i + 1 >= count && !isnan(*value))
            continue;
        if (i + 1 >= count ||
            !number_parse(kind == COMPLETE && words_among(parts[1], "loops") ? "1" : parts[i + 1],
                          value))
            return false;
        if (!(*value >= parameter->low && *value <= parameter->high) ||
            (parameter->whole && *value != floor(*value)))
            return false;
    }
    return values[0] >= 1 && values[0] == floor(values[0]);
}

/* Turns the values as written into igraph's, and estimates the edges. False if they conflict. */
static bool fill_recipe(Kind kind, const double *values, Recipe *recipe, double *lps, double *edges)
{
    double n = values[0];
    *recipe = (Recipe){.family = kinds[kind].family, .a = values[1], .b = values[2]};
    if (kind == GRID || kind == TORUS) {
        n *= values[1] != 0 ? values[1] : values[0];
        recipe->a = values[0];
        recipe->b = kind == TORUS;
    }
    *lps = n;
    *edges = n * (kind == COMPLETE ? n : kind == GRID || kind == TORUS ? 4 : 2 + 2 * values[1]);
    /* A rough bound, for the limits only: the mean degree is (g - 1) / (g - 2) times the least,
     * about 20 at an exponent g of 2.05, and below that it grows with n. */
    if (kind == POWER_LAW)
        *edges = n * values[2] * (values[1] > 2.05 ? 20 : 20 * pow(n, 2.05 - values[1]));
    if (kind == SMALL_WORLD)
        recipe->a = values[1] / 2;
    if (kind == RANDOM)
        recipe->a = round(n * values[1] / 2);
    if (kind == RING_LINKS)
        return values[1] == 0 || values[1] <= (n - 3) / 4;
    return (kind != SMALL_WORLD && kind != RANDOM) ||
           (values[1] <= n - 1 && recipe->a == floor(recipe->a));
}

/* Links between LPs that are not yet neighbours (Ziganurova and Shchur 2018). */
static Status add_links(Pool *pool, const Recipe *recipe, EdgeList *edges)
{
    SCRATCH(scratch);
    Names linked = {0};
    Random random = random_stream(recipe->seed, NONE - 1);
    while (linked.count < (uint32_t)round(recipe->a * recipe->lps)) {
        uint32_t low = random_below(&random, recipe->lps);
        uint32_t high = random_below(&random, recipe->lps);
        if (low + 1 >= high || high - low == recipe->lps - 1)
            continue;
        char pair[24];
        uint32_t index;
        uint32_t known = linked.count;
        snprintf(pair, sizeof pair, "%u %u", low, high);
        TRY(names_intern(&scratch, &linked, pair, &index));
        if (index == known)
            TRY(edges_add(pool, edges, low, high, 1));
    }
    return STATUS_OK;
}

/* Floyd's sampling of `degree` distinct other LPs for each LP. */
static Status pick_targets(Pool *pool, const Recipe *recipe, uint32_t degree, EdgeList *edges)
{
    SCRATCH(scratch);
    uint32_t *picked_by;
    NEW(&scratch, picked_by, recipe->lps);
    Random random = random_stream(recipe->seed, NONE - 1);
    for (uint32_t lp = 0; lp < recipe->lps; lp++) {
        for (uint32_t bound = recipe->lps - degree; bound < recipe->lps; bound++) {
            uint32_t other = random_below(&random, bound);
            other = picked_by[other] == lp + 1 ? bound - 1 : other;
            picked_by[other] = lp + 1;
            TRY(edges_add(pool, edges, lp, other + (other >= lp), 1));
        }
    }
    return STATUS_OK;
}

static Status parse_spec(const char *spec, Diag *diag, Kind *kind, double *values, Recipe *recipe)
{
    SCRATCH(scratch);
    char *plain;
    char **parts;
    size_t count;
    FORMAT(&scratch, plain, "%s", spec);
    char *cross = strchr(plain + strcspn(plain, ":"), 'x');
    if (cross)
        *cross = ':';
    TRY(words_split(&scratch, plain, ':', &parts, &count));
    for (*kind = 0; *kind < KINDS && !words_among(parts[0], kinds[*kind].names);)
        ++*kind;
    if (*kind == KINDS)
        return FAIL_INPUT(
            diag,
            "'%.60s' is not a known family; use complete, star, ring, grid, torus, attachment, "
            "powerlaw, watts-strogatz, ring-links or random, as in ring:100",
            spec);
    double lps;
    double edges;
    if (!parse_values(*kind, parts + 1, count - 1, values) ||
        !fill_recipe(*kind, values, recipe, &lps, &edges))
        return FAIL_INPUT(diag, "'%.60s' has wrong parameters; write %s", spec, kinds[*kind].usage);
    if (lps > LIMIT_LPS || edges > LIMIT_EDGES)
        return FAIL_INPUT(
            diag, "'%.60s' would pass the limit of %u LPs or %u edges; ask for a smaller graph",
            spec, LIMIT_LPS, LIMIT_EDGES);
    recipe->lps = (uint32_t)lps;
    return STATUS_OK;
}

Status graph_generate(Pool *pool, const char *spec, bool directed, uint64_t seed, Diag *diag,
                      Network *network)
{
    Kind kind;
    Recipe recipe;
    double values[3] = {0};
    TRY(parse_spec(spec, diag, &kind, values, &recipe));
    recipe.seed = seed;
    *network = (Network){.directed = directed && kind == RANDOM};
    FORMAT(pool, network->reading, "generated as %s", spec);
    for (uint32_t lp = 0; lp < recipe.lps; lp++)
        TRY(names_append_number(pool, &network->names, lp));
    EdgeList edges = {0};
    if (network->directed) {
        TRY(pick_targets(pool, &recipe, (uint32_t)round(values[1]), &edges));
        return graph_from_edges(pool, recipe.lps, &edges, &network->graph);
    }
    SCRATCH(scratch);
    Graph once;
    TRY(igraph_call_generate(&scratch, &recipe, diag, &edges));
    if (kind == RING_LINKS)
        TRY(add_links(&scratch, &recipe, &edges));
    TRY(graph_from_edges(&scratch, recipe.lps, &edges, &once));
    return graph_mirror(pool, &once, &network->graph);
}

bool graph_generate_draws(const char *spec)
{
    char name[32];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(spec, ":"), spec);
    for (Kind kind = 0; kind < ATTACHMENT; kind++)
        if (words_among(name, kinds[kind].names))
            return false;
    return true;
}
