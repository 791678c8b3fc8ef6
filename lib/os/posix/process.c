#define _GNU_SOURCE /* sched_setaffinity() */
#include "os/process.h"

#include "os/memory.h"
#include "os/symbol.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#include <sched.h>
#endif

/* Atomic, since the signal may reach any thread. */
static atomic_int caught_signal;

FCP_OPTIONAL void openblas_set_num_threads(int threads);

#ifdef __GLIBC__
/* As it is loaded, OpenBLAS starts a thread for each processor that the process may use. Each maps
 * a large buffer, and under a limit on memory tries for ever, so that the process cannot end. The
 * program therefore keeps to one processor while its libraries are loaded. */
static cpu_set_t usual_processors;
static int is_confined;

static void confine(void) {
    const int present = sched_getcpu();
    if (present >= 0 && sched_getaffinity(0, sizeof usual_processors, &usual_processors) == 0) {
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET((size_t)present, &one);
        is_confined = sched_setaffinity(0, sizeof one, &one) == 0;
    }
}

/* Some builds of OpenBLAS map a buffer as they are loaded, and end the process if they cannot. */
static int is_loaded;

static void explain_early_end(void) {
    if (!is_loaded) {
        (void)fputs("fcovcp: out of memory while its libraries were loaded; raise the limit on the "
                    "process's memory (ulimit -v)\n",
                    stderr);
    }
}

static void before_loading(void) {
    confine();
    if (fcp_memory_is_limited()) {
        (void)atexit(explain_early_end);
    }
}

/* The loader calls these before the constructor of any library. */
__attribute__((section(".preinit_array"),
               used)) static void (*const run_first)(void) = before_loading;

/* The program's constructors run after those of its libraries. */
__attribute__((constructor)) static void after_loading(void) {
    is_loaded = 1;
    if (is_confined) {
        (void)sched_setaffinity(0, sizeof usual_processors, &usual_processors);
    }
}
#endif

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows changes both. */
int fcp_process_begin(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    /* The library's threads fill the cores, and BLAS threads would change the last digits. */
    void (*const set_threads)(int) = FCP_FIND(openblas_set_num_threads);
    if (set_threads) {
        set_threads(1);
    }
#ifdef __GLIBC__
    /* Each test frees matrices that the next one needs again; keeping them saves page faults. */
    /* NOLINTBEGIN(concurrency-mt-unsafe): the command has started no thread yet. */
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
    /* NOLINTEND(concurrency-mt-unsafe) */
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
