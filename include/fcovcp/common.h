/** @file
 * What every part of the library shares: statuses, messages, sample types and progress.
 *
 * The rules of the whole interface:
 * - A handle comes first and outputs come last. `create` makes a handle that the caller ends with
 *   `destroy`; destroying NULL does nothing.
 * - A call that can fail returns a ::fcovcp_status. After a failure the handle is still usable, the
 *   outputs are untouched, and fcovcp_last_error() names the cause. Only the calls that push to a
 *   stream set no message.
 * - A getter cannot fail. Given NULL or an index out of range it returns zero or NULL, except that
 *   a p-value is one, a status is ::FCOVCP_ERROR_ARGUMENT and an option has its default.
 * - A pointer that a getter returns belongs to the handle, and lasts until that changes or ends.
 *   The `count` of an array getter may be NULL.
 * - A getter that returns `int` and has outputs, as fcovcp_event_coupling() has, returns 1 if it
 *   wrote them and 0 if there was nothing to write.
 * - Arguments are copied. The exceptions must outlive the handle that takes them: the `context` of
 *   a callback, the stream of a monitor or a watcher, and the reader of a feed.
 * - Matrices are row-major, strides count samples, and indices start at 0. Text is UTF-8.
 * - Distinct handles may be used from distinct threads, and a `const` handle from several at once.
 */
#ifndef FCOVCP_COMMON_H
#define FCOVCP_COMMON_H

#include <stddef.h>
#include <stdint.h>

/** @cond */
#if defined(__GNUC__) && !defined(_WIN32)
#define FCOVCP_API __attribute__((visibility("default")))
#else
#define FCOVCP_API
#endif

#ifdef __cplusplus
#define FCOVCP_BEGIN_DECLS extern "C" {
#define FCOVCP_END_DECLS }
#else
#define FCOVCP_BEGIN_DECLS
#define FCOVCP_END_DECLS
#endif
/** @endcond */

#define FCOVCP_VERSION_MAJOR 1 /**< Changes only with the soname. */
#define FCOVCP_VERSION_MINOR 1 /**< Changes when the interface grows. */
#define FCOVCP_VERSION_PATCH 0 /**< Changes with corrections. */

/** The most rows of a matrix that the library decomposes. With p coefficients for each of N epochs,
 * that matrix has the smaller of p (p + 1) / 2 and N rows. */
#define FCOVCP_MAX_ORDER 8192

FCOVCP_BEGIN_DECLS

/** The outcome of a call. Later releases may add values. */
typedef enum fcovcp_status {
    FCOVCP_OK = 0,               /**< Success. */
    FCOVCP_ERROR_ARGUMENT = 1,   /**< An argument is NULL, out of range or at odds with another. */
    FCOVCP_ERROR_NOT_FINITE = 2, /**< The data or a callback gave NaN or an infinity. */
    FCOVCP_ERROR_TOO_FEW_EPOCHS = 3, /**< There are too few epochs for what was asked. */
    FCOVCP_ERROR_FLAT = 4,           /**< The curves do not vary. */
    FCOVCP_ERROR_BAND = 5,           /**< A band is empty or lies above the Nyquist frequency. */
    FCOVCP_ERROR_TOO_LARGE = 6,      /**< A size or a value is past a limit. */
    FCOVCP_ERROR_MEMORY = 7,         /**< Memory ran out. */
    FCOVCP_ERROR_THREAD = 8,         /**< A thread could not be started. */
    FCOVCP_ERROR_NUMERICAL = 9,      /**< A matrix is singular, or LAPACK did not converge. */
    FCOVCP_ERROR_CANCELLED = 10,     /**< The progress callback asked to stop. */
    FCOVCP_ERROR_STATE = 11,         /**< The handle is not ready for this call. */
    FCOVCP_ERROR_FULL = 12,          /**< A stream has reached its capacity. */
    FCOVCP_ERROR_FILE = 13,          /**< A file could not be opened, read or written. */
    FCOVCP_ERROR_FORMAT = 14,        /**< A file is malformed or ambiguous. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_STATUS_MAX_ENUM = 0x7FFFFFFF
} fcovcp_status;

/** How samples are stored, in the machine's byte order. */
typedef enum fcovcp_sample_type {
    FCOVCP_SAMPLE_DOUBLE = 0, /**< `double` */
    FCOVCP_SAMPLE_FLOAT = 1,  /**< `float` */
    FCOVCP_SAMPLE_INT16 = 2,  /**< `int16_t` */
    FCOVCP_SAMPLE_INT32 = 3,  /**< `int32_t` */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_SAMPLE_TYPE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_sample_type;

/** How the CUSUM path becomes one number. */
typedef enum fcovcp_statistic {
    FCOVCP_STATISTIC_MAX = 0,      /**< Its maximum. */
    FCOVCP_STATISTIC_INTEGRAL = 1, /**< Its sum, over the number of epochs. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_STATISTIC_MAX_ENUM = 0x7FFFFFFF
} fcovcp_statistic;

/** Reports how far a long call has come. It is always called on the thread that made that call.
 * @param context The pointer that was set with it.
 * @param fraction The share that is done, from 0 to 1.
 * @return 0 to go on, or anything else to end the call with ::FCOVCP_ERROR_CANCELLED. */
typedef int (*fcovcp_progress_fn)(void *context, double fraction);

/** The version of the library that is running, as "MAJOR.MINOR.PATCH". */
FCOVCP_API const char *fcovcp_version(void);

/** Describes a status.
 * @param status Any value.
 * @return A few words, never NULL. They belong to the library and never change. */
FCOVCP_API const char *fcovcp_strerror(fcovcp_status status);

/** The cause of the calling thread's last failure, with the argument, or the epoch and channel.
 * Never NULL; it lasts until that thread's next call into the library. */
FCOVCP_API const char *fcovcp_last_error(void);

/** Sets the calling thread's message, for code that builds on the library and reports failures in
 * the same way.
 * @param status The failure.
 * @param message What fcovcp_last_error() is to give. It is copied.
 * @return `status`. */
FCOVCP_API fcovcp_status fcovcp_set_error(fcovcp_status status, const char *message);

FCOVCP_END_DECLS

#endif
