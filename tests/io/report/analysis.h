/* One analysis for the writers to write: four channels in the band 2:4, with labels that a careless
 * writer would take for markup, a formula or a terminal's command. */
#ifndef TESTS_IO_WRITE_ANALYSIS_H
#define TESTS_IO_WRITE_ANALYSIS_H

#include "io/report/folder.h"

#include <fcovcp/io.h>

enum {
    /* Its amplitude triples at CHANGE_EPOCH. */
    LOUDER_CHANNEL,
    STEADY_CHANNEL,
    /* It cannot be analysed. */
    FLAT_CHANNEL,
    /* One epoch dominates it. */
    SPIKY_CHANNEL,
    ANALYSED_CHANNELS
};

enum {
    ANALYSED_EPOCHS = 120,
    CHANGE_EPOCH = 70
};

extern const char *const analysed_labels[ANALYSED_CHANNELS];

typedef struct {
    fcovcp_options *options;
    fcovcp_results *results;
    fcovcp_report *report;
} analysis;

/* Epochs last 0.5 s. `settings` are names and texts in turn, ended by NULL. */
analysis start_analysis(const char *const *settings);
#define ANALYSIS(...) start_analysis((const char *const[]){__VA_ARGS__, NULL})

void end_analysis(analysis *run);

/* The text in `format`; the caller frees it. */
char *written(const analysis *run, fcovcp_format format);
json_t *written_json(const analysis *run, fcovcp_format format);

#endif
