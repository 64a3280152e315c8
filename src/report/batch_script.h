/* The script of launch --slurm. */
#ifndef REPORT_BATCH_SCRIPT_H
#define REPORT_BATCH_SCRIPT_H

#include "study/model/batch_job.h"

#include <stdio.h>

Status batch_script_write(FILE *file, const BatchJob *job);

#endif
