/* A program that works for the library in a process of its own, and talks with it in bytes. A
 * function that can fail returns 0 or an errno code. */
#ifndef FCP_OS_CHILD_H
#define FCP_OS_CHILD_H

#include <stddef.h>
#include <stdint.h>

/* What fcp_file_read() reads the other side's bytes from, and where this side's go. */
typedef struct {
    int input;
    int output;
} fcp_link;

typedef struct {
    fcp_link link;
    /* 0 unless it was started. */
    intptr_t process;
} fcp_child;

/* What the system adds to the name of a program's file: "" or ".exe". */
extern const char FCP_PROGRAM_ENDING[];

/* The absolute path of the library or the program that holds this code. */
int fcp_own_file(char *path, size_t capacity);

/* A path from the environment, or NULL. A process with raised privileges is given none. */
const char *fcp_path_setting(const char *name, char *path, size_t capacity);

/* The child shares no file, terminal or signal with the host, whose memory is not copied. */
int fcp_child_start(const char *program, fcp_child *child);

/* Closes the link, which the child must take as the sign to end, and waits until it has. */
void fcp_child_end(fcp_child *child);

/* Writes all the bytes. If the other side has gone it fails, and raises no signal. */
int fcp_link_write(fcp_link link, const void *bytes, size_t count);

/* For the child: gives its end of the link, and sees that a crash leaves no dump and no dialog. */
int fcp_child_begin(fcp_link *link);

/* For the child: the processor's seconds that it has used, and the most memory that it has held. */
void fcp_child_usage(double *seconds, double *bytes);

#endif
