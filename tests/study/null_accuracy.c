/* Prints the null law's accuracy against exact laws and brute force, as Markdown tables. It exits
 * with 1 if a figure misses its target. */
#include "support/null_oracle.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    REPLICATES = 200000,
    BRUTE_FORCE_REPLICATES = 100000,
    MAX_WEIGHTS = 200
};

static const int dimensions[] = {1, 3, 10, 36};
static const double levels[] = {0.90, 0.95, 0.99};

static const struct {
    const char *name;
    fcp_null_settings settings;
    size_t weights;
    double drift;
} finite_laws[] = {
    {"Unweighted", {.points = 100}, 3, 0},
    {"Weight 0.5, no trim", {.points = 300, .gamma = 0.5}, 2, 0},
    {"Weight 1, no trim", {.points = 101, .gamma = 1}, 3, 0},
    {"Weight 1, trim 0.05", {.points = 300, .gamma = 1, .trim = 0.05}, 3, 0},
    {"Integral, weight 0.5",
     {.points = 100, .statistic = FCOVCP_STATISTIC_INTEGRAL, .gamma = 0.5},
     3,
     0},
    {"Small weights lumped", {.points = 16}, MAX_WEIGHTS, 0},
    {"Drift of 50 standard deviations", {.points = 300}, 2, 80},
    {"Brownian motions", {.points = 200, .motion = 1}, 2, 0},
};

static int missed;

static fcp_spectrum spectrum_of(size_t count, double decay, double drift) {
    static double weights[MAX_WEIGHTS];
    for (size_t d = 0; d < count; d++) {
        weights[d] = pow((double)d + 1, -decay);
    }
    return (fcp_spectrum){weights, count, drift, 1};
}

static fcp_law *draw(fcp_null_settings settings, fcp_spectrum spectrum, size_t replicates) {
    fcp_law *law = NULL;
    settings.replicates = replicates;
    settings.seed = 1;
    if (fcp_law_simulate(&settings, &spectrum, 1, NULL, &law) != FCOVCP_OK) {
        (void)fprintf(stderr, "%s\n", fcovcp_last_error());
        abort();
    }
    return law;
}

static void print_error(double value, double expected, double target) {
    double error = value / expected - 1;
    int met = fabs(error) <= target;
    missed |= !met;
    printf(" %+.2f%%%s |", 100 * error, met ? "" : " (missed)");
}

static void print_kiefer_quantiles(void) {
    printf("Error of the quantiles against Kiefer's exact law, with 200,000 replicates."
           "\n\n| Equal weights | 90%% | 95%% | 99%% |\n|---|---|---|---|\n");
    for (size_t i = 0; i < sizeof dimensions / sizeof *dimensions; i++) {
        fcp_law *law =
            draw((fcp_null_settings){0}, spectrum_of((size_t)dimensions[i], 0, 0), REPLICATES);
        printf("| %d |", dimensions[i]);
        for (size_t j = 0; j < sizeof levels / sizeof *levels; j++) {
            print_error(fcp_law_quantile(law, levels[j], NULL),
                        kiefer_critical_value(1 - levels[j], dimensions[i]), 0.01);
        }
        printf("\n");
        fcp_law_destroy(law);
    }
}

static void print_kiefer_tails(void) {
    printf("\nError of small p-values against Kiefer's law, with 10,000 replicates."
           "\n\n| Equal weights | 1e-3 | 1e-4 | 1e-5 | 1e-6 | 1e-7 | 1e-8 |\n"
           "|---|---|---|---|---|---|---|\n");
    for (size_t i = 0; i < sizeof dimensions / sizeof *dimensions; i++) {
        fcp_law *law =
            draw((fcp_null_settings){0}, spectrum_of((size_t)dimensions[i], 0, 0), 10000);
        printf("| %d |", dimensions[i]);
        for (int digits = 3; digits <= 8; digits++) {
            double chance = pow(10, -digits);
            print_error(fcp_law_p_value(law, kiefer_critical_value(chance, dimensions[i]), NULL),
                        chance, 0.2);
        }
        printf("\n");
        fcp_law_destroy(law);
    }
}

static void print_brute_force(void) {
    printf("\nError of the quantiles on N points against 100,000 brute-force draws, with weights "
           "1/d.\nThe last column is the p-value at the brute-force 95%% quantile.\n\n"
           "| Law | N | Weights | 90%% | 95%% | 99%% | p-value |\n|---|---|---|---|---|---|---|\n");
    for (size_t i = 0; i < sizeof finite_laws / sizeof *finite_laws; i++) {
        fcp_null_settings settings = finite_laws[i].settings;
        settings.law = FCOVCP_LAW_POINTS;
        settings.replicates = BRUTE_FORCE_REPLICATES;
        fcp_spectrum spectrum = spectrum_of(finite_laws[i].weights, 1, finite_laws[i].drift);
        double *draws = brute_force_draws(&settings, &spectrum);
        fcp_law *law = draw(settings, spectrum, REPLICATES);
        printf("| %s | %zu | %zu |", finite_laws[i].name, settings.points, spectrum.count);
        for (size_t j = 0; j < sizeof levels / sizeof *levels; j++) {
            print_error(fcp_law_quantile(law, levels[j], NULL),
                        draws[(size_t)(levels[j] * BRUTE_FORCE_REPLICATES)], 0.02);
        }
        printf(" %.4f |\n",
               fcp_law_p_value(law, draws[(size_t)(0.95 * BRUTE_FORCE_REPLICATES)], NULL));
        fcp_law_destroy(law);
        free(draws);
    }
}

int main(void) {
    print_kiefer_quantiles();
    print_kiefer_tails();
    print_brute_force();
    return missed;
}
