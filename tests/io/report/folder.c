#include "io/report/folder.h"

#include "os/path.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static char folder[4096];
static char *origin;

size_t count_files(void) {
    fcp_listing listing;
    ck_assert_int_eq(fcp_folder_list(".", &listing), 0);
    const size_t count = listing.count;
    fcp_listing_release(&listing);
    return count;
}

static void enter_folder(void) {
    char *data = NULL;
    if (getenv("FCOVCP_DATA") && fcp_path_real(getenv("FCOVCP_DATA"), &data) == 0) {
        ck_assert_int_eq(setenv("FCOVCP_DATA", data, 1), 0);
        free(data);
    }
    /* setenv() may move what getenv() gave, so this comes after it. */
    const char *base = getenv("TMPDIR") ? getenv("TMPDIR") : getenv("TEMP");
    int code = EEXIST;
    for (int attempt = 0; code == EEXIST; attempt++) {
        (void)snprintf(folder, sizeof folder, "%s/fcovcp-test-%d-%d", base && *base ? base : "/tmp",
                       (int)getpid(), attempt);
        code = fcp_folder_create(folder);
    }
    ck_assert(code == 0 && fcp_path_real(".", &origin) == 0 && chdir(folder) == 0);
}

/* A link goes at the first try, so none is followed. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void remove_tree(const char *path) {
    fcp_listing listing;
    if (fcp_path_remove(path) == 0) {
        return;
    }
    ck_assert_msg(fcp_folder_list(path, &listing) == 0, "cannot remove %s", path);
    for (size_t i = 0; i < listing.count; i++) {
        char inner[sizeof folder];
        ck_assert_int_lt(snprintf(inner, sizeof inner, "%s/%s", path, listing.names[i]),
                         sizeof inner);
        remove_tree(inner);
    }
    fcp_listing_release(&listing);
    ck_assert_int_eq(fcp_path_remove(path), 0);
}

static void leave_folder(void) {
    ck_assert_int_eq(chdir(origin), 0);
    free(origin);
    remove_tree(folder);
}

void run_in_folders(TCase *tests) {
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
}

void put_file(const char *path, const char *text) {
    FILE *file = NULL;
    ck_assert(fcp_stream_open(path, "wb", &file) == 0 && fputs(text, file) >= 0 &&
              fclose(file) == 0);
}

char *get_file(const char *path, size_t *size) {
    FILE *file = NULL;
    ck_assert_msg(fcp_stream_open(path, "rb", &file) == 0 && fseek(file, 0, SEEK_END) == 0,
                  "cannot read %s", path);
    size_t length = (size_t)ftell(file);
    char *bytes = calloc(length + 1, 1);
    rewind(file);
    ck_assert(bytes && fread(bytes, 1, length, file) == length && fclose(file) == 0);
    if (size) {
        *size = length;
    }
    return bytes;
}

void check_file(const char *path, const char *expected) {
    char *text = get_file(path, NULL);
    ck_assert_str_eq(text, expected);
    free(text);
}

json_t *parse_json(const char *text) {
    json_error_t error;
    json_t *value = json_loads(text, JSON_REJECT_DUPLICATES, &error);
    ck_assert_msg(value, "line %d of the JSON: %s", error.line, error.text);
    return value;
}

double number_at(const json_t *object, const char *key) {
    ck_assert_msg(json_is_number(json_object_get(object, key)), "%s is not a number", key);
    return json_number_value(json_object_get(object, key));
}

const char *text_at(const json_t *object, const char *key) {
    ck_assert_msg(json_is_string(json_object_get(object, key)), "%s is not a string", key);
    return json_string_value(json_object_get(object, key));
}

const json_t *result_at(const json_t *document, size_t index) {
    const json_t *result = json_array_get(json_object_get(document, "results"), index);
    ck_assert_msg(result, "there is no result %zu", index);
    return result;
}

size_t count_words(const char *text, const char *words) {
    size_t count = 0;
    for (; (text = strstr(text, words)); text += strlen(words)) {
        count++;
    }
    return count;
}
