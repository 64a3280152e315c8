/* The list of spreadsheets' errors. */
#include "io/table/failed_cell.h"

#include <string.h>

const char *failed_cell_at(const char *text)
{
    static const char *const errors[] = {"#DIV/0!", "#N/A",  "#NAME?", "#NULL!",
                                         "#NUM!",   "#REF!", "#VALUE!"};
    for (size_t i = 0; *text == '#' && i < COUNT_OF(errors); i++)
        if (strncmp(text, errors[i], strlen(errors[i])) == 0)
            return errors[i];
    return NULL;
}

void failed_cell_warn_of_lps(const Names *names, const char *place, Diag *diag)
{
    for (uint32_t lp = 0; lp < names->count; lp++)
        if (failed_cell_at(names_get(names, lp)))
            diag_warn(diag,
                      "%s: the spreadsheet error %.60s is taken as one LP's name; mend those cells",
                      place, names_get(names, lp));
}
