/* What must be the same on every system. */
#include "io/read/fixture.h"
#include "io/report/folder.h"
#include "os/draft.h"
#include "os/path.h"

#include <errno.h>
#include <unistd.h>

/* Text mode would change the line ends, and stop at Ctrl-Z. */
static const char BYTES[] = "a\r\nb\n\x1A\xFF c";

static void save_draft(const char *path, const char *text) {
    fcp_draft draft;
    ck_assert_int_eq(fcp_draft_open(path, &draft), 0);
    ck_assert_int_ge(fputs(text, draft.stream), 0);
    ck_assert_int_eq(fcp_draft_keep(&draft), 0);
}

static void expect_bytes(int descriptor) {
    char got[32] = "";
    size_t count = 0;
    ck_assert_int_eq(fcp_file_read(descriptor, got, sizeof got - 1, &count), 0);
    ck_assert_str_eq(got, BYTES);
}

START_TEST(a_path_may_be_long_and_in_any_script) {
    static const char name[] = "Jos\xC3\xA9 \xE8\x84\xB3\xE6\xB3\xA2 \xF0\x9F\xA7\xA0.edf";
    char folder[512] = ".";
    for (int depth = 0; depth < _i * 8; depth++) {
        (void)snprintf(folder + strlen(folder), 48, "/\xCE\xB1%040d", depth);
        ck_assert_int_eq(fcp_folder_create(folder), 0);
    }
    char path[600];
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    ck_assert_int_eq(fcp_path_check_writable(path), 0);
    save_draft(path, "earlier");
    save_draft(path, BYTES);
    int descriptor = -1;
    ck_assert_int_eq(fcp_file_open(path, &descriptor), 0);
    expect_bytes(descriptor);
    fcp_file_close(descriptor);
    fcp_listing listing;
    ck_assert(fcp_folder_list(folder, &listing) == 0 && listing.count == 1);
    ck_assert_str_eq(listing.names[0], name);
    fcp_listing_release(&listing);
    char *real = NULL;
    ck_assert(fcp_path_real(path, &real) == 0 && fcp_path_is_absolute(real));
    ck_assert(fcp_path_is_same_file(real, path) && !fcp_path_is_same_file(real, folder));
    ck_assert_str_eq(fcp_path_leaf(real), name);
    free(real);
}
END_TEST

START_TEST(a_pipe_passes_bytes_unchanged_and_says_when_it_has_some) {
    int writer = 0;
    (void)open_pipe(&writer);
    const int input = fcp_standard_input();
    fcp_file_facts facts;
    ck_assert(fcp_file_examine(input, &facts) == 0 && facts.kind == FCP_FILE_STREAM);
    ck_assert(!fcp_file_is_ready(input, 0.01));
    ck_assert_int_eq(write(writer, BYTES, sizeof BYTES - 1), sizeof BYTES - 1);
    ck_assert(fcp_file_is_ready(input, 10));
    expect_bytes(input);
    ck_assert(close(writer) == 0 && fcp_file_is_ready(input, 10));
    size_t count = 1;
    ck_assert(fcp_file_read(input, &facts, 1, &count) == 0 && count == 0);
}
END_TEST

START_TEST(a_failure_has_the_code_of_posix) {
    int descriptor = -1;
    FILE *stream = NULL;
    ck_assert_int_eq(fcp_folder_create("folder"), 0);
    ck_assert_int_eq(fcp_folder_create("folder"), EEXIST);
    ck_assert_int_eq(fcp_file_open("folder", &descriptor), EISDIR);
    ck_assert_int_eq(fcp_file_open("absent", &descriptor), ENOENT);
    ck_assert_int_eq(fcp_stream_open("absent/file", "wb", &stream), ENOENT);
    ck_assert_int_eq(fcp_path_check_writable("absent/file"), ENOENT);
    for (int i = 0; i < 2; i++) {
        ck_assert_int_eq(fcp_stream_open("log", "ab", &stream), 0);
        ck_assert(fputs("x\n", stream) >= 0 && fclose(stream) == 0);
    }
    check_file("log", "x\nx\n");
}
END_TEST

TEST_SUITE(os_files) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, a_path_may_be_long_and_in_any_script, 0, 2);
    tcase_add_test(tests, a_pipe_passes_bytes_unchanged_and_says_when_it_has_some);
    tcase_add_test(tests, a_failure_has_the_code_of_posix);
}
