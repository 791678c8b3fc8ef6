#define _GNU_SOURCE /* O_TMPFILE */
#include "os/draft.h"

#include "os/path.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    NAME_ATTEMPTS = 1000,
    NAME_ROOM = 48,
    PERMISSIONS = 0777,
    NEW_FILE_MODE = 0666
};

static char *leaf_of_name(const fcp_draft *draft) {
    return draft->name + (fcp_path_leaf(draft->target) - draft->target);
}

/* Linux shows each open file under /proc, and can give it a name from there. */
typedef struct {
    char text[NAME_ROOM];
} alias;

static alias alias_of(int descriptor) {
    alias path;
    (void)snprintf(path.text, sizeof path.text, "/proc/self/fd/%d", descriptor);
    return path;
}

/* A file without a name vanishes with the process. Only Linux has them, and not on every disk. */
static int create_unnamed(const fcp_draft *draft) {
#ifdef O_TMPFILE
    memcpy(leaf_of_name(draft), ".", sizeof ".");
    const int descriptor = open(draft->name, O_WRONLY | O_TMPFILE | O_CLOEXEC, NEW_FILE_MODE);
    if (descriptor < 0 || access(alias_of(descriptor).text, F_OK) == 0) {
        return descriptor;
    }
    (void)close(descriptor);
#endif
    (void)draft;
    return -1;
}

/* Gives a free name to the file `unnamed`, or if that is negative to a new file, whose descriptor
 * it returns. Unlike mkstemp(), open() honours the umask. */
static int take_name(fcp_draft *draft, int unnamed) {
    int result = -1;
    errno = EEXIST;
    for (int attempt = 0; result < 0 && errno == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        (void)snprintf(leaf_of_name(draft), NAME_ROOM, ".fcovcp-%d-%d.part", (int)getpid(),
                       attempt);
        result = unnamed < 0
                     ? open(draft->name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_MODE)
                     : linkat(AT_FDCWD, alias_of(unnamed).text, AT_FDCWD, draft->name,
                              AT_SYMLINK_FOLLOW);
    }
    draft->has_name = result >= 0;
    return result;
}

/* `earlier` describes the file at `path`, or is NULL. Returns a descriptor, or -1 with errno. */
static int create_beside(const char *path, const struct stat *earlier, fcp_draft *draft) {
    if (earlier) {
        draft->target = access(path, W_OK) == 0 ? realpath(path, NULL) : NULL;
    } else {
        char *copy = malloc(strlen(path) + 1);
        draft->target = copy ? memcpy(copy, path, strlen(path) + 1) : NULL;
    }
    draft->name = draft->target ? malloc(strlen(draft->target) + NAME_ROOM) : NULL;
    if (!draft->name) {
        return -1;
    }
    memcpy(draft->name, draft->target, strlen(draft->target) + 1);
    int descriptor = create_unnamed(draft);
    descriptor = descriptor < 0 ? take_name(draft, -1) : descriptor;
    if (descriptor >= 0 && earlier) {
        draft->replaces = 1;
        (void)fchmod(descriptor, earlier->st_mode & PERMISSIONS);
    }
    return descriptor;
}

/* Such a name may lead to a file that the shell has opened, which must not be replaced. */
static int names_a_stream(const char *path) {
    return strstr(path, "/dev/std") == path || strstr(path, "/dev/fd/") == path;
}

int fcp_draft_open(const char *path, fcp_draft *draft) {
    *draft = (fcp_draft){0};
    struct stat earlier;
    const int exists = stat(path, &earlier) == 0;
    const int descriptor = exists && (!S_ISREG(earlier.st_mode) || names_a_stream(path))
                               ? open(path, O_WRONLY | O_APPEND | O_CLOEXEC)
                               : create_beside(path, exists ? &earlier : NULL, draft);
    draft->stream = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (draft->stream) {
        return 0;
    }
    const int code = errno;
    if (descriptor >= 0) {
        (void)close(descriptor);
    }
    fcp_draft_discard(draft);
    return code;
}

static int close_and_rename(fcp_draft *draft) {
    if (draft->target && !draft->has_name && take_name(draft, fileno(draft->stream)) < 0) {
        return errno;
    }
    const int closed = fclose(draft->stream) == 0;
    draft->stream = NULL;
    if (!closed || (draft->target && rename(draft->name, draft->target) != 0)) {
        return errno;
    }
    draft->has_name = 0;
    return 0;
}

int fcp_draft_keep(fcp_draft *draft) {
    /* An earlier file gives way only to one that is on the disk. */
    int code = fflush(draft->stream) == 0 ? 0 : errno;
    if (code == 0 && draft->replaces && fsync(fileno(draft->stream)) != 0 && errno != EINVAL) {
        code = errno;
    }
    /* Signals wait for the moment in which the draft has a name of its own. */
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    code = code == 0 ? close_and_rename(draft) : code;
    fcp_draft_discard(draft);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return code;
}

void fcp_draft_discard(fcp_draft *draft) {
    if (draft->stream) {
        (void)fclose(draft->stream);
    }
    if (draft->name && draft->has_name) {
        (void)unlink(draft->name);
    }
    free(draft->name);
    free(draft->target);
    *draft = (fcp_draft){0};
}
