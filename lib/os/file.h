/* Open files and pipes, as descriptors. Bytes pass unchanged, and no child process inherits one.
 * Paths are UTF-8, and a function that can fail returns 0 or an errno code. */
#ifndef FCP_OS_FILE_H
#define FCP_OS_FILE_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef enum {
    FCP_FILE_REGULAR,
    FCP_FILE_FOLDER,
    /* A pipe, a socket, a terminal or another device: it has no size and cannot be read twice. */
    FCP_FILE_STREAM
} fcp_file_kind;

typedef struct {
    fcp_file_kind kind;
    uint64_t size;
    /* Equal for two names of one file. */
    uint64_t device;
    uint64_t number;
} fcp_file_facts;

/* Opens `path` for reading. A folder gives EISDIR. */
int fcp_file_open(const char *path, int *descriptor);

/* The descriptor of standard input, made binary. It is not to be closed. */
int fcp_standard_input(void);

void fcp_file_close(int descriptor);
int fcp_file_examine(int descriptor, fcp_file_facts *facts);

/* Where the next fcp_file_read() of a regular file would begin. */
int fcp_file_position(int descriptor, uint64_t *position);

/* Reads up to `room` bytes, and waits only for the first. A `count` of 0 is the end. EINTR says
 * that a signal came before any byte: nothing is lost, and the call can be made again. */
int fcp_file_read(int descriptor, void *bytes, size_t room, size_t *count);

/* The same at `position` of a regular file. Do not mix it with fcp_file_read(). */
int fcp_file_read_at(int descriptor, uint64_t position, void *bytes, size_t room, size_t *count);

/* Waits up to `seconds`, and returns whether fcp_file_read() would now return at once. */
int fcp_file_is_ready(int descriptor, double seconds);

/* fopen(). The mode is "rb", "wb" or "ab". */
int fcp_stream_open(const char *path, const char *mode, FILE **stream);

/* The system's words for an errno code. */
typedef struct {
    char text[128];
} fcp_cause;
fcp_cause fcp_cause_of(int code);

#endif
