/* Plans for the user's model, from its recording: what launch, verify and tune share. */
#ifndef STUDY_MODEL_PLANS_H
#define STUDY_MODEL_PLANS_H

#include "simulators/host/session.h"
#include "study/scale.h"

typedef struct {
    const char *const *command;
    const char *directory;
    ScaleSpec scale; /* the costs, the partition and the protocol; its trace is the directory */
    uint32_t ranks;  /* 0 if not given */
    Time end;        /* 0 if not given */
} ModelSpec;

typedef struct {
    Mapping mapping; /* with no empty processor; a sequential plan has one */
    const Protocol *protocol;
    Outlook outlook; /* by the recording */
    /* If the model places its own LPs; else NULL and 0. */
    const Tuning *tuning;
    const char *sizing;  /* as in Layout */
    uint32_t unrecorded; /* LPs that had no event in the recording */
} ModelPlan;

Status plans_load(Pool *pool, const ModelSpec *spec, Diag *diag, Recording **recording);

/* The processors that the nodes have: those that were named, or else those that we run on. */
uint32_t plans_cores(const ModelSpec *spec);

NodeSpan plans_span(const ModelSpec *spec, const ModelPlan *plan);

/* Rows with their mappings, for a list of partitions at `most` and wherever a barrier loses a
 * round; or, if `exactly`, at that count alone. */
Status plans_sweep(Pool *pool, const ModelSpec *spec, const Recording *recording,
                   const char *partitions, uint32_t most, bool exactly, Diag *diag,
                   ScaleSummary *summary);

Status plans_of_row(Pool *pool, const Recording *recording, const ScaleRow *row, ModelPlan *plan);

/* The plan that the options ask for. With none it is tune's, or else the advice for this machine.
 * If `parallel`, it has two processors or more even where one is better. */
Status plans_choose(Pool *pool, const ModelSpec *spec, Recording *recording, bool parallel,
                    Diag *diag, ModelPlan *plan);

/* For a model that places its own LPs: gives a plan the model's mapping for its number of ranks,
 * and rates it. */
Status plans_adopt_layout(Pool *pool, const ModelSpec *spec, const Recording *recording, Diag *diag,
                          ModelPlan *plan);

/* Rates a plan for `known`'s LPs by another recording, or by the same one at new costs. */
Status plans_rate(const ModelSpec *spec, const Recording *recording, const Scenario *known,
                  const ModelPlan *plan, Diag *diag, Outlook *outlook);

/* Keeps tune's plan in the directory, with the nodes that it is for. */
Status plans_store(const ModelSpec *spec, const Recording *recording, const ModelPlan *plan,
                   Diag *diag);

/* Fails if the fullest node would take more than this machine has free. */
Status plans_check_memory(const ModelSpec *spec, const Recording *recording, const ModelPlan *plan,
                          Diag *diag);

/* The session that runs a plan, or a sequential run for NULL. Its work directory lasts as long as
 * the pool. It fails if the ranks would not fit in memory. */
Status plans_session(Pool *pool, const ModelSpec *spec, const Recording *recording,
                     const ModelPlan *plan, bool printed, Diag *diag, SessionSpec *session);

#endif
