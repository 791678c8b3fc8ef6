#include "null/saddle.h"

#include <math.h>

enum {
    MAX_NEWTON_STEPS = 60
};

double fcp_chi_variance(fcp_chi_sum sum) {
    double variance = 0;
    for (size_t i = 0; i < sum.count; i++) {
        variance += 2 * sum.terms[i].degrees * sum.terms[i].weight * sum.terms[i].weight;
    }
    return variance;
}

/* Solves K'(t) = excess in y = 2 t / (1 - 2 t largest). There K' is a sum of terms
 * degrees weight^2 y / (1 + (largest - weight) y), which rise and are concave, so Newton's steps
 * from 0 climb to the root without passing it. */
static double solve(fcp_chi_sum sum, double excess) {
    double y = 0;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
        double value = 0;
        double slope = 0;
        for (size_t i = 0; i < sum.count; i++) {
            const fcp_chi_term *term = &sum.terms[i];
            double damping = 1 / (1 + (sum.terms[0].weight - term->weight) * y);
            double part = term->degrees * term->weight * term->weight * damping;
            value += part * y;
            slope += part * damping;
        }
        double change = (excess - value) / slope;
        y += change;
        if (change <= 1e-7 * y) {
            break;
        }
    }
    return y;
}

fcp_saddle fcp_saddle_at(fcp_chi_sum sum, double excess) {
    double y = solve(sum, excess);
    double largest = sum.terms[0].weight;
    fcp_saddle saddle = {.tilt = y / (2 * (1 + largest * y))};
    double third = 0;
    double fourth = 0;
    for (size_t i = 0; i < sum.count; i++) {
        const fcp_chi_term *term = &sum.terms[i];
        /* 1 + growth = 1 / (1 - 2 t weight) */
        double growth = term->weight * y / (1 + (largest - term->weight) * y);
        double tilted = term->weight * (1 + growth);
        double second = 2 * term->degrees * tilted * tilted;
        saddle.exponent += term->degrees * (log1p(growth) - growth) / 2;
        saddle.variance += second;
        third += 4 * second * tilted;
        fourth += 24 * second * tilted * tilted;
    }
    double square = saddle.variance * saddle.variance;
    saddle.correction = (fourth / 8 - 5 * third * third / (24 * saddle.variance)) / square;
    return saddle;
}

double fcp_saddle_density(const fcp_saddle *saddle) {
    return exp(saddle->exponent + saddle->correction) / sqrt(2 * M_PI * saddle->variance);
}

double fcp_saddle_survival(const fcp_saddle *saddle) {
    double w = sqrt(-2 * saddle->exponent);
    double u = saddle->tilt * sqrt(saddle->variance);
    return erfc(w / M_SQRT2) / 2 + exp(saddle->exponent) / sqrt(2 * M_PI) * (1 / u - 1 / w);
}
