/* A short cut for interleaved channels and a narrow Fourier band: the vectors run across channels,
 * so the frames need no transposing. It gives the same bits as fcp_basis_project_batch(). */
#ifndef FCP_BASIS_FRAMES_H
#define FCP_BASIS_FRAMES_H

#include "basis/kernels.h"

/* The doubles that `count` curves need to work in, or 0 if `basis` has no such short cut. */
size_t fcp_frames_work_size(const fcovcp_basis *basis, size_t count);

/* Projects `count` curves whose stride is 1; `count` is a multiple of FCP_PANEL, at most
 * FCP_MAX_GROUP. A curve's coefficients mean nothing unless its `extremes` are usable. */
void fcp_frames_project(const fcovcp_basis *basis, const fcp_samples *samples, size_t count,
                        double *work, fcp_extremes *extremes, double *const *coefficients);

#endif
