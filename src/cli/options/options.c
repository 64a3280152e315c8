/* The options' defaults. */
#include "cli/options/options.h"

#include "report/parts/describe.h"

#include <math.h>

Options options_default(void)
{
    return (Options){
        .scenario = {.lookahead = 1, .seed = 1},
        .predict = {.offset = NAN, .tolerance = 1e-5},
        .hub_fraction = 0.25,
        .min_degree = NAN,
        .run = {.end = NAN, .warmup = NAN},
        .within = 2,
        .precision = 0.2,
        .budget = 200000000,
        .costs = {.event = NAN,
                  .message = 1e-6,
                  .window = 10e-6,
                  .migration = 2e-6,
                  .null = 40e-9,
                  .remote_null = 100e-9,
                  .visit = 50e-9,
                  .poll = 1e-6,
                  .state = 0.5e-6,
                  .rollback = 1e-6,
                  .gvt = NAN,
                  .node = {.message = NAN, .window = NAN},
                  .thread_window = 1e-6,
                  .take = 0.1e-6,
                  .handover = 0.1e-6},
        .lvt = {.steps = 1000, .realisations = 8, .q = 0.5},
        .top = TOP_USUAL,
    };
}
