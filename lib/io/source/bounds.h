/* What the readers refuse, as docs/formats.md lists it, and how much they take at a time. */
#ifndef FCP_IO_SOURCE_BOUNDS_H
#define FCP_IO_SOURCE_BOUNDS_H

enum {
    FCP_MAX_CHANNELS = 10000,
    FCP_MAX_LINE_BYTES = 1 << 23,
    FCP_MAX_TEXT_HEAD_BYTES = 1 << 23,
    /* Of a table that has to be held, since its channels follow one another. */
    FCP_MAX_HELD_TEXT_BYTES = 1 << 29,
    FCP_MAX_TABLE_COLUMNS = 1 << 18,
    FCP_MAX_NPY_HEADER_BYTES = 1 << 16,
    /* In one EDF record, or in one epoch of an array, all channels counted. */
    FCP_MAX_RECORD_SAMPLES = 1 << 23,
    FCP_MAX_ANNOTATIONS = 200000,
    FCP_MAX_NOTES = 100,
    FCP_MAX_PATH_BYTES = 4096,
    /* A search of a folder goes so many levels down, and finds at most so many recordings. */
    FCP_MAX_FOLDER_DEPTH = 6,
    FCP_MAX_FOUND_FILES = 1000
};

/* A fuzzer's short inputs must cross these bounds too. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
#define FCP_PORTION(size) ((size) / 512)
#else
#define FCP_PORTION(size) (size)
#endif

enum {
    /* A block aims at this many samples, all channels counted, so that it stays in the cache. */
    FCP_BLOCK_SAMPLES = FCP_PORTION(1 << 16),
    /* When all is read at once, larger blocks give each channel several epochs and each thread work
     * enough. Whole epochs may stretch them to the second size. */
    FCP_BULK_SAMPLES = FCP_PORTION(1 << 19),
    FCP_LARGEST_BULK_SAMPLES = FCP_PORTION(1 << 21),
    /* Interleaved frames are read so many bytes at a time, and turned a tile at a time, to stay in
     * the second and the first level of the cache. */
    FCP_FRAME_CHUNK_BYTES = FCP_PORTION(1 << 17),
    FCP_FRAME_TILE_BYTES = FCP_PORTION(1 << 14),
    /* Fortran order takes a system call for each run, so its blocks are larger. */
    FCP_SCATTERED_BLOCK_SAMPLES = FCP_PORTION(1 << 20),
    FCP_TEXT_CHUNK_BYTES = FCP_PORTION(1 << 16),
    /* Rows of numbers that are studied first. A file gives enough to fix its rate closely; a pipe
     * must not be kept waiting. */
    FCP_FILE_HEAD_ROWS = FCP_PORTION(8192),
    FCP_PIPE_HEAD_ROWS = 256,
    /* With a row for each time and channel, all channels must come round twice. */
    FCP_PIPE_HEAD_ROWS_IF_LONG = 1024,
    FCP_PIPE_HEAD_ROWS_WITH_RATE = 16
};

#endif
