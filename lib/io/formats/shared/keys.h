/* Headers of "key=value" lines, with "[sections]" and ";" comments. inih cannot serve: it cuts
 * lines at 200 bytes unless the whole process is told otherwise, and SpikeGLX writes lines of
 * 8,000. */
#ifndef FCP_IO_FORMATS_SHARED_KEYS_H
#define FCP_IO_FORMATS_SHARED_KEYS_H

#include "io/source/source.h"

/* A walk through the entries. It starts as {.rest = text}. */
typedef struct {
    fcp_span rest;
    fcp_span section;
    fcp_span key;
    fcp_span value;
} fcp_keys;

/* Moves to the next entry of `section`, or of any if that is NULL. Returns 0 at the end. */
int fcp_keys_next(fcp_keys *keys, const char *section);

/* The first value of `key`, whatever its case; empty if there is none. */
fcp_span fcp_keys_text(fcp_span text, const char *section, const char *key);

/* The same as a finite number. `value` stays as it was if the key is absent or empty. */
fcovcp_status fcp_keys_number(fcp_span text, const char *section, const char *key, double *value);
fcovcp_status fcp_keys_count(fcp_span text, const char *section, const char *key, uint64_t *value);

/* Takes what stands before the next `separator` from `rest`, and trims it. */
fcp_span fcp_next_field(fcp_span *rest, char separator);

/* Whether `span` is a whole number from 0 to 2^53. */
int fcp_parse_count(fcp_span span, uint64_t *count);

#endif
