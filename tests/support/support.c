#include "support/support.h"

#include "core/random.h"

#include <stdio.h>

void check_status(fcovcp_status status, fcovcp_status expected, const char *words, const char *file,
                  int line) {
    if (status != expected || !strstr(fcovcp_last_error(), words)) {
        ck_abort_msg("%s:%d: got \"%s\" (%s), expected \"%s\" (%s)", file, line,
                     fcovcp_strerror(status), fcovcp_last_error(), fcovcp_strerror(expected),
                     words);
    }
}

void check_close(double value, double expected, double tolerance, const char *text,
                 const char *file, int line) {
    if (!(fabs(value - expected) <= tolerance)) {
        ck_abort_msg("%s:%d: %s is %.17g, not within %g of %.17g", file, line, text, value,
                     tolerance, expected);
    }
}

double *new_zeros(size_t count) {
    double *values = calloc(count + 1, sizeof *values);
    if (!values) {
        abort();
    }
    return values;
}

double *new_normals(size_t count, uint64_t seed) {
    double *values = new_zeros(count);
    fcp_random random = fcp_random_start(seed, FCP_RANDOM_TEST, 0);
    for (size_t i = 0; i < count; i++) {
        values[i] = fcp_random_normal(&random);
    }
    return values;
}

const char *data_path(const char *name) {
    static char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s", getenv("FCOVCP_DATA"), name);
    return path;
}

int have_data(const char *suite) {
    const char *folder = getenv("FCOVCP_DATA");
    if (!folder || !*folder) {
        printf("SKIP %s: its tests on real recordings need FCOVCP_DATA\n", suite);
        return 0;
    }
    return 1;
}
