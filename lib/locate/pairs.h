/* Sums of the inner products <f_i, f_j> of a view's features, over pairs of epochs that are more
 * than a gap apart. The paper's T_N(k) also holds the pairs with i = j, and those of dependent
 * neighbours. They do not depend on where the change is, but in a wide test they outweigh it. */
#ifndef FCP_LOCATE_PAIRS_H
#define FCP_LOCATE_PAIRS_H

#include "core/parallel.h"
#include "locate/directions.h"
#include "locate/views.h"

typedef struct {
    /* For epoch i, the sum over j < i - gap, and that over j > i + gap. NULL for a view that was
     * left out. */
    double *earlier;
    double *later;
    /* The mean of |f_i|^2. */
    double square;
} fcp_pair_sums;

typedef struct {
    size_t epochs;
    size_t gap;
    /* |w_i|^2. */
    double *powers;
    fcp_pair_sums views[FCP_VIEW_COUNT];
} fcp_pairs;

/* Bit v of `views` asks for view v. The sums come from `arena`. A long recording is taken a block
 * at a time, and is not copied. `progress` is only asked whether to go on. */
fcovcp_status fcp_pairs_sum(const fcp_directions *directions, size_t channels, unsigned views,
                            const fcp_progress *progress, fcp_arena *arena, fcp_pairs *pairs);

#endif
