#include "os/path.h"

#include "os/listing.h"
#include "os/posix/facts.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int code_of(int result) {
    return result == 0 ? 0 : errno;
}

const char *fcp_path_leaf(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

int fcp_path_is_separator(char character) {
    return character == '/';
}

int fcp_path_is_absolute(const char *path) {
    return *path == '/';
}

int fcp_path_examine(const char *path, fcp_file_facts *facts) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return errno;
    }
    *facts = fcp_facts_from(&status);
    return 0;
}

int fcp_path_is_same_file(const char *path, const char *other) {
    struct stat first;
    struct stat second;
    return stat(path, &first) == 0 && stat(other, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

int fcp_path_real(const char *path, char **real) {
    *real = realpath(path, NULL);
    return *real ? 0 : errno;
}

int fcp_path_check_writable(const char *path) {
    int code = code_of(access(path, W_OK));
    if (code != ENOENT) {
        return code;
    }
    const size_t length = (size_t)(fcp_path_leaf(path) - path);
    char *folder = malloc(length + sizeof ".");
    if (!folder) {
        return ENOMEM;
    }
    memcpy(folder, path, length);
    memcpy(folder + length, ".", sizeof ".");
    code = code_of(access(folder, W_OK));
    free(folder);
    return code;
}

int fcp_path_remove(const char *path) {
    return code_of(remove(path));
}

int fcp_folder_create(const char *path) {
    return code_of(mkdir(path, 0777));
}

int fcp_folder_list(const char *path, fcp_listing *listing) {
    *listing = (fcp_listing){0};
    DIR *folder = opendir(path);
    if (!folder) {
        return errno;
    }
    int code = 0;
    const struct dirent *entry = NULL;
    do {
        errno = 0;
        entry = readdir(folder);
        code = entry ? fcp_listing_add(listing, entry->d_name) : errno;
    } while (entry && code == 0);
    (void)closedir(folder);
    return fcp_listing_finish(listing, code);
}
