/* An option that has no effect gets a warning, and only such an option. */
#include "support.h"

#include "cli/options/table.h"

#define RUN "run g.edg --end 30"
#define VERIFY "verify g.edg --end 300"
#define LAW "hubleaf --lambda 2.5 --lps 100"
#define SCALE "scale g.edg --processors 2"

/* Each of the options, with its value, is idle in one command and not in the other. */
static const struct {
    const char *options, *idle, *active;
} cases[] = {
    {"pdf=exp:2 events=3 event-rate=9 lp-table=lps.csv local=0.5 weights=index dead-ends=self "
     "largest-component=yes model=refined solver=iterate tolerance=0.1 max-windows=900 mq=2",
     "scale t.csv --processors 2", "g.edg"},
    {"profile=work.csv", "scale t.csv --processors 2", "g.edg"},
    {"graph=g.edg generate=ring:5", "scale t.csv", "predict"},
    {"weights=index local=0.5 directed=yes undirected=yes", LAW, "hubleaf g.edg --lambda 2.5"},
    {"format=edges weight-column=3 delay-column=3 header=no", "--generate ring:5", "g.edg"},
    {"format=edges", "trace t.csv", "trace t.csv --topology g.edg"},
    {"dead-ends=error", "lvt g.edg --steps 9", "g.edg"},
    {"mq=2 tolerance=0.1 max-windows=900", "g.edg --solver direct",
     "g.edg --solver direct --states m"},
    {"mq=2", "g.edg --solver direct", "g.edg --solver direct --model bonnet"},
    {"mq=2 tolerance=0.1", SCALE, SCALE " --solver iterate"},
    {"partition=metis", SCALE " --sync threads", SCALE " --sync threads,yawns"},
    {"offset=0.1", "g.edg", "g.edg --model bonnet"},
    {"hub-fraction=0.5 min-degree=2", VERIFY, VERIFY " --model hubleaf --lambda 2.5"},
    {"write-partition=p top=1", VERIFY " --model hubleaf --lambda 2.5", VERIFY " --processors 2"},
    {"top=1", SCALE, "g.edg"},
    {"top=1", LAW, "trace t.csv"},
    {"top=1", "lvt g.edg --steps 9", RUN},
    {"warmup=5", "g.edg", "g.edg --end 20"},
    {"warmup=5", SCALE, "scale t.csv"},
    {"np=2", SCALE, NULL},
    {"np=1", "batch g.edg", "batch g.edg --verify --end 300"},
    {"end=300 sync=yawns precision=5 budget=1000", "batch logged.json",
     "batch g.edg --verify --budget 9999"},
    {"within=9 warmup=5", "batch g.edg", "batch logged.json"},
    {"log=w.csv", "compare g.edg w.csv", "compare g.edg"},
    {"event-cost=1ms message-cost=1ms window-cost=1ms", "g.edg", "g.edg --processors 2"},
    {"event-cost=1ms", "batch g.edg", "batch g.edg --processors 2"},
    {"event-cost=1ms", "g.edg --processors 2 --model bonnet", "g.edg --lp-table mapped.csv"},
    {"event-cost=1ns", "compare g.edg w.csv", RUN},
    {"message-cost=1ms window-cost=1ms", RUN " --processors 2",
     RUN " --processors 2 --partition best"},
    {"seed=2", "g.edg", RUN},
    {"seed=2", "--generate ring:9", "--generate attachment:9"},
    {"seed=2", "generate ring:9", "generate random:9:3"},
    {"seed=2", "batch g.edg", "batch g.edg --weights random"},
    {"offset=0.1", "batch g.edg logged.json", "batch g.edg --model bonnet"},
    {"nulls=event", RUN " --sync cmb-demand", RUN " --sync cmb"},
    {"optimism=2", RUN, RUN " --sync timewarp"},
    {"optimism=2 state-cost=1ms queue-cost=1ms rollback-cost=1ms gvt-cost=1ms", SCALE,
     SCALE " --sync timewarp"},
    {"null-cost=1ms remote-null-cost=1ms visit-cost=1ms poll-cost=1ms", SCALE " --sync timewarp",
     SCALE " --sync cmb"},
    {"null-cost=1ms", SCALE, SCALE " --sync cmb-demand"},
    {"thread-window-cost=1ms take-cost=1ms handover-cost=1ms", SCALE, SCALE " --sync threads"},
    {"q=0.2 sweeps=k-1", "lvt g.edg --steps 9", "lvt g.edg --steps 9 --rule optimistic"},
};

static void put_inputs(void)
{
    put_file("g.edg", "a b 1\nb c 2\nc a 1\nb a 1\n");
    put_file("lps.csv", "lp,grain\na,2\n");
    put_file("work.csv", "lp,work\na,2\nb,1\n");
    put_file("mapped.csv", "lp,processor\na,0\nb,0\nc,1\n");
    put_file("logged.json", "{\"graph\": \"g.edg\", \"log\": \"w.csv\"}");
    ck_assert_int_eq(shell("ep " RUN " --log w.csv --trace t.csv").status, 0);
}

/* Without what a clock measured, and the next commands, which repeat the options. */
static Run figures_of(const char *command, const char *options)
{
    return shell("ep %s %s | sed '/^#/d; /second/d; / ran /d; /^Next/,$d'", command, options);
}

TEST_EACH(an_option_is_called_idle_only_where_it_is, COUNT_OF(cases))
{
    put_inputs();
    char *options = text_of("%s", cases[_i].options);
    Run plain = figures_of(cases[_i].idle, "");
    ck_assert_msg(*plain.out, "%s", plain.err);
    for (char *option; (option = strsep(&options, " "));) {
        Run idle = figures_of(cases[_i].idle, text_of("--%s", option));
        ck_assert_str_eq(idle.out, plain.out);
        HOLDS(idle.err, text_of("--%.*s has no effect", (int)strcspn(option, "="), option));
        if (!cases[_i].active)
            continue;
        Run active = figures_of(cases[_i].active, text_of("--%s", option));
        ck_assert_msg(*active.out && !strstr(active.err, "no effect"), "%s: %s", option,
                      active.err);
    }
}

TEST(calibration_overrides_a_cost)
{
    put_inputs();
    cJSON *json = json_of(0, "ep " SCALE " --calibrate --np 2 --message-cost 1s --event-cost 1ms");
    ck_assert_double_lt(number_at(json, "message_cost"), 1);
    ck_assert_double_gt(number_at(json, "message_cost"), 0);
    ck_assert_double_gt(number_at(json, "cost_spread.window_cost"), 0);
    ck_assert(!cJSON_GetObjectItem(item_at(json, "cost_spread"), "take_cost"));
    HOLDS(string_at(json, "warnings.0"), "--message-cost has no effect: --calibrate");
    ck_assert_int_eq(cJSON_GetArraySize(item_at(json, "warnings")), 1);
}

TEST(a_scenario_may_hold_keys_for_other_commands)
{
    put_file("s.json", "{\"generate\": \"ring:5\", \"event-cost\": \"1ms\", \"warmup\": 3}");
    ck_assert_str_eq(shell("ep s.json").err, "");
}

TEST(a_key_that_no_command_would_use_gets_a_warning)
{
    put_file("s.json", "{\"generate\": \"ring:5\", \"offset\": 0.1, \"format\": \"gml\"}");
    HOLDS(shell("ep s.json").err, "s.json: \"offset\" has no effect");
    HOLDS(shell("ep batch s.json").err, "\"format\" has no effect");
    ck_assert(!strstr(shell("ep s.json --model bonnet").err, "offset"));
}
