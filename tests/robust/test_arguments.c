/* Calls each public function with each of its arguments spoilt in turn. */
#include "robust/functions.h"
#include "robust/jobs.h"

#include <float.h>
#include <limits.h>

typedef enum {
    MAY_FAIL,
    MUST_FAIL,
    MUST_SUCCEED
} verdict;

/* A call that is about to be made. */
typedef struct {
    const function *called;
    value arguments[MAX_PARAMETERS];
    double arrays[MAX_PARAMETERS][ARRAY_LENGTH];
    char description[160];
} trial;

static trial now;

static void prepare(const function *called) {
    now.called = called;
    for (size_t i = 0; i < called->parameter_count; i++) {
        now.arguments[i] = ordinary_argument(called, &called->parameters[i], now.arrays[i]);
    }
}

#define EXPECT(condition, what)                                                                    \
    ck_assert_msg(condition, "%s: %s (%s)", now.description, what, fcovcp_last_error())

/* Checks what a call that succeeded wrote, and puts the handles that it made or changed to work. */
static void follow_success(void) {
    for (size_t i = 0; i < now.called->parameter_count; i++) {
        const char *type = now.called->parameters[i].type;
        const handle_type *handle = handle_type_of(type);
        void *pointer = now.arguments[i].pointer;
        if (strcmp(type, "double *") == 0) {
            for (size_t j = 0; j < ARRAY_LENGTH; j++) {
                if (!isfinite(now.arrays[i][j])) {
                    EXPECT(0, "an output is not finite");
                }
            }
        } else if (handle && strstr(type, "**")) {
            memcpy((void *)&pointer, now.arrays[i], sizeof pointer);
            keep_handle(handle->name, pointer);
        }
        if (handle && handle->use && !strstr(type, "const")) {
            handle->use(pointer);
        }
    }
}

/* These take no lock and allocate nothing, and so leave no message. */
static int is_real_time(const function *called) {
    return strstr(called->name, "fcovcp_stream_push") || strstr(called->name, "fcovcp_stream_mark");
}

static int can_fail(const function *called) {
    return strcmp(called->returns, "fcovcp_status") == 0 && !strstr(called->name, "_status") &&
           strcmp(called->name, "fcovcp_set_error") != 0;
}

static void make_call(verdict wanted, const char *name, double number) {
    static trial before;
    (void)snprintf(now.description, sizeof now.description, "%s, %s %g", now.called->name, name,
                   number);
    const size_t used = now.called->parameter_count * sizeof *now.arrays;
    memcpy(before.arrays, now.arrays, used);
    fcovcp_set_error(FCOVCP_OK, "");
    /* After a crash, Check names the place of the last mark. */
    _mark_point(now.description, 0);
    const value returned = now.called->call(now.arguments);
    if (!can_fail(now.called)) {
        EXPECT(strcmp(now.called->returns, "double") != 0 || !isnan(returned.real), "it gives NaN");
    } else if (returned.integer == FCOVCP_OK) {
        EXPECT(wanted != MUST_FAIL, "it succeeds");
        follow_success();
    } else {
        EXPECT(wanted != MUST_SUCCEED, "it fails");
        EXPECT(*fcovcp_last_error() || is_real_time(now.called), "it leaves no message");
        EXPECT(memcmp((void *)before.arrays, (void *)now.arrays, used) == 0,
               "it fails but writes an output");
    }
    release_handles();
}

static void try_value(const function *called, size_t index, value spoilt, double shown,
                      verdict wanted) {
    prepare(called);
    now.arguments[index] = spoilt;
    make_call(wanted, called->parameters[index].name, shown);
}

static void try_sizes(const function *called, size_t index) {
    /* The last ones wrap round to small numbers when multiplied by 2 or by sizeof(double). */
    const size_t sizes[] = {0, 1, SIZE_MAX, SIZE_MAX / 2 + 2, SIZE_MAX / 8 + 2};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        try_value(called, index, (value){.size = sizes[i]}, (double)sizes[i], MAY_FAIL);
    }
}

static void try_integers(const function *called, size_t index) {
    const int integers[] = {INT_MIN, -1, 99, INT_MAX};
    const int is_switch = strcmp(called->parameters[index].name, "enabled") == 0;
    for (size_t i = 0; i < COUNT_OF(integers); i++) {
        try_value(called, index, (value){.integer = integers[i]}, integers[i],
                  is_switch ? MUST_SUCCEED : MUST_FAIL);
    }
}

static const double REALS[] = {NAN,     INFINITY, -INFINITY, 0,     -1,      DBL_TRUE_MIN,
                               DBL_MIN, 1e-150,   1e19,      1e150, DBL_MAX, -DBL_MAX};

static void try_reals(const function *called, size_t index) {
    for (size_t i = 0; i < COUNT_OF(REALS); i++) {
        try_value(called, index, (value){.real = REALS[i]}, REALS[i],
                  isnan(REALS[i]) ? MUST_FAIL : MAY_FAIL);
    }
}

/* Puts each odd number in the first entry, and then scales all entries by it. */
static void try_arrays(const function *called, size_t index) {
    for (size_t i = 0; i < COUNT_OF(REALS); i++) {
        prepare(called);
        now.arrays[index][0] = REALS[i];
        make_call(MAY_FAIL, "an array that begins with", REALS[i]);
        prepare(called);
        for (size_t j = 0; j < ARRAY_LENGTH; j++) {
            now.arrays[index][j] = now.arrays[index][j] / 16 * REALS[i];
        }
        make_call(MAY_FAIL, "an array scaled by", REALS[i]);
    }
}

static void try_texts(const function *called, size_t index) {
    static char long_text[5000];
    memset(long_text, '9', sizeof long_text - 1);
    const char *const texts[] = {"", "%s%n\xFF\n", long_text};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        try_value(called, index, (value){.constant = texts[i]}, (double)strlen(texts[i]), MAY_FAIL);
    }
}

static void try_pointers(const function *called, size_t index) {
    const parameter *given = &called->parameters[index];
    const value null =
        given->kind == KIND_POINTER ? (value){.pointer = NULL} : (value){.callback = NULL};
    try_value(called, index, null, 0, is_optional(called, given) ? MAY_FAIL : MUST_FAIL);
    if (strcmp(given->type, "const double *") == 0 || strcmp(given->type, "const void *") == 0) {
        try_arrays(called, index);
    } else if (strcmp(given->type, "const char *") == 0) {
        try_texts(called, index);
    }
}

START_TEST(no_argument_brings_a_function_down) {
    static void (*const TRY[])(const function *, size_t) = {
        [KIND_SIZE] = try_sizes,       [KIND_INTEGER] = try_integers,  [KIND_REAL] = try_reals,
        [KIND_POINTER] = try_pointers, [KIND_CALLBACK] = try_pointers,
    };
    const function *called = &FUNCTIONS[_i];
    const long blocks = live_blocks();
    /* release_handles() makes the ordinary call of each destroy. */
    if (!strstr(called->name, "_destroy")) {
        prepare(called);
        make_call(MUST_SUCCEED, "ordinary arguments:", (double)called->parameter_count);
    }
    for (size_t i = 0; i < called->parameter_count; i++) {
        TRY[called->parameters[i].kind](called, i);
    }
    const long leaked = live_blocks() - blocks;
    ck_assert_msg(leaked == 0, "%s leaks %ld blocks", called->name, leaked);
}
END_TEST

TEST_SUITE(arguments) {
    prepare_jobs(tests);
    tcase_add_loop_test(tests, no_argument_brings_a_function_down, 0, FUNCTION_COUNT);
}
