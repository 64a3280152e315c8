/* Every option, in the order of --help. */
#include "cli/options/table.h"

#include "base/number.h"

#include <string.h>
#include <strings.h>

#define AT(member) offsetof(Options, member)

enum {
    MAPPERS = FOR_PREDICT | FOR_RUN | FOR_VERIFY | FOR_COMPARE | FOR_BATCH | FOR_SCALE | FOR_TRACE,
    READERS = (MAPPERS & ~FOR_TRACE) | FOR_HUBLEAF | FOR_LVT,
    SIMULATORS = READERS & ~FOR_LVT,
    PREDICTORS = SIMULATORS & ~FOR_RUN,
    RUNNERS = FOR_RUN | FOR_VERIFY | FOR_BATCH,
    JUDGES = FOR_VERIFY | FOR_COMPARE | FOR_BATCH | FOR_TRACE,
    POWER_LAWS = FOR_HUBLEAF | FOR_VERIFY,
    REPLAYERS = FOR_TRACE | FOR_SCALE,
    REPORTERS = READERS | FOR_TRACE,
    RECORDERS = FOR_RECORD | FOR_TUNE,
    LAUNCHERS = FOR_LAUNCH | FOR_VERIFY_MODEL,
    TRIERS = FOR_TUNE | FOR_VERIFY_MODEL,
    ALLOCATORS = FOR_PREDICT | FOR_SCALE | FOR_TRACE | FOR_TUNE | LAUNCHERS,
    ALL = REPORTERS | FOR_GENERATE | RECORDERS | LAUNCHERS
};

static const Synonym format_synonyms[] = {{"edges", "edgelist|edg|csv|tsv|snap|konect|ncol"},
                                          {"mtx", "matrixmarket|mm"},
                                          {"node-link", "nodelink"},
                                          {"hpcc", "conweave|astrasim|simai"},
                                          {"caida", "asrel"},
                                          {0}};

static const Synonym simulator_synonyms[] = {{"ns3", "ns3"}, {"omnetpp", "omnet|omnet++"}, {0}};

/* clang-format off */
const Option option_table[] = {
    {.help = "The simulation"},
    {.name = "pdf", .value = "SPEC[,SPEC...]", .takes = TAKES_TEXT, .offset = AT(scenario.pdf),
     .commands = SIMULATORS, .needs = NEEDS_MODEL,
     .help = "the increment beyond the lookahead, for all LPs or for each: exp:RATE, exp:mean=M, "
     "uniform:A:B, gamma:SHAPE:SCALE, weibull:SHAPE:SCALE, lognormal:MU:SIGMA, "
     "pareto:SHAPE:SCALE, normal:MU:SIGMA, const:C or empirical:FILE; times may have units, and "
     "exp:10us has that mean (exp:1; with delays or units, of an event's mean delay)"},
    {.name = "L", .alias = "lookahead", .value = "X", .takes = TAKES_TEXT, .offset = AT(lookahead),
     .commands = SIMULATORS | FOR_TRACE,
     .help = "one delay for every link, such as 10us (the graph's delays, else 1; trace finds it); "
     "scale takes a list"},
    {.name = "time-unit", .value = "ps|ns|us|ms|s", .takes = TAKES_UNIT, .offset = AT(time_unit),
     .commands = SIMULATORS | FOR_TRACE,
     .help = "the unit of virtual times that have none, and of those in JSON"},
    {.name = "event-rate", .value = "R", .takes = TAKES_REAL, .offset = AT(scenario.event_rate),
     .low = 1e-100, .high = 1e100, .commands = SIMULATORS & ~FOR_HUBLEAF, .needs = NEEDS_MODEL,
     .help = "events per second of virtual time, or per unit if times have none; it sets the "
     "population"},
    {.name = "events", .value = "N[,N...]", .takes = TAKES_TEXT, .offset = AT(scenario.events),
     .commands = SIMULATORS, .needs = NEEDS_MODEL,
     .help = "initial events, for all LPs or for each (10)"},
    {.name = "grain", .value = "X[,X...]", .takes = TAKES_TEXT, .offset = AT(scenario.grain),
     .commands = SIMULATORS | FOR_TRACE,
     .help = "the cost of an event, for all LPs or for each (1)"},
    {.name = "lp-table", .value = "FILE", .takes = TAKES_TEXT, .offset = AT(scenario.lp_table),
     .commands = SIMULATORS | FOR_TRACE | FOR_TUNE | LAUNCHERS,
     .help = "CSV with the column lp and any of pdf, events, grain, processor and apart"},
    {.name = "profile", .value = "FILE", .takes = TAKES_PATH, .offset = AT(scenario.profile),
     .commands = SIMULATORS & ~FOR_HUBLEAF, .needs = NEEDS_MODEL,
     .help = "the LPs' measured loads: SST's built-in profile, or CSV with the columns lp and work"},
    {.name = "weights", .value = "file|uniform|index|degree|random", .takes = TAKES_CHOICE,
     .offset = AT(scenario.weights), .commands = READERS | FOR_GENERATE,
     .needs = NEEDS_MODEL | NEEDS_GRAPH | NEEDS_MOVES,
     .help = "where the edge weights come from (file)"},
    {.name = "local", .value = "SHARE", .takes = TAKES_REAL, .offset = AT(scenario.local),
     .low = 1e-9, .high = 0.999999, .commands = SIMULATORS, .needs = NEEDS_MODEL | NEEDS_GRAPH,
     .help = "the share of its events that each LP sends to itself (as in the graph)"},
    {.name = "dead-ends", .value = "restart|self|error", .takes = TAKES_CHOICE,
     .offset = AT(scenario.dead_ends), .commands = READERS,
     .needs = NEEDS_MODEL | NEEDS_GRAPH | NEEDS_MOVES,
     .help = "what an LP that cannot send does with an event (restart)"},
    {.name = "largest-component", .takes = TAKES_NOTHING, .offset = AT(scenario.largest_component),
     .commands = READERS, .needs = NEEDS_MODEL | NEEDS_GRAPH,
     .help = "keep only the largest strongly connected component"},
    {.name = "processors", .value = "R", .takes = TAKES_TEXT, .offset = AT(processors),
     .commands = MAPPERS | FOR_TUNE,
     .help = "modelled processors (one for each LP); scale takes a list (powers of two)"},
    {.name = "partition", .value = "NAME|FILE", .takes = TAKES_TEXT, .offset = AT(partition),
     .commands = MAPPERS | LAUNCHERS, .needs = NEEDS_OWNERS,
     .offers = "block|round-robin|metis|metis-unweighted|louvain|best",
     .help = "block, round-robin, metis, metis-unweighted, louvain, best or a file (block); scale takes "
     "a list"},
    {.name = "seed", .value = "N", .takes = TAKES_COUNT, .offset = AT(scenario.seed),
     .high = 0x1p64, .commands = ALL, .needs = NEEDS_CHANCE,
     .help = "everything random follows it (1)"},

    {.help = "Reading"},
    {.name = "graph", .value = "FILE", .takes = TAKES_PATH, .offset = AT(graph),
     .commands = READERS & ~FOR_BATCH, .needs = NEEDS_MODEL,
     .help = "the graph, in place of the one that a scenario names"},
    {.name = "topology", .value = "GRAPH", .takes = TAKES_PATH, .offset = AT(topology),
     .commands = REPLAYERS, .help = "the links of a traced model, with their delays and ties"},
    {.name = "generate", .value = "SPEC", .takes = TAKES_TEXT, .offset = AT(generate),
     .commands = READERS & ~FOR_BATCH, .needs = NEEDS_MODEL,
     .help = "a generated graph, in place of a file"},
    {.name = "format", .value = "edges|mtx|metis|dimacs|pajek|gml|graphml|dot|matrix|gexf|node-link|sst|"
     "hpcc|shadow|brite|ndnsim|inet|rocketfuel|caida",
     .takes = TAKES_CHOICE, .offset = AT(scenario.read.format), .low = FORMAT_EDGES,
     .synonyms = format_synonyms, .commands = REPORTERS, .needs = NEEDS_GRAPH_FILE,
     .help = "the graph's format (detected)"},
    {.name = "directed", .takes = TAKES_SIDE, .offset = AT(direction), .low = DIRECTION_DIRECTED,
     .high = DIRECTION_UNDIRECTED, .commands = READERS | FOR_GENERATE, .needs = NEEDS_GRAPH,
     .help = "each edge goes one way"},
    {.name = "undirected", .takes = TAKES_SIDE, .offset = AT(direction),
     .low = DIRECTION_UNDIRECTED, .commands = READERS | FOR_GENERATE, .needs = NEEDS_GRAPH,
     .help = "each edge goes both ways"},
    {.name = "weight-column", .value = "NAME|N", .takes = TAKES_TEXT, .offset = AT(weight_column),
     .commands = READERS, .needs = NEEDS_MODEL | NEEDS_GRAPH_FILE,
     .help = "the column or attribute with the weights (weight, value or count)"},
    {.name = "delay-column", .value = "NAME|N", .takes = TAKES_TEXT, .offset = AT(delay_column),
     .commands = REPORTERS, .needs = NEEDS_GRAPH_FILE,
     .help = "the column or attribute with the links' delays (delay or latency)"},
    {.name = "header", .value = "auto|yes|no", .takes = TAKES_CHOICE,
     .offset = AT(scenario.read.dialect.header), .commands = REPORTERS, .needs = NEEDS_INPUT_FILE,
     .help = "whether the first row is a header (auto)"},
    {.name = "decimal", .value = "auto|point|comma", .takes = TAKES_CHOICE,
     .offset = AT(scenario.read.dialect.decimal), .commands = REPORTERS,
     .help = "the decimal mark (auto)"},
    {.name = "encoding", .value = "NAME", .takes = TAKES_TEXT,
     .offset = AT(scenario.read.dialect.encoding), .commands = REPORTERS,
     .help = "the code page of files that are not Unicode (windows-1252)"},
    {.name = "columns", .value = "LIST", .takes = TAKES_TEXT, .offset = AT(columns),
     .commands = REPLAYERS,
     .help = "what a CSV trace's columns are, as in source,send,target,receive; or the headings or "
     "numbers of its source, target, send time and receive time"},

    {.help = "Prediction"},
    {.name = "model", .value = "refined|bonnet|hubleaf", .takes = TAKES_CHOICE,
     .offset = AT(predict.model), .commands = PREDICTORS, .needs = NEEDS_MODEL,
     .help = "the model (refined); hubleaf is for verify"},
    {.name = "solver", .value = "auto|iterate|direct", .takes = TAKES_CHOICE,
     .offset = AT(predict.solver), .commands = PREDICTORS, .needs = NEEDS_MODEL,
     .help = "iterate the windows, or solve for their fixed point (auto)"},
    {.name = "mq", .value = "N", .takes = TAKES_COUNT, .offset = AT(predict.terms), .low = 1,
     .high = 100000, .commands = PREDICTORS, .needs = NEEDS_MODEL | NEEDS_TERMS,
     .help = "windows ahead that the recurrence tells apart (3 for bonnet, else as needed)"},
    {.name = "offset", .value = "T", .takes = TAKES_TIME, .offset = AT(offset),
     .high = 1e100, .commands = PREDICTORS, .needs = NEEDS_MODEL | NEEDS_BONNET,
     .help = "for bonnet, how far into its window an event is (L/2)"},
    {.name = "tolerance", .value = "X", .takes = TAKES_REAL, .offset = AT(predict.tolerance),
     .low = 1e-15, .high = 1, .commands = PREDICTORS, .needs = NEEDS_MODEL | NEEDS_RECURRENCE,
     .help = "when iteration has converged (1e-5)"},
    {.name = "max-windows", .value = "N", .takes = TAKES_COUNT, .offset = AT(predict.max_windows),
     .low = 1, .high = 1e15, .commands = PREDICTORS, .needs = NEEDS_MODEL | NEEDS_RECURRENCE,
     .help = "iterate, for at most this many windows"},
    {.name = "states", .value = "FILE", .takes = TAKES_PATH, .offset = AT(states),
     .commands = FOR_PREDICT, .writes = true,
     .help = "write the state matrix as CSV"},
    {.name = "lambda", .value = "LIST", .takes = TAKES_TEXT, .offset = AT(lambda),
     .commands = POWER_LAWS,
     .help = "exponents of the power law, as in 2.5 or 2.1:3:0.1 (fitted to the graph)"},
    {.name = "lps", .value = "LIST", .takes = TAKES_TEXT, .offset = AT(lps),
     .commands = POWER_LAWS,
     .help = "numbers of LPs, as in 1e4 or 1e3:1e6:x10"},
    {.name = "hub-fraction", .value = "F", .takes = TAKES_REAL, .offset = AT(hub_fraction),
     .low = 1e-9, .high = 0.999, .commands = POWER_LAWS, .needs = NEEDS_POWER_LAW,
     .help = "the share of the LPs that count as hubs (0.25)"},
    {.name = "min-degree", .value = "X", .takes = TAKES_REAL, .offset = AT(min_degree),
     .low = 1e-3, .high = 1e4, .commands = POWER_LAWS, .needs = NEEDS_POWER_LAW,
     .help = "the least degree (1, or the graph's)"},

    {.help = "Runs"},
    {.name = "np", .value = "N", .takes = TAKES_COUNT, .offset = AT(processes), .low = 1,
     .high = 4096, .commands = RUNNERS | FOR_SCALE | LAUNCHERS | FOR_TUNE, .needs = NEEDS_JOB,
     .help = "start this many MPI processes, or threads, here or in a Slurm allocation; for tune, the most to try"},
    {.name = "sync", .value = "NAME[,NAME...]", .takes = TAKES_TEXT, .offset = AT(sync),
     .commands = RUNNERS | FOR_SCALE | LAUNCHERS | FOR_TUNE,
     .offers = "yawns|cmb|cmb-demand|cmb-rank|timewarp|threads|yawns-threads|all", .needs = NEEDS_RUN,
     .help = "the protocol: yawns, cmb, cmb-demand, timewarp or threads (yawns); scale takes a "
             "list, also with cmb-rank and SST's yawns-threads, or all"},
    {.name = "nulls", .value = "block|event", .takes = TAKES_CHOICE, .offset = AT(run.nulls),
     .commands = FOR_RUN, .needs = NEEDS_CMB,
     .help = "under cmb, send null messages when an LP blocks, or after every event (block)"},
    {.name = "optimism", .value = "T|adaptive", .takes = TAKES_TEXT, .offset = AT(optimism),
     .commands = FOR_RUN | FOR_SCALE, .needs = NEEDS_TIMEWARP,
     .help = "under timewarp, how far past GVT a process may go (two mean steps, or a lookahead); "
             "scale takes a list"},
    {.name = "rebalance", .value = "T|auto", .takes = TAKES_TEXT, .offset = AT(rebalance),
     .commands = FOR_RUN | FOR_SCALE,
     .help = "move LPs between processors every T of virtual time (never); scale also takes auto"},
    {.name = "end", .value = "T", .takes = TAKES_TIME, .offset = AT(end), .low = 1e-100,
     .high = 1e100, .commands = RUNNERS | FOR_PREDICT | FOR_SCALE | RECORDERS | LAUNCHERS, .needs = NEEDS_RUN,
     .help = "the virtual time at which to stop (chosen by the size of the model); predict and "
             "scale then report that run"},
    {.name = "warmup", .value = "T", .takes = TAKES_TIME, .offset = AT(warmup), .high = 1e100,
     .commands = RUNNERS | JUDGES | FOR_PREDICT | FOR_SCALE, .needs = NEEDS_END | NEEDS_MEASUREMENT,
     .help = "the virtual time from which to measure (a tenth of the run, or more)"},
    {.name = "log", .value = "FILE", .takes = TAKES_PATH, .offset = AT(log),
     .commands = FOR_RUN | FOR_VERIFY | FOR_COMPARE, .writes = true, .needs = NEEDS_NO_LOGS,
     .help = "the window log, which a run writes and compare reads"},
    {.name = "trace", .value = "FILE", .takes = TAKES_PATH, .offset = AT(trace),
     .commands = FOR_RUN, .writes = true,
     .help = "write an event trace as CSV"},
    {.name = "verify", .takes = TAKES_NOTHING, .offset = AT(verify), .commands = FOR_BATCH,
     .help = "run each scenario too"},
    {.name = "within", .value = "PERCENT", .takes = TAKES_REAL, .offset = AT(within), .high = 1e6,
     .commands = JUDGES | FOR_VERIFY_MODEL, .needs = NEEDS_MEASUREMENT,
     .help = "how far beyond its interval a figure may be and still agree (2)"},
    {.name = "precision", .value = "PERCENT", .takes = TAKES_REAL, .offset = AT(precision),
     .low = 1e-6, .high = 100, .commands = FOR_VERIFY | FOR_BATCH | FOR_VERIFY_MODEL, .needs = NEEDS_RUN,
     .help = "run until the 95% intervals are this narrow (0.2)"},
    {.name = "budget", .value = "EVENTS", .takes = TAKES_COUNT, .offset = AT(budget), .low = 1,
     .high = 1e15, .commands = FOR_VERIFY | FOR_BATCH, .needs = NEEDS_RUN,
     .help = "or until about this many events have run (2e8)"},

    {.help = "Real simulators"},
    {.name = "simulator", .value = "ns3|omnetpp|sst|own|ross", .takes = TAKES_CHOICE,
     .offset = AT(simulator), .low = 1, .synonyms = simulator_synonyms,
     .commands = RECORDERS | REPLAYERS | LAUNCHERS,
     .help = "the model's simulator (found); for a trace or a graph, whose rules and costs apply"},
    {.name = "for", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(wall),
     .commands = RECORDERS | FOR_VERIFY_MODEL,
     .help = "stop recording after this much wall time, such as 30s or 5min (the whole run; for tune,"
             " 1min); for verify DIR, the time for its trials (40s)"},
    {.name = "keep", .value = "EVENTS", .takes = TAKES_COUNT, .offset = AT(keep), .low = 100,
     .high = 2e9, .commands = RECORDERS,
     .help = "the most events to keep, in slices over the whole run (1e6)"},
    {.name = "print", .takes = TAKES_NOTHING, .offset = AT(print), .commands = FOR_LAUNCH,
     .help = "print the mpirun line in place of running it"},
    {.name = "slurm", .takes = TAKES_NOTHING, .offset = AT(slurm), .commands = FOR_LAUNCH,
     .help = "print a script for sbatch in place of running it"},

    {.help = "Clusters"},
    {.name = "nodes", .value = "N", .takes = TAKES_COUNT, .offset = AT(nodes), .low = 1,
     .high = 16384, .commands = ALLOCATORS,
     .help = "the nodes of the allocation (1); processor p is on node p / C"},
    {.name = "cores", .value = "C", .takes = TAKES_COUNT, .offset = AT(cores), .low = 1,
     .high = 4096, .commands = ALLOCATORS,
     .help = "the cores of each node"},
    {.name = "memory", .value = "SIZE", .takes = TAKES_SIZE, .offset = AT(memory),
     .commands = FOR_SCALE | FOR_TUNE | LAUNCHERS,
     .help = "the memory of each node, such as 64G; a recording's plans must fit in it"},
    {.name = "runs", .value = "N", .takes = TAKES_COUNT, .offset = AT(runs), .low = 1, .high = 1e9,
     .commands = FOR_SCALE | FOR_TUNE,
     .help = "advise for N independent replications, which may run side by side"},
    {.name = "node-message-cost", .value = "TIME", .takes = TAKES_DURATION,
     .offset = AT(costs.node.message), .commands = ALLOCATORS, .needs = NEEDS_NODES,
     .help = "of sending an event to another node (three times --message-cost)"},
    {.name = "node-window-cost", .value = "TIME", .takes = TAKES_DURATION,
     .offset = AT(costs.node.window), .commands = ALLOCATORS, .needs = NEEDS_NODES,
     .help = "of a barrier, for each doubling of the nodes (three times --window-cost)"},

    {.help = "Costs, with a unit such as 5us"},
    {.name = "event-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.event),
     .commands = MAPPERS | LAUNCHERS, .needs = NEEDS_SPEEDUP | NEEDS_PLANNER_OR_RUN,
     .help = "of a unit of grain (10us, or a trace's mean); a run spins for it (0)"},
    {.name = "message-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.message),
     .commands = MAPPERS | LAUNCHERS, .needs = NEEDS_SPEEDUP | NEEDS_PLANNER | NEEDS_NO_CALIBRATION,
     .help = "of sending an event to another processor (1us)"},
    {.name = "window-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.window),
     .commands = MAPPERS | LAUNCHERS, .needs = NEEDS_SPEEDUP | NEEDS_PLANNER | NEEDS_NO_CALIBRATION,
     .help = "of a barrier, for each doubling of the processors (10us)"},
    {.name = "migration-cost", .value = "TIME", .takes = TAKES_DURATION,
     .offset = AT(costs.migration), .commands = FOR_RUN | FOR_SCALE, .needs = NEEDS_REBALANCING,
     .help = "under --rebalance, of moving one LP to another processor (2us)"},
    {.name = "state-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.state),
     .commands = FOR_SCALE, .needs = NEEDS_TIMEWARP | NEEDS_NO_CALIBRATION,
     .help = "under timewarp, of saving an event's state and later freeing it (0.5us)"},
    {.name = "queue-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.queue),
     .commands = FOR_SCALE, .needs = NEEDS_TIMEWARP | NEEDS_NO_CALIBRATION,
     .help = "under timewarp, added to that for each doubling of the pending events past 128 (0)"},
    {.name = "rollback-cost", .value = "TIME", .takes = TAKES_DURATION,
     .offset = AT(costs.rollback), .commands = FOR_SCALE,
     .needs = NEEDS_TIMEWARP | NEEDS_NO_CALIBRATION,
     .help = "under timewarp, of undoing one event (1us)"},
    {.name = "gvt-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.gvt),
     .commands = FOR_SCALE, .needs = NEEDS_TIMEWARP | NEEDS_NO_CALIBRATION,
     .help = "under timewarp, of a reduction for GVT, for each doubling (as --window-cost)"},
    {.name = "null-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.null),
     .commands = FOR_SCALE, .needs = NEEDS_CMB | NEEDS_NO_CALIBRATION,
     .help = "CMB: of a null message or a request within a processor (40ns)"},
    {.name = "remote-null-cost", .value = "TIME", .takes = TAKES_DURATION,
     .offset = AT(costs.remote_null), .commands = FOR_SCALE,
     .needs = NEEDS_CMB | NEEDS_NO_CALIBRATION,
     .help = "CMB: of one to another processor, in a batch (100ns)"},
    {.name = "visit-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.visit),
     .commands = FOR_SCALE, .needs = NEEDS_CMB | NEEDS_NO_CALIBRATION,
     .help = "CMB: of looking whether an LP can go on (50ns)"},
    {.name = "poll-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.poll),
     .commands = FOR_SCALE, .needs = NEEDS_CMB | NEEDS_NO_CALIBRATION,
     .help = "CMB: of moving a processor's mail, after up to 32 visits (1us)"},
    {.name = "thread-window-cost", .value = "TIME", .takes = TAKES_DURATION,
     .offset = AT(costs.thread_window), .commands = FOR_SCALE,
     .needs = NEEDS_THREADS | NEEDS_NO_CALIBRATION,
     .help = "of a window's barriers among threads, for each doubling of them (1us)"},
    {.name = "take-cost", .value = "TIME", .takes = TAKES_DURATION, .offset = AT(costs.take),
     .commands = FOR_SCALE, .needs = NEEDS_THREADS | NEEDS_NO_CALIBRATION,
     .help = "of a thread's taking a block of work from the queue (100ns)"},
    {.name = "handover-cost", .value = "TIME", .takes = TAKES_DURATION,
     .offset = AT(costs.handover), .commands = FOR_SCALE,
     .needs = NEEDS_THREADS | NEEDS_NO_CALIBRATION,
     .help = "of passing an event through shared memory (100ns)"},
    {.name = "calibrate", .takes = TAKES_NOTHING, .offset = AT(calibrate), .commands = FOR_SCALE,
     .help = "measure the costs of the chosen protocols on this machine, or in a Slurm allocation"},

    {.help = "Virtual-time profiles"},
    {.name = "rule", .value = "conservative|optimistic", .takes = TAKES_CHOICE,
     .offset = AT(lvt.rule), .commands = FOR_LVT,
     .help = "the update rule (conservative)"},
    {.name = "steps", .value = "N", .takes = TAKES_COUNT, .offset = AT(lvt.steps), .low = 4,
     .high = 1e12, .commands = FOR_LVT,
     .help = "parallel steps (1000)"},
    {.name = "realisations", .alias = "realizations", .value = "N", .takes = TAKES_COUNT,
     .offset = AT(lvt.realisations), .low = 2, .high = 1e5, .commands = FOR_LVT,
     .help = "independent repeats (8)"},
    {.name = "q", .value = "X", .takes = TAKES_REAL, .offset = AT(lvt.q), .low = 1e-3, .high = 1,
     .commands = FOR_LVT, .needs = NEEDS_OPTIMISTIC_RULE,
     .help = "optimistic: 1 / (1 + rollbacks per LP and step) (0.5)"},
    {.name = "sweeps", .value = "k|k-1", .takes = TAKES_CHOICE, .offset = AT(lvt.sweeps),
     .commands = FOR_LVT, .needs = NEEDS_OPTIMISTIC_RULE,
     .help = "optimistic: the rollback sweeps in a step, for a Poisson k (k)"},
    {.name = "increments", .value = "exp|poisson", .takes = TAKES_CHOICE,
     .offset = AT(lvt.increments), .low = INCREMENTS_EXP, .commands = FOR_LVT,
     .help = "of mean 1 (exp if conservative, else poisson)"},

    {.help = "Output"},
    {.name = "json", .takes = TAKES_SIDE, .offset = AT(style), .low = STYLE_JSON,
     .commands = REPORTERS | RECORDERS | FOR_VERIFY_MODEL,
     .help = "print JSON"},
    {.name = "csv", .takes = TAKES_SIDE, .offset = AT(style), .low = STYLE_CSV,
     .commands = REPORTERS | FOR_TUNE,
     .help = "print CSV"},
    {.name = "html", .value = "FILE", .takes = TAKES_PATH, .offset = AT(html),
     .commands = REPORTERS | FOR_TUNE, .writes = true,
     .help = "also write a page with plots"},
    {.name = "top", .value = "N", .takes = TAKES_COUNT, .offset = AT(top), .high = 1e9,
     .commands = REPORTERS, .needs = NEEDS_LPS,
     .help = "list the N busiest LPs (ten in text, and all in JSON and CSV)"},
    {.name = "o", .alias = "output", .value = "FILE", .takes = TAKES_PATH, .offset = AT(output),
     .commands = ALL, .writes = true,
     .help = "write to FILE in place of standard output; for a recording, its directory (recorded)"},
    {.name = "write-partition", .value = "FILE", .takes = TAKES_PATH,
     .offset = AT(write_partition), .commands = (MAPPERS & ~FOR_BATCH) | FOR_TUNE, .writes = true,
     .needs = NEEDS_PARTITION,
     .help = "save the partition; for scale, the recommended one"},
    {.name = "partition-format", .value = "csv|metis|ns3|omnetpp|sst", .takes = TAKES_CHOICE,
     .offset = AT(partition_format), .commands = (MAPPERS & ~FOR_BATCH) | FOR_TUNE, .needs = NEEDS_PARTITION,
     .help = "save it as rows, as a list, or for that simulator to load (csv)"},
    {.name = "write-scenario", .value = "DIR", .takes = TAKES_PATH, .offset = AT(write_scenario),
     .commands = FOR_TRACE, .writes = true,
     .help = "save the fitted scenario"},
    {.name = "h", .alias = "help", .takes = TAKES_NOTHING, .offset = AT(help), .commands = ALL,
     .help = "show the common options"},
    {.name = "help-all", .takes = TAKES_NOTHING, .offset = AT(help_all), .commands = ALL,
     .help = "explain every option"},
    {.name = "completion", .value = "bash|zsh", .takes = TAKES_CHOICE, .offset = AT(completion),
     .low = SHELL_BASH, .commands = FOR_PREDICT,
     .help = "print that shell's completion script"},
    {.name = "version", .takes = TAKES_NOTHING, .offset = AT(version), .commands = ALL,
     .help = "show the version"},
};
/* clang-format on */

const size_t option_count = COUNT_OF(option_table);

_Static_assert(COUNT_OF(option_table) <= MOST_OPTIONS, "Options.typed is too short");

enum { LONGEST_NAME = 32 };

static bool same_name(const char *given, const char *known)
{
    for (; known && *given && (*given == '_' ? '-' : *given) == *known; known++)
        given++;
    return known && !*given && !*known;
}

const Option *option_find(const char *name)
{
    for (const Option *option = option_table; option < option_table + option_count; option++)
        if (same_name(name, option->name) || same_name(name, option->alias))
            return option;
    return NULL;
}

/* Levenshtein's, on the first LONGEST_NAME characters and ignoring case. */
static double distance(const char *a, const char *b)
{
    double row[LONGEST_NAME + 1];
    size_t length = strnlen(b, LONGEST_NAME);
    for (size_t j = 0; j <= length; j++)
        row[j] = (double)j;
    for (size_t i = 0; a[i] && i < LONGEST_NAME; i++) {
        double diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            double changed = diagonal + (strncasecmp(a + i, b + j - 1, 1) != 0);
            diagonal = row[j];
            row[j] = lesser(changed, lesser(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

Status option_fail_unknown(const char *name, const char *dashes, Diag *diag)
{
    const char *nearest = NULL;
    double least = lesser(3, 0.5 + (double)strlen(name) / 2);
    for (size_t i = 0; i < 2 * option_count; i++) {
        const char *known = i % 2 ? option_table[i / 2].alias : option_table[i / 2].name;
        if (known && distance(name, known) < least) {
            least = distance(name, known);
            nearest = known;
        }
    }
    if (nearest)
        return FAIL_INPUT(diag, "'%s%.60s' is not an option; did you mean %s%s?", dashes, name,
                          dashes, nearest);
    return FAIL_INPUT(diag, "'%s%.60s' is not an option; 'ephold-predict --help' lists them",
                      dashes, name);
}
