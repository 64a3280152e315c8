#include "support.h"

#include "base/number.h"

#include <gsl/gsl_cdf.h>

/* The closed forms, written apart from the ones in src/pdf. */
static double cdf(const Pdf *pdf, double x)
{
    switch (pdf->kind) {
    case PDF_EXP:
        return -expm1(-x * pdf->a);
    case PDF_UNIFORM:
        return clamp((x - pdf->a) / (pdf->b - pdf->a), 0, 1);
    case PDF_GAMMA:
        return gsl_cdf_gamma_P(x, pdf->a, pdf->b);
    case PDF_WEIBULL:
        return -expm1(-pow(x / pdf->b, pdf->a));
    case PDF_LOGNORMAL:
        return erfc((pdf->a - log(x)) / pdf->b / M_SQRT2) / 2;
    case PDF_PARETO:
        return x <= pdf->b ? 0 : 1 - pow(pdf->b / x, pdf->a);
    default:
        return 1 - erfc((x - pdf->a) / pdf->b / M_SQRT2) / erfc(-pdf->a / pdf->b / M_SQRT2);
    }
}

static const char *const specs[] = {"exp:1",           "exp:1e6",           "uniform:0.999:1.001",
                                    "gamma:0.05:1",    "gamma:5000:0.001",  "weibull:0.2:1",
                                    "weibull:60:2",    "lognormal:0:4",     "lognormal:0.5:0.0001",
                                    "pareto:1.01:0.3", "normal:2:0.000001", "normal:-3:1"};

TEST_EACH(quadrature_matches_the_closed_forms_at_any_lookahead, COUNT_OF(specs))
{
    Pdf pdf;
    OK(pdf_parse(&pool, specs[_i], &(PdfSource){.place = "--pdf"}, &(Timebase){0}, &diag, &pdf));
    for (int power = -9; power <= 9; power++) {
        double lookahead = pow(10, power);
        Landing landing;
        OK(landing_bonnet(&pool, &pdf, lookahead, lookahead / 2, 6, &landing));
        for (int q = 0; q < 6; q++)
            ck_assert_double_eq_tol(landing.share[q],
                                    cdf(&pdf, (q + 0.5) * lookahead) -
                                        cdf(&pdf, greater(q - 0.5, 0) * lookahead),
                                    1e-9);
        OK(landing_refined(&pool, &pdf, lookahead, 6, &landing));
        CLOSE(number_sum(landing.share, 7), 1, 1e-9);
        CLOSE(landing_mean(&landing), 1 + pdf.mean / lookahead, 1e-7);
    }
}

TEST(the_refined_shares_of_an_exponential_have_a_closed_form)
{
    Landing landing;
    OK(landing_refined(&pool, &(Pdf){.kind = PDF_EXP, .a = 1, .mean = 1}, 1, 5, &landing));
    CLOSE(landing.share[0], exp(-1), 1e-10);
    for (int q = 1; q < 5; q++)
        CLOSE(landing.share[q], exp(-q) * (M_E - 2 + exp(-1)), 1e-10);
}
