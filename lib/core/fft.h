/* The discrete Fourier transform of real curves, by FFTW where the build has it. */
#ifndef FCP_CORE_FFT_H
#define FCP_CORE_FFT_H

#include <fcovcp/common.h>

/* It never changes once made, so threads may share it. */
typedef struct fcp_fft fcp_fft;

/* `points` is in 1..2^24. */
fcovcp_status fcp_fft_create(size_t points, fcp_fft **fft);
void fcp_fft_destroy(fcp_fft *fft);

/* The time of one transform, in units that make it points * log2(points) for FFTW. */
double fcp_fft_cost(size_t points);

/* The number of doubles that a transform works in. */
size_t fcp_fft_work_size(const fcp_fft *fft);

/* Transforms the curve at the start of `work`, which is aligned to a cache line, and allocates
 * nothing. Returns the real and imaginary parts of sum_j x_j exp(-2 pi i j k / points) for
 * k = 0..points/2, inside `work`. */
const double *fcp_fft_transform(const fcp_fft *fft, double *work);

#endif
