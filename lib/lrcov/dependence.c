/* The paper leaves the bandwidth to the user. The rule here, and all its constants, are empirical:
 * they were chosen for the sizes in `make study PART=level` and in the second table of
 * `PART=other-nulls`, and so that a recorded seizure does not pass for dependence. */
#include "lrcov/dependence.h"

#include "core/error.h"
#include "cusum/path.h"
#include "lrcov/pair_kernels.h"
#include "lrcov/pairs.h"

#include <math.h>

enum {
    /* More lags are measured only while the last one stands out. This changes the time alone. */
    FIRST_LOOK = 2,
    LOOK_GROWTH = 4,
    /* The longest lag is N over this, or 2 N^(1/3) if that is less. */
    EPOCHS_PER_LAG = 10,
    /* A lag beyond the trusted ones must recur in this many parts of the recording. */
    PARTS = 10,
    TRUSTED_LAGS = 2
};

/* A lag stands out when c_h is this many standard errors from 0. Missing a lag costs more than
 * taking one too many, so the bar is low. */
static const double STANDARD_ERRORS = 1.5;

/* The first lag of the power alone is a second look at the data, and its bar is higher. */
static const double POWER_STANDARD_ERRORS = 2.5;

/* Student's t over the parts. An effect in a third of them, however strong, stays below it. */
static const double RECURRENCE = 2;

/* A bias of fewer standard errors than this cannot pass for a lag. */
static const double HARMLESS_BIAS = 0.5;

/* The sum of <z_i, z_{i+h}> in each tenth of the epochs, and that of its square. For lag 0, also
 * the sum before the change. */
typedef struct {
    double parts[PARTS];
    double before;
    double squares;
} lag_sums;

static fcovcp_status add_lagged_products(const fcp_residuals *residuals, size_t lags,
                                         lag_sums *sums) {
    const size_t epochs = residuals->features.epochs;
    const size_t block = fcp_pairs_block(residuals);
    FCP_SCRATCH(scratch);
    double *products = fcp_arena_doubles(&scratch, lags + 1, block);
    if (!products) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t h = 0; h <= lags; h++) {
        sums[h] = (lag_sums){0};
    }
    const fcp_pair_kernels *kernels = fcp_pair_kernels_best();
    for (size_t first = 0; first < epochs; first += block) {
        const size_t end = fcp_min(first + block, epochs);
        FCP_TRY(fcp_pairs_by_lag(residuals, (fcp_epochs){first, end}, lags, block, products));
        for (size_t i = first; i < fcp_min(end, residuals->change); i++) {
            sums->before += products[i - first];
        }
        for (size_t i = first; i < end;) {
            const size_t part = i * PARTS / epochs;
            const size_t next = fcp_min(((part + 1) * epochs + PARTS - 1) / PARTS, end);
            for (size_t h = 0; h <= lags; h++) {
                double moments[2] = {0};
                kernels->add_moments(products + h * block + (i - first), next - i, moments);
                sums[h].parts[part] += moments[0];
                sums[h].squares += moments[1];
            }
            i = next;
        }
    }
    return FCOVCP_OK;
}

static double total_of(const lag_sums *sums) {
    double total = 0;
    for (size_t part = 0; part < PARTS; part++) {
        total += sums->parts[part];
    }
    return total;
}

/* The standard error of the total, from the scatter between the parts. */
static double error_between_parts(const lag_sums *sums) {
    const double mean = total_of(sums) / (double)PARTS;
    double scatter = 0;
    for (size_t part = 0; part < PARTS; part++) {
        scatter += (sums->parts[part] - mean) * (sums->parts[part] - mean);
    }
    return sqrt(scatter * (double)PARTS / (PARTS - 1));
}

/* What a side of n epochs, whose |z_i|^2 sum to `squares`, loses from the sum at lag h by being
 * centred: each of its n - h pairs has the mean -squares / (n (n - 1)). */
static double lost_by_side(size_t epochs, double squares, size_t h) {
    const double n = (double)epochs;
    return epochs > h ? (n - (double)h) * squares / (n * (n - 1)) : 0;
}

/* The share of the long-run variance by which centring lowers c_h. It is 1 / N for each mean, if
 * the sides are equally loud. If they are not, the difference is of the order of 1 / N too, and the
 * `error` of c_h is about c_0 / sqrt(J N): so in a wide test it would look like dependence at
 * every lag, and a window that wide would hide the change. */
static double lost_share(const fcp_residuals *residuals, const lag_sums *squares, size_t h,
                         double error) {
    const size_t epochs = residuals->features.epochs;
    const size_t change = residuals->change;
    const double n = (double)epochs;
    if (change == 0) {
        return 1 / n;
    }
    const double all = total_of(squares);
    const double by_sides = (lost_by_side(change, squares->before, h) +
                             lost_by_side(epochs - change, all - squares->before, h)) /
                            (n - (double)h);
    return fabs(by_sides - 2 * all / (n * n)) > HARMLESS_BIAS * error ? by_sides * n / all : 2 / n;
}

/* An event that comes and goes, such as a seizure, looks like long dependence, and a window that
 * wide would explain the event away. Dependence shows all through the data and an event does not,
 * so beyond the first lags a lag counts only if it recurs in the parts. */
static fcp_dependence judge(const fcp_residuals *residuals, double first_bar, size_t lags,
                            const lag_sums *sums) {
    const double n = (double)residuals->features.epochs;
    fcp_dependence found = {.variance = total_of(sums) / n};
    double total = found.variance;
    for (size_t h = 1; h <= lags; h++) {
        const double pairs = n - (double)h;
        const double mean = total_of(&sums[h]) / pairs;
        const double error = sqrt(fmax(sums[h].squares / pairs - mean * mean, 0) / pairs);
        const double covariance = mean + lost_share(residuals, sums, h, error) * total;
        if (!(fabs(covariance) > (h == 1 ? first_bar : STANDARD_ERRORS) * error)) {
            break;
        }
        found.apparent_reach = h;
        const int recurs = fabs(covariance) * pairs > RECURRENCE * error_between_parts(&sums[h]);
        if (found.reach + 1 == h && (h <= TRUSTED_LAGS || recurs)) {
            found.reach = h;
            total += 2 * covariance;
            found.first_moment += 2 * (double)h * covariance;
            found.second_moment += 2 * (double)(h * h) * covariance;
        }
    }
    total = fmax(total, found.variance);
    found.first_moment = total > 0 ? found.first_moment / total : 0;
    found.second_moment = total > 0 ? found.second_moment / total : 0;
    return found;
}

static fcovcp_status scan(const fcp_residuals *residuals, double first_bar,
                          fcp_dependence *dependence) {
    const size_t epochs = residuals->features.epochs;
    const size_t longest = fcp_min(epochs / EPOCHS_PER_LAG, (size_t)(2 * cbrt((double)epochs)));
    FCP_SCRATCH(scratch);
    lag_sums *sums = fcp_arena_take(&scratch, longest + 1, sizeof *sums);
    if (!sums) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t look = FIRST_LOOK;; look *= LOOK_GROWTH) {
        const size_t lags = fcp_min(look, longest);
        FCP_TRY(add_lagged_products(residuals, lags, sums));
        *dependence = judge(residuals, first_bar, lags, sums);
        if (dependence->apparent_reach < lags || lags == longest) {
            dependence->cut_short = longest > 0 && dependence->apparent_reach == longest;
            return FCOVCP_OK;
        }
    }
}

static fcovcp_status scan_series(const fcp_features *series, size_t change,
                                 fcp_dependence *dependence) {
    FCP_SCRATCH(scratch);
    fcp_residuals residuals;
    FCP_TRY(fcp_residuals_make(series, change, &scratch, &residuals));
    return scan(&residuals, POWER_STANDARD_ERRORS, dependence);
}

/* An amplitude that wanders moves the features along their own mean. That is one direction among J,
 * and is lost in the noise of the trace, so it is scanned by itself. */
static fcovcp_status scan_power(const fcp_residuals *residuals, fcp_dependence *dependence) {
    const fcp_features *features = &residuals->features;
    FCP_SCRATCH(scratch);
    double *power = fcp_arena_doubles(&scratch, features->epochs, 1);
    if (!power) {
        return FCOVCP_ERROR_MEMORY;
    }
    const double theta = (double)residuals->change / (double)features->epochs;
    for (size_t i = 0; i < features->epochs; i++) {
        power[i] = theta * residuals->along[0][i] + (1 - theta) * residuals->along[1][i];
    }
    const fcp_features series = {power, features->epochs, 1, 0};
    FCP_TRY(scan_series(&series, residuals->change, dependence));
    if (residuals->change == 0 || dependence->apparent_reach <= TRUSTED_LAGS) {
        return FCOVCP_OK;
    }
    /* In a wide test the peak slides away from a step in power, and the epochs between the two are
     * centred with the wrong side. If the power's own step leaves no dependence, there was none. */
    fcp_path own;
    FCP_TRY(fcp_path_compute(&series, 0, 0, &scratch, &own));
    fcp_dependence about_step;
    FCP_TRY(scan_series(&series, own.change, &about_step));
    *dependence = about_step.apparent_reach == 0 ? about_step : *dependence;
    return FCOVCP_OK;
}

fcovcp_status fcp_dependence_measure(const fcp_residuals *residuals, fcp_dependence *dependence) {
    FCP_TRY(scan(residuals, STANDARD_ERRORS, dependence));
    if (residuals->dimension > 1) {
        fcp_dependence power;
        FCP_TRY(scan_power(residuals, &power));
        dependence->reach = fcp_max(dependence->reach, power.reach);
        dependence->apparent_reach = fcp_max(dependence->apparent_reach, power.apparent_reach);
        dependence->cut_short |= power.cut_short;
        dependence->power_moment = power.first_moment;
    }
    return FCOVCP_OK;
}
