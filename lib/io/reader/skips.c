#include "io/reader/skips.h"

#include "core/memory.h"

#include <math.h>

/* Times closer than this, in seconds, are the same. */
static const double SLACK = 1e-7;

/* Finds the first stretch of data from `*from` on, as times in the file, and says whether a skip
 * lies just before it. Its end is infinite if no skip follows. */
static int find_data(fcp_journal *journal, double *from, double *to) {
    int passed = 0;
    for (; journal->skips_passed < journal->skip_count; journal->skips_passed++) {
        const fcp_skip *next = &journal->skips[journal->skips_passed];
        if (next->from > *from + SLACK) {
            *to = next->from;
            return passed;
        }
        passed |= next->to > *from - SLACK;
        *from = fmax(*from, next->to);
    }
    *to = INFINITY;
    return passed;
}

static size_t sample_at(const fcp_block *whole, size_t channel, double time) {
    const double count = (double)(whole->starts[channel + 1] - whole->starts[channel]);
    return (size_t)fmin(fmax(round((time - whole->time) / whole->duration * count), 0), count);
}

/* Leaves the duration 0 if a channel has no sample between the two times. */
static fcovcp_status copy_piece(const fcp_block *whole, double from, double to, fcp_block *piece) {
    FCP_TRY(fcp_block_reserve(piece, whole->starts[whole->count]));
    piece->duration = 0;
    piece->starts[0] = 0;
    for (size_t i = 0; i < whole->count; i++) {
        const size_t first = sample_at(whole, i, from);
        const size_t end = sample_at(whole, i, to);
        if (end <= first) {
            return FCOVCP_OK;
        }
        memcpy(piece->values + piece->starts[i], whole->values + whole->starts[i] + first,
               (end - first) * sizeof *piece->values);
        piece->starts[i + 1] = piece->starts[i] + end - first;
    }
    piece->time = from;
    piece->duration = to - from;
    piece->fraction = whole->fraction;
    return FCOVCP_OK;
}

static fcovcp_status hold(fcp_skipper *skipper, const fcp_block *block) {
    fcp_block *whole = &skipper->whole;
    free(whole->starts);
    free(whole->values);
    skipper->done = 0;
    *whole = *block;
    whole->starts = fcp_duplicate(block->starts, block->count + 1, sizeof *block->starts);
    whole->values = fcp_duplicate(block->values, block->starts[block->count], sizeof(double));
    skipper->has_more = whole->starts && whole->values;
    return skipper->has_more ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static fcovcp_status give_piece(fcp_skipper *skipper, fcp_journal *journal, fcp_block *block) {
    const fcp_block *whole = &skipper->whole;
    const double end = whole->time + whole->duration;
    double from = whole->time + skipper->done;
    double to = 0;
    skipper->after_skip |= find_data(journal, &from, &to);
    /* A skip that outlasts the block is needed for the next one too. */
    if (from > end - SLACK && journal->skips_passed > 0) {
        journal->skips[--journal->skips_passed] = (fcp_skip){end, from};
    }
    to = fmin(to, end);
    skipper->done = to - whole->time;
    skipper->has_more = to < end - SLACK;
    return copy_piece(whole, from, to, block);
}

static fcovcp_status read_whole(fcp_skipper *skipper, fcp_file_source *source, fcp_block *block) {
    const fcp_journal *journal = source->journal;
    const size_t known = journal->skip_count;
    FCP_TRY(source->format->read(source, block));
    if (journal->skip_count > known && block->duration > 0 &&
        journal->skips[journal->skips_passed].from < skipper->given_until - SLACK) {
        FCP_TRY(fcp_source_note(source,
                                "its mark at %g s is stored after the samples that it covers, so "
                                "those are kept",
                                journal->skips[journal->skips_passed].from));
    }
    if (block->duration == 0 || source->points > 0 ||
        journal->skips_passed == journal->skip_count ||
        journal->skips[journal->skips_passed].from > block->time + block->duration - SLACK) {
        return FCOVCP_OK;
    }
    skipper->after_skip |= block->after_gap;
    return hold(skipper, block);
}

fcovcp_status fcp_skipper_read(fcp_skipper *skipper, fcp_file_source *source, fcp_block *block) {
    for (int found = 0; !found;) {
        block->duration = 0;
        block->after_gap = 0;
        FCP_TRY(skipper->has_more ? FCOVCP_OK : read_whole(skipper, source, block));
        if (!skipper->has_more) {
            break;
        }
        FCP_TRY(give_piece(skipper, source->journal, block));
        found = block->duration > 0;
    }
    skipper->given_until = block->time + block->duration;
    block->after_gap |= skipper->after_skip;
    skipper->after_skip = 0;
    return FCOVCP_OK;
}

void fcp_skipper_clear(fcp_skipper *skipper) {
    free(skipper->whole.starts);
    free(skipper->whole.values);
    *skipper = (fcp_skipper){0};
}
