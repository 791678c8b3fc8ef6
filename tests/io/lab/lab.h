/* What the tests of lab formats share. */
#ifndef TESTS_IO_LAB_LAB_H
#define TESTS_IO_LAB_LAB_H

#include "io/read/fixture.h"
#include "io/report/folder.h"

/* Saves the content and frees it. Folders on the way are made. */
void save_as(const char *path, content *file);
void save_text_as(const char *path, const char *text);
content content_of(const char *path);

/* Appends a number of a `type` such as "<i2" or ">f4". */
void put_number(content *file, const char *type, double value);

/* Appends a chunk of XDF, after the signature if it is the first, and empties `body`. */
void put_xdf_chunk(content *file, int tag, int stream, content *body);

/* What the tests store at each place: a whole number from 0 to 126, with no short period. */
double stored(size_t frame, size_t channel);

/* Interleaved frames of those numbers. */
content stored_frames(const char *type, size_t frames, size_t channels);

/* Channel `index` has `frames` samples, which are those of stored `channel` times `gain`. */
void check_samples(const recording *loaded, size_t index, size_t channel, size_t frames,
                   double gain);
void check_channel(const recording *loaded, size_t index, const char *label, const char *unit);
void check_marker(const recording *loaded, size_t index, double onset, double duration,
                  const char *text);
void check_gap(const recording *loaded, size_t index, size_t sample, double time);

/* Reads copies of a file with a few bytes changed. Some must be refused, and none may do harm. */
void check_spoilt_copies(const char *path);

#define ASSERT_NOTE(loaded, words)                                                                 \
    ck_assert_msg(has_note((loaded).reader, words), "no note: " words)
#define ASSERT_REFUSED(path, status, words)                                                        \
    ASSERT_FAILS(try_to_load(path, (reading){0}), status, words)

#endif
