/** @file
 * What a scan or a continuous monitor found: a list of events, and each event.
 *
 * Times are seconds from the start of the input, gaps included. Channels and bands are numbered
 * from 0 for the whole list. A *state* is the stretch between two events.
 *
 * Events, and all arrays and texts, belong to their ::fcovcp_events, which needs neither the data
 * nor the options any more. No value is ever NaN or infinite. A getter that is given NULL returns 0
 * or NULL, or 1 for the p-value.
 */
#ifndef FCOVCP_EVENT_H
#define FCOVCP_EVENT_H

#include <fcovcp/common.h>

FCOVCP_BEGIN_DECLS

/** The events of one recording, with its bursts and warnings. */
typedef struct fcovcp_events fcovcp_events;

/** One change, burst or lost channel. */
typedef struct fcovcp_event fcovcp_event;

/** How something happened. Later releases may add values. */
typedef enum fcovcp_event_kind {
    FCOVCP_EVENT_NONE = 0,     /**< There is no such event. */
    FCOVCP_EVENT_STEP = 1,     /**< One state gave way to another. */
    FCOVCP_EVENT_GRADUAL = 2,  /**< A drift; see fcovcp_event_span(). */
    FCOVCP_EVENT_BURST = 3,    /**< A loud stretch that is too short to be a state. */
    FCOVCP_EVENT_LEAD_OFF = 4, /**< Channels went flat or missing. Only a watcher reports it. */
    FCOVCP_EVENT_LEAD_ON = 5,  /**< They came back. Only a watcher reports it. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_EVENT_KIND_MAX_ENUM = 0x7FFFFFFF
} fcovcp_event_kind;

/** The parts of the covariance that can change. They are bits, and an event may have several. */
typedef enum fcovcp_what {
    /** The power of a channel in a band. */
    FCOVCP_WHAT_POWER = 1,
    /** How that power is shared among the band's frequencies and phases. */
    FCOVCP_WHAT_SHAPE = 2,
    /** The coherence of two channels in a band, or the phase between them. */
    FCOVCP_WHAT_COUPLING = 4,
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_WHAT_MAX_ENUM = 0x7FFFFFFF
} fcovcp_what;

/** A reason to read a list of events with care. Later releases may add values. */
typedef enum fcovcp_scan_warning {
    FCOVCP_SCAN_WARNING_NONE = 0,     /**< There is no such warning. */
    FCOVCP_SCAN_WARNING_LEFT_OUT = 1, /**< Some channels or bands could not be scanned at all. */
    FCOVCP_SCAN_WARNING_FLAT = 2,     /**< Some channels are flat for part of the time. */
    FCOVCP_SCAN_WARNING_MISSING = 3,  /**< Some epochs have missing samples. */
    FCOVCP_SCAN_WARNING_BURSTS = 4,   /**< Bursts take up much of the recording. */
    FCOVCP_SCAN_WARNING_SHORT = 5,  /**< The recording is so short that only large changes show. */
    FCOVCP_SCAN_WARNING_AT_GAP = 6, /**< An event lies at a gap, or where two files join. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_SCAN_WARNING_MAX_ENUM = 0x7FFFFFFF
} fcovcp_scan_warning;

/** A picture of the whole recording. */
typedef enum fcovcp_picture {
    /** A row for each of fcovcp_events_frequencies(), averaged over the channels. */
    FCOVCP_PICTURE_FREQUENCIES = 0,
    /** A row for each channel, averaged over the bands. */
    FCOVCP_PICTURE_CHANNELS = 1,
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_PICTURE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_picture;

/** @name The list
 * @{ */
/** Frees a list and all that it holds. Do not call it for a watcher's list.
 * @param events The list, or NULL. */
FCOVCP_API void fcovcp_events_destroy(fcovcp_events *events);
/** The number of events. Bursts are not among them. */
FCOVCP_API size_t fcovcp_events_count(const fcovcp_events *events);
/** Gives an event. They come in order of time.
 * @param events The list.
 * @param index Below fcovcp_events_count().
 * @return The event, or NULL if there is no such index. */
FCOVCP_API const fcovcp_event *fcovcp_events_at(const fcovcp_events *events, size_t index);
/** The number of bursts. */
FCOVCP_API size_t fcovcp_events_burst_count(const fcovcp_events *events);
/** Gives a burst, which has a span, a ratio, channels and bands. They come in order of time.
 * @param events The list.
 * @param index Below fcovcp_events_burst_count().
 * @return The burst, or NULL if there is no such index. */
FCOVCP_API const fcovcp_event *fcovcp_events_burst_at(const fcovcp_events *events, size_t index);
/** The number of warnings. */
FCOVCP_API size_t fcovcp_events_warning_count(const fcovcp_events *events);
/** Gives the kind of a warning.
 * @param events The list.
 * @param index Below fcovcp_events_warning_count().
 * @return The kind, or ::FCOVCP_SCAN_WARNING_NONE if there is no such index. */
FCOVCP_API fcovcp_scan_warning fcovcp_events_warning(const fcovcp_events *events, size_t index);
/** Gives a warning as a sentence, which names the channels and times.
 * @param events The list.
 * @param index Below fcovcp_events_warning_count().
 * @return The sentence, or NULL if there is no such index. */
FCOVCP_API const char *fcovcp_events_warning_text(const fcovcp_events *events, size_t index);
/** @} */

/** @name What was scanned
 * @{ */
/** The number of channels, those left out included. */
FCOVCP_API size_t fcovcp_events_channel_count(const fcovcp_events *events);
/** The label of a channel.
 * @param events The list.
 * @param channel Below fcovcp_events_channel_count(). */
FCOVCP_API const char *fcovcp_events_channel_label(const fcovcp_events *events, size_t channel);
/** 1 if a channel had enough signal to be scanned, else 0. For a watcher, 1 if its lead is on.
 * @param events The list.
 * @param channel Below fcovcp_events_channel_count(). */
FCOVCP_API int fcovcp_events_channel_used(const fcovcp_events *events, size_t channel);
/** The number of bands. */
FCOVCP_API size_t fcovcp_events_band_count(const fcovcp_events *events);
/** The name of a band, such as "alpha" or "4:8".
 * @param events The list.
 * @param band Below fcovcp_events_band_count(). */
FCOVCP_API const char *fcovcp_events_band_name(const fcovcp_events *events, size_t band);
/** Gives the frequencies of a band.
 * @param events The list.
 * @param band Below fcovcp_events_band_count().
 * @param[out] low,high Its lowest and highest frequency in Hz; either may be NULL.
 * @return 1, or 0 if there is no such band. */
FCOVCP_API int fcovcp_events_band_edges(const fcovcp_events *events, size_t band, double *low,
                                        double *high);
/** The number of epochs, those in bursts included. */
FCOVCP_API size_t fcovcp_events_epoch_count(const fcovcp_events *events);
/** The length of an epoch in seconds. */
FCOVCP_API double fcovcp_events_epoch_length(const fcovcp_events *events);
/** When the first epoch begins. */
FCOVCP_API double fcovcp_events_start_time(const fcovcp_events *events);
/** When the last epoch ends. */
FCOVCP_API double fcovcp_events_end_time(const fcovcp_events *events);
/** @} */

/** @name Pictures of the recording
 * A watcher's list has none.
 * @{ */
/** Gives the frequencies of the pictures and spectra.
 * @param events The list.
 * @param[out] count Their number, at most 128; may be NULL.
 * @return The frequencies in Hz, ascending. */
FCOVCP_API const double *fcovcp_events_frequencies(const fcovcp_events *events, size_t *count);
/** Gives a picture of the power over time.
 * @param events The list.
 * @param picture Which one.
 * @param[out] rows,columns Its size; either may be NULL. There are at most 1200 columns.
 * @return Decibels above each row's median, or 0 where there is no signal (`rows` x `columns`). */
FCOVCP_API const double *fcovcp_events_picture(const fcovcp_events *events, fcovcp_picture picture,
                                               size_t *rows, size_t *columns);
/** Gives the times of the pictures' columns. None spans a gap, unless there are too many gaps.
 * @param events The list.
 * @param[out] columns Their number; may be NULL.
 * @return When each begins and ends (`columns` x 2). */
FCOVCP_API const double *fcovcp_events_picture_times(const fcovcp_events *events, size_t *columns);
/** @} */

/** @name When
 * @{ */
/** How it happened. */
FCOVCP_API fcovcp_event_kind fcovcp_event_kind_of(const fcovcp_event *event);
/** When a step happened, the middle of a drift, or the start of a burst. */
FCOVCP_API double fcovcp_event_time(const fcovcp_event *event);
/** Gives the 95% interval of a step's time; for a drift or a burst, its span.
 * @param event The event.
 * @param[out] from,to The earliest and the latest time in it.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_event_time_interval(const fcovcp_event *event, double *from,
                                                    double *to);
/** Gives the time that a drift or a burst took. For a step, both ends are its time.
 * @param event The event.
 * @param[out] from,to When it began and ended.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_event_span(const fcovcp_event *event, double *from, double *to);
/** When a watcher raised it: the end of the epoch that decided it. For a scan, 0. */
FCOVCP_API double fcovcp_event_alarm_time(const fcovcp_event *event);
/** @} */

/** @name What, where and how much
 * @{ */
/** The ::fcovcp_what bits of all that changed. */
FCOVCP_API unsigned fcovcp_event_what(const fcovcp_event *event);
/** Lists the channels that changed.
 * @param event The event.
 * @param[out] count The length of the array; may be NULL.
 * @return Their numbers, ascending; see fcovcp_events_channel_label(). */
FCOVCP_API const size_t *fcovcp_event_channels(const fcovcp_event *event, size_t *count);
/** Lists the bands that changed.
 * @param event The event.
 * @param[out] count The length of the array; may be NULL.
 * @return Their numbers, ascending; see fcovcp_events_band_name(). */
FCOVCP_API const size_t *fcovcp_event_bands(const fcovcp_event *event, size_t *count);
/** The ::fcovcp_what bits of one channel in one band; 0 if nothing changed there.
 * @param event The event.
 * @param channel,band Their numbers in the event's list. */
FCOVCP_API unsigned fcovcp_event_what_at(const fcovcp_event *event, size_t channel, size_t band);
/** Power after over power before, as the geometric mean over the channels and bands where it
 * moved. If some rose and some fell, it is of those that moved more. If power did not move, it is
 * over the event's channels and bands, and near 1. For a burst, it is the power over that around
 * it, in its loudest channel and band. For a lead that fell off or came back, it is 1. */
FCOVCP_API double fcovcp_event_ratio(const fcovcp_event *event);
/** Gives the 95% interval of the ratio, which allows for the recording's wander. For a burst, both
 * ends are its ratio.
 * @param event The event.
 * @param[out] low,high The smallest and the largest ratio in it.
 * @return ::FCOVCP_OK or ::FCOVCP_ERROR_ARGUMENT. */
FCOVCP_API fcovcp_status fcovcp_event_ratio_interval(const fcovcp_event *event, double *low,
                                                     double *high);
/** Gives power after over power before for every channel and band, whether or not it changed.
 * @param event The event.
 * @param[out] channels,bands The numbers of them in the event's list; either may be NULL.
 * @return The ratios, with 1 where there is no signal (`channels` x `bands`). NULL for a burst or a
 * lead. */
FCOVCP_API const double *fcovcp_event_ratios(const fcovcp_event *event, size_t *channels,
                                             size_t *bands);
/** The chance that a recording which only wanders, as this one does, would show so clear a change
 * at any time, in any channel or band. It is at least 1e-300. Only a scan's steps and drifts have
 * one; for the rest it is 1. */
FCOVCP_API double fcovcp_event_p_value(const fcovcp_event *event);
/** Gives the pair of channels whose coupling changed most clearly. Any output may be NULL.
 * @param event The event.
 * @param[out] first,second The numbers of the two channels.
 * @param[out] band The number of the band.
 * @param[out] before,after Their coherence in that band, from 0 to 1.
 * @return 1, or 0 if coupling did not change. */
FCOVCP_API int fcovcp_event_coupling(const fcovcp_event *event, size_t *first, size_t *second,
                                     size_t *band, double *before, double *after);
/** @} */

/** @name Before and after
 * Only a scan's steps and drifts have these.
 * @{ */
/** Gives the spectra before and after the event, as geometric means over the channels that changed.
 * @param event The event.
 * @param[out] count The number of fcovcp_events_frequencies(); may be NULL.
 * @return A row for before and one for after (2 x `count`), in squared units of the input per Hz.
 */
FCOVCP_API const double *fcovcp_event_spectra(const fcovcp_event *event, size_t *count);
/** Gives what changed as one curve over time, from the start of the state before to the end of the
 * state after. It is scaled to a mean of 0 before the event and of 1 after it.
 * @param event The event.
 * @param[out] count The number of points, at most 400; may be NULL.
 * @return Rows of time and value (`count` x 2). */
FCOVCP_API const double *fcovcp_event_course(const fcovcp_event *event, size_t *count);
/** @} */

FCOVCP_END_DECLS

#endif
