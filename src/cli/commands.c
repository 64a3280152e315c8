/* Every command, in the order of --help. */
#include "cli/commands.h"

#include "cli/batch_call.h"
#include "cli/model_calls.h"

/* clang-format off */
const Command command_table[] = {
    {"predict", "GRAPH", "predict the parallelism under YAWNS (the default)", FOR_PREDICT, 1, 1,
     call_predict,
     "pdf|L|event-rate|event-cost|processors|partition|json|html",
     "  ephold-predict net.edg --pdf exp:1 --L 1\n"
     "  ephold-predict net.edg --processors 64 --partition best --html report.html\n"},
    {"scale", "GRAPH|TRACE|DIR", "speed-up by processor count and partition", FOR_SCALE, 1, SIZE_MAX, call_scale,
     "event-cost|event-rate|topology|processors|write-partition|partition-format|json|html",
     "  ephold-predict scale net.edg --event-cost 5us --calibrate\n"
     "  ephold-predict scale events.csv --topology links.csv --write-partition p.csv\n"},
    {"trace", "FILE...", "analyse a real simulation's event trace", FOR_TRACE, 1, SIZE_MAX,
     call_trace,
     "topology|L|partition|event-cost|columns|write-scenario|json|html",
     "  ephold-predict trace evtrace.bin --write-scenario fitted\n"},
    {"tune", "-- COMMAND...", "record your model, plan it, and try the plans", FOR_TUNE, 0, 0, call_tune,
     "o|for|np|json|html",
     "  ephold-predict tune -- ./model --its-options\n"},
    {"launch", "DIR -- COMMAND...", "run your model in parallel, under a plan", FOR_LAUNCH, 1, 1, call_launch,
     "np|partition|sync|print|slurm",
     "  ephold-predict launch recorded -- ./model --its-options\n"},
    {"record", "-- COMMAND...", "record a run of your model", FOR_RECORD, 0, 0, call_record,
     "o|for|end|keep|json",
     "  ephold-predict record --for 5min -- ./model --its-options\n"},
    {"run", "GRAPH", "execute EPHOLD on MPI and measure it", FOR_RUN, 1, 1, call_run,
     "np|sync|end|pdf|L|partition|log|trace|json",
     "  ephold-predict run net.edg --np 2 --end 1000 --log windows.csv\n"},
    {"verify", "GRAPH", "predict, run, and compare the two", FOR_VERIFY, 0, 1, call_verify,
     "np|pdf|L|processors|partition|end|within|json|html",
     "  ephold-predict verify net.edg --np 2\n"},
    {"verify", "DIR -- COMMAND...", "try a plan in your own simulator", FOR_VERIFY_MODEL, 1, 1,
     call_verify_model,
     "np|partition|end|for|json",
     "  ephold-predict verify recorded --np 2 -- ./model --its-options\n"},
    {"compare", "GRAPH LOG...", "compare a prediction with measured window logs", FOR_COMPARE, 1,
     SIZE_MAX, call_compare,
     "pdf|L|warmup|within|json|html",
     "  ephold-predict compare net.edg windows.csv\n"},
    {"batch", "DIR...", "every scenario below the directories", FOR_BATCH, 1, SIZE_MAX,
     call_batch,
     "verify|np|csv|json|html",
     "  ephold-predict batch scenarios --verify --csv\n"},
    {"generate", "SPEC", "write a graph", FOR_GENERATE, 1, 1, call_generate,
     "seed|directed|o",
     "  ephold-predict generate attachment:10000:2 | ephold-predict -\n"},
    {"hubleaf", "[GRAPH]", "the closed form for scale-free networks", FOR_HUBLEAF, 0, 1,
     call_hubleaf,
     "lambda|lps|json|html",
     "  ephold-predict hubleaf --lambda 2.1:3:0.1 --lps 1e3,1e6\n"},
    {"lvt", "GRAPH", "virtual-time profile models", FOR_LVT, 1, 1, call_lvt,
     "rule|steps|q|json|html",
     "  ephold-predict lvt net.edg --rule optimistic --q 0.3\n"},
};
/* clang-format on */

const size_t command_count = COUNT_OF(command_table);
