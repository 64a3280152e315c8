/* Telling distances from rates by a format's kind or a column's name. */
#include "formats/builder/distances.h"

#include "base/words.h"
#include "formats/head.h"

#include <ctype.h>
#include <string.h>

bool distances_are_stated(const Text *text)
{
    const char *at = head_content(text->at, "cC");
    return words_start(at, "p ") && words_start(at + 1 + strspn(at + 1, " \t"), "sp ");
}

/* `origin` is like "the column 'length_km'". */
static bool names_distance(const char *origin)
{
    static const char *const words[] = {"length", "len", "distance", "dist", "km", "miles"};
    for (const char *at = strchr(origin, '\''); at && *at; at++)
        for (size_t i = 0; i < COUNT_OF(words) && !isalpha((unsigned char)*at); i++)
            if (words_start(at + 1, words[i]) && !islower((unsigned char)at[1 + strlen(words[i])]))
                return true;
    return false;
}

void distances_warn(const Builder *builder, bool stated)
{
    if (builder->weights && !builder->spec->ignore_weights &&
        (stated || names_distance(builder->weights)))
        diag_warn(builder->text->diag,
                  "%s: the weights from %s look like distances, but are taken as rates, so that a "
                  "long link is a busy one; if that is wrong, pass --weights uniform",
                  builder->text->name, builder->weights);
    else if (builder->weights && !builder->spec->ignore_weights && !builder->spec->weight_column &&
             !builder->delays && words_start(builder->weights, "column") &&
             head_name_holds(builder->text, "latenc"))
        diag_warn(builder->text->diag,
                  "%s: the numbers in %s are taken as rates; if they are latencies, name their "
                  "column with --delay-column",
                  builder->text->name, builder->weights);
}
