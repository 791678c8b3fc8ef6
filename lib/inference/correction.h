/* The finite-sample correction of the null law. */
#ifndef FCP_INFERENCE_CORRECTION_H
#define FCP_INFERENCE_CORRECTION_H

#include "inference/outline.h"
#include "null/law.h"

/* Estimated eigenvalues are too spread out, and their sum is too small. This gives a spectrum whose
 * law has the statistic's mean and variance; its weights come from `arena`. The outline has been
 * through fcp_outline_unbias(). `own_share` scales the part of that variance which comes from each
 * epoch's own squared norm. */
fcovcp_status fcp_correct_spectrum(const fcp_estimator *estimator, const fcp_outline *outline,
                                   double own_share, fcp_arena *arena, fcp_spectrum *spectrum);

#endif
