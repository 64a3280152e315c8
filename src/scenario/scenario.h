/* One simulation's description: all that the predictor and the engine have in common. */
#ifndef SCENARIO_SCENARIO_H
#define SCENARIO_SCENARIO_H

#include "base/times.h"
#include "base/words.h"
#include "formats/read.h"
#include "graph/weights.h"
#include "pdf/pdf.h"
#include "scenario/profile/profile.h"

typedef enum { DEAD_ENDS_RESTART, DEAD_ENDS_SELF, DEAD_ENDS_ERROR } DeadEnds;

typedef enum {
    PARTITION_BLOCK,
    PARTITION_ROUND_ROBIN,
    PARTITION_METIS,
    PARTITION_LOUVAIN,
    PARTITION_BEST,
    PARTITION_METIS_UNWEIGHTED,
    PARTITION_FILE
} Partition;

/* The modelled processors. With `processor` NULL, each LP has its own. */
typedef struct {
    uint32_t processors;
    uint32_t offered; /* if the planner left some processors unused, how many there were; else 0 */
    uint32_t *processor;
    const char *name;
} Mapping;

static inline uint32_t mapping_of(const Mapping *mapping, uint32_t lp)
{
    return mapping->processor ? mapping->processor[lp] : lp;
}

static inline uint32_t mapping_offered(const Mapping *mapping)
{
    return mapping->offered ? mapping->offered : mapping->processors;
}

/* What an LP table asks of every partition. It is {0} if that is nothing. */
typedef struct {
    const char *source;
    uint32_t *pin;   /* by LP: its processor, or NONE */
    uint32_t *apart; /* by LP: a label whose LPs are all on different processors, or NONE */
    Names labels;
    uint32_t fewest; /* processors that they need */
} Constraints;

/* The options that describe a simulation. Text that is NULL means the default. */
typedef struct {
    ReadSpec read;
    Weights weights;
    DeadEnds dead_ends;
    bool largest_component;
    double local; /* the share of its events that each LP keeps; 0 leaves the graph as it is */
    Setting pdf, events, grain, lp_table, profile;
    double lookahead;       /* every link's delay, unless the graph's own are read */
    double event_rate;      /* per second where units are known; above 0, it sets the population */
    Timebase timebase;      /* as the options leave it */
    bool lookahead_assumed; /* the user gave none, so it is a bare 1 */
    const char *undelayed_by; /* an option or a command that knows only one lookahead, or NULL */
    uint64_t seed;
} ScenarioSpec;

typedef struct {
    Pool *pool;           /* holds the rest */
    const char *source;   /* where the graph came from, for people; the caller sets it */
    const char *encoding; /* of the files that name its LPs, as in Dialect */
    /* An LP with an empty row is a dead end that restarts: it hands its event to an LP drawn by
     * the initial loads. Every other LP that could not send has been given a self loop. */
    Network network;
    uint32_t lps;
    size_t edges; /* before those loops */
    uint32_t dead_ends;
    uint32_t mute; /* the LPs that the graph lets receive but not send */
    uint32_t first_mute;
    Names dropped; /* by --largest-component, or a trace's modules; tables may list them */
    Names idle;    /* a trace's modules that have no events; a partition file may leave them out */

    Timebase timebase;
    double *delay;        /* by edge; NULL if each is the lookahead */
    bool delays_replaced; /* by --L, which asks what if: ties then bind only our own partitions */
    double restart_delay; /* a dead end's: the longest link's, so it never sets the lookahead */

    Pdf *pdfs; /* the distinct ones */
    uint32_t pdf_count;
    uint32_t usual_pdf; /* the default PDF, while its mean is yet to be set; else NONE */
    uint32_t *pdf_of;   /* by LP, as are the next two */
    uint32_t *events;
    double *grain;
    uint64_t population;
    const WorkProfile *profile; /* or NULL; input_load sets the grains by it */
    bool loads_guessed;         /* nothing but the topology tells the LPs' loads apart */
    Constraints constraints;
    /* The LP table's, if it has one, until scenario_map sets this and the next three. */
    Mapping mapping;
    double lookahead;    /* positive and finite, once mapped */
    const Link *binding; /* the link that sets it, if the links have delays */
    bool uncut; /* no link sets it: a run needs no barriers, and its windows only measure */
    uint64_t seed;
} Scenario;

static inline const char *scenario_name(const Scenario *scenario, uint32_t lp)
{
    return names_get(&scenario->network.names, lp);
}

/* Finds the LP that a file of ours or of the user's names; NONE if there is none. `names` must
 * be indexed. */
uint32_t scenario_find_lp(const Names *names, const char *name);

/* Puts the LPs on processors, which sets the lookahead if the links have delays. The mapping must
 * cut no link of zero delay. O(links). */
void scenario_map(Scenario *scenario, const Mapping *mapping);

static inline double scenario_delay(const Scenario *scenario, size_t edge)
{
    return scenario->delay ? scenario->delay[edge] : scenario->lookahead;
}

/* The mean delay of the events that an LP sends. */
double scenario_mean_delay(const Scenario *scenario, uint32_t lp);

/* The mean of the delay plus X if every LP were equally busy: the scenario's unit of virtual time.
 */
double scenario_mean_step(const Scenario *scenario);

#endif
