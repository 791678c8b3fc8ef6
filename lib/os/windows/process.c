#include "os/process.h"

#include "os/symbol.h"
#include "os/windows/native.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

int __wgetmainargs(int *argc, wchar_t ***argv, wchar_t ***environment, int expands, int *mode);

FCP_OPTIONAL void openblas_set_num_threads(int threads);

static atomic_int caught_signal;
static UINT usual_code_page;

/* They last as long as the process. */
static struct {
    char **items;
    int count;
} arguments;

/* Adds the first `length` bytes of `start`, followed by `rest`. */
static int add_argument(const char *start, size_t length, const char *rest) {
    char **items = realloc(arguments.items, ((size_t)arguments.count + 2) * sizeof *items);
    if (!items) {
        return ENOMEM;
    }
    arguments.items = items;
    char *joined = malloc(length + strlen(rest) + 1);
    if (!joined) {
        return ENOMEM;
    }
    memcpy(joined, start, length);
    memcpy(joined + length, rest, strlen(rest) + 1);
    items[arguments.count++] = joined;
    items[arguments.count] = NULL;
    return 0;
}

/* cmd.exe and PowerShell leave *.edf for the program to expand, and not every C runtime does it.
 * As in a POSIX shell, the matches are sorted, and a pattern that has none stays as it is. */
static int add_expanded(const char *argument) {
    const char *leaf = fcp_path_leaf(argument);
    fcp_listing matches = {0};
    if (strpbrk(leaf, "*?") && fcp_pattern_list(argument, &matches) == ENOMEM) {
        return ENOMEM;
    }
    int code = matches.count == 0 ? add_argument(argument, 0, argument) : 0;
    for (size_t i = 0; code == 0 && i < matches.count; i++) {
        code = add_argument(argument, (size_t)(leaf - argument), matches.names[i]);
    }
    fcp_listing_release(&matches);
    return code;
}

static int take_arguments(int *argc, char ***argv) {
    int count = 0;
    wchar_t **wide = NULL;
    wchar_t **environment = NULL;
    int code = __wgetmainargs(&count, &wide, &environment, 0, &(int){0}) == 0 ? 0 : ENOMEM;
    for (int i = 0; code == 0 && i < count; i++) {
        char *argument = NULL;
        code = fcp_narrow(wide[i], &argument);
        code = code == 0 ? add_expanded(argument) : code;
        free(argument);
    }
    *argc = arguments.count;
    *argv = arguments.items;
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
