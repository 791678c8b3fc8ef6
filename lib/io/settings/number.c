#include "io/settings/number.h"

#include "core/error.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

fcovcp_status fcp_locale_enter(fcp_locale *locale) {
    return fcp_plain_locale_enter(locale) == 0
               ? FCOVCP_OK
               : FCP_FAIL(FCOVCP_ERROR_MEMORY, "no memory for the C locale");
}

void fcp_locale_leave(fcp_locale *locale) {
    fcp_plain_locale_leave(locale);
}

fcp_phrase fcp_phrase_of(const char *format, ...) {
    fcp_phrase phrase = {""};
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(phrase.text, sizeof phrase.text, format, arguments);
    va_end(arguments);
    return phrase;
}

fcp_phrase fcp_exact_text(double value) {
    for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
        fcp_phrase phrase = fcp_phrase_of("%.*g", digits, value);
        if (strtod(phrase.text, NULL) == value) {
            return phrase;
        }
    }
    return fcp_phrase_of("%.*g", DBL_DECIMAL_DIG, value);
}

int fcp_match_real(const char *text, const char *prefix, const char *suffix, double *value) {
    size_t skipped = strlen(prefix);
    if (strncmp(text, prefix, skipped) != 0) {
        return 0;
    }
    char *end = NULL;
    double number = strtod(text + skipped, &end);
    if (end == text + skipped || strcmp(end, suffix) != 0 || !isfinite(number)) {
        return 0;
    }
    *value = number;
    return 1;
}

fcovcp_status fcp_real_from_text(const char *text, double *value) {
    FCP_REQUIRE(fcp_match_real(text, "", "", value), "\"%s\" is not a number", text);
    return FCOVCP_OK;
}

fcovcp_status fcp_whole_from_text(const char *text, uint64_t most, uint64_t *value) {
    FCP_REQUIRE(*text && !text[strspn(text, "0123456789")],
                "\"%s\" is not a whole number of 0 or more", text);
    errno = 0;
    unsigned long long number = strtoull(text, NULL, 10);
    FCP_REQUIRE(errno == 0 && number <= most, "%s is too large", text);
    *value = number;
    return FCOVCP_OK;
}

fcovcp_status fcp_count_from_text(const char *text, size_t *value) {
    uint64_t number = 0;
    FCP_TRY(fcp_whole_from_text(text, SIZE_MAX, &number));
    *value = (size_t)number;
    return FCOVCP_OK;
}
