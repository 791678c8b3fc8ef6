#include "scan/course.h"

#include "core/error.h"

#include <math.h>

enum {
    MOST_WITNESSES = 32,
    /* Of one family, whose members mostly repeat each other. */
    MOST_KIN = 4,
    /* Their covariance is taken from at most so many epochs. */
    MOST_SAMPLED = 512,
    SWEEPS = 30
};

/* An electrode can change a little before or after the rest, so however clear its witnesses are,
 * they share an error with this variance. One bad electrode then cannot outvote the others. */
static const double CHANNEL_ERROR = 0.25;

/* The features that tell of a change, the clearest first. */
typedef struct {
    size_t count;
    size_t features[MOST_WITNESSES];
    size_t families[MOST_WITNESSES];
    double clarity[MOST_WITNESSES];
    double weights[MOST_WITNESSES];
    /* Each is witnesses x epochs. The values are scaled to go from 0 to 1. */
    float *values;
    float *usable;
} witnesses;

/* A newcomer displaces the weakest of its own family if that is full, or else the weakest of all.
 */
static void insert(witnesses *list, size_t feature, size_t family, double clarity) {
    size_t place = fcp_min(list->count, MOST_WITNESSES - 1);
    size_t kin = 0;
    for (size_t i = 0; i < list->count; i++) {
        place = list->families[i] == family && ++kin == MOST_KIN ? i : place;
    }
    if (place < list->count && list->clarity[place] >= clarity) {
        return;
    }
    list->count = fcp_max(list->count, place + 1);
    for (; place > 0 && list->clarity[place - 1] < clarity; place--) {
        list->features[place] = list->features[place - 1];
        list->families[place] = list->families[place - 1];
        list->clarity[place] = list->clarity[place - 1];
    }
    list->features[place] = feature;
    list->families[place] = family;
    list->clarity[place] = clarity;
}

/* Among thousands of features some look moved by chance, and would only vote for the cut as it
 * stands. So a witness must come near its critical value, or near the best. */
static void choose(const fcp_contrast *contrast, witnesses *list) {
    const fcp_feature_set *features = &contrast->scan->features;
    for (size_t r = 0; r < features->row_count; r++) {
        const double bar = fcp_what_of(features->rows[r].kind) == FCOVCP_WHAT_POWER ? 0.6 : 0.8;
        const double over = 1 / (bar * contrast->critical[fcp_family_of(&features->rows[r])]);
        for (size_t f = r * FCP_TEAM; f < (r + 1) * FCP_TEAM; f++) {
            const double clarity = fabsf(contrast->t[f]) * over;
            if (clarity > (list->count < MOST_WITNESSES ? 0 : list->clarity[MOST_WITNESSES - 1])) {
                insert(list, f, fcp_family_of(&features->rows[r]), clarity);
            }
        }
    }
    while (list->count > 1 && list->clarity[list->count - 1] < fmin(1, 0.9 * list->clarity[0])) {
        list->count--;
    }
}

/* Fisher's discriminant, with no negative weight: it minimises w' C w / 2 - sum w. The witnesses
 * are alike and the epochs few, so the diagonal of C is raised. */
static void weigh(witnesses *list, const fcp_row *rows, size_t epochs, size_t before_end,
                  size_t after_first) {
    double covariance[MOST_WITNESSES][MOST_WITNESSES] = {{0}};
    double sampled = 0;
    for (size_t t = 0; t < epochs; t += epochs / MOST_SAMPLED + 1) {
        if (t >= before_end && t < after_first) {
            continue;
        }
        double residuals[MOST_WITNESSES];
        for (size_t i = 0; i < list->count; i++) {
            const double level = t >= after_first;
            residuals[i] = list->usable[i * epochs + t] * (list->values[i * epochs + t] - level);
            for (size_t j = 0; j <= i; j++) {
                covariance[i][j] += residuals[i] * residuals[j];
            }
        }
        sampled++;
    }
    const double raise = 1.2 + 4 * (double)list->count / sampled;
    for (size_t i = 0; i < list->count; i++) {
        covariance[i][i] = covariance[i][i] * raise + 1e-6;
        for (size_t j = 0; j <= i; j++) {
            const int is_shared =
                fcp_channel_of(rows, list->features[i]) == fcp_channel_of(rows, list->features[j]);
            covariance[i][j] += is_shared ? CHANNEL_ERROR * sampled : 0;
        }
    }
    for (size_t sweep = 0; sweep < SWEEPS; sweep++) {
        for (size_t i = 0; i < list->count; i++) {
            double rest = 1;
            for (size_t j = 0; j < list->count; j++) {
                rest -= j == i ? 0 : covariance[fcp_max(i, j)][fcp_min(i, j)] * list->weights[j];
            }
            list->weights[i] = fmax(rest, 0) / covariance[i][i];
        }
    }
}

static void combine(const witnesses *list, size_t first, size_t epochs, fcp_course *course) {
    double total = 0;
    for (size_t i = 0; i < list->count; i++) {
        total += list->weights[i];
    }
    for (size_t t = 0; t < epochs; t++) {
        double sum = 0;
        double weight = 0;
        for (size_t i = 0; i < list->count; i++) {
            const double own = list->weights[i] * list->usable[i * epochs + t];
            sum += own * list->values[i * epochs + t];
            weight += own;
        }
        if (weight > total / 3) {
            course->epochs[course->count] = first + t;
            course->values[course->count++] = sum / weight;
        }
    }
}

fcovcp_status fcp_course_make(const fcp_contrast *contrast, size_t first, size_t before_end,
                              size_t after_first, size_t end, fcp_arena *arena,
                              fcp_course *course) {
    const size_t epochs = end - first;
    witnesses list = {0};
    choose(contrast, &list);
    FCP_SCRATCH(scratch);
    list.values = fcp_arena_take(&scratch, list.count * epochs, sizeof(float));
    list.usable = fcp_arena_take(&scratch, list.count * epochs, sizeof(float));
    *course = (fcp_course){0};
    course->epochs = list.usable ? fcp_arena_take(arena, epochs, sizeof(size_t)) : NULL;
    course->values = course->epochs ? fcp_arena_doubles(arena, epochs, 1) : NULL;
    if (!course->values) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < list.count; i++) {
        const size_t feature = list.features[i];
        float *values = list.values + i * epochs;
        fcp_feature_series(contrast->scan->store, &contrast->scan->features, feature, first, epochs,
                           values, list.usable + i * epochs);
        const float before = contrast->before->means[feature];
        const float over_step = 1 / fcp_contrast_step(contrast, feature);
        for (size_t t = 0; t < epochs; t++) {
            values[t] = (values[t] - before) * over_step;
        }
    }
    weigh(&list, contrast->scan->features.rows, epochs, before_end - first, after_first - first);
    combine(&list, first, epochs, course);
    return FCOVCP_OK;
}

size_t fcp_course_index(const fcp_course *course, size_t epoch) {
    size_t index = 0;
    while (index < course->count && course->epochs[index] < epoch) {
        index++;
    }
    return index;
}
