#define _DEFAULT_SOURCE /* MAP_ANON */
#include "os/memory.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

void *fcp_aligned_alloc(size_t bytes) {
    /* The size must be a multiple of the alignment. */
    const size_t rounded = (bytes + FCP_CACHE_LINE - 1) / FCP_CACHE_LINE * FCP_CACHE_LINE;
    return rounded >= bytes ? aligned_alloc(FCP_CACHE_LINE, rounded) : NULL;
}

void fcp_aligned_free(void *block) {
    free(block);
}

static int is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

int fcp_memory_is_limited(void) {
    return is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA);
}

int fcp_can_map(size_t bytes) {
    void *room = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return room != MAP_FAILED && munmap(room, bytes) == 0;
}
