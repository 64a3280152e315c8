/* A machine's speed drifts, so each parallel run is set against the sequential run of its own turn.
 * The speed-up is the geometric mean of those ratios. */
#include "study/model/trials.h"

#include "io/directory.h"
#include "io/path.h"
#include "pdf/student.h"
#include "simulators/host/machine.h"
#include "study/record.h"

#include <math.h>

/* Seconds of sequential work: long against a scheduler's time slice, and short against the drift.
 */
static const double stretch_seconds = 1;
/* A run that is less than so many times as long is run whole. */
static const double nearly_whole = 2;
/* Of the work: SST aborts if it is stopped in the instant at which it ends by itself. */
static const double before_the_end = 0.98;
/* A plan that is slower than this gets a shorter stretch. */
static const double slowest = 1.0 / 3;
/* A trial is given up at so many times its set-up and its stretch, and these seconds for MPI. */
static const double patience = 10;
static const double start_seconds = 10;

/* A run that lost more of its time than this to other work is repeated. */
static const double hindrance_allowed = 0.1;

/* Two replications of a stretch, which has many events, differ by less than this factor in them. */
static const double replications_differ = 1.1;

enum { REPEATS = 2, STRETCH_KEEP = 4000000, TURNS_FOR_COSTS = 5 };

static double work_of(const Recording *recording)
{
    const LoadProfile *profile = recording->sampling ? &recording->sampling->profile : NULL;
    return profile ? profile->total[profile->bins]
                   : recording->mean_cost * (double)recording->trace.count;
}

/* Of its first so many events; if it has fewer, at their mean cost. */
static double work_of_start(const Recording *recording, double events)
{
    if (!recording->sampling)
        return recording->mean_cost * events;
    const LoadProfile *profile = &recording->sampling->profile;
    double known = lesser(events, profile->events[profile->bins]);
    return load_profile_total(profile, 0, load_profile_at_event(profile, known)) * events / known;
}

/* The virtual time by which the model has done so many seconds of work. It is never its first. */
static Time time_of_work(const Recording *recording, double seconds)
{
    const Trace *trace = &recording->trace;
    double time =
        trace->event[(size_t)(seconds / work_of(recording) * (double)(trace->count - 1))].time;
    double first = trace->event[0].time;
    if (recording->sampling) {
        const LoadProfile *profile = &recording->sampling->profile;
        size_t bin = number_search(profile->total + 1, profile->bins, seconds);
        while (bin + 1 < profile->bins && profile->end[bin] <= *profile->start)
            bin++;
        time = profile->end[bin];
        first = *profile->start;
    }
    return (Time){time > first ? time + trace->origin : 0, trace->timebase.unit};
}

static Status record_stretch(Trials *self, Diag *diag)
{
    ModelSpec spec = *self->spec;
    RecordSpec record = {.command = spec.command,
                         .simulator =
                             deployment_simulator(&spec.scale.deployment.map, self->recording),
                         .end = self->end,
                         .keep = STRETCH_KEEP,
                         .quiet = true};
    RecordResult recorded;
    TRY(directory_temporary(self->pool, NULL, diag, &record.directory));
    TRY(record_study(self->pool, &record, diag, &recorded));
    if (recorded.interrupted)
        return FAIL_SYSTEM(diag, "interrupted while %s was running", spec.command[0]);
    if (recorded.sequential_only)
        return FAIL_INPUT(diag, "%s cannot run in parallel: %s", spec.command[0],
                          recorded.sequential_only);
    self->simulator = recorded.simulator;
    self->spent = recorded.manifest.seconds - recorded.manifest.setup_seconds;
    spec.directory = record.directory;
    Diag unheard = {0}; /* that its load is still changing is no news */
    Status status = plans_load(self->pool, &spec, &unheard, &self->stretch);
    self->recorded_work =
        work_of_start(self->recording, recorded.manifest.events - recorded.manifest.shared_events);
    return status == STATUS_INPUT ? FAIL_INPUT(diag, "%s", unheard.message) : status;
}

Status trials_open(Pool *pool, const ModelSpec *spec, Recording *recording, double speedup,
                   Diag *diag, Trials **trials)
{
    double seconds = stretch_seconds * lesser(speedup / slowest, 1);
    double work = work_of(recording);
    NEW(pool, *trials, 1);
    Trials *self = *trials;
    *self = (Trials){
        .pool = pool, .spec = spec, .recording = recording, .end = spec->end, .repeatable = true};
    if (!(work > 0))
        return FAIL_INPUT(diag,
                          "%s: its events have no costs; make it with 'ephold-predict record'",
                          spec->directory);
    bool whole =
        work < nearly_whole * seconds && (!recording->manifest || recording->manifest->complete);
    const Simulator *simulator = deployment_simulator(&spec->scale.deployment.map, recording);
    if (!(spec->end.value > 0) && (!whole || (simulator && simulator->overshoots)))
        self->end = time_of_work(recording, lesser(whole ? work : seconds, before_the_end * work));
    TRY(names_index(pool, &recording->scenario.network.names));
    return record_stretch(self, diag);
}

/* Whether two mappings differ only in how they number their processors. */
static bool are_alike(const Mapping *a, const Mapping *b, uint32_t lps)
{
    enum { COMPARED = 4096 };
    uint32_t twin[COMPARED] = {0}; /* by processor of the first: that of the second, + 1 */
    bool alike = a->processors == b->processors && a->processors <= COMPARED;
    for (uint32_t lp = 0; alike && lp < lps; lp++) {
        uint32_t *known = &twin[a->processor[lp]];
        *known = *known ? *known : b->processor[lp] + 1;
        alike = *known == b->processor[lp] + 1;
    }
    return alike;
}

void trials_add(Trials *trials, const ModelPlan *plan)
{
    for (const Trial *other = trials->trial; other < trials->trial + trials->count; other++)
        if (other->plan.protocol == plan->protocol && !other->for_costs &&
            other->plan.tuning == plan->tuning &&
            are_alike(&other->plan.mapping, &plan->mapping, trials->recording->scenario.lps))
            return;
    NodeSpan span = plans_span(trials->spec, plan);
    if (plan->mapping.processors > 1 && trials->count < TRIALS_MOST)
        trials->trial[trials->count++] =
            (Trial){.plan = *plan,
                    .share = 1,
                    .between = span.nodes > 1 ? BETWEEN_NODES : deployment_between(plan->protocol),
                    .oversubscribed = machine_is_oversubscribed(span)};
}

static Status add_round_robin(Trials *trials, const Protocol *protocol, uint32_t processors,
                              Diag *diag)
{
    ModelSpec spec = *trials->spec;
    ScaleSummary summary;
    ModelPlan plan;
    size_t count = trials->count;
    NodeSpan span = allocation_span(processors, spec.scale.deployment.map.costs.node.cores);
    if (processors < 2 || processors > machine_cores() || machine_is_oversubscribed(span))
        return STATUS_OK;
    spec.scale.protocols = (Protocols){{protocol}, 1};
    TRY(plans_sweep(trials->pool, &spec, trials->recording, "round-robin", processors, true, diag,
                    &summary));
    TRY(plans_of_row(trials->pool, trials->recording, summary.first, &plan));
    trials_add(trials, &plan);
    if (trials->count > count) {
        trials->trial[count].for_costs = true;
        trials->trial[count].share = lesser(plan.outlook.speedup, 1);
    }
    return STATUS_OK;
}

Status trials_add_for_costs(Trials *trials, const ModelPlan *like, Diag *diag)
{
    const MapSpec *map = &trials->spec->scale.deployment.map;
    uint32_t cores = map->costs.node.cores;
    if (like->tuning)
        return STATUS_OK;
    TRY(add_round_robin(trials, like->protocol, like->mapping.processors, diag));
    if (map->nodes < 2 || allocation_find().nodes < 2)
        return STATUS_OK;
    return add_round_robin(trials, like->protocol,
                           like->mapping.processors > cores ? cores : 2 * cores, diag);
}

static Status read_meters(const Trials *self, const SessionSpec *run, uint32_t ranks, bool *found,
                          Meters *meters)
{
    const Names *names = &self->recording->scenario.network.names;
    if (!self->simulator->read_meters)
        return meters_read(self->pool, run->task.work, ranks, names, found, meters);
    *meters = (Meters){0};
    NEW(self->pool, meters->lp_events, names->count);
    return self->simulator->read_meters(run, found, meters);
}

/* `trial` is NULL for the sequential run. */
static Status run_once(Trials *self, Trial *trial, Diag *diag, Meters *meters)
{
    SCRATCH(scratch);
    ModelSpec spec = *self->spec;
    SessionSpec running;
    Session session;
    const Manifest *known = self->stretch->manifest;
    uint32_t ranks = trial ? trial->plan.mapping.processors : 1;
    bool found;
    spec.end = trial && trial->share < 1
                   ? time_of_work(self->stretch, trial->share * work_of(self->stretch))
                   : self->end;
    TRY(plans_session(&scratch, &spec, self->recording, trial ? &trial->plan : NULL, false, diag,
                      &running));
    TRY(word_list_set(&scratch, &running.task.settings, "EPHOLD_METER=%s",
                      trial && trial->oversubscribed ? "cpu" : "wall"));
    TRY(trial_outputs_open(&scratch, spec.directory, trial ? "parallel" : "sequential", diag,
                           &running.outputs));
    TRY(path_resolve(&scratch, running.task.work, "log", &running.log));
    running.time_limit =
        (start_seconds + patience * known->seconds) * ceil((double)ranks / machine_cores());
    FORMAT(&scratch, running.doing, "trying %u rank%s, turn %zu", ranks, plural(ranks),
           trial ? trial->turns + 1 : self->trial[self->count - 1].turns + 1);
    TRY(session_run(&scratch, &running, diag, &session));
    TRY(read_meters(self, &running, ranks, &found, meters));
    self->spent += session.seconds - (found ? meters->setup_seconds : known->setup_seconds);
    if (trial && (session.timed_out || (!found && trial->may_fail)) && !session.interrupt) {
        trial->timed_out = true;
        return STATUS_OK;
    }
    if (!found || session.interrupt)
        TRY(diag_locate(diag, session_check(&running, &session, diag), "on %u rank%s", ranks,
                        plural(ranks)));
    if (!found)
        return FAIL_INPUT(
            diag,
            "%s: on %u rank%s it ended without a simulation; check that it runs as it did when it "
            "was recorded",
            spec.command[0], ranks, plural(ranks));
    if (trial)
        trial->overhead[trial->turns] =
            session.seconds - meters->seconds - self->sequential.setup_seconds;
    return STATUS_OK;
}

static bool is_hindered(const Trial *trial, const Meters *run)
{
    return !(trial && (trial->oversubscribed || trial->timed_out)) &&
           run->hindered > hindrance_allowed * run->seconds;
}

/* Whether a run is repeated depends on the other work, and never on the run's own speed. */
static Status run_unhindered(Trials *self, Trial *trial, double budget, Diag *diag, Meters *meters)
{
    TRY(run_once(self, trial, diag, meters));
    for (int repeat = 0; repeat < REPEATS && is_hindered(trial, meters) && self->spent < budget;
         repeat++)
        TRY(run_once(self, trial, diag, meters));
    self->runs++;
    self->hindered += is_hindered(trial, meters);
    return STATUS_OK;
}

static uint32_t count_differing(const Trials *self, const Meters *meters)
{
    uint32_t differing = meters->strangers != self->sequential.strangers;
    for (uint32_t lp = 0; lp < self->recording->scenario.lps; lp++)
        differing += meters->lp_events[lp] != self->sequential.lp_events[lp];
    return differing;
}

/* Ranks that share a core spoil each other's caches, so their CPU time is no measure of the work.
 * The share of it that lies on the critical path is, and the model adds what else a run costs. */
static double parallel_seconds(const Trials *self, const Trial *trial, size_t turn)
{
    const Meters *run = &trial->run[turn];
    if (!trial->oversubscribed)
        return run->seconds;
    Costs costs =
        deployment_costs(&self->spec->scale.deployment.map, self->stretch, trial->plan.protocol);
    double work =
        (1 + costs.inflation + costs.shared * trial->plan.mapping.processors) / (1 + costs.shared);
    double critical = run->rounds > 0 ? run->critical_work : run->most_work;
    return trial->sequential[turn] * (work * critical / run->work + trial->predicted.overhead);
}

static void estimate(const Trials *self, Trial *trial)
{
    double logs[TRIAL_MOST_TURNS];
    for (size_t turn = 0; turn < trial->turns; turn++)
        logs[turn] = log(trial->sequential[turn] / parallel_seconds(self, trial, turn));
    trial->speedup =
        trial->turns ? exp(number_sum(logs, trial->turns) / (double)trial->turns) : NAN;
    trial->margin =
        trial->turns > 1 ? trial->speedup * sinh(student_margin(logs, 1, trial->turns)) : NAN;
}

static bool wants_turn(const Trial *trial, TurnsSpec turns, bool in_time)
{
    if (trial->timed_out || trial->turns >= turns.most ||
        (trial->for_costs && trial->turns >= TURNS_FOR_COSTS))
        return false;
    if (trial->turns < turns.fewest)
        return in_time || trial->turns < 2;
    return in_time && (trial->for_costs || !(trial->margin <= turns.precision * trial->speedup));
}

Status trials_run(Trials *trials, TurnsSpec turns, Diag *diag)
{
    for (double last = 0;;) {
        double began = trials->spent;
        bool in_time = began + last < turns.budget;
        bool wanted = false;
        Meters sequential;
        for (size_t i = 0; i < trials->count; i++)
            wanted = wanted || wants_turn(&trials->trial[i], turns, in_time);
        if (!wanted)
            return STATUS_OK;
        TRY(run_unhindered(trials, NULL, turns.budget, diag, &sequential));
        trials->sequential = trials->sequential.lp_events ? trials->sequential : sequential;
        trials->repeatable = trials->repeatable && !count_differing(trials, &sequential);
        for (Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++) {
            if (!wants_turn(trial, turns, in_time))
                continue;
            Meters *run = &trial->run[trial->turns];
            TRY(run_unhindered(trials, trial, turns.budget, diag, run));
            bool by_event = trial->share < 1 || trials->simulator->own_streams;
            if (!trial->timed_out)
                trial->sequential[trial->turns++] =
                    sequential.seconds * (by_event ? run->events / sequential.events : 1);
            trial->event_ratio = by_event ? 1 : trial->run->events / sequential.events;
            estimate(trials, trial);
        }
        last = trials->spent - began;
    }
}

void trials_share_costs(Trials *trials)
{
    MeasuredCosts *costs = &trials->stretch->measured;
    *costs = trials->recording->measured;
    costs->plain_share = recording_event_cost(trials->recording) / trials->recording->mean_cost *
                         trials->recorded_work / work_of(trials->stretch);
}

Status trials_judge(Trials *trials, Diag *diag)
{
    const Scenario *known = &trials->recording->scenario;
    trials_share_costs(trials);
    for (Trial *trial = trials->trial; trial < trials->trial + trials->count; trial++) {
        TRY(plans_rate(trials->spec, trials->stretch, known, &trial->plan, diag,
                       &trial->predicted));
        TRY(plans_rate(trials->spec, trials->recording, known, &trial->plan, diag,
                       &trial->plan.outlook));
        estimate(trials, trial);
        trial->differing =
            trial->turns && trial->share == 1 ? count_differing(trials, trial->run) : 0;
    }
    return STATUS_OK;
}

bool trials_are_replications(const Trials *trials, const Trial *trial)
{
    return trials->simulator->own_streams &&
           fabs(log(trial->run->events / trials->sequential.events)) < log(replications_differ);
}

Status trials_close(const Trials *trials, Diag *diag, TrialOutputs *outputs)
{
    if (4 * trials->hindered > trials->runs)
        diag_warn(diag,
                  "other work on this machine held up %zu of the %zu trials, so parallel runs look "
                  "slower than they are; "
                  "try again when the machine is quiet, or inside an allocation",
                  trials->hindered, trials->runs);
    return trial_outputs_close(trials->pool, trials->spec->directory, diag, outputs);
}
