#include "io/source/block.h"

#include "core/memory.h"
#include "io/source/bounds.h"

#include <math.h>

size_t fcp_block_rows(const fcp_block *block, size_t stored, size_t wanted,
                      double rows_per_second) {
    if (block->grain == 0) {
        return fcp_max(FCP_BLOCK_SAMPLES / stored, 1);
    }
    const size_t most = fcp_min(FCP_LARGEST_BULK_SAMPLES / wanted, FCP_MAX_RECORD_SAMPLES / stored);
    const size_t aim = fcp_max(fcp_min(FCP_BULK_SAMPLES / wanted, most), 1);
    const double grain = round(block->grain * rows_per_second);
    if (!(grain >= 1 && grain <= (double)most)) {
        return aim;
    }
    return fcp_max(aim / (size_t)grain, 1) * (size_t)grain;
}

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
