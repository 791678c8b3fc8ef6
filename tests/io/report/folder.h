/* A temporary folder for each test, and files in it. */
#ifndef TESTS_IO_WRITE_FOLDER_H
#define TESTS_IO_WRITE_FOLDER_H

#include "support/support.h"

#include <jansson.h>

/* Makes each test of `tests` run inside a new, empty folder, which is removed afterwards. */
void run_in_folders(TCase *tests);

/* The number of files in it, hidden ones too. */
size_t count_files(void);

void put_file(const char *path, const char *text);

/* The file's bytes and a NUL; the caller frees them. `size` may be NULL. */
char *get_file(const char *path, size_t *size);

void check_file(const char *path, const char *expected);

/* Parses strictly; the caller releases the result. */
json_t *parse_json(const char *text);

double number_at(const json_t *object, const char *key);
const char *text_at(const json_t *object, const char *key);
const json_t *result_at(const json_t *document, size_t index);

size_t count_words(const char *text, const char *words);

#define ASSERT_HOLDS(text, words)                                                                  \
    ck_assert_msg(strstr(text, words), "\"%s\" is not in: %.900s", words, text)

#endif
