/* A report as its writers read it. */
#ifndef FCP_IO_REPORT_REPORT_H
#define FCP_IO_REPORT_REPORT_H

#include "io/report/output.h"

#include <fcovcp/io/report.h>

typedef enum {
    FCP_ENTRY_INPUT,      /* `name` is a path. */
    FCP_ENTRY_SETTING,    /* `text` is its value, or NULL for a switch. */
    FCP_ENTRY_ANNOTATION, /* `name` is what it says. */
    FCP_ENTRY_NOTE,       /* `name` is the sentence. */
    FCP_ENTRY_UNIT        /* `name` is a channel's label, and `text` its unit. */
} fcp_entry_kind;

/* Its texts are valid UTF-8. */
typedef struct {
    fcp_entry_kind kind;
    char *name;
    char *text;
    double onset;
    double duration;
} fcp_entry;

struct fcovcp_report {
    fcovcp_options *options;
    fcp_entry *entries;
    size_t entry_count;
    size_t entry_capacity;
    /* Whether times count curves and not seconds. */
    int curves;
    double *times;
    size_t time_count;
    size_t reach;
};

/* The entry of `kind` that follows `previous`, or the first for NULL. NULL past the last. */
const fcp_entry *fcp_next_entry(const fcovcp_report *report, fcp_entry_kind kind,
                                const fcp_entry *previous);

#define FCP_EACH_ENTRY(entry, report, kind)                                                        \
    for (const fcp_entry *(entry) = fcp_next_entry(report, kind, NULL); (entry);                   \
         (entry) = fcp_next_entry(report, kind, entry))

/* Prints a line for each of the reader's notes. */
void fcp_print_notes(FILE *stream, const fcovcp_report *report);

#endif
