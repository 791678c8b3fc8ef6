/* Stretches that an annotation declares to be no data are cut out of the blocks of any format. */
#ifndef FCP_IO_READER_SKIPS_H
#define FCP_IO_READER_SKIPS_H

#include "io/source/source.h"

/* It starts as {0}. */
typedef struct {
    /* The block that is being given out in pieces, and how many of its seconds are done. */
    fcp_block whole;
    double done;
    int has_more;
    /* Where the last piece ended, in the file's time. */
    double given_until;
    /* Whether samples have been left out since the last piece. */
    int after_skip;
} fcp_skipper;

/* Reads the next block of `source`, or gives the next piece of one that a skip has cut. */
fcovcp_status fcp_skipper_read(fcp_skipper *skipper, fcp_file_source *source, fcp_block *block);

/* Forgets the block at hand, and frees its memory. */
void fcp_skipper_clear(fcp_skipper *skipper);

#endif
