/* What only a program may do to its process. The command links this, and the libraries do not. */
#ifndef FCP_OS_PROCESS_H
#define FCP_OS_PROCESS_H

#include <stdio.h>

/* Call it first in main(). It makes the arguments UTF-8 and the standard streams binary, and tunes
 * the allocator and the BLAS for a program that has its own threads. Returns 0 or an errno code. */
int fcp_process_begin(int *argc, char ***argv);

/* From now on Ctrl-C, SIGTERM and SIGHUP are noted and interrupt a read; a second one ends the
 * process. A closed pipe or a limit on file size fails the write, and raises no signal. */
void fcp_catch_stop_signals(void);

/* The number of the signal that was noted, or 0. */
int fcp_stop_signal(void);

int fcp_is_terminal(FILE *stream);

#endif
