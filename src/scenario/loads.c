/* Applying --pdf, --events and --grain. */
#include "scenario/loads.h"

#include "base/limits.h"
#include "base/number.h"

typedef Status (*SetValue)(Loads *loads, const Setting *setting, const char *text, uint32_t lp);

Status loads_set_pdf(Loads *loads, const char *spec, PdfSource source, uint32_t *pdf)
{
    Scenario *scenario = loads->scenario;
    const char *key = spec;
    source.dialect = loads->dialect;
    if (source.directory && words_start(spec, "empirical"))
        FORMAT(loads->scratch, key, "%s in %s", spec, source.directory);
    if (source.unit)
        FORMAT(loads->scratch, key, "%s in %s", key, times_unit_name(source.unit));
    TRY(names_intern(loads->scratch, &loads->specs, key, pdf));
    if (*pdf < scenario->pdf_count)
        return STATUS_OK;
    RESERVE(scenario->pool, scenario->pdfs, loads->pdf_capacity, (size_t)*pdf + 1);
    return pdf_parse(scenario->pool, spec, &source, &scenario->timebase, loads->diag,
                     &scenario->pdfs[scenario->pdf_count++]);
}

Status loads_check_grain(double grain, Diag *diag)
{
    if (!(grain >= 1e-30 && grain <= 1e30))
        return FAIL_INPUT(diag,
                          "a grain of %g is not allowed; give the cost of an event as a number "
                          "above 0 (from 1e-30 to 1e30)",
                          grain);
    return STATUS_OK;
}

static Status set_pdf(Loads *loads, const Setting *setting, const char *text, uint32_t lp)
{
    PdfSource source = {.place = setting->origin, .directory = setting->directory};
    return loads_set_pdf(loads, text, source, &loads->scenario->pdf_of[lp]);
}

static Status set_events(Loads *loads, const Setting *setting, const char *text, uint32_t lp)
{
    (void)setting;
    uint64_t events;
    if (!number_parse_count(text, &events) || events > LIMIT_EVENTS)
        return FAIL_INPUT(loads->diag,
                          "'%.40s' is not a number of events; give a whole number from 0 to %u",
                          text, LIMIT_EVENTS);
    loads->scenario->events[lp] = (uint32_t)events;
    return STATUS_OK;
}

static Status set_grain(Loads *loads, const Setting *setting, const char *text, uint32_t lp)
{
    (void)setting;
    if (!number_parse(text, &loads->scenario->grain[lp]))
        return FAIL_INPUT(loads->diag,
                          "'%.40s' is not a number; give the cost of an event, above 0", text);
    return loads_check_grain(loads->scenario->grain[lp], loads->diag);
}

/* Sets one value for each LP, or only the first LP's when the list has one. */
static Status apply_list(Loads *loads, const Setting *setting, const char *usual, SetValue set,
                         bool *shared)
{
    char **parts;
    size_t count;
    uint32_t lps = loads->scenario->lps;
    TRY(words_split(loads->scratch, setting->text ? setting->text : usual, ',', &parts, &count));
    if (count != 1 && count != lps)
        return FAIL_INPUT(loads->diag,
                          "%s: lists %zu values, but the graph has %u LP%s; give one value for "
                          "all, one for each, or use --lp-table",
                          setting->origin, count, lps, plural(lps));
    for (uint32_t lp = 0; lp < count; lp++)
        TRY(diag_locate(loads->diag, set(loads, setting, parts[lp], lp), "%s", setting->origin));
    *shared = count == 1;
    return STATUS_OK;
}

Status loads_apply(Loads *loads, const ScenarioSpec *spec)
{
    Scenario *scenario = loads->scenario;
    bool one_pdf;
    bool one_load;
    bool one_grain;
    NEW(scenario->pool, scenario->pdf_of, scenario->lps);
    NEW(scenario->pool, scenario->events, scenario->lps);
    NEW(scenario->pool, scenario->grain, scenario->lps);
    if (spec->pdf.text)
        TRY(apply_list(loads, &spec->pdf, NULL, set_pdf, &one_pdf));
    for (uint32_t lp = 0; !spec->pdf.text && lp < scenario->lps; lp++)
        scenario->pdf_of[lp] = NONE;
    TRY(apply_list(loads, &spec->events, "10", set_events, &one_load));
    TRY(apply_list(loads, &spec->grain, "1", set_grain, &one_grain));
    for (uint32_t lp = 1; lp < scenario->lps; lp++) {
        if (one_load)
            scenario->events[lp] = scenario->events[0];
        if (one_grain)
            scenario->grain[lp] = scenario->grain[0];
    }
    return STATUS_OK; /* a lone PDF is number 0, which every LP has already */
}

/* Where times have a scale of their own, exp:1 would be arbitrary, and the mean is set later. */
Status loads_finish(Loads *loads, const ScenarioSpec *spec)
{
    Scenario *scenario = loads->scenario;
    uint32_t usual = NONE;
    if (!spec->pdf.text && !scenario->network.links.timed && !scenario->timebase.unit)
        TRY(loads_set_pdf(loads, "exp:1", (PdfSource){.place = "the default --pdf"}, &usual));
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        if (scenario->pdf_of[lp] != NONE)
            continue;
        if (usual == NONE) {
            usual = scenario->usual_pdf = scenario->pdf_count++;
            RESERVE(scenario->pool, scenario->pdfs, loads->pdf_capacity, (size_t)usual + 1);
            double mean = scenario->network.links.timed ? 1 : scenario->lookahead;
            scenario->pdfs[usual] = (Pdf){.kind = PDF_EXP, .a = 1 / mean, .mean = mean};
        }
        scenario->pdf_of[lp] = usual;
    }
    return STATUS_OK;
}
