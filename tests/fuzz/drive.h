/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_DRIVE_H
#define TESTS_FUZZ_DRIVE_H

#include <fcovcp/io/reader.h>
#include <stdio.h>
#include <stdlib.h>

#define EXPECT(condition)                                                                          \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            (void)fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition);                  \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Reads `data` as a recording and checks all that a reader promises. The last byte chooses the
 * options, and whether the rest is a file, a pipe, or a file joined to itself. With `is_raw` it
 * also chooses a sample type and a number of channels. */
void drive_reader(const uint8_t *data, size_t size, int is_raw);

/* The same for a recording of several files, which "====" parts in `data`. They get the `names`, in
 * order and up to a NULL, and the first of them or their folder is opened. */
void drive_folder(const uint8_t *data, size_t size, const char *const *names);

#endif
