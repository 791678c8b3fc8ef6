#include "os/process.h"

#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* Atomic, since the signal may reach any thread. */
static atomic_int caught_signal;

/* Present only when the BLAS is OpenBLAS. */
extern void openblas_set_num_threads(int threads) __attribute__((weak));

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows changes both. */
int fcp_process_begin(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    /* The library's threads fill the cores, and BLAS threads would change the last digits. */
    if (openblas_set_num_threads) {
        openblas_set_num_threads(1);
    }
#ifdef __GLIBC__
    /* Each test frees matrices that the next one needs again; keeping them saves page faults. */
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
    return 0;
}

static void note_signal(int number) {
    caught_signal = number;
}

static void catch_unless_ignored(int number) {
    struct sigaction action = {0};
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action.sa_handler = note_signal;
        action.sa_flags = (int)SA_RESETHAND;
        (void)sigaction(number, &action, NULL);
    }
}

void fcp_catch_stop_signals(void) {
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
    catch_unless_ignored(SIGHUP);
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

int fcp_stop_signal(void) {
    return caught_signal;
}

int fcp_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}
