/* The public graphs, traces and published tables. They run if EPHOLD_DATA names their directory. */
#include "support.h"

#define IF_PRESENT(count) (getenv("EPHOLD_DATA") ? (count) : 0)

/* The fields of each row of a table but its header, until NULL. */
static char **next_row(const char *table)
{
    static char *rest;
    static char *field[16];
    if (!rest) {
        rest = get_file(text_of("%s/%s", getenv("EPHOLD_DATA"), table));
        strsep(&rest, "\n");
    }
    char *line = strsep(&rest, "\n");
    for (size_t i = 0; line && i < COUNT_OF(field); i++)
        field[i] = strsep(&line, "\t");
    return rest ? field : NULL;
}

TEST_EACH(public_graphs_give_the_expected_answers, IF_PRESENT(1))
{
    int rows = 0;
    for (char **row; (row = next_row("graphs/expected.tsv")); rows++) {
        cJSON *json = json_of(0, "ep \"$EPHOLD_DATA/graphs/%s\" %s --top 0", row[0], row[1]);
        CLOSE(number_at(json, "lps"), strtod(row[2], NULL), 0);
        CLOSE(number_at(json, "edges"), strtod(row[3], NULL), 0);
        CLOSE(number_at(json, "directed"), *row[4] == 'y', 0);
        CLOSE(number_at(json, "parallelism_mean_load"), strtod(row[5], NULL), 1e-5);
        CLOSE(number_at(json, "parallelism_per_window"), strtod(row[6], NULL), 0.01);
    }
    ck_assert_int_ge(rows, 15);
    CLOSE(number_at(json_of(0, "ep \"$EPHOLD_DATA/graphs/sst-many-core-4.dot\""), "lps"), 11, 0);
}

/* All the handlers' time over the busiest processor's, by awk, from the partition that is written.
 */
static double profile_bound(const char *model)
{
    return strtod(
        shell("awk -F', *' 'NR == FNR {on[$1] = $2; next} NF == 4 && $1 != \"Name\" "
              "{all += $3; if ((load[on[$1]] += $3) > most) most = load[on[$1]]} "
              "END {printf \"%%.12g\", all / most}' parts.csv \"$EPHOLD_DATA/sst/%s.prof\"",
              model)
            .out,
        NULL);
}

TEST_EACH(plans_from_ssts_profiles_are_as_even_as_gpmetis, IF_PRESENT(1))
{
    int rows = 0;
    for (char **row; (row = next_row("sst/plans.tsv")); rows++) {
        const char *model = text_of(
            "\"$EPHOLD_DATA/sst/%s.json\" --profile \"$EPHOLD_DATA/sst/%s.prof\" --event-rate %s "
            "--processors %s --partition best --message-cost 1ns --window-cost 1ns",
            row[0], row[0], row[1], row[4]);
        cJSON *json = json_of(0, "ep scale %s --write-partition parts.csv", model);
        double bound = profile_bound(row[0]);
        ck_assert_msg(bound >= 0.95 * strtod(row[7], NULL), "%s on %s: %g", row[0], row[4], bound);
        ck_assert_double_le(number_at(json, "recommended.speedup"), bound);
        CLOSE(number_at(json, "recommended.parallelism_mean_load"), bound, 1e-6);
        Run mean =
            shell("awk -F', ' '$1 == \"Name\" {events = /recv/} {all += $3; n += events * $2} "
                  "END {printf \"%%.12g\", all / n}' \"$EPHOLD_DATA/sst/%s.prof\"",
                  row[0]);
        CLOSE(number_at(json, "event_cost"), strtod(mean.out, NULL), 1e-9);
    }
    ck_assert_int_ge(rows, 6);
}

TEST_EACH(bonnets_complete_graphs_are_reproduced, IF_PRESENT(1))
{
    int rows = 0;
    for (char **row; (row = next_row("published/complete.tsv")); rows++) {
        cJSON *json = json_of(0, "ep \"$SOURCE/data/graphs/%sx%s.edg\" --weights %s --model bonnet",
                              row[1], row[1], row[2]);
        ck_assert_double_eq_tol(number_at(json, "parallelism_mean_load"), strtod(row[3], NULL),
                                0.00051);
    }
    ck_assert_int_eq(rows, 46);
}

TEST_EACH(bonnets_trees_are_reproduced, IF_PRESENT(1))
{
    int rows = 0;
    for (char **row; (row = next_row("published/trees.tsv")); rows++) {
        ck_assert_int_eq(shell("echo %s | tr ' -' '\\n ' >tree.edg", row[5]).status, 0);
        cJSON *json = json_of(0, "ep tree.edg --weights %s --model bonnet", row[1]);
        CLOSE(number_at(json, "parallelism_mean_load"), strtod(row[4], NULL), 1e-6);
        json = json_of(0,
                       "capped() { ep \"$@\" || test $? = 3; }; capped tree.edg --weights %s "
                       "--model bonnet --max-windows 100",
                       row[1]);
        ck_assert_double_eq_tol(number_at(json, "parallelism_mean_load"), strtod(row[2], NULL),
                                0.003);
    }
    ck_assert_int_eq(rows, 78);
}

TEST_EACH(the_internet_graph_is_verified, IF_PRESENT(1))
{
    cJSON *json =
        json_of(0, "ep verify \"$EPHOLD_DATA/graphs/as20000102.txt\" --precision 0.5 --top 0");
    CLOSE(number_at(json, "observed.parallelism_per_window"), 18.1405, 0.01);
}

TEST_EACH(ross_samples_agree_with_their_own_scenario_only, IF_PRESENT(1))
{
    const char *command = "ep compare --generate complete:64:loops "
                          "\"$EPHOLD_DATA/traces/ross-phold64-gvt.bin\" --warmup 0";
    cJSON *json = json_of(0, "%s", command);
    CLOSE(number_at(json, "events"), 63613, 0);
    CLOSE(number_at(json, "observed.parallelism_per_window"), 29.46, 2e-4);
    CLOSE(number_at(json_of(1, "%s --weights index", command), "agrees"), false, 0);
}

static const struct {
    const char *arguments;
    double events, lps, windows, parallelism;
    bool agrees;
} traces[] = {
    {"ross-phold64-evtrace.bin --L 1", 63732, 64, 199, 29.4, true},
    {"warped2-phold64.csv --L 1", 6759, 64, 101, 16.65, true},
    {"esnet-model-inst-evtrace.bin", 4244, 25, 2546, 1.66, false},
};

TEST_EACH(public_traces_replay_as_published, IF_PRESENT(COUNT_OF(traces)))
{
    cJSON *json = json_of(!traces[_i].agrees, "ep trace \"$EPHOLD_DATA\"/traces/%s --warmup 0",
                          traces[_i].arguments);
    CLOSE(number_at(json, "events"), traces[_i].events, 0);
    CLOSE(number_at(json, "lps"), traces[_i].lps, 0);
    CLOSE(number_at(json, "windows"), traces[_i].windows, 0);
    CLOSE(number_at(json, "observed.parallelism_per_window"), traces[_i].parallelism, 0.002);
    CLOSE(number_at(json, "bursty"), !traces[_i].agrees, 0);
    if (traces[_i].agrees)
        CLOSE(number_at(json, "predicted.parallelism_per_window"), traces[_i].parallelism, 0.02);
    else
        CLOSE(number_at(json, "lookahead"), 0.5068359375, 0);
}

/* Real runs under ROSS's Time Warp, on two ranks. None gains, but the dragonfly is rated just over
 * the least gain that is advised; see docs/accuracy.md. */
static const struct {
    const char *name;
    double speedup, efficiency;
    bool advice_holds;
} codes[] = {
    {"fattree", 0.9, 0.86, true}, {"dragonfly", 0.9, 0.94, false}, {"dally", 0.7, 0.78, true}};

TEST_EACH(codes_models_are_rated_as_they_run_under_ross, IF_PRESENT(COUNT_OF(codes)))
{
    cJSON *json = json_of(0,
                          "ep scale \"$EPHOLD_DATA\"/traces/codes-%s-evtrace.bin.gz --simulator "
                          "ross --event-cost 1.5us --processors 2 --partition block",
                          codes[_i].name);
    CLOSE(number_at(json, "rows.0.speedup"), codes[_i].speedup, 0.3);
    CLOSE(2 - 1 / number_at(json, "rows.0.event_efficiency"), codes[_i].efficiency, 0.05);
    if (codes[_i].advice_holds)
        CLOSE(number_at(json, "recommended.processors"), 1, 0);
}

TEST_EACH(the_omnet_log_is_read_whole, IF_PRESENT(1))
{
    cJSON *json =
        json_of(0, "ep trace \"$EPHOLD_DATA/traces/omnetpp-web-tier.elog\" --L 0.05 --warmup 0");
    CLOSE(number_at(json, "events"), 320, 0); /* all but the set-up */
    CLOSE(number_at(json, "lookahead_safe"), false, 0);
}

TEST_EACH(net60_has_the_lookahead_of_its_channels, IF_PRESENT(1))
{
    cJSON *json = json_of(0, "ep scale \"$EPHOLD_DATA/omnetpp/net60.elog.gz\" --processors 2 "
                             "--partition best --event-cost 1ms");
    ck_assert_str_eq(string_at(json, "time_unit"), "s");
    CLOSE(number_at(json, "peak.lookahead"), 100e-6, 1e-12);
    CLOSE(number_at(json, "peak.processors_used"), 2, 0);
}

TEST_EACH(hypercube_cannot_be_cut, IF_PRESENT(1))
{
    const char *command = "ep scale \"$EPHOLD_DATA/omnetpp/hypercube.elog.gz\" --event-cost 1ms";
    CLOSE(number_at(json_of(0, "%s", command), "peak.processors_used"), 1, 0);
    Run run = shell("%s | tr -s ' \\n' ' '", command);
    HOLDS(run.out, "Stay sequential");
    HOLDS(run.out, "That leaves no lookahead, so they cannot be cut");
}

/* Its five hosts are fully meshed, and one of them exchanges nothing with the other four. */
TEST_EACH(the_idle_links_of_the_inet_log_are_unknown, IF_PRESENT(1))
{
    cJSON *json =
        json_of(0, "ep scale \"$EPHOLD_DATA/traces/omnetpp-inet.elog.gz\" --processors 2");
    CLOSE(number_at(json, "delays_unknown"), 2 * 4, 0);
}
