/* The few POSIX functions that the tests use and Windows lacks. */
#ifndef TESTS_SUPPORT_WINDOWS_H
#define TESTS_SUPPORT_WINDOWS_H
#ifdef _WIN32

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

static inline int setenv(const char *name, const char *text, int overwrite) {
    return overwrite || !getenv(name) ? _putenv_s(name, text) : 0;
}

static inline int unsetenv(const char *name) {
    return _putenv_s(name, "");
}

/* It holds as much as one of Linux does. */
static inline int pipe(int ends[2]) {
    return _pipe(ends, 1 << 16, _O_BINARY);
}

static inline char *copy_start(const char *text, size_t most) {
    const size_t length = strnlen(text, most);
    char *copy = (char *)calloc(length + 1, 1);
    return copy ? (char *)memcpy(copy, text, length) : NULL;
}
#define strndup copy_start

#endif
#endif
