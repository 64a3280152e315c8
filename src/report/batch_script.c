/* Nothing of the user's stands in a directive, and no line begins with their text. */
#include "report/batch_script.h"

#include <math.h>

/* sbatch refuses a script with CR LF in it, and looks for the directives of other batch systems
 * even within quotes. An empty string after each line break prevents both. */
static Status write_word(FILE *file, const char *word)
{
    SCRATCH(scratch);
    const char *quoted = word_quoted(&scratch, word);
    if (!quoted)
        return STATUS_MEMORY;
    fputc(' ', file);
    for (; *quoted; quoted++) {
        fputc(*quoted, file);
        if (*quoted == '\n' || *quoted == '\r')
            fputs("''", file);
    }
    return STATUS_OK;
}

Status batch_script_write(FILE *file, const BatchJob *job)
{
    fprintf(file,
            "#!/bin/sh\n#SBATCH --job-name=ephold\n#SBATCH --nodes=%u\n"
            "#SBATCH --ntasks-per-node=%u\n#SBATCH --cpus-per-task=%u\n",
            job->nodes, job->tasks, job->threads);
    if (job->bytes > 0)
        fprintf(file, "#SBATCH --mem=%.0fM\n", ceil(job->bytes / (1 << 20)));
    if (job->seconds > 0) {
        double minutes = ceil(job->seconds / 60);
        fprintf(file, "#SBATCH --time=%02.0f:%02.0f:00\n", floor(minutes / 60), fmod(minutes, 60));
    }
    fputs("\ncd", file);
    TRY(write_word(file, job->directory));
    fputs(" || exit\nexec", file);
    for (size_t i = 0; i < job->command.count; i++)
        TRY(write_word(file, job->command.item[i]));
    fputc('\n', file);
    return STATUS_OK;
}
