#include "cli/command.h"

#include "cli/command_path.h"

#include <signal.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LINE_SIZE = 16384
};

static outcome last;
static json_t *last_json;

static void forget_outcome(void) {
    free(last.out);
    free(last.err);
    last = (outcome){0};
}

static void forget_all(void) {
    forget_outcome();
    json_decref(last_json);
    last_json = NULL;
}

void run_commands_in(TCase *tests) {
    run_in_folders(tests);
    tcase_add_checked_fixture(tests, NULL, forget_all);
}

pid_t start_command(const char *arguments, int input, int errors) {
    char line[2 * LINE_SIZE];
    /* Meson names the emulator of a cross build in MESON_EXE_WRAPPER. */
    (void)snprintf(line, sizeof line, "exec $MESON_EXE_WRAPPER \"$0\" %s >.out %s %s",
                   input < 0 ? "</dev/null" : "", errors < 0 ? "2>.err" : "", arguments);
    put_file(".err", "");
    pid_t process = fork();
    if (process == 0) {
        if ((input < 0 || dup2(input, STDIN_FILENO) >= 0) &&
            (errors < 0 || dup2(errors, STDERR_FILENO) >= 0) &&
            signal(SIGINT, SIG_DFL) != SIG_ERR) {
            execl("/bin/sh", "sh", "-c", line, COMMAND_PATH, (char *)NULL);
        }
        _exit(127);
    }
    ck_assert_int_gt(process, 0);
    return process;
}

const outcome *finish_command(pid_t process) {
    int status = 0;
    ck_assert_int_eq(waitpid(process, &status, 0), process);
    forget_outcome();
    last = (outcome){WEXITSTATUS(status), get_file(".out", NULL), get_file(".err", NULL)};
    ck_assert_msg(WIFEXITED(status), "the command was killed: %.900s", last.err);
    ck_assert(remove(".out") == 0 && remove(".err") == 0);
    return &last;
}

const outcome *run_command(const char *format, ...) {
    char arguments[LINE_SIZE];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(arguments, sizeof arguments, format, values);
    va_end(values);
    return finish_command(start_command(arguments, -1, -1));
}

const outcome *expect_success(const outcome *run) {
    ck_assert_msg(run->status == 0, "exit status %d: %.900s", run->status, run->err);
    return run;
}

const json_t *json_of(const outcome *run) {
    json_decref(last_json);
    last_json = parse_json(run->out);
    return last_json;
}

void expect_failure(const char *arguments, int status, const char *words) {
    const outcome *run = run_command("%s", arguments);
    ck_assert_msg(run->status == status && !*run->out && strstr(run->err, words),
                  "`%s` gave %d and \"%.600s\", not %d and \"%s\"", arguments, run->status,
                  run->err, status, words);
}

void make_recording(const char *path) {
    RUN("simulate -o %s --channels 3 --changing 2 --rate 32 --before 120 --after 80 --sigma 0.5",
        path);
}
