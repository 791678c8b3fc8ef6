#include "null/nodes.h"

#include "core/check.h"
#include "core/error.h"

#include <math.h>

enum {
    /* Up to this many points, drawing each costs no more than interpolating. */
    FEW_POINTS = 64,
    /* Their nodes take 240 MB. */
    MAX_GRID_POINTS = 10000000,
    SUMMED_POINTS = 512,
    INTEGRAL_PANELS = 4
};

/* -zeta(1/2) / sqrt(2 pi), Siegmund's correction for a random walk. */
static const double walk_shortfall = 0.5826;
/* theta is about 1e-300 here. */
static const double farthest = 690;

/* A point of the law on the side theta <= 1/2: its distance -u, and its k unless continuous. */
typedef struct {
    double distance;
    double index;
} place;

static int is_discrete(const fcp_null_settings *settings) {
    return settings->law != FCOVCP_LAW_CONTINUOUS;
}

static double theta_at(const fcp_null_settings *settings, double distance) {
    return settings->motion ? exp(-distance) : 1 / (1 + exp(distance));
}

double fcp_variance_at(const fcp_null_settings *settings, double distance) {
    double theta = theta_at(settings, distance);
    return settings->motion ? theta : theta * (1 - theta);
}

static place place_of(const fcp_null_settings *settings, double index) {
    double points = (double)settings->points;
    return (place){log((settings->motion ? points : points - index) / index), index};
}

static place innermost(const fcp_null_settings *settings) {
    if (!is_discrete(settings)) {
        return (place){0, 0};
    }
    size_t index = settings->motion ? settings->points : settings->points / 2;
    return place_of(settings, (double)index);
}

static place outermost(const fcp_null_settings *settings) {
    double trim = settings->motion ? 0 : settings->trim;
    if (is_discrete(settings)) {
        return place_of(settings, (double)fcp_first_untrimmed(settings->points, trim));
    }
    return (place){trim > 0 ? fmin(log((1 - trim) / trim), farthest) : farthest, 0};
}

double fcp_reach(const fcp_null_settings *settings, double log_share) {
    /* 4 theta (1 - theta) = 1 / cosh(u / 2)^2 */
    double distance = settings->motion ? -log_share : 2 * acosh(exp(-log_share / 2));
    return fmin(distance, outermost(settings).distance);
}

fcovcp_status fcp_nodes_check(const fcp_null_settings *settings) {
    if (!is_discrete(settings)) {
        FCP_REQUIRE(settings->statistic != FCOVCP_STATISTIC_MAX || settings->gamma < 1 ||
                        settings->trim > 0,
                    "the continuous maximum with weight 1 is infinite; set a trim above 0");
        return FCOVCP_OK;
    }
    FCP_REQUIRE(settings->points >= 2, "the law needs at least 2 points, not %zu",
                settings->points);
    if (settings->law == FCOVCP_LAW_GRID && settings->points > MAX_GRID_POINTS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "the plain grid takes at most %d points, not %zu; the law on points takes "
                        "any number",
                        MAX_GRID_POINTS, settings->points);
    }
    return FCOVCP_OK;
}

static int draws_every_point(const fcp_null_settings *settings) {
    return settings->law == FCOVCP_LAW_GRID ||
           (settings->law == FCOVCP_LAW_POINTS && settings->points <= FEW_POINTS);
}

/* Past this distance the envelope is too low to hold the maximum or to add to the integral. The
 * shares here and the steps below are empirical: `make study PART=null-law` gives their error. */
static double last_distance(const fcp_null_settings *settings) {
    if (settings->statistic == FCOVCP_STATISTIC_INTEGRAL) {
        return fcp_reach(settings, log(1e-3) / (2 - settings->gamma));
    }
    if (draws_every_point(settings) || settings->gamma >= 1) {
        return outermost(settings).distance;
    }
    return fcp_reach(settings, log(settings->motion ? 0.03 : 0.12) / (1 - settings->gamma));
}

/* Nodes crowd the envelope's peak, where a large drift confines the maximum. Further out they are
 * even in u, and so crowd the ends in theta. */
static place step_outward(const fcp_null_settings *settings, place from) {
    if (draws_every_point(settings)) {
        return place_of(settings, from.index - 1);
    }
    place end = outermost(settings);
    double distance = from.distance + fmin(0.03 + 0.25 * from.distance, 0.3);
    if (distance >= end.distance) {
        return end;
    }
    if (!is_discrete(settings)) {
        return (place){distance, 0};
    }
    double index = round((double)settings->points * theta_at(settings, distance));
    return place_of(settings, fmax(fmin(index, from.index - 1), end.index));
}

/* The nodes with theta <= 1/2, or all of a motion's. */
static size_t count_side(const fcp_null_settings *settings) {
    place at = innermost(settings);
    if (draws_every_point(settings)) {
        return (size_t)(at.index - outermost(settings).index) + 1;
    }
    size_t count = 1;
    for (double last = last_distance(settings); at.distance < last; count++) {
        at = step_outward(settings, at);
    }
    return count;
}

static double envelope(const fcp_null_settings *settings, double distance) {
    return pow(fcp_variance_at(settings, distance), 1 - settings->gamma);
}

/* Ties `node` to one that lies `time` and `steps` points before it. */
static void link_node(const fcp_null_settings *settings, double time, double steps,
                      fcp_node *node) {
    node->memory = (float)exp(-time / 2);
    node->innovation = (float)sqrt(-expm1(-time));
    node->shortfall =
        settings->law == FCOVCP_LAW_POINTS ? (float)(walk_shortfall * sqrt(time / steps)) : 0;
    node->span = steps == 1 ? 0 : (float)time;
    node->shown = steps == 1 ? node->shortfall : 0;
}

/* The integral of the envelope over theta, within `distance` of the middle. In u, d theta is the
 * variance times du. */
static double integrate_envelope(const fcp_null_settings *settings, double distance) {
    double panel = fmin(distance, 20) / (double)INTEGRAL_PANELS;
    double sum = 0;
    for (int j = 0; j < INTEGRAL_PANELS; j++) {
        for (int i = 0; i <= FCP_SIMPSON_STEPS; i++) {
            double at = panel * (j + (double)i / (double)FCP_SIMPSON_STEPS);
            sum += fcp_simpson_weight(i) * pow(fcp_variance_at(settings, at), 2 - settings->gamma);
        }
    }
    return 2 * sum * panel;
}

/* The integral statistic's mean for one unit weight. */
static double total_mass(const fcp_null_settings *settings) {
    if (!is_discrete(settings)) {
        return integrate_envelope(settings, outermost(settings).distance);
    }
    double points = (double)settings->points;
    double index = outermost(settings).index;
    double sum = 0;
    for (int i = 0; i < SUMMED_POINTS && 2 * index <= points; i++) {
        double theta = index / points;
        sum += (2 * index < points ? 2 : 1) * pow(theta * (1 - theta), 1 - settings->gamma);
        index++;
    }
    if (2 * index > points) {
        return sum / points;
    }
    return sum / points + integrate_envelope(settings, place_of(settings, index - 0.5).distance);
}

/* The trapezoid rule's share of theta for a node; the end of a sum counts in full. */
static double share_of(const fcp_null_settings *settings, double inner_theta, double outer_theta,
                       int is_last) {
    double end = is_last && is_discrete(settings) ? 1 / (double)settings->points : 0;
    return (inner_theta - outer_theta + end) / 2;
}

/* Writes the nodes from the peak outward. Each is tied to the one before it. */
static void lay_side(const fcp_null_settings *settings, size_t count, fcp_node *nodes) {
    place at = innermost(settings);
    place before = at;
    for (size_t i = 0; i < count; i++) {
        place next = i + 1 < count ? step_outward(settings, at) : at;
        double factor = envelope(settings, at.distance);
        if (settings->statistic == FCOVCP_STATISTIC_INTEGRAL) {
            double inner = i > 0 ? before.distance : -(at.distance > 0 ? at : next).distance;
            factor *= share_of(settings, theta_at(settings, inner),
                               theta_at(settings, next.distance), i + 1 == count);
        }
        nodes[i].factor = (float)factor;
        if (i > 0) {
            link_node(settings, at.distance - before.distance, before.index - at.index, &nodes[i]);
        }
        before = at;
        at = next;
    }
}

/* Fills the nodes in front of `side` with its mirror image. */
static void mirror(const fcp_null_settings *settings, size_t count, size_t side, fcp_node *nodes) {
    for (size_t i = 0; i + 1 < side; i++) {
        float factor = nodes[count - 2 - i].factor;
        nodes[i + 1] = nodes[count - 1 - i];
        nodes[i + 1].factor = factor;
    }
    nodes[0].factor = nodes[count - 1].factor;
    if (count == 2 * side) {
        link_node(settings, 2 * innermost(settings).distance, 1, &nodes[side]);
    }
}

/* Makes the mean exact, which matters when it is many standard deviations large. */
static void normalise_mass(const fcp_null_settings *settings, size_t count, fcp_node *nodes) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += nodes[i].factor;
    }
    double ratio = total_mass(settings) / sum;
    for (size_t i = 0; i < count; i++) {
        nodes[i].factor = (float)(nodes[i].factor * ratio);
    }
}

size_t fcp_nodes_lay(const fcp_null_settings *settings, fcp_node *nodes) {
    size_t side = count_side(settings);
    size_t count = settings->motion ? side : 2 * side - (innermost(settings).distance == 0);
    if (!nodes) {
        return count;
    }
    lay_side(settings, side, nodes + count - side);
    if (!settings->motion) {
        mirror(settings, count, side, nodes);
    }
    nodes[0] = (fcp_node){.innovation = 1, .factor = nodes[0].factor};
    if (settings->statistic == FCOVCP_STATISTIC_INTEGRAL) {
        normalise_mass(settings, count, nodes);
    }
    return count;
}
