/* fcovcp quantile: critical values and p-values of the null law for given eigenvalues. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double level;
    double quantile;
    double quantile_error;
    int has_statistic;
    double statistic;
    double p_value;
    double p_error;
} answer;

static fcovcp_status configure(fcovcp_null *null, const fcovcp_options *options, int has_law) {
    size_t points = 0;
    fcovcp_law law = has_law ? fcovcp_options_law(options, &points) : FCOVCP_LAW_CONTINUOUS;
    if (law != FCOVCP_LAW_CONTINUOUS && points == 0) {
        return MISUSE("--law: say how many points, as in points:600");
    }
    TRY(cli_blame("law", fcovcp_null_set_law(null, law, points)));
    TRY(fcovcp_null_set_statistic(null, fcovcp_options_statistic(options)));
    TRY(fcovcp_null_set_weight(null, fcovcp_options_weight(options)));
    TRY(fcovcp_null_set_trim(null, fcovcp_options_trim(options)));
    TRY(fcovcp_null_set_replicates(null, fcovcp_options_replicates(options)));
    TRY(fcovcp_null_set_seed(null, fcovcp_options_seed(options)));
    TRY(fcovcp_null_set_threads(null, fcovcp_options_threads(options)));
    return fcovcp_null_set_progress(null, cli_progress, NULL);
}

static fcovcp_status draw(const cli_arguments *arguments, fcovcp_null *null) {
    fcovcp_options *options = NULL;
    fcovcp_status status = cli_make_options(arguments, &options);
    if (status == FCOVCP_OK) {
        status = configure(null, options, cli_text(arguments, "law") != NULL);
    }
    fcovcp_options_destroy(options);
    TRY(status);

    double *rho = NULL;
    size_t count = 0;
    TRY(cli_reals(arguments, "rho", &rho, &count));
    status = fcovcp_null_compute(null, rho, count);
    free(rho);
    cli_end_progress();
    return status;
}

static fcovcp_status compute(const cli_arguments *arguments, fcovcp_null *null, answer *found) {
    TRY(cli_real(arguments, "level", &found->level));
    TRY(cli_real(arguments, "at", &found->statistic));
    if (found->level <= 0 || found->level >= 1) {
        return MISUSE("--level: it must lie between 0 and 1, not %g", found->level);
    }
    TRY(draw(arguments, null));
    TRY(fcovcp_null_quantile(null, found->level, &found->quantile, &found->quantile_error));
    return fcovcp_null_p_value(null, found->statistic, &found->p_value, &found->p_error);
}

static void print_json(const answer *found) {
    printf("{\"level\": %.15g, \"quantile\": %.15g, \"quantile_error\": %.15g, ", found->level,
           found->quantile, found->quantile_error);
    if (found->has_statistic) {
        printf("\"p_value\": %.15g, \"p_error\": %.15g}\n", found->p_value, found->p_error);
    } else {
        printf("\"p_value\": null, \"p_error\": null}\n");
    }
}

static void print_text(const answer *found) {
    printf("%g%% quantile: %.5g (standard error %.2g)\n", 100 * found->level, found->quantile,
           found->quantile_error);
    if (found->has_statistic) {
        printf("p-value at %g: %.4g (standard error %.2g)\n", found->statistic, found->p_value,
               found->p_error);
    }
}

static fcovcp_status run(const cli_arguments *arguments) {
    if (arguments->file_count > 0) {
        return MISUSE("quantile reads no file, but got \"%s\"", arguments->files[0]);
    }
    if (!cli_text(arguments, "rho")) {
        return MISUSE("give the eigenvalues, as in --rho 1,0.5,0.25");
    }
    answer found = {.level = 0.95, .has_statistic = cli_text(arguments, "at") != NULL};
    fcovcp_null *null = NULL;
    TRY(fcovcp_null_create(&null));
    fcovcp_status status = compute(arguments, null, &found);
    fcovcp_null_destroy(null);
    TRY(status);
    (cli_is_on(arguments, "json") ? print_json : print_text)(&found);
    return FCOVCP_OK;
}

static const cli_flag question_flags[] = {
    {"rho", "R1,R2", "the eigenvalues"},
    {"level", "P", "the level of the quantile (0.95)"},
    {"at", "X", "also give the p-value of this statistic"},
    {"json", NULL,
     "print `level`, `quantile`, `quantile_error`, `p_value` and `p_error`; the last two are "
     "`null` unless a statistic is given"},
    {0},
};

static const cli_flag law_flags[] = {
    {"law", NULL,
     "the simulated law: `continuous`, or `points:N` or the plain `grid:N` with N points "
     "(`continuous`)"},
    {.name = "statistic"},
    {.name = "weight"},
    {"trim", NULL, "the share left out at each end (0; 0.05 when weighted)"},
    {.name = "replicates"},
    {.name = "seed"},
    {.name = "threads"},
    {0},
};

static const cli_group groups[] = {
    {"The question", CLI_OWN, question_flags},
    {"The law", CLI_OPTIONS, law_flags},
    {0},
};

const cli_command cli_quantile = {
    .name = "quantile",
    .operands = "--rho R1,R2,...",
    .summary = "give critical values and p-values of the null law",
    .description =
        "Simulates the law of the statistic when nothing changes: the maximum of the sum "
        "of squared Brownian bridges, each weighted by an eigenvalue.",
    .groups = groups,
    .run = run,
};
