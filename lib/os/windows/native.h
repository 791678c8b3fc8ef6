/* Between the library's terms and those of Windows. */
#ifndef FCP_OS_WINDOWS_NATIVE_H
#define FCP_OS_WINDOWS_NATIVE_H

#include "os/file.h"
#include "os/path.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

/* The errno code for GetLastError(). */
int fcp_last_code(void);

/* Between UTF-8 and UTF-16. The caller frees what these three make. */
int fcp_widen(const char *text, wchar_t **wide);
int fcp_narrow(const wchar_t *wide, char **text);

/* A path in UTF-16, in a form that is free of the limit of 260 characters. */
int fcp_widen_path(const char *path, wchar_t **wide);

/* CreateFile() that lets others read, write and remove the file meanwhile, as POSIX does. With an
 * `access` of 0 it opens folders too; otherwise they give EISDIR. */
int fcp_handle_open(const char *path, DWORD access, DWORD creation, HANDLE *handle);

/* These take over `handle`, even when they fail. `mode` is that of fopen(). */
int fcp_handle_to_descriptor(HANDLE handle, int *descriptor);
int fcp_handle_to_stream(HANDLE handle, const char *mode, FILE **stream);

/* As fcp_folder_list(), for the names that match a path whose last part may hold * and ?. */
int fcp_pattern_list(const char *pattern, fcp_listing *listing);

HANDLE fcp_handle_of(int descriptor);
int fcp_handle_examine(HANDLE handle, fcp_file_facts *facts);

#endif
