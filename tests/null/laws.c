#include "null/laws.h"

fcp_null_settings plain_settings(size_t replicates) {
    return (fcp_null_settings){.replicates = replicates, .seed = 1, .threads = 1};
}

fcp_spectrum power_spectrum(size_t count, double decay, double drift) {
    static double weights[1000];
    ck_assert_uint_le(count, COUNT_OF(weights));
    for (size_t d = 0; d < count; d++) {
        weights[d] = pow((double)d + 1, -decay);
    }
    return (fcp_spectrum){weights, count, drift, 1};
}

fcp_law *draw_law(const fcp_null_settings *settings, const fcp_spectrum *spectrum) {
    fcp_law *law = NULL;
    ASSERT_OK(fcp_law_simulate(settings, spectrum, 1, NULL, &law));
    return law;
}

double chi_square_tail(double x, size_t degrees) {
    double log_term = -x / 2;
    double sum = 0;
    for (size_t k = 1; k <= degrees / 2; k++) {
        sum += exp(log_term);
        log_term += log(x / 2 / (double)k);
    }
    return sum;
}
