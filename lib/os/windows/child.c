#include "os/child.h"

#include "os/windows/native.h"

#include <errno.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>

#define PSAPI_VERSION 2 /* in kernel32 */
#include <psapi.h>

enum {
    LONGEST_PATH = 4096,
    PIPE_BYTES = 1 << 20
};

const char FCP_PROGRAM_ENDING[] = ".exe";

/* `length` is what a call gave that had room for LONGEST_PATH characters. */
static int narrow_into(const wchar_t *wide, DWORD length, char *path, size_t capacity) {
    char *text = NULL;
    int code = length > 0 && length < LONGEST_PATH ? fcp_narrow(wide, &text) : ENOENT;
    if (code == 0 && strlen(text) >= capacity) {
        code = ENAMETOOLONG;
    } else if (code == 0) {
        memcpy(path, text, strlen(text) + 1);
    }
    free(text);
    return code;
}

int fcp_own_file(char *path, size_t capacity) {
    static const wchar_t inside[] = L"";
    const DWORD flags =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    HMODULE module = NULL;
    wchar_t wide[LONGEST_PATH];
    return GetModuleHandleExW(flags, inside, &module)
               ? narrow_into(wide, GetModuleFileNameW(module, wide, LONGEST_PATH), path, capacity)
               : fcp_last_code();
}

const char *fcp_path_setting(const char *name, char *path, size_t capacity) {
    wchar_t *wide_name = NULL;
    wchar_t wide[LONGEST_PATH];
    int code = fcp_widen(name, &wide_name);
    if (code == 0) {
        code = narrow_into(wide, GetEnvironmentVariableW(wide_name, wide, LONGEST_PATH), path,
                           capacity);
    }
    free(wide_name);
    return code == 0 ? path : NULL;
}

/* The child inherits `ends`, its standard input and output, and no other handle. */
static int spawn(const wchar_t *program, HANDLE ends[2], HANDLE *process) {
    SIZE_T size = 0;
    (void)InitializeProcThreadAttributeList(NULL, 1, 0, &size);
    STARTUPINFOEXW startup = {.StartupInfo = {.cb = sizeof startup,
                                              .dwFlags = STARTF_USESTDHANDLES,
                                              .hStdInput = ends[0],
                                              .hStdOutput = ends[1]},
                              .lpAttributeList = malloc(size)};
    if (!startup.lpAttributeList ||
        !InitializeProcThreadAttributeList(startup.lpAttributeList, 1, 0, &size)) {
        free(startup.lpAttributeList);
        return ENOMEM;
    }
    PROCESS_INFORMATION started = {0};
    int is_started =
        SetHandleInformation(ends[0], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
        SetHandleInformation(ends[1], HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
        UpdateProcThreadAttribute(startup.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                  ends, 2 * sizeof *ends, NULL, NULL) &&
        CreateProcessW(program, NULL, NULL, NULL, TRUE,
                       EXTENDED_STARTUPINFO_PRESENT | DETACHED_PROCESS, NULL, NULL,
                       &startup.StartupInfo, &started);
    int code = is_started ? 0 : fcp_last_code();
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    free(startup.lpAttributeList);
    if (is_started) {
        (void)CloseHandle(started.hThread);
        *process = started.hProcess;
    }
    return code;
}

/* Makes a pipe with one end as a descriptor of this process. */
static int make_pipe(int is_read_here, int *own, HANDLE *other) {
    HANDLE ends[2];
    if (!CreatePipe(&ends[0], &ends[1], NULL, PIPE_BYTES)) {
        return fcp_last_code();
    }
    *other = ends[is_read_here];
    return fcp_handle_to_descriptor(ends[!is_read_here], own);
}

static void close_link(fcp_link link) {
    for (int i = 0; i < 2; i++) {
        int descriptor = i == 0 ? link.output : link.input;
        if (descriptor >= 0) {
            fcp_file_close(descriptor);
        }
    }
}

int fcp_child_start(const char *program, fcp_child *child) {
    fcp_link link = {-1, -1};
    HANDLE ends[2] = {NULL, NULL};
    HANDLE process = NULL;
    wchar_t *wide = NULL;
    int code = fcp_widen_path(program, &wide);
    code = code == 0 ? make_pipe(0, &link.output, &ends[0]) : code;
    code = code == 0 ? make_pipe(1, &link.input, &ends[1]) : code;
    code = code == 0 ? spawn(wide, ends, &process) : code;
    free(wide);
    for (int i = 0; i < 2 && ends[i]; i++) {
        (void)CloseHandle(ends[i]);
    }
    if (code != 0) {
        close_link(link);
        return code;
    }
    *child = (fcp_child){link, (intptr_t)process};
    return 0;
}

void fcp_child_end(fcp_child *child) {
    if (child->process == 0) {
        return;
    }
    close_link(child->link);
    (void)WaitForSingleObject((HANDLE)child->process, INFINITE);
    (void)CloseHandle((HANDLE)child->process);
    child->process = 0;
}

int fcp_link_write(fcp_link link, const void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        DWORD part = count - done < PIPE_BYTES ? (DWORD)(count - done) : PIPE_BYTES;
        if (!WriteFile(fcp_handle_of(link.output), (const char *)bytes + done, part, &part, NULL)) {
            return fcp_last_code();
        }
        done += part;
    }
    return 0;
}

/* What a library prints must not get into the link. */
int fcp_child_begin(fcp_link *link) {
    (void)SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    *link = (fcp_link){fcp_standard_input(), _dup(_fileno(stdout))};
    return link->output >= 0 && freopen("NUL", "w", stdout) ? 0 : EBADF;
}

static double seconds_of(FILETIME time) {
    return 1e-7 * (0x1p32 * time.dwHighDateTime + time.dwLowDateTime);
}

void fcp_child_usage(double *seconds, double *bytes) {
    FILETIME unused;
    FILETIME kernel = {0};
    FILETIME user = {0};
    PROCESS_MEMORY_COUNTERS memory = {0};
    (void)GetProcessTimes(GetCurrentProcess(), &unused, &unused, &kernel, &user);
    (void)GetProcessMemoryInfo(GetCurrentProcess(), &memory, sizeof memory);
    *seconds = seconds_of(kernel) + seconds_of(user);
    *bytes = (double)memory.PeakWorkingSetSize;
}
