/** @file
 * Writing results, events, alarms and samples: io/report.h, io/events.h, io/live.h and io/frames.h.
 * A `std::ostream` takes the place of C's `FILE *`.
 */
#ifndef FCOVCP_CPP_IO_REPORT_HPP
#define FCOVCP_CPP_IO_REPORT_HPP

#include <algorithm>
#include <fcovcp/cpp/io/reader.hpp>
#include <ostream>

namespace fcovcp {
namespace detail {

inline fcovcp_status on_write(void *context, const char *text, size_t size) noexcept {
    return guard([&] {
        if (!static_cast<std::ostream *>(context)
                 ->write(text, static_cast<std::streamsize>(size))
                 .flush()) {
            throw Error(FCOVCP_ERROR_FILE, "the output stream failed");
        }
    });
}

} // namespace detail

/** What is known about a run besides its results. */
class Report : public detail::Handle<fcovcp_report> {
  public:
    explicit Report(const Options &options = {})
        : Handle(detail::make_with(options.callbacks(), fcovcp_report_destroy, fcovcp_report_create,
                                   options.get())) {}

    void add_input(const std::string &path) { check(fcovcp_report_add_input(get(), path.c_str())); }
    /** An empty `text` is a flag that takes none. */
    void add_setting(const std::string &name, const std::string &text = {}) {
        check(fcovcp_report_add_setting(get(), name.c_str(), detail::null_if_empty(text)));
    }
    void add_annotation(double onset, double duration, const std::string &text) {
        check(fcovcp_report_add_annotation(get(), onset, duration, text.c_str()));
    }
    void add_reader(const Reader &reader) { check(fcovcp_report_add_reader(get(), reader.get())); }
    void set_surface_times(const Span<double> &times) {
        check(fcovcp_report_set_surface_times(get(), times.data(), times.size()));
    }
    void set_reach(size_t epochs) { check(fcovcp_report_set_reach(get(), epochs)); }

    void write(const Results &results, fcovcp_format format, std::ostream &out) const {
        detail::call(fcovcp_report_write, get(), results.get(), format, detail::on_write, &out);
    }
    void save(const Results &results, fcovcp_format format, const std::string &path) const {
        detail::call(fcovcp_report_save, get(), results.get(), format, path.c_str());
    }
    void write(const Events &events, fcovcp_format format, std::ostream &out) const {
        detail::call(fcovcp_report_write_events, get(), events.get(), format, detail::on_write,
                     &out);
    }
    void save(const Events &events, fcovcp_format format, const std::string &path) const {
        detail::call(fcovcp_report_save_events, get(), events.get(), format, path.c_str());
    }
};

/** Writes a watch's alarm, or its warning, as one line. */
inline void write(const Watch &watch, fcovcp_format format, std::ostream &out) {
    detail::call(fcovcp_watch_write, watch.get(), format, detail::on_write, &out);
}

/** Writes one of `events` as one line. */
inline void write(const Event &event, const Events &events, fcovcp_format format,
                  std::ostream &out) {
    detail::call(fcovcp_event_write, event.get(), events.get(), format, detail::on_write, &out);
}

/** Saves `frames`, one in each row, as .npy or CSV. */
inline void save_frames(const Matrix &frames, fcovcp_sample_type type, double rate,
                        const std::string &path) {
    struct Source {
        const double *next;
        size_t channels;
    } source{frames.data(), frames.columns()};
    const fcovcp_frames_fn give = [](void *context, size_t count, double *values) {
        Source &from = *static_cast<Source *>(context);
        std::copy_n(from.next, count * from.channels, values);
        from.next += count * from.channels;
        return FCOVCP_OK;
    };
    check(fcovcp_frames_save(give, &source, type, frames.rows(), frames.columns(), rate,
                             path.c_str()));
}

} // namespace fcovcp

#endif
