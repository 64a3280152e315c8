#include "support.h"

#include "base/number.h"
#include "base/sort.h"

static const struct {
    const char *spec;
    double mean;
} pdfs[] = {
    {"exp:4", 0.25},
    {"exp:mean=4", 4},
    {"uniform:1:4", 2.5},
    {"gamma:0.3:2", 0.6},
    {"weibull:2:3", 2.658680776358274}, /* 3 sqrt(pi) / 2 */
    {"lognormal:0:1", 1.6487212707001282},
    {"pareto:3:2", 3},
    {"normal:0:2", 1.5957691216057308}, /* 2 sqrt(2 / pi) */
};

TEST_EACH(samples_follow_the_distribution, COUNT_OF(pdfs))
{
    enum { COUNT = 100000 };
    Pdf pdf;
    Random random = 7;
    double *samples = pool_alloc(&pool, COUNT, sizeof *samples);
    OK(pdf_parse(&pool, pdfs[_i].spec, &(PdfSource){.place = "--pdf"}, &(Timebase){0}, &diag,
                 &pdf));
    CLOSE(pdf.mean, pdfs[_i].mean, 1e-12);
    for (int i = 0; i < COUNT; i++)
        samples[i] = pdf_sample(&pdf, &random);
    sort_reals(samples, COUNT);
    double distance = 0;
    for (int i = 0; i < COUNT; i++)
        distance = greater(distance, fabs(1 - pdf_survival(&pdf, samples[i]) - (i + 0.5) / COUNT));
    ck_assert_double_lt(distance, 1.95 / sqrt(COUNT)); /* Kolmogorov's bound at 0.1% */
    CLOSE(number_sum(samples, COUNT) / COUNT, pdfs[_i].mean, 0.02);
}

TEST(an_empirical_pdf_is_its_samples)
{
    Pdf pdf;
    put_file("x.txt", "increment\n3\n1\n\n2\n6\n");
    OK(pdf_parse(&pool, "empirical:x.txt", &(PdfSource){.place = "--pdf"}, &(Timebase){0}, &diag,
                 &pdf));
    CLOSE(pdf.mean, 3, 1e-15);
    CLOSE(pdf_survival(&pdf, 2), 0.5, 0);
    CLOSE(pdf_limited_mean(&pdf, 2.5), 2, 1e-15);
}

static const char *const faulty[] = {
    "exp",         "exp:0",        "exp:-1",     "exp:nan",        "exp:1:2",
    "uniform:2:1", "uniform:-1:1", "gamma:1",    "pareto:1:1",     "lognormal:0:40",
    "const:-1",    "cauchy:1",     "empirical:", "empirical:none", ""};

TEST_EACH(faulty_pdfs_are_refused, COUNT_OF(faulty))
{
    ck_assert(pdf_parse(&pool, faulty[_i], &(PdfSource){.place = "--pdf"}, &(Timebase){0}, &diag,
                        &(Pdf){0}) == STATUS_INPUT);
    HOLDS(diag.message, ";");
}
