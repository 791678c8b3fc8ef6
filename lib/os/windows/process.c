#include "os/process.h"

#include "os/symbol.h"
#include "os/windows/native.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>

/* cmd.exe and PowerShell leave *.edf for the program to expand. */
int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int expands, int *mode);

FCP_OPTIONAL void openblas_set_num_threads(int threads);

static atomic_int caught_signal;
static UINT usual_code_page;

/* They last as long as the process. */
static int take_arguments(int *argc, char ***argv) {
    int count = 0;
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    if (__wgetmainargs(&count, &wide, &environment, 1, &(int){0}) != 0) {
        return ENOMEM;
    }
    char **arguments = calloc((size_t)count + 1, sizeof *arguments);
    int code = arguments ? 0 : ENOMEM;
    for (int i = 0; code == 0 && i < count; i++) {
        code = fcp_narrow(wide[i], &arguments[i]);
    }
    *argc = count;
    *argv = arguments;
    return code;
}

static void restore_code_page(void) {
    (void)fflush(stdout);
    SetConsoleOutputCP(usual_code_page);
}

int fcp_process_begin(int *argc, char ***argv) {
    FILE *const outputs[] = {stdout, stderr};
    for (size_t i = 0; i < 2; i++) {
        if (_fileno(outputs[i]) >= 0 && !fcp_is_terminal(outputs[i])) {
            (void)_setmode(_fileno(outputs[i]), _O_BINARY);
        }
    }
    usual_code_page = GetConsoleOutputCP();
    if (usual_code_page != 0 && SetConsoleOutputCP(CP_UTF8)) {
        (void)atexit(restore_code_page);
    }
    /* The library's threads fill the cores, and BLAS threads would change the last digits. */
    void (*const set_threads)(int) = FCP_FIND(openblas_set_num_threads);
    if (set_threads) {
        set_threads(1);
    }
    return take_arguments(argc, argv);
}

/* Runs on a thread of its own. If it declines, the process ends. */
static BOOL WINAPI note_event(DWORD event) {
    const int is_key = event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
    if (atomic_exchange(&caught_signal, is_key ? SIGINT : SIGTERM) != 0) {
        return FALSE;
    }
    CancelIoEx(GetStdHandle(STD_INPUT_HANDLE), NULL);
    /* When the window is closed, the process ends as soon as this returns. */
    Sleep(is_key ? 0 : INFINITE);
    return TRUE;
}

void fcp_catch_stop_signals(void) {
    SetConsoleCtrlHandler(note_event, TRUE);
}

int fcp_stop_signal(void) {
    return caught_signal;
}

/* _isatty() would also say yes to NUL. */
int fcp_is_terminal(FILE *stream) {
    return GetConsoleMode(fcp_handle_of(_fileno(stream)), &(DWORD){0}) != 0;
}
