/* The parts of the JSON output, which the HTML page holds too. NULL means that memory ran out. */
#ifndef FCP_IO_REPORT_JSON_H
#define FCP_IO_REPORT_JSON_H

#include "io/report/document.h"
#include "io/report/tree.h"

#include <fcovcp/option_list.h>

/* Every setting that `job` reads, under its flag's name with "_" for "-". */
json_t *fcp_json_settings(const fcovcp_report *report, fcovcp_job job);

/* The shell command that gives the same results. */
json_t *fcp_json_command(const fcovcp_report *report, fcovcp_job job);

/* The names of the entries of `kind`. */
json_t *fcp_json_entries(const fcovcp_report *report, fcp_entry_kind kind);

/* An object with the result's channel and band, and its error if it has one. */
json_t *fcp_json_names(const fcovcp_result *result);

json_t *fcp_json_change(const fcovcp_result *result, const fcovcp_change *change);

/* A whole result, with at most `most_eigenvalues`. */
json_t *fcp_json_result(const fcovcp_report *report, const fcovcp_result *result,
                        size_t most_eigenvalues);

/* Opens the object, and prints the keys that every job has: version, settings, command, notes. */
fcovcp_status fcp_json_begin(FILE *stream, const fcovcp_report *report, fcovcp_job job);

/* Prints "results" with `write`, which starts each with fcp_json_separator(), and closes it. */
fcovcp_status fcp_json_finish(const fcp_document *document,
                              fcovcp_status (*write)(const fcp_document *, size_t index));
const char *fcp_json_separator(size_t index);

#endif
