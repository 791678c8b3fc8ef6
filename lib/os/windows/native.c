#include "os/windows/native.h"

#include "os/listing.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <wchar.h>

/* A folder must leave room for a short name inside it. */
enum {
    LONGEST_PLAIN = MAX_PATH - 13
};

int fcp_last_code(void) {
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_INVALID_DRIVE:
    case ERROR_INVALID_NAME:
    case ERROR_BAD_NETPATH:
    case ERROR_BAD_PATHNAME:
        return ENOENT;
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
        return EACCES;
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return EBUSY;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        return EEXIST;
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
    case ERROR_COMMITMENT_LIMIT:
        return ENOMEM;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return ENOSPC;
    case ERROR_DIRECTORY:
        return ENOTDIR;
    case ERROR_DIR_NOT_EMPTY:
        return ENOTEMPTY;
    case ERROR_FILENAME_EXCED_RANGE:
        return ENAMETOOLONG;
    case ERROR_INVALID_HANDLE:
        return EBADF;
    case ERROR_NO_UNICODE_TRANSLATION:
        return EILSEQ;
    case ERROR_OPERATION_ABORTED:
        return EINTR;
    default:
        return EIO;
    }
}

int fcp_widen(const char *text, wchar_t **wide) {
    const int count = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, NULL, 0);
    if (count == 0) {
        return EILSEQ;
    }
    *wide = malloc((size_t)count * sizeof **wide);
    return *wide && MultiByteToWideChar(CP_UTF8, 0, text, -1, *wide, count) ? 0 : ENOMEM;
}

int fcp_narrow(const wchar_t *wide, char **text) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    *text = malloc((size_t)size);
    return *text && WideCharToMultiByte(CP_UTF8, 0, wide, -1, *text, size, NULL, NULL) ? 0 : ENOMEM;
}

/* Makes C:\folder into \\?\C:\folder, and \\server\share into \\?\UNC\server\share. */
static int make_long(const wchar_t *plain, DWORD size, wchar_t **wide) {
    static const wchar_t UNC[] = L"\\\\?\\UNC";
    const size_t unc_length = wcslen(UNC);
    wchar_t *path = calloc(unc_length + size, sizeof *path);
    if (!path) {
        return ENOMEM;
    }
    wchar_t *full = path + unc_length;
    (void)GetFullPathNameW(plain, size, full, NULL);
    const int has_server = full[0] == L'\\';
    const int is_long_already = has_server && (full[2] == L'?' || full[2] == L'.');
    const size_t prefix = is_long_already ? 0 : (has_server ? unc_length : wcslen(L"\\\\?\\"));
    const wchar_t *rest = full + (has_server && !is_long_already);
    wmemmove(path + prefix, rest, wcslen(rest) + 1);
    wmemcpy(path, UNC, prefix);
    *wide = path;
    return 0;
}

int fcp_widen_path(const char *path, wchar_t **wide) {
    wchar_t *plain = NULL;
    int code = fcp_widen(path, &plain);
    const DWORD size = code == 0 ? GetFullPathNameW(plain, 0, NULL, NULL) : 0;
    if (size <= LONGEST_PLAIN) {
        *wide = plain;
        return code;
    }
    code = make_long(plain, size, wide);
    free(plain);
    return code;
}

int fcp_handle_open(const char *path, DWORD access, DWORD creation, HANDLE *handle) {
    /* As on POSIX, asking about a path of ordinary length needs no memory, so that a lack of it is
     * not taken for a missing file. */
    wchar_t plain[MAX_PATH];
    const int is_plain =
        MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, plain, MAX_PATH) &&
        GetFullPathNameW(plain, 0, NULL, NULL) <= LONGEST_PLAIN;
    wchar_t *allocated = NULL;
    int code = is_plain ? 0 : fcp_widen_path(path, &allocated);
    if (code != 0) {
        return code;
    }
    const wchar_t *wide = is_plain ? plain : allocated;
    *handle =
        CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                    creation, access ? FILE_ATTRIBUTE_NORMAL : FILE_FLAG_BACKUP_SEMANTICS, NULL);
    code = *handle == INVALID_HANDLE_VALUE ? fcp_last_code() : 0;
    const DWORD attributes = code == EACCES ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    free(allocated);
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) ? EISDIR
                                                                                            : code;
}

int fcp_handle_to_descriptor(HANDLE handle, int *descriptor) {
    const int made = _open_osfhandle((intptr_t)handle, _O_BINARY | _O_NOINHERIT);
    if (made < 0) {
        CloseHandle(handle);
        return EMFILE;
    }
    *descriptor = made;
    return 0;
}

int fcp_handle_to_stream(HANDLE handle, const char *mode, FILE **stream) {
    int descriptor = -1;
    const int code = fcp_handle_to_descriptor(handle, &descriptor);
    *stream = code == 0 ? _fdopen(descriptor, mode) : NULL;
    if (code == 0 && !*stream) {
        (void)_close(descriptor);
    }
    return *stream ? 0 : EMFILE;
}

HANDLE fcp_handle_of(int descriptor) {
    /* The C runtime ends the process when it is given a negative descriptor. */
    return descriptor < 0 ? INVALID_HANDLE_VALUE : (HANDLE)_get_osfhandle(descriptor);
}

int fcp_handle_examine(HANDLE handle, fcp_file_facts *facts) {
    const DWORD type = GetFileType(handle);
    if (type == FILE_TYPE_CHAR || type == FILE_TYPE_PIPE) {
        *facts = (fcp_file_facts){.kind = FCP_FILE_STREAM};
        return 0;
    }
    BY_HANDLE_FILE_INFORMATION known;
    if (!GetFileInformationByHandle(handle, &known)) {
        return fcp_last_code();
    }
    const int is_folder = (known.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
    *facts = (fcp_file_facts){is_folder ? FCP_FILE_FOLDER : FCP_FILE_REGULAR,
                              (uint64_t)known.nFileSizeHigh << 32U | known.nFileSizeLow,
                              known.dwVolumeSerialNumber,
                              (uint64_t)known.nFileIndexHigh << 32U | known.nFileIndexLow};
    return 0;
}

static int list_matches(const wchar_t *pattern, fcp_listing *listing) {
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(pattern, &entry);
    if (search == INVALID_HANDLE_VALUE) {
        return fcp_last_code();
    }
    int code = 0;
    do {
        char *name = NULL;
        code = fcp_narrow(entry.cFileName, &name);
        code = code == 0 ? fcp_listing_add(listing, name) : code;
        free(name);
    } while (code == 0 && FindNextFileW(search, &entry));
    code = code == 0 && GetLastError() != ERROR_NO_MORE_FILES ? fcp_last_code() : code;
    FindClose(search);
    return code;
}

int fcp_pattern_list(const char *pattern, fcp_listing *listing) {
    *listing = (fcp_listing){0};
    wchar_t *wide = NULL;
    int code = fcp_widen_path(pattern, &wide);
    code = code == 0 ? list_matches(wide, listing) : code;
    free(wide);
    return fcp_listing_finish(listing, code);
}
