/** @file
 * Listing the options, and setting them by name: for settings dialogs, configuration files and
 * bindings to other languages.
 *
 * An option's name is that of its setter in options.h, without `fcovcp_options_set_` or
 * `fcovcp_options_add_`. Wherever a name is taken, the option's flag is taken too. The calls here
 * deal in numbers; io/settings.h sets and gives every option as text.
 *
 * @code
 * for (size_t i = 0; i < fcovcp_option_count(); i++) {
 *     const fcovcp_option *option = fcovcp_option_at(i);
 *     if (fcovcp_option_is_read_by(option, FCOVCP_JOB_SCAN)) {
 *         printf("%s: %s\n", fcovcp_option_name(option), fcovcp_option_help(option));
 *     }
 * }
 * fcovcp_options_set_number(options, "alpha", 0.01);
 * @endcode
 *
 * Descriptions and their texts belong to the library, never change and are never freed. A call that
 * returns a status gives ::FCOVCP_OK on success, and ::FCOVCP_ERROR_ARGUMENT for a NULL that it
 * does not allow.
 */
#ifndef FCOVCP_OPTION_LIST_H
#define FCOVCP_OPTION_LIST_H

#include <fcovcp/options.h>

FCOVCP_BEGIN_DECLS

/** The description of one option. */
typedef struct fcovcp_option fcovcp_option;

/** The work that reads options. Later releases may add values. */
typedef enum fcovcp_job {
    FCOVCP_JOB_DETECT = 0,  /**< Testing a recording, or curves, for a change. */
    FCOVCP_JOB_SCAN = 1,    /**< Listing the events of a recording. */
    FCOVCP_JOB_MONITOR = 2, /**< Checking a stream over a horizon. */
    FCOVCP_JOB_WATCHER = 3, /**< Watching a stream without end. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_JOB_MAX_ENUM = 0x7FFFFFFF
} fcovcp_job;

/** The kind of value that an option takes. */
typedef enum fcovcp_value_type {
    FCOVCP_VALUE_SWITCH = 0, /**< Off or on; as a number, 0 or 1. */
    FCOVCP_VALUE_CHOICE = 1, /**< One of several words; as a number, the value of its enum. */
    FCOVCP_VALUE_COUNT = 2,  /**< A whole number of 0 or more. */
    FCOVCP_VALUE_REAL = 3,   /**< A real number. */
    FCOVCP_VALUE_TEXT = 4,   /**< Text in a form that the help describes, such as "4:8". */
    FCOVCP_VALUE_PATH = 5,   /**< The path of a file. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_VALUE_TYPE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_value_type;

/** @name The list
 * @{ */
/** The number of options. Later releases may add some, anywhere in the list. */
FCOVCP_API size_t fcovcp_option_count(void);
/** An option of the list, or NULL past the last. Options of one topic are adjacent.
 * @param index Its place, from 0. */
FCOVCP_API const fcovcp_option *fcovcp_option_at(size_t index);
/** The option with a given name, or NULL if there is none.
 * @param name Its name, such as "epoch_length", or its flag, such as "epoch". */
FCOVCP_API const fcovcp_option *fcovcp_option_find(const char *name);
/** @} */

/** @name What an option is
 * @{ */
/** The name in C, such as "min_segment". Messages of the library call the option by this name.
 * @param option The description. */
FCOVCP_API const char *fcovcp_option_name(const fcovcp_option *option);
/** The flag of the `fcovcp` command without its leading dashes, such as "min-segment", or NULL if
 * the command has none. With "_" for "-" it is the key in a report's settings.
 * @param option The description. */
FCOVCP_API const char *fcovcp_option_flag(const fcovcp_option *option);
/** The kind of value that the option takes.
 * @param option The description. */
FCOVCP_API fcovcp_value_type fcovcp_option_type(const fcovcp_option *option);
/** A heading for this option and its neighbours, such as "Preparing the data".
 * @param option The description. */
FCOVCP_API const char *fcovcp_option_topic(const fcovcp_option *option);
/** What the option does, as a phrase without a capital or a full stop. Values that a user would
 * type stand between backticks.
 * @param option The description. */
FCOVCP_API const char *fcovcp_option_help(const fcovcp_option *option);
/** What stands for the value in a line of usage, such as "FROM:TO"; NULL for a switch.
 * @param option The description. */
FCOVCP_API const char *fcovcp_option_placeholder(const fcovcp_option *option);
/** The default in words, such as "automatic", where its value would not tell a user what happens;
 * otherwise NULL. For the value itself, get the option from NULL options.
 * @param option The description. */
FCOVCP_API const char *fcovcp_option_default_words(const fcovcp_option *option);
/** The lower limit of a count or a real number. Some options refuse the limit itself, as "alpha"
 * refuses 0.
 * @param option The description. */
FCOVCP_API double fcovcp_option_minimum(const fcovcp_option *option);
/** The upper limit, which may be refused too; `DBL_MAX` if any finite number will do.
 * @param option The description. */
FCOVCP_API double fcovcp_option_maximum(const fcovcp_option *option);
/** The number of values of a choice, or 2 for a switch; 0 for any other type.
 * @param option The description. */
FCOVCP_API size_t fcovcp_option_choice_count(const fcovcp_option *option);
/** The word for one value of a choice or a switch. It is NULL for a value that cannot be chosen by
 * name, as ::FCOVCP_KERNEL_FUNCTION cannot.
 * @param option The description.
 * @param index The value, below fcovcp_option_choice_count(). */
FCOVCP_API const char *fcovcp_option_choice(const fcovcp_option *option, size_t index);
/** 1 if each setting adds to a list, as for "band"; 0 if it replaces the last value.
 * @param option The description. */
FCOVCP_API int fcovcp_option_repeats(const fcovcp_option *option);
/** 1 if reports list the option's value among the settings of a run. 0 for lists and files, for
 * shorthands such as "preset", and for options that change no result, such as "threads".
 * @param option The description. */
FCOVCP_API int fcovcp_option_is_reported(const fcovcp_option *option);
/** 1 if a job reads the option, else 0.
 * @param option The description.
 * @param job The job. */
FCOVCP_API int fcovcp_option_is_read_by(const fcovcp_option *option, fcovcp_job job);
/** @} */

/** @name Values by name
 * @{ */
/** Sets a switch, a choice, a count or a real number, as its own setter does.
 * @param options The options to change.
 * @param name The option's name or flag.
 * @param value The new value. Unless the option is real it must be whole, and at most 2^53.
 * @return ::FCOVCP_ERROR_ARGUMENT if there is no such option, if it takes text or a path, or if the
 * value is out of range. The message then begins with the option's name. */
FCOVCP_API fcovcp_status fcovcp_options_set_number(fcovcp_options *options, const char *name,
                                                   double value);
/** Gives the value of a switch, a choice, a count or a real number. A seed past 2^53 is rounded.
 * @param options The options, or NULL for the defaults.
 * @param name The option's name or flag.
 * @param[out] value The value in force.
 * @return ::FCOVCP_ERROR_ARGUMENT if there is no such option, or if it holds no single number. */
FCOVCP_API fcovcp_status fcovcp_options_number(const fcovcp_options *options, const char *name,
                                               double *value);
/** @} */

FCOVCP_END_DECLS

#endif
