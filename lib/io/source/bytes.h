/* The bytes of a file or a pipe, through a buffer. */
#ifndef FCP_IO_SOURCE_BYTES_H
#define FCP_IO_SOURCE_BYTES_H

#include <fcovcp/common.h>

/* Asked when a signal interrupts the wait for a pipe. With no `ask`, the wait goes on. */
typedef struct {
    fcovcp_progress_fn ask;
    void *context;
} fcp_interrupt;

typedef struct {
    /* Lent; may be NULL. */
    const fcp_interrupt *interrupt;
    int descriptor;
    int owned;
    /* Only a regular file has a size and can be read again; all else counts as a pipe. */
    int is_file;
    uint64_t size;
    /* Where the content begins in the file: standard input may have been read in part. */
    uint64_t origin;
    /* How much has been taken, and then what has been read but not taken. */
    uint64_t position;
    char *next;
    size_t available;
    int ended;
    char *buffer;
    size_t capacity;
} fcp_bytes;

/* "-" is standard input. `bytes` starts as {0}, and is closed also after a failure. */
fcovcp_status fcp_bytes_open(fcp_bytes *bytes, const char *path);
void fcp_bytes_close(fcp_bytes *bytes);

/* Reads until `least` bytes are available or the input ends. It takes up to `most` if that needs no
 * more waiting. */
fcovcp_status fcp_bytes_fill(fcp_bytes *bytes, size_t least, size_t most);

void fcp_bytes_take(fcp_bytes *bytes, size_t count);

/* Makes all the rest available, with a zero after it. More than `limit` bytes are an error. */
fcovcp_status fcp_bytes_fill_all(fcp_bytes *bytes, size_t limit);

/* Goes to `position` of a regular file. */
void fcp_bytes_seek(fcp_bytes *bytes, uint64_t position);

/* The share of a regular file that has been taken; 0 for a pipe. */
double fcp_bytes_fraction(const fcp_bytes *bytes);

/* Makes the `count` bytes at `position` of a regular file available, or fails. */
fcovcp_status fcp_bytes_fetch(fcp_bytes *bytes, uint64_t position, size_t count);

#endif
