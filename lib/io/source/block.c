#include "io/source/block.h"

#include "core/memory.h"

fcovcp_status fcp_block_reserve(fcp_block *block, size_t total) {
    double *values = fcp_grow(block->values, &block->capacity, total, sizeof *values);
    if (!values) {
        return FCOVCP_ERROR_MEMORY;
    }
    block->values = values;
    return FCOVCP_OK;
}

fcovcp_status fcp_block_shape(fcp_block *block, size_t samples) {
    for (size_t i = 0; i <= block->count; i++) {
        block->starts[i] = i * samples;
    }
    return fcp_block_reserve(block, fcp_times(block->count, samples));
}
