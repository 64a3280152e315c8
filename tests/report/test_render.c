#include "support.h"

#include "report/render/renderers.h"
#include "report/render/value.h"

#include <unistd.h>

#define MARKUP "<img/src=x/onerror=alert(1)></title></svg>&amp;"

static void put_odd_names(void)
{
    put_file("g.csv",
             "source,target\n=1+2,\"a\"\"b\\\"\n=1+2,\033[31mred\n=1+2," MARKUP "\n=1+2,caf\xe9\n");
}

TEST(names_stay_text_in_every_output)
{
    put_odd_names();
    cJSON *json = json_of(0, "ep g.csv");
    static const char *const names[] = {"=1+2", "a\"b\\", "\033[31mred", MARKUP, "caf\xc3\xa9"};
    for (int lp = 0; lp < 5; lp++)
        ck_assert_str_eq(string_at(json, text_of("per_lp.%d.lp", lp)), names[lp]);
    const char *all = shell("ep g.csv; ep g.csv --json; ep g.csv --csv; ep g.csv --states -; ep "
                            "run g.csv --end 9 --log -")
                          .out;
    ck_assert(!strchr(all, '\033') && !strstr(all, "\n=") && !strstr(all, ",="));
    HOLDS(all, "\n\"'=1+2\",");
}

TEST(inert_names_are_read_back)
{
    put_odd_names();
    cJSON *json =
        json_of(0, "ep run g.csv --end 500 --processors 2 --write-partition parts.csv --log "
                   "log.csv >/dev/null; ep compare g.csv log.csv --partition parts.csv");
    CLOSE(number_at(json, "processors"), 2, 0);
}

TEST(top_picks_the_busiest_lps_in_any_format)
{
    const char *command = "ep --generate complete:12 --weights index";
    ck_assert_int_eq(cJSON_GetArraySize(item_at(json_of(0, "%s", command), "per_lp")), 12);
    ck_assert_str_eq(string_at(json_of(0, "%s --top 2", command), "per_lp.1.lp"), "10");
    ck_assert_str_eq(shell("%s --csv --top 2 | cut -d, -f1", command).out, "lp\n11\n10\n");
    ck_assert_str_eq(shell("%s | grep -c '%%$'", command).out, "10\n");
}

TEST(plain_numbers_keep_thirteen_digits)
{
    Random random = 3;
    for (int i = 0; i < 100000; i++) {
        double value = (i % 2 ? 1 : -1) * exp(80 * random_uniform(&random) - 35);
        CLOSE(strtod(value_plain(value).text, NULL), value, 1e-12);
    }
    ck_assert_str_eq(
        text_of("%s %s %s", value_plain(0).text, value_plain(0.025).text, value_plain(1200).text),
        "0 0.025 1200");
}

static const struct {
    const char *command;
    int plots;
} pages[] = {
    {"predict g.csv", 2},
    {"verify g.csv --end 8000", 4},
    {"scale g.csv --event-cost 1ms --processors 2", 4},
    {"scale trace.csv --event-cost 1ms --processors 2", 5},
    {"compare g.csv log.csv", 4},

    {"trace trace.csv", 4},
    {"batch g.csv --verify", 2},
    {"hubleaf --lambda 2.2,2.6 --lps 1e3,1e5", 3},
    {"lvt g.csv", 2},
};

static const char *page_of(int index)
{
    put_odd_names();
    ck_assert_int_eq(
        shell("ep run g.csv --end 2000 --log log.csv --trace trace.csv && ep %s --html page.html",
              pages[index].command)
            .status,
        0);
    return get_file("page.html");
}

static int occurrences(const char *text, const char *part)
{
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

TEST_EACH(a_page_is_self_contained, COUNT_OF(pages))
{
    const char *page = page_of(_i);
    ck_assert_int_eq(occurrences(page, "<figure>"), pages[_i].plots);
    ck_assert(!strstr(page, "http:") && !strstr(page, "https:") && !strstr(page, "<img") &&
              !strstr(page, "nan") && !strstr(page, "inf\""));
}

TEST(captions_and_axes_follow_the_data)
{
    ck_assert_int_eq(shell("ep generate star:21 -o a.edg && ep generate ring:50 -o b.edg && ep "
                           "batch . --html batch.html && "
                           "ep run b.edg --L 1000000ns --end 400ms --trace t.csv && ep trace t.csv "
                           "--html trace.html")
                         .status,
                     0);
    HOLDS(get_file("batch.html"), "runs from 2.00, in ./a.edg, to 50.0, in ./b.edg");
    HOLDS(get_file("trace.html"), ">200ms</text>");
}

TEST(a_page_stays_small)
{
    ck_assert_int_eq(shell("ep --generate attachment:200000 --html page.html").status, 0);
    ck_assert_uint_lt(strlen(get_file("page.html")), 60000);
}

/* A probe that is added to the page reports what the browser has laid out. */
static const char *browse(void)
{
    return shell("grep -v Content-Security page.html | cat - probe.html >probed.html; "
                 "\"$EPHOLD_BROWSER\" --headless --disable-gpu --disable-quic --no-first-run "
                 "--disable-background-networking --disable-component-update --disable-sync "
                 "--user-data-dir=profile %s --dump-dom \"file://$PWD/probed.html\"",
                 geteuid() == 0 ? "--no-sandbox" : "")
        .out;
}

TEST_EACH(a_browser_draws_the_plots_and_shows_names_as_text, getenv("EPHOLD_BROWSER") ? 3 : 0)
{
    page_of(_i);
    put_file(
        "probe.html",
        "<script>const shapes = [...document.querySelectorAll('svg g > *')];"
        "document.body.textContent = ['drawn', shapes.length > 8 && shapes.every(s => "
        "s.getBBox().width + s.getBBox().height > 0),"
        "'plots', [...document.querySelectorAll('figure > svg')].filter(s => "
        "s.getBoundingClientRect().width > 300).length, 'images', document.images.length,"
        "'rings', document.querySelectorAll('.ring').length,"
        "'verdict', document.querySelector('.verdict')?.textContent.slice(2) ?? 'none',"
        "'labelled', [...document.querySelectorAll('svg text')].some(t => t.textContent == '=1+2'),"
        "'named', [...document.querySelectorAll('td, svg title')].some(c => "
        "c.textContent.startsWith('<img/src=x'))].join(' ')</script>");
    HOLDS(browse(),
          text_of("drawn true plots %d images 0 rings %d verdict %s labelled true named true",
                  pages[_i].plots, _i == 2, _i != 1 ? "none" : "Agrees"));
}

/* For each count: the processors in the partition, the timeline's rows, and the command. */
TEST_EACH(choosing_a_count_changes_the_partition_the_timeline_and_the_command,
          getenv("EPHOLD_BROWSER") ? 1 : 0)
{
    put_file("g.csv", "source,target\na,b\nb,c\nc," MARKUP "\n" MARKUP ",a\n");
    ck_assert_int_eq(
        shell("ep run g.csv --end 2000 --trace '<img src=y>.csv' && ep scale '<img src=y>.csv' "
              "--event-cost 1ms --processors 2,3,4 --partition round-robin --html page.html")
            .status,
        0);
    put_file("probe.html",
             "<script>const seen = s => [...document.querySelectorAll(s)].filter(e => "
             "e.getBoundingClientRect().width);"
             "const state = () => [new Set(seen('.lp').map(e => e.getAttribute('fill'))).size, "
             "seen('.timeline .slice').length,"
             "seen('pre').map(e => e.textContent.match(/--processors (\\S+)/)[1])].join('/');"
             "const states = [state(), ...seen('label').map(label => (label.click(), state()))];"
             "const tips = s => seen(s).some(e => e.textContent.includes('<img/src=x'));"
             "document.body.textContent = [...states, 'images', document.images.length, 'named', "
             "tips('.lp'), tips('.reach'),"
             "seen('pre')[0].textContent.includes('<img src=y>')].join(' ')</script>");
    HOLDS(browse(), "4/4/2,3,4 2/2/2 3/3/3 4/4/2,3,4 images 0 named true true true");
}

TEST_EACH(a_plan_of_100000_lps_gives_a_page_under_2_mb, getenv("EPHOLD_BROWSER") ? 1 : 0)
{
    ck_assert_int_eq(
        shell("ep scale --generate torus:317 --partition block --html page.html").status, 0);
    ck_assert_uint_lt(strlen(get_file("page.html")), 2000000);
    put_file("probe.html",
             "<script>const discs = [...document.querySelectorAll('.lp')].filter(e => "
             "e.getBoundingClientRect().width);"
             "document.body.textContent = 'LPs drawn: ' + discs.reduce((sum, e) => sum + 1 + "
             "+(e.textContent.match(/with (\\d+) more/)?.[1] ?? 0), 0)</script>");
    HOLDS(browse(), "LPs drawn: 100489");
}
