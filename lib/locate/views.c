#include "locate/views.h"

#include "core/vector.h"

#include <math.h>

enum {
    /* Rows up to this size have so few features that a narrower view gains little. */
    NARROW = 12,
    MOST_COUPLED_CHANNELS = 256
};

static size_t group_count(const fcp_row_layout *layout) {
    if (layout->channels > 1) {
        return layout->channels;
    }
    return layout->size > NARROW ? (size_t)sqrt((double)layout->size) : 0;
}

size_t fcp_view_size(fcp_view view, const fcp_row_layout *layout) {
    const size_t channels = layout->channels;
    if (layout->size < 2) {
        return 0;
    }
    switch (view) {
    case FCP_VIEW_GROUPS:
        return group_count(layout);
    case FCP_VIEW_NEIGHBOURS:
        return layout->size - 1;
    case FCP_VIEW_COUPLING:
        return channels <= MOST_COUPLED_CHANNELS ? channels * (channels - 1) / 2 : 0;
    case FCP_VIEW_RAW_PRODUCTS:
        return layout->size > NARROW ? layout->size : 0;
    default:
        return layout->size;
    }
}

static void group_norms(const fcp_row_layout *layout, const double *direction, double *norms) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t groups = group_count(layout);
    for (size_t g = 0, first = 0; g < groups; g++) {
        const size_t end = (g + 1) * layout->size / groups;
        norms[g] = sqrt(vector->dot(direction + first, direction + first, end - first));
        first = end;
    }
}

static void channel_products(const fcp_row_layout *layout, const double *direction,
                             double *products) {
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t part = layout->size / layout->channels;
    for (size_t a = 1; a < layout->channels; a++) {
        for (size_t b = 0; b < a; b++) {
            *products++ = vector->dot(direction + a * part, direction + b * part, part);
        }
    }
}

void fcp_view_features(fcp_view view, const fcp_row_layout *layout,
                       const double *restrict direction, double *restrict features) {
    const size_t size = layout->size;
    if (view == FCP_VIEW_AMPLITUDES) {
        for (size_t j = 0; j < size; j++) {
            features[j] = fabs(direction[j]);
        }
    } else if (view == FCP_VIEW_NEIGHBOURS) {
        for (size_t j = 0; j + 1 < size; j++) {
            features[j] = direction[j] * direction[j + 1];
        }
    } else if (view == FCP_VIEW_GROUPS) {
        group_norms(layout, direction, features);
    } else {
        channel_products(layout, direction, features);
    }
}
