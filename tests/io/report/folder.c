#include "io/report/folder.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

static char folder[4096];
static int origin = -1;

static size_t visit_files(int (*visit)(const char *)) {
    size_t count = 0;
    DIR *listing = opendir(".");
    for (struct dirent *entry; listing && (entry = readdir(listing));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            ck_assert(!visit || visit(entry->d_name) == 0);
            count++;
        }
    }
    ck_assert(listing && closedir(listing) == 0);
    return count;
}

size_t count_files(void) {
    return visit_files(NULL);
}

static void enter_folder(void) {
    const char *base = getenv("TMPDIR");
    const char *data = getenv("FCOVCP_DATA");
    char *absolute = data ? realpath(data, NULL) : NULL;
    ck_assert(!absolute || setenv("FCOVCP_DATA", absolute, 1) == 0);
    free(absolute);
    (void)snprintf(folder, sizeof folder, "%s/fcovcp-test-XXXXXX", base && *base ? base : "/tmp");
    origin = open(".", O_RDONLY | O_CLOEXEC);
    ck_assert(origin >= 0 && mkdtemp(folder) && chdir(folder) == 0);
}

static void leave_folder(void) {
    visit_files(remove);
    ck_assert(fchdir(origin) == 0 && close(origin) == 0 && rmdir(folder) == 0);
}

void run_in_folders(TCase *tests) {
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
}

void put_file(const char *path, const char *text) {
    FILE *file = fopen(path, "wb");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

char *get_file(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file && fseek(file, 0, SEEK_END) == 0, "cannot read %s", path);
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
