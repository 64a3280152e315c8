/* Finding the closed classes, solving each, and sharing the events out among them. */
#include "predict/steady.h"

#include "base/number.h"
#include "base/sort.h"

#include <string.h>

typedef struct {
    const Scenario *scenario;
    Graph flow; /* the graph, and one more state through which dead ends restart */
    Diag *diag;
    Steady *steady;
} Solver;

/* Each dead end sends to state n, which sends to the LPs in proportion to their initial events. */
static Status add_restart_state(Pool *pool, const Scenario *scenario, Graph *flow)
{
    const Graph *graph = &scenario->network.graph;
    uint32_t n = graph->lps;
    TRY(graph_allocate(pool, n + 1, graph_edges(graph) + scenario->dead_ends + n, flow));
    size_t at = 0;
    for (uint32_t lp = 0; lp < n; lp++) {
        size_t degree = graph_degree(graph, lp);
        flow->target[at] = n;
        flow->weight[at] = 1;
        memcpy(flow->target + at, graph->target + graph->first[lp], degree * sizeof *flow->target);
        memcpy(flow->weight + at, graph->weight + graph->first[lp], degree * sizeof *flow->weight);
        flow->first[lp + 1] = at += degree ? degree : 1;
    }
    for (uint32_t lp = 0; lp < n; lp++) {
        flow->target[at] = lp;
        flow->weight[at] = scenario->events[lp];
        at += scenario->events[lp] > 0;
    }
    flow->first[n + 1] = at;
    return STATUS_OK;
}

/* A class is a strongly connected component that no edge leaves. */
static Status find_classes(Pool *pool, Solver *solver)
{
    SCRATCH(scratch);
    const Graph *flow = &solver->flow;
    uint32_t components;
    uint32_t *number;
    uint32_t *component;
    TRY(graph_components(pool, flow, &component, &components));
    solver->steady->class_of = component;
    NEW(&scratch, number, components);
    for (uint32_t i = 0; i < flow->lps && components > 1; i++)
        for (size_t e = flow->first[i]; e < flow->first[i + 1]; e++)
            if (component[flow->target[e]] != component[i])
                number[component[i]] = NONE;
    for (uint32_t c = 0; c < components; c++)
        if (number[c] != NONE)
            number[c] = solver->steady->classes++;
    for (uint32_t i = 0; i < flow->lps; i++)
        component[i] = number[component[i]];
    return STATUS_OK;
}

static Status solve_part(Solver *solver, const Graph *part, double *x)
{
    Solution solution;
    Steady *steady = solver->steady;
    TRY(stationary_solve(part, x, solver->diag, &solution));
    if (!solution.converged || (steady->solution.converged && part->lps > steady->largest))
        steady->solution = solution;
    steady->largest = part->lps > steady->largest ? part->lps : steady->largest;
    return STATUS_OK;
}

static Status solve_class(Solver *solver, const uint32_t *members, uint32_t count, uint32_t *place)
{
    double *visits = solver->steady->visits;
    if (count == 1) {
        visits[members[0]] = 1;
        return STATUS_OK;
    }
    if (count == solver->flow.lps)
        return solve_part(solver, &solver->flow, visits);
    SCRATCH(scratch);
    Graph part;
    double *x;
    NEW(&scratch, x, count);
    for (uint32_t i = 0; i < count; i++)
        place[members[i]] = i;
    TRY(graph_induce(&scratch, &solver->flow, members, count, place, &part));
    TRY(solve_part(solver, &part, x));
    for (uint32_t i = 0; i < count; i++)
        visits[members[i]] = x[i];
    return STATUS_OK;
}

/* Numbers the states that loose events can reach, from 1 on, merging each class into one. */
static uint32_t reach(const Solver *solver, uint32_t *state_of, uint32_t *class_state,
                      uint32_t *queue, uint32_t *queued)
{
    const Graph *flow = &solver->flow;
    uint32_t states = 1;
    for (uint32_t lp = 0; lp < solver->scenario->lps; lp++) {
        if (solver->steady->class_of[lp] == NONE && solver->scenario->events[lp]) {
            state_of[lp] = states++;
            queue[(*queued)++] = lp;
        }
    }
    for (uint32_t next = 0; next < *queued; next++) {
        for (size_t e = flow->first[queue[next]]; e < flow->first[queue[next] + 1]; e++) {
            uint32_t j = flow->target[e];
            uint32_t c = solver->steady->class_of[j];
            uint32_t *state = c == NONE ? &state_of[j] : &class_state[c];
            if (!*state && c == NONE)
                queue[(*queued)++] = j;
            if (!*state)
                *state = states++;
            state_of[j] = *state;
        }
    }
    return states;
}

/* Shares out the events that start outside every class. If an absorbed event began again at
 * state 0, the flow through each class would be in proportion to its chance of absorbing one. */
static Status absorb(Solver *solver, double loose)
{
    SCRATCH(scratch);
    const Graph *flow = &solver->flow;
    Steady *steady = solver->steady;
    uint32_t *state_of;
    uint32_t *class_state;
    uint32_t *queue;
    uint32_t queued = 0;
    NEW(&scratch, state_of, flow->lps);
    NEW(&scratch, class_state, steady->classes);
    NEW(&scratch, queue, flow->lps);
    uint32_t states = reach(solver, state_of, class_state, queue, &queued);
    EdgeList edges = {0};
    for (const uint32_t *i = queue; i < queue + queued; i++) {
        TRY(edges_add(&scratch, &edges, 0, state_of[*i],
                      *i < solver->scenario->lps ? solver->scenario->events[*i] : 0));
        for (size_t e = flow->first[*i]; e < flow->first[*i + 1]; e++)
            TRY(edges_add(&scratch, &edges, state_of[*i], state_of[flow->target[e]],
                          flow->weight[e]));
    }
    for (uint32_t c = 0; c < steady->classes; c++)
        if (class_state[c])
            TRY(edges_add(&scratch, &edges, class_state[c], 0, 1));
    Graph renewed;
    double *x;
    NEW(&scratch, x, states);
    TRY(graph_from_edges(&scratch, states, &edges, &renewed));
    steady->by_chance = states - 1 - queued > 1;
    if (steady->by_chance)
        TRY(solve_part(solver, &renewed, x));
    for (uint32_t c = 0; c < steady->classes; c++)
        steady->events[c] = !class_state[c]     ? 0
                            : steady->by_chance ? greater(x[class_state[c]], 1e-300)
                                                : 1;
    number_normalise(steady->events, steady->classes, loose);
    return STATUS_OK;
}

static Status share_events(Pool *pool, Solver *solver)
{
    Steady *steady = solver->steady;
    NEW(pool, steady->events, steady->classes);
    NEW(pool, steady->own, steady->classes);
    double loose = 0;
    steady->drained = 0;
    for (uint32_t lp = 0; lp < solver->scenario->lps; lp++) {
        uint32_t c = steady->class_of[lp];
        steady->drained += c == NONE;
        *(c == NONE ? &loose : &steady->own[c]) += solver->scenario->events[lp];
    }
    if (loose > 0)
        TRY(absorb(solver, loose));
    for (uint32_t c = 0; c < steady->classes; c++) {
        steady->events[c] += steady->own[c];
        if (!steady->by_chance)
            steady->own[c] = steady->events[c];
    }
    return STATUS_OK;
}

Status steady_solve(Pool *pool, const Scenario *scenario, Diag *diag, Steady *steady)
{
    SCRATCH(scratch);
    *steady = (Steady){.solution = {.method = "closed form", .converged = true}};
    Solver solver = {
        .scenario = scenario, .flow = scenario->network.graph, .diag = diag, .steady = steady};
    if (scenario->dead_ends)
        TRY(add_restart_state(&scratch, scenario, &solver.flow));
    TRY(find_classes(pool, &solver));
    NEW(pool, steady->visits, solver.flow.lps);
    Groups members;
    uint32_t *place;
    TRY(sort_groups(&scratch, steady->class_of, solver.flow.lps, steady->classes, &members));
    NEW(&scratch, place, solver.flow.lps);
    for (uint32_t c = 0; c < steady->classes; c++)
        TRY(solve_class(&solver, members.item + members.first[c],
                        members.first[c + 1] - members.first[c], place));
    return share_events(pool, &solver);
}

Status steady_update(Pool *pool, const Scenario *scenario, Diag *diag, Steady *steady)
{
    Solver solver = {
        .scenario = scenario, .flow = scenario->network.graph, .diag = diag, .steady = steady};
    return scenario->dead_ends || steady->by_chance ? steady_solve(pool, scenario, diag, steady)
                                                    : share_events(pool, &solver);
}

/* By Little's law, in each class: rate[k] = events visits[k] / the sum over j of visits[j]
 * step[j]. */
Status steady_rates(const Scenario *scenario, const Steady *steady, const double *step,
                    const double *extra, double *rate)
{
    SCRATCH(scratch);
    double *cycle; /* by class: the mean time between an event and the one that it schedules */
    NEW(&scratch, cycle, steady->classes);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (steady->class_of[lp] != NONE)
            cycle[steady->class_of[lp]] +=
                steady->visits[lp] * (step[scenario->pdf_of[lp]] + (extra ? extra[lp] : 0));
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        uint32_t c = steady->class_of[lp];
        rate[lp] = c == NONE ? 0 : steady->events[c] * steady->visits[lp] / cycle[c];
    }
    return STATUS_OK;
}
