/* The number parser, against the C library's. */
#include "drive.h"

#include "io/text/number.h"
#include "io/text/value.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fcp_span span = {(const char *)data, size};
    double value = 0;
    (void)fcp_value_guess(span, &value);
    size_t length = fcp_number_scan(span, '.', &value);
    if (length > 0) {
        char *text = strndup(span.text, length);
        char *end = NULL;
        EXPECT(text && strtod(text, &end) == value && end == text + length);
        free(text);
    }
    return 0;
}
