/* Numbers to and from text, with a decimal point whatever the host's locale. */
#ifndef FCP_IO_SETTINGS_NUMBER_H
#define FCP_IO_SETTINGS_NUMBER_H

#include "os/locale.h"
#include "os/printf.h"

#include <fcovcp/common.h>

/* A short text that can be returned by value. */
typedef struct {
    char text[96];
} fcp_phrase;

typedef fcp_plain_locale fcp_locale;

/* Puts the calling thread, and no other, in the C locale. The rest of this file needs that. */
fcovcp_status fcp_locale_enter(fcp_locale *locale);
void fcp_locale_leave(fcp_locale *locale);

fcp_phrase fcp_phrase_of(const char *format, ...) FCP_PRINTF(1, 2);

/* The shortest text that reads back as `value`. */
fcp_phrase fcp_exact_text(double value);

/* Whether `text` is `prefix`, a finite number and `suffix`. */
int fcp_match_real(const char *text, const char *prefix, const char *suffix, double *value);

fcovcp_status fcp_real_from_text(const char *text, double *value);
fcovcp_status fcp_whole_from_text(const char *text, uint64_t most, uint64_t *value);
fcovcp_status fcp_count_from_text(const char *text, size_t *value);

#endif
