#include "os/memory.h"

#include "os/windows/native.h"

#include <malloc.h>

void *fcp_aligned_alloc(size_t bytes) {
    return _aligned_malloc(bytes, FCP_CACHE_LINE);
}

void fcp_aligned_free(void *block) {
    _aligned_free(block);
}

/* A mapping fails only once the whole system is out of memory. */
int fcp_memory_is_limited(void) {
    return 0;
}

int fcp_can_map(size_t bytes) {
    void *room = VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
    return room && VirtualFree(room, 0, MEM_RELEASE);
}
