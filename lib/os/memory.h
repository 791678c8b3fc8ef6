/* Memory, beyond malloc(). */
#ifndef FCP_OS_MEMORY_H
#define FCP_OS_MEMORY_H

#include <stddef.h>

enum {
    FCP_CACHE_LINE = 64
};

/* A block that starts on a cache line, or NULL. Windows cannot give it to free(). */
void *fcp_aligned_alloc(size_t bytes);
void fcp_aligned_free(void *block);

/* Whether a mapping may be refused although its pages are never touched, as under ulimit -v. */
int fcp_memory_is_limited(void);

/* Whether the process can map `bytes` more at this moment. It touches no page. */
int fcp_can_map(size_t bytes);

#endif
