/* Runs every suite that is linked in, or with --list names them. */
#include "support/support.h"

#include <stdio.h>

enum {
    MAX_SUITES = 256,
    TIMEOUT_SECONDS = 120
};

static struct {
    const char *name;
    void (*add_tests)(TCase *tests);
} suites[MAX_SUITES];
static size_t suite_count;

void register_suite(const char *name, void (*add_tests)(TCase *tests)) {
    if (suite_count == MAX_SUITES) {
        abort();
    }
    suites[suite_count].name = name;
    suites[suite_count++].add_tests = add_tests;
}

int main(int argc, char **argv) {
    if (argc == 2 && strcmp(argv[1], "--list") == 0) {
        for (size_t i = 0; i < suite_count; i++) {
            puts(suites[i].name);
        }
        return EXIT_SUCCESS;
    }
    SRunner *runner = srunner_create(NULL);
    for (size_t i = 0; i < suite_count; i++) {
        Suite *suite = suite_create(suites[i].name);
        TCase *tests = tcase_create(suites[i].name);
        tcase_set_timeout(tests, TIMEOUT_SECONDS);
        suites[i].add_tests(tests);
        suite_add_tcase(suite, tests);
        srunner_add_suite(runner, suite);
    }
    srunner_run_all(runner, CK_ENV);
    int passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
