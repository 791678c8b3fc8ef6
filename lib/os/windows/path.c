#include "os/path.h"

#include "os/windows/native.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int has_drive(const char *path) {
    const int letter = *path | ('a' - 'A');
    return letter >= 'a' && letter <= 'z' && path[1] == ':';
}

const char *fcp_path_leaf(const char *path) {
    const char *leaf = has_drive(path) ? path + 2 : path;
    for (const char *next = leaf; *next; next++) {
        leaf = fcp_path_is_separator(*next) ? next + 1 : leaf;
    }
    return leaf;
}

int fcp_path_is_separator(char character) {
    return character == '/' || character == '\\';
}

int fcp_path_is_absolute(const char *path) {
    return fcp_path_is_separator(*path) || has_drive(path);
}

int fcp_path_examine(const char *path, fcp_file_facts *facts) {
    /* Opening a named pipe would use up its connection. */
    if (_strnicmp(path, "\\\\.\\", 4) == 0 || _strnicmp(path, "//./", 4) == 0) {
        *facts = (fcp_file_facts){.kind = FCP_FILE_STREAM};
        return 0;
    }
    HANDLE handle = NULL;
    int code = fcp_handle_open(path, 0, OPEN_EXISTING, &handle);
    if (code == 0) {
        code = fcp_handle_examine(handle, facts);
        CloseHandle(handle);
    }
    return code;
}

int fcp_path_is_same_file(const char *path, const char *other) {
    fcp_file_facts first;
    fcp_file_facts second;
    return fcp_path_examine(path, &first) == 0 && fcp_path_examine(other, &second) == 0 &&
           first.kind != FCP_FILE_STREAM && first.device == second.device &&
           first.number == second.number;
}

/* Makes \\?\C:\folder into C:/folder, and \\?\UNC\server into //server. */
static void make_plain(char *path) {
    const int has_server = strstr(path, "\\\\?\\UNC\\") == path;
    if (has_server || (strstr(path, "\\\\?\\") == path && has_drive(path + 4))) {
        const char *rest = path + (has_server ? 7 : 4);
        memmove(path + has_server, rest, strlen(rest) + 1);
        for (char *next = path; (next = strchr(next, '\\'));) {
            *next = '/';
        }
    }
}

static int name_of(HANDLE handle, char **name) {
    const DWORD size = GetFinalPathNameByHandleW(handle, NULL, 0, 0);
    if (size == 0) {
        return fcp_last_code();
    }
    wchar_t *wide = calloc(size + 1, sizeof *wide);
    const int code = wide && GetFinalPathNameByHandleW(handle, wide, size + 1, 0)
                         ? fcp_narrow(wide, name)
                         : ENOMEM;
    free(wide);
    return code;
}

/* Some virtual disks cannot name an open file. They have no links either. */
static int full_name_of(const char *path, char **name) {
    wchar_t *wide = NULL;
    int code = fcp_widen_path(path, &wide);
    if (code != 0) {
        return code;
    }
    const DWORD size = GetFullPathNameW(wide, 0, NULL, NULL);
    wchar_t *full = calloc(size + 1, sizeof *full);
    code = full && GetFullPathNameW(wide, size + 1, full, NULL) ? fcp_narrow(full, name) : ENOMEM;
    free(full);
    free(wide);
    return code;
}

int fcp_path_real(const char *path, char **real) {
    HANDLE handle = NULL;
    *real = NULL;
    int code = fcp_handle_open(path, 0, OPEN_EXISTING, &handle);
    if (code != 0) {
        return code;
    }
    code = name_of(handle, real);
    CloseHandle(handle);
    code = code == 0 || code == ENOMEM ? code : full_name_of(path, real);
    if (code == 0) {
        make_plain(*real);
    }
    return code;
}

/* Only a try tells what the access lists allow. */
int fcp_path_check_writable(const char *path) {
    fcp_file_facts facts;
    HANDLE handle = NULL;
    int code = fcp_path_examine(path, &facts);
    if (code == 0 && facts.kind != FCP_FILE_REGULAR) {
        return 0;
    }
    const int is_new = code == ENOENT;
    code = fcp_handle_open(path, GENERIC_WRITE, is_new ? CREATE_NEW : OPEN_EXISTING, &handle);
    if (code == 0) {
        CloseHandle(handle);
    }
    return code == 0 && is_new ? fcp_path_remove(path) : code;
}

int fcp_path_remove(const char *path) {
    wchar_t *wide = NULL;
    int code = fcp_widen_path(path, &wide);
    if (code == 0) {
        const int is_folder = (GetFileAttributesW(wide) & FILE_ATTRIBUTE_DIRECTORY) != 0;
        code = (is_folder ? RemoveDirectoryW(wide) : DeleteFileW(wide)) ? 0 : fcp_last_code();
    }
    free(wide);
    return code;
}

int fcp_folder_create(const char *path) {
    wchar_t *wide = NULL;
    int code = fcp_widen_path(path, &wide);
    if (code == 0 && !CreateDirectoryW(wide, NULL)) {
        code = fcp_last_code();
    }
    free(wide);
    return code;
}

int fcp_folder_list(const char *path, fcp_listing *listing) {
    *listing = (fcp_listing){0};
    const size_t size = strlen(path) + sizeof "\\*";
    char *pattern = malloc(size);
    if (!pattern) {
        return ENOMEM;
    }
    (void)snprintf(pattern, size, "%s\\*", path);
    const int code = fcp_pattern_list(pattern, listing);
    free(pattern);
    return code;
}
