/* The PDFs that are lists of values. */
#include "pdf/distribution.h"

#include "base/sort.h"

Status pdf_from_samples(Pool *pool, double *samples, size_t count, Pdf *pdf)
{
    sort_reals(samples, count);
    *pdf = (Pdf){.kind = PDF_EMPIRICAL, .count = count, .samples = samples};
    NEW(pool, pdf->sums, count + 1);
    for (size_t i = 0; i < count; i++)
        pdf->sums[i + 1] = pdf->sums[i] + samples[i];
    pdf->mean = pdf->sums[count] / (double)count;
    return STATUS_OK;
}

const double *pdf_atoms(const Pdf *pdf, size_t *count)
{
    *count = pdf->kind == PDF_CONST ? 1 : pdf->count;
    return pdf->kind == PDF_CONST ? &pdf->a : pdf->samples;
}
