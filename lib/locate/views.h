/* Ways to look at an epoch's direction u. A change is placed best by the fewest features that show
 * it, so each usual kind of change has a view of its own, and the last two see any change. */
#ifndef FCP_LOCATE_VIEWS_H
#define FCP_LOCATE_VIEWS_H

#include <stddef.h>

typedef enum {
    /* |u_j|: the share of the power that each coefficient has. */
    FCP_VIEW_AMPLITUDES,
    /* The same for runs of neighbouring coefficients, or for whole channels. */
    FCP_VIEW_GROUPS,
    /* u_j u_(j+1): the phase of a frequency, in its cosine times its sine. */
    FCP_VIEW_NEIGHBOURS,
    /* The inner product of each two channels. */
    FCP_VIEW_COUPLING,
    /* All of u u'. */
    FCP_VIEW_PRODUCTS,
    /* The same without whitening, which is what the test looks at. */
    FCP_VIEW_RAW_PRODUCTS,
    FCP_VIEW_COUNT
} fcp_view;

/* A row has `size` coefficients, which are `channels` equal parts. */
typedef struct {
    size_t size;
    size_t channels;
} fcp_row_layout;

/* Whether the view's features are the outer product of the row, which is never written out. */
static inline int fcp_view_is_product(fcp_view view) {
    return view == FCP_VIEW_PRODUCTS || view == FCP_VIEW_RAW_PRODUCTS;
}

/* The number of features, or of coefficients for a product; 0 if the view would add nothing. */
size_t fcp_view_size(fcp_view view, const fcp_row_layout *layout);

/* Writes the features of one `direction`, for a view that is no product. */
void fcp_view_features(fcp_view view, const fcp_row_layout *layout, const double *direction,
                       double *features);

#endif
