/* From a request to a reply, for every command but batch. Results live in the reply's pool. */
#include "cli/calls.h"

#include "cli/next.h"
#include "cli/options/number_list.h"
#include "cli/specs.h"
#include "report/hubleaf.h"
#include "report/hubleaf_plots.h"
#include "report/lvt.h"
#include "report/predict.h"
#include "report/run.h"
#include "report/scale.h"
#include "report/scale_page.h"
#include "report/trace.h"
#include "report/verify.h"
#include "report/verify_hubleaf.h"
#include "study/compare.h"
#include "study/generate.h"
#include "study/scale_again.h"

Status call_predict(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    const Options *options = &request->options;
    PredictStudySpec spec = {.predict = options->predict,
                             .stretch = {options->run.warmup, options->run.end},
                             .watches = true};
    PredictResult *result;
    spec.predict.states = options->states.text;
    NEW(reply->pool, result, 1);
    TRY(specs_deployment(request, reply->diag, &spec.deployment));
    TRY(predict_study(reply->pool, &spec, reply->diag, result));
    reply->exit_status = result->prediction.converged ? EXIT_DONE : EXIT_NOT_CONVERGED;
    reply->unmet = predict_result_has_speedup(result) ? 0 : NEEDS_SPEEDUP;
    TRY(predict_describe(&reply->report, result, options->top));
    return options->html.text ? predict_draw(&reply->report, result) : STATUS_OK;
}

Status call_scale(const Request *request, Engine *engine, Reply *reply)
{
    const Options *options = &request->options;
    ScaleSpec spec = {.predict = options->predict,
                      .lookaheads = options->lookaheads,
                      .protocols = options->protocols,
                      .optimism = options->bounds,
                      .rebalance = options->run.rebalance,
                      .calibrate = options->calibrate,
                      .illustrate = options->html.text};
    ScaleResult *result;
    NEW(reply->pool, result, 1);
    if (options->end.origin)
        spec.stretch = (Stretch){options->run.warmup, options->run.end};
    if (request->is_trace)
        specs_trace(request, &spec.trace);
    TRY(specs_deployment(request, reply->diag, &spec.deployment));
    TRY(number_list_parse(reply->pool, &options->processors, PROCESSORS_RULE, reply->diag,
                          &spec.processors));
    TRY(scale_study(reply->pool, &spec, engine, reply->diag, result));
    TRY(scale_again(reply->pool, &spec, reply->diag, result));
    reply->exit_status = result->converged ? EXIT_DONE : EXIT_NOT_CONVERGED;
    TRY(scale_describe(&reply->report, result));
    next_after_scale(request, result, &reply->report);
    next_for_views(request, result, &reply->report);
    return options->html.text ? scale_page_draw(&reply->report, result, NULL, NULL) : STATUS_OK;
}

Status call_trace(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    const Options *options = &request->options;
    TraceStudySpec spec = {.tolerance = options->within / 100,
                           .scenario_directory = options->write_scenario.text};
    TraceResult *result;
    NEW(reply->pool, result, 1);
    specs_trace(request, &spec.input);
    TRY(specs_map(request, reply->diag, &spec.map));
    TRY(trace_study(reply->pool, &spec, reply->diag, result));
    reply->exit_status = !result->converged                   ? EXIT_NOT_CONVERGED
                         : result->answer == ANSWER_DISAGREES ? EXIT_DISAGREES
                                                              : EXIT_DONE;
    TRY(trace_describe(&reply->report, result, options->top));
    return options->html.text ? trace_draw(&reply->report, result) : STATUS_OK;
}

Status call_run(const Request *request, Engine *engine, Reply *reply)
{
    RunStudySpec spec;
    RunResult *result;
    NEW(reply->pool, result, 1);
    TRY(specs_run(request, reply->diag, &spec));
    TRY(run_study(reply->pool, &spec, engine, reply->diag, result));
    TRY(run_describe(&reply->report, result, request->options.top));
    return request->options.html.text ? run_draw(&reply->report, result) : STATUS_OK;
}

static Status reply_with_check(const Options *options, const Check *check, Reply *reply)
{
    reply->exit_status = reply_status_of(check_finding(check));
    TRY(verify_describe(&reply->report, check, options->top));
    return options->html.text ? verify_draw(&reply->report, check) : STATUS_OK;
}

static Status verify_power_laws(const Request *request, const VerifySpec *spec, Engine *engine,
                                Reply *reply)
{
    LawSpec laws;
    LawCheck check;
    if (spec->deployment.input.scenario.event_rate > 0 && !input_has_graph(&spec->deployment.input))
        return FAIL_INPUT(reply->diag, "--event-rate is for one graph; name one, or pass --events");
    TRY(specs_laws(reply->pool, request, reply->diag, &laws));
    TRY(verify_hubleaf_study(reply->pool, spec, &laws, engine, reply->diag, &check));
    reply->exit_status = check.agrees      ? EXIT_DONE
                         : check.undecided ? EXIT_NOT_CONVERGED
                                           : EXIT_DISAGREES;
    verify_hubleaf_describe(&reply->report, &check);
    return request->options.html.text ? verify_hubleaf_draw(&reply->report, &check) : STATUS_OK;
}

Status call_verify(const Request *request, Engine *engine, Reply *reply)
{
    const Options *options = &request->options;
    VerifySpec spec;
    Check *check;
    TRY(specs_verify(request, reply->diag, &spec));
    if (options->predict.model == MODEL_HUBLEAF)
        return verify_power_laws(request, &spec, engine, reply);
    if (options->lambda.text || options->lps.text)
        return FAIL_INPUT(reply->diag,
                          "--lambda and --lps describe a power law; add --model hubleaf");
    NEW(reply->pool, check, 1);
    TRY(verify_study(reply->pool, &spec, engine, reply->diag, check));
    return reply_with_check(options, check, reply);
}

Status call_compare(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    const Options *options = &request->options;
    size_t first = request->input != NULL;
    bool listed = request->operands > first;
    CompareSpec spec = {.predict = options->predict,
                        .tolerance = options->within / 100,
                        .logs = listed ? request->operand + first : &options->log.text,
                        .log_count = listed ? request->operands - first : options->log.text != NULL,
                        .warmup = options->run.warmup};
    Check *check;
    NEW(reply->pool, check, 1);
    TRY(specs_deployment(request, reply->diag, &spec.deployment));
    TRY(compare_study(reply->pool, &spec, reply->diag, check));
    return reply_with_check(options, check, reply);
}

Status call_generate(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    const Options *options = &request->options;
    GenerateSpec spec = {.recipe = request->operand[0],
                         .directed = options->direction == DIRECTION_DIRECTED,
                         .weights = options->scenario.weights,
                         .seed = options->scenario.seed,
                         .path = options->output.text ? options->output.text : "-"};
    return generate_study(&spec, reply->diag);
}

Status call_hubleaf(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    HubLeafStudySpec spec = {.predict = request->options.predict};
    HubLeafResult *result;
    NEW(reply->pool, result, 1);
    specs_input(request, &spec.input);
    TRY(specs_laws(reply->pool, request, reply->diag, &spec.laws));
    TRY(hubleaf_study(reply->pool, &spec, reply->diag, result));
    reply->exit_status = result->converged ? EXIT_DONE : EXIT_NOT_CONVERGED;
    TRY(hubleaf_describe(&reply->report, result));
    return request->options.html.text ? hubleaf_draw(&reply->report, result) : STATUS_OK;
}

Status call_lvt(const Request *request, Engine *engine, Reply *reply)
{
    (void)engine;
    LvtStudySpec spec = {.lvt = request->options.lvt};
    LvtResult *result;
    NEW(reply->pool, result, 1);
    specs_input(request, &spec.input);
    TRY(lvt_study(reply->pool, &spec, reply->diag, result));
    lvt_describe(&reply->report, result);
    if (request->options.html.text)
        lvt_draw(&reply->report, &result->profile);
    return STATUS_OK;
}
