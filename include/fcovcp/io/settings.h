/** @file
 * Options as text, for command lines, configuration files and bindings.
 *
 * option_list.h lists the options of an analysis, and this header those of a reader. The text of a
 * value is what follows its flag in the `fcovcp` command: "parzen" for "kernel", "4:8" for "band",
 * and "on" or "off" for a switch such as "whiten". Numbers have a decimal point in every locale.
 * A call that returns a status gives ::FCOVCP_OK on success, and ::FCOVCP_ERROR_ARGUMENT for a NULL
 * that it does not allow.
 */
#ifndef FCOVCP_IO_SETTINGS_H
#define FCOVCP_IO_SETTINGS_H

#include <fcovcp/io/reader.h>
#include <fcovcp/option_list.h>

/** Bytes that hold the text of any option's value, with its terminating zero. */
#define FCOVCP_OPTION_TEXT_SIZE 96

FCOVCP_BEGIN_DECLS

/** @name The options of an analysis
 * @{ */
/** Sets an option from text, as the `fcovcp` command does for `--name text`.
 *
 * A flag that begins with "no-" turns a switch off: `--no-correction` is "correction" and "off".
 * "band", "bspline" and "basis" add to the list of bands. "grid" and "basis" read a table from the
 * file that `text` names.
 *
 * @param options The options to change. After a failure they are as they were.
 * @param name The option's name or flag; see fcovcp_option_find().
 * @param text The value.
 * @return ::FCOVCP_ERROR_ARGUMENT for an unknown option or a bad value, ::FCOVCP_ERROR_BAND for an
 * empty band, ::FCOVCP_ERROR_FILE or ::FCOVCP_ERROR_FORMAT for a table that cannot be used, or
 * ::FCOVCP_ERROR_MEMORY. The message begins with `name`. */
FCOVCP_API fcovcp_status fcovcp_options_set_from_text(fcovcp_options *options, const char *name,
                                                      const char *text);
/** Gives the text that would set an option to the value it has. A kernel that was set with
 * fcovcp_options_set_kernel_function() is "function", which cannot be set from text.
 * @param options The options, or NULL for the defaults.
 * @param name The option's name or flag.
 * @param capacity The size of `text` in bytes; ::FCOVCP_OPTION_TEXT_SIZE is always enough.
 * @param[out] text The caller's buffer.
 * @return ::FCOVCP_ERROR_ARGUMENT if there is no such option, if it holds no single value (the
 * bands, the grid and "preset"), or if `text` is too small; or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_options_to_text(const fcovcp_options *options, const char *name,
                                                size_t capacity, char *text);
/** @} */

/** @name The options of a reader
 * The getters of option_list.h describe these too. Every job reads them. A switch among them is off
 * by default, and fcovcp_option_default_words() gives the default of any other.
 * @{ */
/** The number of a reader's options. Later releases may add some. */
FCOVCP_API size_t fcovcp_reader_option_count(void);
/** One of a reader's options, or NULL past the last. It belongs to the library.
 * @param index Its place, from 0. */
FCOVCP_API const fcovcp_option *fcovcp_reader_option_at(size_t index);
/** Sets a reader's option from text: "rate" from "250", "raw" from "int16:32". "channels" adds the
 * labels or numbers between its commas; a backslash goes in front of a comma in a label.
 * @param options The options to change. After a failure they are as they were, except that
 * channels may have been added before memory ran out.
 * @param name The option's name or flag.
 * @param text The value.
 * @return ::FCOVCP_ERROR_ARGUMENT for an unknown option or a bad value, ::FCOVCP_ERROR_TOO_LARGE
 * for too many raw channels, or ::FCOVCP_ERROR_MEMORY. The message begins with `name`. */
FCOVCP_API fcovcp_status fcovcp_reader_options_set_from_text(fcovcp_reader_options *options,
                                                             const char *name, const char *text);
/** @} */

/** Rewrites a message, warning or note of the library for users of the `fcovcp` command.
 *
 * The library names an option between backticks, perhaps with a value: `` `min_segment` `` or
 * `` `method = permutation` ``. These become `--min-segment` and `--null permutation`. Reports are
 * written this way already.
 *
 * @param message The library's text; NULL counts as empty.
 * @param capacity The size of `text` in bytes. What does not fit is cut off.
 * @param[out] text The caller's buffer, which must not overlap `message`.
 * @return ::FCOVCP_ERROR_ARGUMENT if there is no buffer. */
FCOVCP_API fcovcp_status fcovcp_message_with_flags(const char *message, size_t capacity,
                                                   char *text);

FCOVCP_END_DECLS

#endif
