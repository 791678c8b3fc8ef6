#include "core/fft.h"

#include "core/chirp.h"
#include "core/error.h"
#include "core/memory.h"

#include <math.h>

#ifdef FCP_HAVE_FFTW
#include "core/planner.h"
#endif

/* Either FFTW's `plan` or `chirp` is set. */
struct fcp_fft {
    size_t points;
    struct fftw_plan_s *plan;
    fcp_chirp *chirp;
};

/* FFTW's output follows its input, at the next cache line. */
static size_t output_offset(size_t points) {
    return (points + 7) / 8 * 8;
}

static size_t fftw_work_size(size_t points) {
    return output_offset(points) + points + 2;
}

#ifdef FCP_HAVE_FFTW

/* FFTW 3.3.10 transforms each of these sizes without allocating. For others it may allocate, and it
 * aborts when that fails. */
static int suits_fftw(size_t points) {
    size_t rest = points;
    for (size_t factor = 2; factor <= 13; factor++) {
        while (rest % factor == 0) {
            rest /= factor;
        }
    }
    return points % 2 == 0 && rest == 1 && points <= (size_t)1 << 17;
}

/* The planner aborts too, so more than it needs is first taken and given back. */
static fcovcp_status check_headroom(size_t points) {
    void *room = fcp_malloc(((size_t)1 << 17) + 4 * points, sizeof(double));
    const fcovcp_status status = room ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
    free(room);
    return status;
}

static fcovcp_status plan_fftw(fcp_fft *fft) {
    FCP_SCRATCH(scratch);
    double *work = fcp_arena_doubles(&scratch, fftw_work_size(fft->points), 1);
    if (!work) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(check_headroom(fft->points));
    fft->plan = fcp_plan_transform(fft->points, work, work + output_offset(fft->points));
    return FCOVCP_OK;
}

static const double *run_fftw(const fcp_fft *fft, double *work) {
    double *output = work + output_offset(fft->points);
    fftw_execute_dft_r2c(fft->plan, work, (fftw_complex *)output);
    return output;
}

#endif

fcovcp_status fcp_fft_create(size_t points, fcp_fft **fft) {
    fcp_fft *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->points = points;
    fcovcp_status status = FCOVCP_OK;
#ifdef FCP_HAVE_FFTW
    if (suits_fftw(points)) {
        status = plan_fftw(made);
    }
#endif
    if (status == FCOVCP_OK && !made->plan) {
        status = fcp_chirp_create(points, &made->chirp);
    }
    if (status != FCOVCP_OK) {
        free(made);
        return status;
    }
    *fft = made;
    return FCOVCP_OK;
}

void fcp_fft_destroy(fcp_fft *fft) {
    if (!fft) {
        return;
    }
#ifdef FCP_HAVE_FFTW
    if (fft->plan) {
        fcp_plan_destroy(fft->plan);
    }
#endif
    fcp_chirp_destroy(fft->chirp);
    free(fft);
}

double fcp_fft_cost(size_t points) {
    const double steps = (double)points * log2((double)points + 1);
#ifdef FCP_HAVE_FFTW
    if (suits_fftw(points)) {
        return steps;
    }
#endif
    return 25 * steps;
}

size_t fcp_fft_work_size(const fcp_fft *fft) {
    return fft->plan ? fftw_work_size(fft->points) : fcp_chirp_work_size(fft->chirp);
}

const double *fcp_fft_transform(const fcp_fft *fft, double *work) {
#ifdef FCP_HAVE_FFTW
    if (fft->plan) {
        return run_fftw(fft, work);
    }
#endif
    return fcp_chirp_transform(fft->chirp, work);
}
