#include "core/planner.h"

#include "os/symbol.h"
#include "os/thread.h"

#include <string.h>

/* libfftw3 calls these two around each use of its planner. The usual way to set them is
 * fftw_make_planner_thread_safe(), but libfftw3_omp has a function of that name that does nothing,
 * and a host that links it replaces the real one. */
void fftw_set_planner_hooks(void (*before)(void), void (*after)(void));

/* The host has these if it uses FFTW's threads, of either kind. */
/* NOLINTBEGIN(readability-redundant-declaration): they become optional. */
FCP_OPTIONAL int fftw_planner_nthreads(void);
FCP_OPTIONAL void fftw_plan_with_nthreads(int threads);
/* NOLINTEND(readability-redundant-declaration) */

/* Also held across fork(), so that a child never inherits a planner that is in use. */
static fcp_mutex planner = FCP_MUTEX_INIT;

static _Thread_local enum {
    NOT_HELD,
    HELD_FOR_HOST,
    HELD_FOR_LIBRARY
} hold;

static void enter(void) {
    fcp_mutex_lock(&planner);
    hold = HELD_FOR_LIBRARY;
}

static void leave(void) {
    hold = NOT_HELD;
    fcp_mutex_unlock(&planner);
}

static void before_planning(void) {
    if (hold == NOT_HELD) {
        enter();
        hold = HELD_FOR_HOST;
    }
}

static void after_planning(void) {
    if (hold == HELD_FOR_HOST) {
        leave();
    }
}

/* The hooks must outlive dlclose(), which is why the library is never unloaded. */
__attribute__((constructor)) static void guard_planner(void) {
    fftw_set_planner_hooks(before_planning, after_planning);
    fcp_around_fork(enter, leave);
}

/* FFTW_ESTIMATE times nothing, so each run gets the same plan and the same last bits. */
static fftw_plan plan_for_one_thread(size_t points, double *input, double *output) {
    int (*const get_threads)(void) = FCP_FIND(fftw_planner_nthreads);
    void (*const set_threads)(int) = FCP_FIND(fftw_plan_with_nthreads);
    const int host_threads = get_threads && set_threads ? get_threads() : 1;
    if (host_threads > 1) {
        set_threads(1);
    }
    fftw_plan plan = fftw_plan_dft_r2c_1d((int)points, input, (fftw_complex *)output,
                                          FFTW_ESTIMATE | FFTW_DESTROY_INPUT | FFTW_NO_BUFFERING);
    if (host_threads > 1) {
        set_threads(host_threads);
    }
    return plan;
}

/* FFTW names each step that starts threads with "-thr". */
static int may_use_threads(fftw_plan plan) {
    char *steps = fftw_sprint_plan(plan);
    const int may = !steps || strstr(steps, "-thr");
    fftw_free(steps);
    return may;
}

fftw_plan fcp_plan_transform(size_t points, double *input, double *output) {
    enter();
    fftw_plan plan = plan_for_one_thread(points, input, output);
    /* The host's setting is out of reach if it loaded FFTW's threads privately, or after us. */
    if (plan && may_use_threads(plan)) {
        fftw_destroy_plan(plan);
        plan = NULL;
    }
    leave();
    return plan;
}

void fcp_plan_destroy(fftw_plan plan) {
    enter();
    fftw_destroy_plan(plan);
    leave();
}
