/* The Monte Carlo studies. Each prints tables as Markdown, or rows for run.py to lay out. */
#ifndef TESTS_STUDY_STUDY_H
#define TESTS_STUDY_STUDY_H

#include "support/trial.h"

#include <stdio.h>
#include <stdlib.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* The paper's model with `n` curves in each group, changing or not. */
model paper_model(int setting, double sigma, double phi, size_t n, int changes);

/* A seed that no earlier cell of this part has had. */
uint64_t next_seed(void);

/* Shows on standard error that one more of the part's `cells` is done. */
void cell_done(size_t cells);

/* Fails the part, with a line on standard error, unless the figure lies from `low` to `high`. An
 * end that is NAN is open. */
void expect(const char *name, double measured, double low, double high);

/* A row of a table headed by start_targets(), whose figure is checked by expect(). */
void start_targets(const char *title);
void print_target(const char *name, double measured, double low, double high);

void study_tables(void);
void study_locations(void);
void study_intervals(void);
void study_level(void);
void study_other_nulls(void);
void study_changes(void);
void study_locating(void);
void study_scan(void);
void study_watcher(void);

#endif
