/* Quantiles of the parallelism, from the joint law of the largest degrees and the degree sum.
 *
 * The generator draws Pareto degrees, rounds them at random, cuts them off at N - 1, and pairs
 * their ends at random. Events stay in their component and spread over it by degree, so
 *
 *     parallelism = N (mean degree of the largest hub's component) / (that hub's degree).
 *
 * The few largest degrees follow the exact law of order statistics. Given them, the others are
 * independent and bounded, so their sum is nearly normal. docs/theory/hubleaf.md has the
 * derivation. */
#include "predict/hubleaf/band.h"

#include "base/number.h"
#include "base/sort.h"

#include <math.h>

enum {
    TOP = 4,      /* degrees taken one by one; the rest's sum then has a skewness of about 0.2 */
    SMALL = 48,   /* an LP of this degree is as good as surely in the largest hub's component */
    NODES = 4096, /* of the quadrature */
};

typedef struct {
    double lps, least, cut_off;
    double tail;                /* P(X > x) = (x / least)^-tail, before rounding */
    double at_least[SMALL + 1]; /* P(degree >= k), after rounding */
} Degrees;

/* The integral of x^(power - 1) from `from` to `to`, without cancellation near a power of 0. */
static double power_integral(double power, double from, double to)
{
    double span = log(to / from);
    return pow(from, power) * (power == 0 ? span : expm1(power * span) / power);
}

/* Rounding at random reaches k with the mean of P(X > x) over k - 1 < x < k. */
static Degrees degrees_of(const PowerLaw *law)
{
    double cut_off = law->lps - 1;
    double least = lesser(law->min_degree, cut_off);
    Degrees degrees = {law->lps, least, cut_off, law->lambda - 1, {1}};
    for (int k = 1; k <= SMALL; k++) {
        double from = clamp(least, k - 1, k);
        degrees.at_least[k] = from - (k - 1);
        if (from < k)
            degrees.at_least[k] +=
                least * power_integral(1 - degrees.tail, from / least, k / least);
    }
    return degrees;
}

/* The degree at the Pareto value `x`, which a share `above` of the LPs pass. Rounding matters only
 * while it is small. */
static double rounded(const Degrees *degrees, double x, double above)
{
    if (x < SMALL)
        x = floor(x) + (degrees->at_least[(int)x + 1] >= above);
    return lesser(x, degrees->cut_off);
}

/* E[min(X, cut-off)^order | X < x], where P(X > x) = above. */
static double moment_below(const Degrees *degrees, int order, double x, double above)
{
    double top = lesser(x, degrees->cut_off) / degrees->least;
    double uncut = degrees->tail * power_integral(order - degrees->tail, 1, top);
    double cut = x > degrees->cut_off ? pow(top, order) * (pow(top, -degrees->tail) - above) : 0;
    return pow(degrees->least, order) * (uncut + cut) / (1 - above);
}

/* The generating function of the small degrees, and its first two derivatives. */
static void generating(const Degrees *degrees, double u, double g[3])
{
    g[0] = g[1] = g[2] = 0;
    int terms = degrees->cut_off < SMALL ? (int)degrees->cut_off : SMALL;
    for (int k = terms - 1; k >= 0; k--) {
        g[2] = g[2] * u + 2 * g[1];
        g[1] = g[1] * u + g[0];
        g[0] = g[0] * u + degrees->at_least[k] - degrees->at_least[k + 1];
    }
}

/* The mean degree of the hubs' component, given that of the graph. An edge leads away from it with
 * the least chance u that solves g'(u) = mean u; it then has 1 - g(u) of the LPs and 1 - u^2 of the
 * edges (Newman, Strogatz and Watts 2001). Without such a u, it is a tree. */
static double component_degree(const Degrees *degrees, double mean)
{
    const double tree = 2;
    double u = 0;
    double g[3];
    double step;
    do { /* g' is convex, so Newton's steps rise to the root */
        generating(degrees, u, g);
        step = (g[1] - mean * u) / (mean - g[2]);
        u += step;
        if (g[2] >= mean || u >= 1)
            return tree;
    } while (step > 1e-5);
    return greater(mean * (1 - u * u) / (1 - g[0]), tree);
}

/* Coordinate `axis` of a node, in (0, 1): multiples of the roots of primes fill a cube evenly. */
static double coordinate(int node, int axis)
{
    static const double primes[TOP + 1] = {2, 3, 5, 7, 11};
    double multiple = (node + 1) * sqrt(primes[axis]);
    return multiple - floor(multiple);
}

/* The parallelism of a graph whose largest degree is at the quantile exp(-rarity). The node
 * settles all else. */
static double parallelism_at(const Degrees *degrees, double rarity, int node)
{
    double rest = degrees->lps;
    double log_below = 0;
    double x = 0;
    double above = 0;
    double largest = 0;
    double sum = 0;
    double pairs = 0; /* of ends at one LP, each of which may become a self loop */
    for (int i = 0; i < TOP && i < degrees->lps; i++) {
        log_below -= (i ? -log(coordinate(node, i - 1)) : rarity) / rest; /* Renyi's spacings */
        above = -expm1(log_below);
        x = degrees->least * pow(above, -1 / degrees->tail);
        double degree = rounded(degrees, x, above);
        largest = greater(largest, degree);
        sum += degree;
        rest--;
        pairs += degree * (degree - 1) / 2;
    }
    if (rest > 0 && above < 1) {
        double mean = moment_below(degrees, 1, x, above);
        double square = moment_below(degrees, 2, x, above) + 1.0 / 6; /* the rounding's variance */
        double normal = sqrt(-2 * log(coordinate(node, TOP - 1))) *
                        cos(2 * acos(-1) * coordinate(node, TOP)); /* Box and Muller */
        sum += greater(rest * mean + normal * sqrt(rest * greater(square - mean * mean, 0)), rest);
        pairs += rest * (square - mean) / 2;
    }
    /* Repeated edges keep their weight, but a self loop takes two ends and counts once. */
    double hub = largest * (1 - (largest - 1) / (2 * (sum - 1)));
    double ends = degrees->lps * component_degree(degrees, sum / degrees->lps);
    return clamp((ends - pairs / (sum - 1)) / hub, 1, degrees->lps);
}

typedef struct {
    double parallelism, weight;
} Node;

SORT_DEFINE_BY(sort_nodes, Node, parallelism)

static double quantile(const Node *sorted, double weight)
{
    int i = 0;
    for (; i < NODES - 1 && weight > sorted[i].weight; i++)
        weight -= sorted[i].weight;
    return sorted[i].parallelism;
}

/* The largest degree's quantile q is spaced evenly in log(q / (1 - q)), which resolves both tails.
 * The nodes reach on until under a hundredth of a tail is left. */
Status hubleaf_band(const PowerLaw *law, double outside, Band *band)
{
    if (law->min_degree < 1 || law->lps < 2) {
        *band = (Band){NAN, NAN, NAN};
        return STATUS_OK;
    }
    SCRATCH(scratch);
    Node *nodes;
    NEW(&scratch, nodes, NODES);
    Degrees degrees = degrees_of(law);
    double reach = log(200 / outside);
    double total = 0;
    for (int i = 0; i < NODES; i++) {
        double odds = exp(reach * ((2.0 * i + 1) / NODES - 1));
        nodes[i] = (Node){parallelism_at(&degrees, log1p(odds), i), odds / (1 + odds) / (1 + odds)};
        total += nodes[i].weight;
    }
    sort_nodes(nodes, NODES, NULL);
    *band = (Band){quantile(nodes, total * outside / 2), quantile(nodes, total / 2),
                   quantile(nodes, total * (1 - outside / 2))};
    return STATUS_OK;
}
