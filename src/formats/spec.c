/* The file names that graphs are saved under. */
#include "formats/spec.h"

#include "base/words.h"
#include "io/path.h"

#include <string.h>

bool graph_has_known_name(const char *path)
{
    return words_start(basename(path), "out.") ||
           path_has_extension(path, "edg|edges|edgelist|el|ncol|txt|csv|tsv|mtx|graph|metis|gr|col|"
                                    "dimacs|net|paj|gml|graphml|dot|gv|gexf|brite|cch|intra") ||
           strstr(basename(path), ".graphml.xml");
}
