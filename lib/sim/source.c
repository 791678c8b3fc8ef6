#include "sim/source.h"

#include "core/memory.h"

#include <math.h>

fcp_source fcp_source_start(const fcp_model *model, uint64_t run, uint64_t change) {
    fcp_source source = {.random = fcp_random_start(model->seed, FCP_RANDOM_SIMULATION, run),
                         .change = change};
    fcp_philox(model->seed, FCP_RANDOM_SIMULATION, run, 1, source.white_random.state);
    return source;
}

/* The paper's vectors sigma_1 and sigma_2: settings 1, 2 and 3 alternate 1 and 0.5 in blocks of 4,
 * 2 and 1. */
static double innovation_deviation(int setting, int changed, int coefficient) {
    int block = FCOVCP_SIM_COEFFICIENTS >> setting;
    return coefficient / block % 2 == changed ? 1 : 0.5;
}

/* xi_d = phi xi_d + epsilon_d, plus noise of deviation sqrt(sigma) / d. The first curve on each
 * side is drawn from the stationary law, whose variance is that of epsilon over 1 - phi^2. */
void fcp_source_advance(fcp_source *source, const fcp_model *model) {
    int fresh = source->epoch == 0 || source->epoch == source->change;
    int changed = source->epoch >= source->change;
    double memory = fresh ? 0 : model->phi;
    double gain = fresh ? 1 / sqrt(1 - model->phi * model->phi) : 1;
    double noise = sqrt(model->sigma);
    for (int d = 0; d < FCOVCP_SIM_COEFFICIENTS; d++) {
        double deviation = gain * innovation_deviation(model->setting, changed, d);
        source->signal[d] =
            memory * source->signal[d] + deviation * fcp_random_normal(&source->random);
        source->coefficients[d] =
            source->signal[d] + noise / (d + 1) * fcp_random_normal(&source->random);
    }
    source->epoch++;
}

/* The paper's nu_1 to nu_8: the second to the ninth Fourier basis function. */
double *fcp_source_waves(size_t points) {
    double *waves = fcp_malloc(points, FCOVCP_SIM_COEFFICIENTS * sizeof *waves);
    for (size_t j = 0; waves && j < points; j++) {
        double *row = waves + j * FCOVCP_SIM_COEFFICIENTS;
        for (size_t k = 1; k <= FCOVCP_SIM_COEFFICIENTS / 2; k++) {
            double angle = 2 * M_PI * (double)(k * j % points) / (double)points;
            row[2 * k - 2] = M_SQRT2 * cos(angle);
            row[2 * k - 1] = M_SQRT2 * sin(angle);
        }
    }
    return waves;
}

void fcp_source_sample(fcp_source *source, const fcp_model *model, const double *waves,
                       size_t count, size_t stride, double *samples) {
    for (size_t j = 0; j < count; j++) {
        double value = 0;
        for (size_t d = 0; d < FCOVCP_SIM_COEFFICIENTS; d++) {
            value += source->coefficients[d] * waves[j * FCOVCP_SIM_COEFFICIENTS + d];
        }
        if (model->white_noise > 0) {
            value += model->white_noise * fcp_random_normal(&source->white_random);
        }
        samples[j * stride] = value;
    }
}
