#include "io/report/output.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/settings/number.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NAME_ATTEMPTS = 1000,
    PERMISSIONS = 0777,
    NEW_FILE_MODE = 0666
};

void fcp_print(FILE *stream, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vfprintf(stream, format, arguments);
    va_end(arguments);
}

void fcp_put(FILE *stream, const void *bytes, size_t count) {
    (void)fwrite(bytes, 1, count, stream);
}

static fcovcp_status fail_to_write(const char *name) {
    char cause[128] = "the write failed";
    int number = errno;
    if (number != 0) {
        (void)strerror_r(number, cause, sizeof cause);
    }
    return FCP_FAIL(number == ENOMEM ? FCOVCP_ERROR_MEMORY : FCOVCP_ERROR_FILE,
                    "cannot write %s: %s", name, cause);
}

fcovcp_status fcp_write_stream(FILE *stream, const char *name, fcp_content_fn content,
                               const void *context) {
    fcp_locale locale;
    FCP_TRY(fcp_locale_enter(&locale));
    errno = 0;
    fcovcp_status status = content(context, stream);
    if (status == FCOVCP_OK && (fflush(stream) != 0 || ferror(stream))) {
        status = fail_to_write(name);
    }
    fcp_locale_leave(&locale);
    return status;
}

typedef struct {
    const char *path;
    fcp_content_fn content;
    const void *context;
} job;

/* Takes over `descriptor`, which is negative if it could not be opened. */
static fcovcp_status fill(const job *work, int descriptor, int synchronise) {
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!stream) {
        fcovcp_status status = fail_to_write(work->path);
        if (descriptor >= 0) {
            (void)close(descriptor);
        }
        return status;
    }
    fcovcp_status status = fcp_write_stream(stream, work->path, work->content, work->context);
    if (status == FCOVCP_OK && synchronise && fsync(descriptor) != 0 && errno != EINVAL) {
        status = fail_to_write(work->path);
    }
    if (fclose(stream) != 0 && status == FCOVCP_OK) {
        status = fail_to_write(work->path);
    }
    return status;
}

/* Creates a new file in the folder of `target`. Unlike mkstemp(), open() honours the umask. */
static int create_beside(const char *target, char *name) {
    const char *slash = strrchr(target, '/');
    size_t folder = slash ? (size_t)(slash - target) + 1 : 0;
    memcpy(name, target, folder);
    int descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; descriptor < 0 && errno == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        fcp_phrase leaf = fcp_phrase_of(".fcovcp-%d-%d.part", (int)getpid(), attempt);
        memcpy(name + folder, leaf.text, sizeof leaf.text);
        descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE);
    }
    return descriptor;
}

/* `earlier` describes the file at `target`, or is NULL. */
static fcovcp_status replace(const job *work, const char *target, const struct stat *earlier) {
    char *name = fcp_calloc(strlen(target) + sizeof(fcp_phrase), 1);
    if (!name) {
        return FCOVCP_ERROR_MEMORY;
    }
    int descriptor = create_beside(target, name);
    if (descriptor >= 0 && earlier) {
        (void)fchmod(descriptor, earlier->st_mode & PERMISSIONS);
    }
    fcovcp_status status = fill(work, descriptor, earlier != NULL);
    if (status == FCOVCP_OK && rename(name, target) != 0) {
        status = fail_to_write(work->path);
    }
    if (status != FCOVCP_OK && descriptor >= 0) {
        (void)unlink(name);
    }
    free(name);
    return status;
}

/* Such a name may lead to a file that the shell has opened, which must not be replaced. */
static int names_a_stream(const char *path) {
    return strstr(path, "/dev/std") == path || strstr(path, "/dev/fd/") == path;
}

fcovcp_status fcp_write_file(const char *path, fcp_content_fn content, const void *context) {
    job work = {path, content, context};
    struct stat earlier;
    if (stat(path, &earlier) != 0) {
        return replace(&work, path, NULL);
    }
    if (!S_ISREG(earlier.st_mode) || names_a_stream(path)) {
        return fill(&work, open(path, O_WRONLY | O_APPEND | O_CLOEXEC), 0);
    }
    /* A link keeps pointing at the file, and a write-protected file stays protected. */
    char *target = access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;
    if (!target) {
        return fail_to_write(path);
    }
    fcovcp_status status = replace(&work, target, &earlier);
    free(target);
    return status;
}
