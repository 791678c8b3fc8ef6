/** @file
 * The timeline of a recording: scan.h and event.h.
 */
#ifndef FCOVCP_CPP_SCAN_HPP
#define FCOVCP_CPP_SCAN_HPP

#include <fcovcp/cpp/dataset.hpp>
#include <fcovcp/scan.h>

namespace fcovcp {

/** The pair of channels whose coupling changed most clearly, and their coherence. */
struct Coupling {
    size_t first;
    size_t second;
    size_t band;
    double before;
    double after;
};

/** One change, burst or lost channel. Its channels and bands are numbers in its Events. */
class Event : public detail::View<const fcovcp_event> {
  public:
    using View::View;
    fcovcp_event_kind kind() const noexcept { return fcovcp_event_kind_of(get()); }
    double time() const noexcept { return fcovcp_event_time(get()); }
    Interval<double> time_interval() const noexcept { return ends(fcovcp_event_time_interval); }
    Interval<double> span() const noexcept { return ends(fcovcp_event_span); }
    double alarm_time() const noexcept { return fcovcp_event_alarm_time(get()); }

    unsigned what() const noexcept { return fcovcp_event_what(get()); }
    unsigned what_at(size_t channel, size_t band) const noexcept {
        return fcovcp_event_what_at(get(), channel, band);
    }
    Span<size_t> channels() const noexcept { return array(fcovcp_event_channels); }
    Span<size_t> bands() const noexcept { return array(fcovcp_event_bands); }
    double ratio() const noexcept { return fcovcp_event_ratio(get()); }
    Interval<double> ratio_interval() const noexcept { return ends(fcovcp_event_ratio_interval); }
    Matrix ratios() const {
        size_t rows = 0;
        size_t columns = 0;
        const double *values = fcovcp_event_ratios(get(), &rows, &columns);
        return table(values, rows, columns);
    }
    double p_value() const noexcept { return fcovcp_event_p_value(get()); }
    /** All zeros unless what() has ::FCOVCP_WHAT_COUPLING. */
    Coupling coupling() const noexcept {
        Coupling pair{};
        fcovcp_event_coupling(get(), &pair.first, &pair.second, &pair.band, &pair.before,
                              &pair.after);
        return pair;
    }

    Matrix spectra() const {
        size_t count = 0;
        const double *values = fcovcp_event_spectra(get(), &count);
        return table(values, 2, count);
    }
    Matrix course() const {
        size_t count = 0;
        const double *values = fcovcp_event_course(get(), &count);
        return table(values, count, 2);
    }

  private:
    Interval<double> ends(fcovcp_status (*getter)(const fcovcp_event *, double *,
                                                  double *)) const noexcept {
        Interval<double> found{};
        getter(get(), &found.low, &found.high);
        return found;
    }
};

/** A reason to read Events with care. */
struct ScanWarning {
    fcovcp_scan_warning kind;
    std::string text;
};

/** What a scan or a watcher found: a range of Event. Copies share one list. */
class Events : public detail::View<const fcovcp_events> {
  public:
    using View::View;
    size_t size() const noexcept { return fcovcp_events_count(get()); }
    bool empty() const noexcept { return size() == 0; }
    Event operator[](size_t index) const { return all()[index]; }
    Range<Event>::iterator begin() const { return all().begin(); }
    Range<Event>::iterator end() const { return all().end(); }
    Range<Event> bursts() const {
        return parts<Event>(fcovcp_events_burst_count(get()), fcovcp_events_burst_at);
    }
    Range<ScanWarning> warnings() const {
        return list<ScanWarning>(
            fcovcp_events_warning_count(get()), [](auto *events, size_t index) {
                return ScanWarning{fcovcp_events_warning(events, index),
                                   detail::text(fcovcp_events_warning_text(events, index))};
            });
    }

    size_t channel_count() const noexcept { return fcovcp_events_channel_count(get()); }
    std::string channel_label(size_t channel) const {
        return detail::text(fcovcp_events_channel_label(get(), channel));
    }
    bool channel_used(size_t channel) const noexcept {
        return fcovcp_events_channel_used(get(), channel) != 0;
    }
    size_t band_count() const noexcept { return fcovcp_events_band_count(get()); }
    std::string band_name(size_t band) const {
        return detail::text(fcovcp_events_band_name(get(), band));
    }
    Interval<double> band_edges(size_t band) const noexcept {
        Interval<double> edges{};
        fcovcp_events_band_edges(get(), band, &edges.low, &edges.high);
        return edges;
    }
    size_t epoch_count() const noexcept { return fcovcp_events_epoch_count(get()); }
    double epoch_length() const noexcept { return fcovcp_events_epoch_length(get()); }
    double start_time() const noexcept { return fcovcp_events_start_time(get()); }
    double end_time() const noexcept { return fcovcp_events_end_time(get()); }

    Span<double> frequencies() const noexcept { return array(fcovcp_events_frequencies); }
    Matrix picture(fcovcp_picture which) const {
        size_t rows = 0;
        size_t columns = 0;
        const double *values = fcovcp_events_picture(get(), which, &rows, &columns);
        return table(values, rows, columns);
    }
    Matrix picture_times() const {
        size_t count = 0;
        const double *values = fcovcp_events_picture_times(get(), &count);
        return table(values, count, 2);
    }

  private:
    Range<Event> all() const { return parts<Event>(size(), fcovcp_events_at); }
};

/** Scans a recording that is sampled at `rate` Hz. */
inline Events scan(const Options &options, const Samples &samples, double rate) {
    return Events(detail::make(fcovcp_events_destroy, fcovcp_scan, options.get(), samples.data,
                               samples.type, samples.frames, samples.channels, samples.frame_stride,
                               samples.channel_stride, rate));
}

/** Scans a dataset. */
inline Events scan(const Options &options, const Dataset &dataset) {
    return Events(
        detail::make(fcovcp_events_destroy, fcovcp_scan_dataset, options.get(), dataset.get()));
}

/** Scans a recording that does not fit in memory. */
class Scanner : public detail::Handle<fcovcp_scanner> {
  public:
    explicit Scanner(const Options &options = {})
        : Handle(detail::make_with(options.callbacks(), fcovcp_scanner_destroy,
                                   fcovcp_scanner_create, options.get())) {}
    /** The scanner's own dataset, and not a copy. */
    Dataset dataset() noexcept { return part<Dataset>(fcovcp_scanner_dataset(get())); }
    void compact() { detail::call(fcovcp_scanner_compact, get()); }
    Events run() { return Events(detail::make(fcovcp_events_destroy, fcovcp_scanner_run, get())); }
};

} // namespace fcovcp

#endif
