#include "io/report/folder.h"
#include "io/report/output.h"
#include "io/report/text.h"

#ifndef _WIN32
#include <fcntl.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

static fcovcp_status write_text(const void *text, FILE *stream) {
    fcp_print(stream, "%s", (const char *)text);
    return FCOVCP_OK;
}

static fcovcp_status give_up(const void *text, FILE *stream) {
    (void)write_text(text, stream);
    return fcovcp_set_error(FCOVCP_ERROR_CANCELLED, "stopped");
}

static fcovcp_status write_megabyte(const void *context, FILE *stream) {
    (void)context;
    fcp_print(stream, "%*s", 1 << 20, "");
    return FCOVCP_OK;
}

#ifndef _WIN32
START_TEST(a_file_is_replaced_through_its_link_and_keeps_its_mode) {
    struct stat after;
    put_file("real", "old");
    ck_assert(chmod("real", 0640) == 0 && symlink("real", "link") == 0);
    ASSERT_OK(fcp_write_file("link", write_text, "new"));
    check_file("real", "new");
    ck_assert(lstat("link", &after) == 0 && S_ISLNK(after.st_mode));
    ck_assert(stat("real", &after) == 0 && (after.st_mode & 0777) == 0640);
    ck_assert_uint_eq(count_files(), 2);
}
END_TEST
#endif

START_TEST(giving_up_leaves_the_earlier_file_and_nothing_else) {
    put_file("kept", "old");
    ASSERT_FAILS(fcp_write_file("kept", give_up, "new"), FCOVCP_ERROR_CANCELLED, "stopped");
    ASSERT_FAILS(fcp_write_file("fresh", give_up, "new"), FCOVCP_ERROR_CANCELLED, "stopped");
    check_file("kept", "old");
    ck_assert_uint_eq(count_files(), 1);
}
END_TEST

#ifndef _WIN32
START_TEST(running_out_of_room_leaves_the_earlier_file) {
    struct rlimit usual;
    put_file("kept", "old");
    ck_assert(getrlimit(RLIMIT_FSIZE, &usual) == 0 && signal(SIGXFSZ, SIG_IGN) != SIG_ERR);
    int limited = setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 19, usual.rlim_max}) == 0;
    fcovcp_status status = fcp_write_file("kept", write_megabyte, NULL);
    ck_assert(setrlimit(RLIMIT_FSIZE, &usual) == 0 && limited);
    ASSERT_FAILS(status, FCOVCP_ERROR_FILE, "cannot write kept: File too large");
    check_file("kept", "old");
    ck_assert_uint_eq(count_files(), 1);
}
END_TEST
#endif

#ifdef __linux__
static fcovcp_status die_half_way(const void *number, FILE *stream) {
    (void)write_megabyte(NULL, stream);
    return kill(getpid(), *(const int *)number) == 0 ? FCOVCP_OK : FCOVCP_ERROR_STATE;
}

START_TEST(a_process_that_dies_leaves_the_earlier_file_and_nothing_else) {
    const int number = _i == 0 ? SIGHUP : SIGKILL;
    put_file("kept", "old");
    const pid_t child = fork();
    if (child == 0) {
        (void)signal(SIGHUP, SIG_DFL);
        _exit((int)fcp_write_file("kept", die_half_way, &number));
    }
    int status = 0;
    ck_assert(waitpid(child, &status, 0) == child && WTERMSIG(status) == number);
    check_file("kept", "old");
    ck_assert_uint_eq(count_files(), 1);
}
END_TEST
#endif

static fcovcp_status keep_text(void *kept, const char *text, size_t size) {
    if (size > 7) {
        return FCOVCP_ERROR_FULL;
    }
    memcpy(kept, text, size + 1);
    return FCOVCP_OK;
}

START_TEST(a_callback_gets_the_whole_text_or_nothing) {
    char kept[8] = "old";
    ASSERT_OK(fcp_write_callback(keep_text, kept, write_text, ""));
    ASSERT_FAILS(fcp_write_callback(keep_text, kept, give_up, "x"), FCOVCP_ERROR_CANCELLED, "stop");
    ASSERT_FAILS(fcp_write_callback(keep_text, kept, write_megabyte, NULL), FCOVCP_ERROR_FULL,
                 "callback");
    ck_assert_str_eq(kept, "old");
    ASSERT_OK(fcp_write_callback(keep_text, kept, write_text, "a\nb"));
    ck_assert_str_eq(kept, "a\nb");
}
END_TEST

START_TEST(an_impossible_path_is_named) {
    ASSERT_FAILS(fcp_write_file("absent/file", write_text, "x"), FCOVCP_ERROR_FILE,
                 "absent/file: No such file");
    ASSERT_FAILS(fcp_write_file(".", write_text, "x"), FCOVCP_ERROR_FILE, "Is a directory");
}
END_TEST

#ifndef _WIN32
START_TEST(a_pipe_is_written_in_place) {
    char received[8] = "";
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    int end = open("pipe", O_RDONLY | O_NONBLOCK);
    ASSERT_OK(fcp_write_file("pipe", write_text, "hello"));
    ck_assert(read(end, received, sizeof received - 1) == 5 && close(end) == 0);
    ck_assert_str_eq(received, "hello");
}
END_TEST
#endif

START_TEST(only_valid_characters_pass) {
#define BAD "\xEF\xBF\xBD"
    const char *const cases[][2] = {
        {"\xC2\xB5V \xE8\x84\xB3 \xF0\x9F\xA7\xA0", "\xC2\xB5V \xE8\x84\xB3 \xF0\x9F\xA7\xA0"},
        {"\xB5V", BAD "V"},
        {"cut\xE8\x84", "cut" BAD BAD},
        {"\xC0\xBC", BAD BAD},
        {"\xED\xA0\x80", BAD BAD BAD},
        {"\xF4\x90\x80\x80", BAD BAD BAD BAD},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *valid = fcp_valid_text(cases[i][0]);
        ck_assert_str_eq(valid, cases[i][1]);
        free(valid);
    }
    ck_assert_uint_eq(fcp_plain_width("\xC2\xB5V"), 2);
    ck_assert_uint_eq(fcp_plain_width("e\xCC\x81\xE8\x84\xB3"), 3);
}
END_TEST

TEST_SUITE(output) {
    run_in_folders(tests);
#ifndef _WIN32
    tcase_add_test(tests, a_file_is_replaced_through_its_link_and_keeps_its_mode);
#endif
    tcase_add_test(tests, giving_up_leaves_the_earlier_file_and_nothing_else);
#ifndef _WIN32
    tcase_add_test(tests, running_out_of_room_leaves_the_earlier_file);
#endif
#ifdef __linux__
    tcase_add_loop_test(tests, a_process_that_dies_leaves_the_earlier_file_and_nothing_else, 0, 2);
#endif
    tcase_add_test(tests, a_callback_gets_the_whole_text_or_nothing);
    tcase_add_test(tests, an_impossible_path_is_named);
#ifndef _WIN32
    tcase_add_test(tests, a_pipe_is_written_in_place);
#endif
    tcase_add_test(tests, only_valid_characters_pass);
}
