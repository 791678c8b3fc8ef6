#define _GNU_SOURCE /* posix_spawn_file_actions_addclosefrom_np() and dladdr() */
#include "os/child.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

const char FCP_PROGRAM_ENDING[] = "";

static int copy_path(const char *from, size_t length, char *path, size_t capacity) {
    if (length >= capacity) {
        return ENAMETOOLONG;
    }
    memcpy(path, from, length);
    path[length] = '\0';
    return 0;
}

#ifdef __linux__
/* dladdr() would give a path from a working folder that may have changed, and none when linked
 * statically. A line here is "start-end rights offset device inode path". */
int fcp_own_file(char *path, size_t capacity) {
    FILE *maps = fopen("/proc/self/maps", "re");
    if (!maps) {
        return errno;
    }
    const uintptr_t own = (uintptr_t)FCP_PROGRAM_ENDING;
    int code = ENOENT;
    for (char line[4352]; code == ENOENT && fgets(line, sizeof line, maps);) {
        char *rest = NULL;
        uintmax_t start = strtoumax(line, &rest, 16);
        const char *name = strchr(rest, '/');
        if (name && *rest == '-' && start <= own && own < strtoumax(rest + 1, NULL, 16)) {
            code = copy_path(name, strcspn(name, "\n"), path, capacity);
        }
    }
    (void)fclose(maps);
    return code;
}
#else
int fcp_own_file(char *path, size_t capacity) {
    Dl_info found;
    return dladdr(FCP_PROGRAM_ENDING, &found) && found.dli_fname && found.dli_fname[0] == '/'
               ? copy_path(found.dli_fname, strlen(found.dli_fname), path, capacity)
               : ENOENT;
}
#endif

const char *fcp_path_setting(const char *name, char *path, size_t capacity) {
    /* NOLINTNEXTLINE(concurrency-mt-unsafe): it is safe unless the host changes the environment. */
    const char *value = getuid() == geteuid() && getgid() == getegid() ? getenv(name) : NULL;
    return value && *value && copy_path(value, strlen(value), path, capacity) == 0 ? path : NULL;
}

static int arrange_files(posix_spawn_file_actions_t *actions, int link) {
    int code = posix_spawn_file_actions_adddup2(actions, link, STDIN_FILENO);
    for (int file = STDOUT_FILENO; file <= STDERR_FILENO && code == 0; file++) {
        code = posix_spawn_file_actions_addopen(actions, file, "/dev/null", O_WRONLY, 0);
    }
#if defined(__GLIBC__) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234
    if (code == 0) {
        code = posix_spawn_file_actions_addclosefrom_np(actions, STDERR_FILENO + 1);
    }
#endif
    return code;
}

/* In a process group of its own, the child does not get the Ctrl-C that the host may handle. */
static int spawn(const char *program, const posix_spawn_file_actions_t *actions, pid_t *process) {
    posix_spawnattr_t attributes;
    int code = posix_spawnattr_init(&attributes);
    if (code != 0) {
        return code;
    }
    int flags = POSIX_SPAWN_SETPGROUP;
#ifdef POSIX_SPAWN_CLOEXEC_DEFAULT
    flags |= POSIX_SPAWN_CLOEXEC_DEFAULT;
#endif
    char name[4096];
    char *const arguments[] = {name, NULL};
    code = copy_path(program, strlen(program), name, sizeof name);
    if (code == 0 && (code = posix_spawnattr_setflags(&attributes, (short)flags)) == 0) {
        code = posix_spawn(process, program, actions, &attributes, arguments, environ);
    }
    (void)posix_spawnattr_destroy(&attributes);
    return code;
}

/* A socket, because a write to a pipe cannot be told to raise no SIGPIPE. */
static int make_link(int ends[2]) {
#ifdef SOCK_CLOEXEC
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 ? 0 : errno;
#else
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return errno;
    }
    for (int i = 0; i < 2; i++) {
        (void)fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        (void)setsockopt(ends[i], SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
    }
    return 0;
#endif
}

int fcp_child_start(const char *program, fcp_child *child) {
    int ends[2];
    int code = make_link(ends);
    if (code != 0) {
        return code;
    }
    pid_t process = 0;
    posix_spawn_file_actions_t actions;
    if ((code = posix_spawn_file_actions_init(&actions)) == 0) {
        code = arrange_files(&actions, ends[1]);
        code = code == 0 ? spawn(program, &actions, &process) : code;
        (void)posix_spawn_file_actions_destroy(&actions);
    }
    (void)close(ends[1]);
    if (code != 0) {
        (void)close(ends[0]);
        return code;
    }
    *child = (fcp_child){{ends[0], ends[0]}, process};
    return 0;
}

void fcp_child_end(fcp_child *child) {
    if (child->process == 0) {
        return;
    }
    /* A close alone would not be seen while a fork of the host has a copy of the socket. */
    (void)shutdown(child->link.input, SHUT_RDWR);
    (void)close(child->link.input);
    while (waitpid((pid_t)child->process, NULL, 0) < 0 && errno == EINTR) {
    }
    child->process = 0;
}

int fcp_link_write(fcp_link link, const void *bytes, size_t count) {
#ifdef MSG_NOSIGNAL
    const int flags = MSG_NOSIGNAL;
#else
    const int flags = 0;
#endif
    for (size_t done = 0; done < count;) {
        ssize_t sent = send(link.output, (const char *)bytes + done, count - done, flags);
        if (sent < 0 && errno != EINTR) {
            return errno;
        }
        done += sent > 0 ? (size_t)sent : 0;
    }
    return 0;
}

int fcp_child_begin(fcp_link *link) {
    *link = (fcp_link){STDIN_FILENO, STDIN_FILENO};
    return setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}) == 0 ? 0 : errno;
}

void fcp_child_usage(double *seconds, double *bytes) {
    struct rusage usage = {0};
    (void)getrusage(RUSAGE_SELF, &usage);
    *seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
               1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
#ifdef __APPLE__
    *bytes = (double)usage.ru_maxrss;
#else
    *bytes = 1024 * (double)usage.ru_maxrss;
#endif
}
