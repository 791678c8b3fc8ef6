/* A file that is written whole or not at all. Until it is kept, an earlier file at its path stays
 * as it was. Where the system allows, a process that dies meanwhile leaves nothing behind. */
#ifndef FCP_OS_DRAFT_H
#define FCP_OS_DRAFT_H

#include <stdio.h>

typedef struct {
    /* Where the caller writes. */
    FILE *stream;
    /* The file to become, and the draft's own name beside it. Both are NULL for a device or a pipe,
     * which is written in place. */
    char *target;
    char *name;
    int has_name;
    int replaces;
} fcp_draft;

/* A link at `path` keeps pointing at the file, and a write-protected file gives EACCES. After a
 * success, one of the next two must be called. */
int fcp_draft_open(const char *path, fcp_draft *draft);

/* Closes the draft and puts it in place. If that fails it is discarded. */
int fcp_draft_keep(fcp_draft *draft);
void fcp_draft_discard(fcp_draft *draft);

#endif
