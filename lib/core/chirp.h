/* Bluestein's Fourier transform, for builds and sizes that FFTW does not serve. The calls are those
 * of core/fft.h. */
#ifndef FCP_CORE_CHIRP_H
#define FCP_CORE_CHIRP_H

#include <fcovcp/common.h>

typedef struct fcp_chirp fcp_chirp;

fcovcp_status fcp_chirp_create(size_t points, fcp_chirp **chirp);
void fcp_chirp_destroy(fcp_chirp *chirp);
size_t fcp_chirp_work_size(const fcp_chirp *chirp);
const double *fcp_chirp_transform(const fcp_chirp *chirp, double *work);

#endif
