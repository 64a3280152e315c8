#include "fuzz/targets.h"

#include "pdf/pdf.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    pdf_disarm_gsl();
    fuzz_one(data, size);
    return 0;
}
