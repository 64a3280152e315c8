/* Finding two LPs that ask for the impossible. */
#include "scenario/constraints.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    uint32_t first, second; /* LPs; the first is NONE if there is no such pair */
} Clash;

Status constraints_open(Scenario *scenario, const char *source)
{
    Constraints *constraints = &scenario->constraints;
    if (constraints->source)
        return STATUS_OK;
    FORMAT(scenario->pool, constraints->source, "%s", source);
    NEW(scenario->pool, constraints->pin, scenario->lps);
    NEW(scenario->pool, constraints->apart, scenario->lps);
    memset(constraints->pin, 0xff, scenario->lps * sizeof *constraints->pin);
    memset(constraints->apart, 0xff, scenario->lps * sizeof *constraints->apart);
    return STATUS_OK;
}

/* Two of one label with the same `place`, which is by LP and may be NONE. */
static Status find_clash(const Scenario *scenario, const uint32_t *place, Clash *clash)
{
    SCRATCH(scratch);
    const Constraints *constraints = &scenario->constraints;
    Names seen = {0}; /* pairs of a label and a place */
    uint32_t *owner;
    NEW(&scratch, owner, scenario->lps);
    *clash = (Clash){NONE, NONE};
    for (uint32_t lp = 0; lp < scenario->lps && clash->first == NONE; lp++) {
        char pair[32];
        uint32_t index;
        uint32_t known = seen.count;
        if (place[lp] == NONE || constraints->apart[lp] == NONE)
            continue;
        snprintf(pair, sizeof pair, "%u %u", constraints->apart[lp], place[lp]);
        TRY(names_intern(&scratch, &seen, pair, &index));
        if (index < known)
            *clash = (Clash){owner[index], lp};
        owner[index] = lp;
    }
    return STATUS_OK;
}

static Status refuse_together(const Scenario *scenario, Clash clash, const char *place,
                              const char *why, Diag *diag)
{
    const Constraints *constraints = &scenario->constraints;
    return FAIL_INPUT(diag, "%s: LP '%.80s' and LP '%.80s' are to be apart, as '%.80s', but %s",
                      place, scenario_name(scenario, clash.first),
                      scenario_name(scenario, clash.second),
                      names_get(&constraints->labels, constraints->apart[clash.first]), why);
}

/* `pin` gets the processor that each LP has by its own pin, or by that of one which it is tied to.
 */
static Status spread_pins(const Scenario *scenario, const uint32_t *group, Diag *diag,
                          uint32_t *pin)
{
    SCRATCH(scratch);
    const Constraints *constraints = &scenario->constraints;
    uint32_t *pinned; /* by group: an LP of it + 1 */
    NEW(&scratch, pinned, scenario->lps);
    for (uint32_t lp = 0; lp < scenario->lps; lp++) {
        uint32_t *other = &pinned[group[lp]];
        if (constraints->pin[lp] == NONE)
            continue;
        if (*other && constraints->pin[*other - 1] != constraints->pin[lp])
            return FAIL_INPUT(
                diag,
                "%s: pins LP '%.80s' to processor %u and LP '%.80s' to %u, but tied links join "
                "them; pin both to one, or give those links a delay",
                constraints->source, scenario_name(scenario, *other - 1),
                constraints->pin[*other - 1], scenario_name(scenario, lp), constraints->pin[lp]);
        *other = lp + 1;
    }
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        pin[lp] = pinned[group[lp]] ? constraints->pin[pinned[group[lp]] - 1] : NONE;
    return STATUS_OK;
}

static Status check_against_ties(const Scenario *scenario, Diag *diag)
{
    SCRATCH(scratch);
    const char *source = scenario->constraints.source;
    uint32_t *group;
    uint32_t *pin;
    Clash clash;
    NEW(&scratch, group, scenario->lps);
    NEW(&scratch, pin, scenario->lps);
    (void)links_contract(&scenario->network.links, scenario->lps, 0, group);
    TRY(find_clash(scenario, group, &clash));
    if (clash.first != NONE)
        return refuse_together(
            scenario, clash, source,
            "tied links join them; take one label off, or give those links a delay", diag);
    TRY(spread_pins(scenario, group, diag, pin));
    TRY(find_clash(scenario, pin, &clash));
    if (clash.first != NONE)
        return refuse_together(
            scenario, clash, source,
            "they, or LPs that they are tied to, are pinned to one processor; change a pin", diag);
    return STATUS_OK;
}

Status constraints_settle(Scenario *scenario, const char *source, Diag *diag)
{
    SCRATCH(scratch);
    Constraints *constraints = &scenario->constraints;
    const Mapping *table = &scenario->mapping;
    uint32_t *count;
    bool pins = false;
    for (uint32_t lp = 0; table->processor && lp < scenario->lps; lp++)
        pins = pins || table->processor[lp] == NONE;
    if (pins) {
        TRY(constraints_open(scenario, source));
        constraints->pin = table->processor;
        constraints->fewest = table->processors;
    }
    if (!constraints->source)
        return STATUS_OK;
    NEW(&scratch, count, constraints->labels.count);
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (constraints->apart[lp] != NONE && ++count[constraints->apart[lp]] > constraints->fewest)
            constraints->fewest++;
    return check_against_ties(scenario, diag);
}

Status constraints_check(const Scenario *scenario, const Mapping *mapping, const char *place,
                         Diag *diag)
{
    const Constraints *constraints = &scenario->constraints;
    Clash clash;
    if (!constraints->source || !mapping->processor || mapping->processors < 2)
        return STATUS_OK;
    for (uint32_t lp = 0; lp < scenario->lps; lp++)
        if (constraints->pin[lp] != NONE && constraints->pin[lp] != mapping->processor[lp])
            return FAIL_INPUT(
                diag,
                "%s: has LP '%.80s' on processor %u, but %s pins it to %u; change one of the two",
                place, scenario_name(scenario, lp), mapping->processor[lp], constraints->source,
                constraints->pin[lp]);
    TRY(find_clash(scenario, mapping->processor, &clash));
    return clash.first == NONE
               ? STATUS_OK
               : refuse_together(scenario, clash, place,
                                 "they are on one processor; move one, or use --partition best",
                                 diag);
}
