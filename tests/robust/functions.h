/* Every public function, in a form that can be called with any arguments. */
#ifndef TESTS_ROBUST_FUNCTIONS_H
#define TESTS_ROBUST_FUNCTIONS_H

#include <fcovcp/io.h>

enum {
    MAX_PARAMETERS = 12,
    /* Of each array that is passed. */
    ARRAY_LENGTH = 2048
};

typedef void (*callback_fn)(void);

typedef union {
    size_t size;
    int integer;
    double real;
    void *pointer;
    const void *constant;
    callback_fn callback;
} value;

static inline void *unconst(const void *pointer) {
    return (value){.constant = pointer}.pointer;
}

/* The member of `value` that is in use. */
typedef enum {
    KIND_SIZE,
    KIND_INTEGER,
    KIND_REAL,
    KIND_POINTER,
    KIND_CALLBACK
} value_kind;

typedef struct {
    const char *type;
    const char *name;
    value_kind kind;
} parameter;

typedef struct {
    const char *name;
    const char *returns;
    value (*call)(const value *arguments);
    size_t parameter_count;
    parameter parameters[MAX_PARAMETERS];
} function;

/* list_functions.py writes these. */
extern const function FUNCTIONS[];
extern const int FUNCTION_COUNT;

/* A type of handle. */
typedef struct {
    const char *name;
    /* One that has been used, so that it has something to give. */
    void *(*make)(void);
    /* Puts it to work, whatever status that gives; NULL if its state cannot be set. */
    void (*use)(void *handle);
} handle_type;

/* The type that `declared` points to, such as "const fcovcp_null *" or "fcovcp_null **"; NULL if it
 * is no handle. */
const handle_type *handle_type_of(const char *declared);

/* Has `handle` destroyed by the next release_handles(), and returns it. */
void *keep_handle(const char *type, void *handle);
void release_handles(void);

/* An argument with which the call succeeds. `array` is room for what a pointer needs. */
value ordinary_argument(const function *called, const parameter *wanted, double *array);

/* Whether the header lets this pointer be NULL. */
int is_optional(const function *called, const parameter *given);

#endif
