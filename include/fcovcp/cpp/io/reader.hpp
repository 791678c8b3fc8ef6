/** @file
 * Reading recordings, and analysing them: io/reader.h, io/analyse.h, io/live.h and io/settings.h.
 */
#ifndef FCOVCP_CPP_IO_READER_HPP
#define FCOVCP_CPP_IO_READER_HPP

#include <array>
#include <fcovcp/fcovcp.hpp>
#include <fcovcp/io.h>

namespace fcovcp {

/** Sets an option as the command does for `--name text`. */
inline void set_from_text(Options &options, const std::string &name, const std::string &text) {
    check(fcovcp_options_set_from_text(options.get(), name.c_str(), text.c_str()));
}

/** The text that would set an option to the value that it has. */
inline std::string to_text(const Options &options, const std::string &name) {
    std::array<char, FCOVCP_OPTION_TEXT_SIZE> text{};
    check(fcovcp_options_to_text(options.get(), name.c_str(), text.size(), text.data()));
    return text.data();
}

/** What a file cannot say about itself. Setters can be chained. */
class ReaderOptions : public detail::Handle<fcovcp_reader_options> {
  public:
    ReaderOptions()
        : Handle(detail::make(fcovcp_reader_options_destroy, fcovcp_reader_options_create)) {}
    ReaderOptions &set_from_text(const std::string &name, const std::string &text) {
        return after(fcovcp_reader_options_set_from_text(get(), name.c_str(), text.c_str()));
    }
    ReaderOptions &set_rate(double rate) {
        return after(fcovcp_reader_options_set_rate(get(), rate));
    }
    ReaderOptions &set_curves(bool enabled) {
        return after(fcovcp_reader_options_set_curves(get(), enabled ? 1 : 0));
    }
    ReaderOptions &set_raw(fcovcp_sample_type type, size_t channels) {
        return after(fcovcp_reader_options_set_raw(get(), type, channels));
    }
    ReaderOptions &set_stream(const std::string &name) {
        return after(fcovcp_reader_options_set_stream(get(), detail::null_if_empty(name)));
    }
    ReaderOptions &set_ignore_times(bool enabled) {
        return after(fcovcp_reader_options_set_ignore_times(get(), enabled ? 1 : 0));
    }
    ReaderOptions &add_channel(const std::string &name) {
        return after(fcovcp_reader_options_add_channel(get(), name.c_str()));
    }
    ReaderOptions &set_interrupt(Progress ask) {
        interrupt_ = detail::install(fcovcp_reader_options_set_interrupt, get(),
                                     detail::on_progress, std::move(ask));
        return *this;
    }

  private:
    friend class Reader;
    ReaderOptions &after(fcovcp_status status) {
        check(status);
        return *this;
    }
    std::shared_ptr<Progress> interrupt_;
};

/** A mark that a recording carries. Times are in seconds. */
struct Annotation {
    double onset;
    double duration;
    std::string text;
};

/** An open recording. Paths are UTF-8. */
class Reader : public detail::Handle<fcovcp_reader> {
  public:
    explicit Reader(const std::string &path, const ReaderOptions &options = {})
        : Reader(std::vector<std::string>{path}, options) {}
    /** Several files, joined in order. */
    explicit Reader(const std::vector<std::string> &paths, const ReaderOptions &options = {})
        : Handle(detail::make_with(options.interrupt_, fcovcp_reader_destroy, fcovcp_reader_create,
                                   options.get(), detail::pointers(paths).data(), paths.size())) {}
    explicit Reader(std::initializer_list<std::string> paths, const ReaderOptions &options = {})
        : Reader(std::vector<std::string>(paths), options) {}
    /** A live stream of Lab Streaming Layer; see fcovcp_reader_create_lsl(). */
    static Reader lsl(const std::string &name, double first_wait, double wait,
                      const ReaderOptions &options = {}) {
        return Reader(detail::make_with(options.interrupt_, fcovcp_reader_destroy,
                                        fcovcp_reader_create_lsl, options.get(), name.c_str(),
                                        first_wait, wait));
    }

    size_t channel_count() const noexcept { return fcovcp_reader_channel_count(get()); }
    std::string label(size_t channel) const {
        return detail::text(fcovcp_reader_label(get(), channel));
    }
    std::string unit(size_t channel) const {
        return detail::text(fcovcp_reader_unit(get(), channel));
    }
    double rate(size_t channel) const noexcept { return fcovcp_reader_rate(get(), channel); }
    size_t curve_points() const noexcept { return fcovcp_reader_curve_points(get()); }
    double epoch_length() const noexcept { return fcovcp_reader_epoch_length(get()); }

    /** Reads the next block, or returns false at the end: `while (reader.next())`. */
    bool next() {
        detail::call(fcovcp_reader_next, get());
        return !at_end();
    }
    bool at_end() const noexcept { return fcovcp_reader_at_end(get()) != 0; }
    /** They last until the next block is read. */
    Span<double> samples(size_t channel) const noexcept {
        size_t count = 0;
        const double *values = fcovcp_reader_samples(get(), channel, &count);
        return {values, count, shared()};
    }
    double time() const noexcept { return fcovcp_reader_time(get()); }
    bool after_gap() const noexcept { return fcovcp_reader_after_gap(get()) != 0; }
    double fraction() const noexcept { return fcovcp_reader_fraction(get()); }
    void rewind() { detail::call(fcovcp_reader_rewind, get()); }

    Range<Annotation> annotations() const {
        return list<Annotation>(
            fcovcp_reader_annotation_count(get()), [](auto *reader, size_t index) {
                return Annotation{fcovcp_reader_annotation_onset(reader, index),
                                  fcovcp_reader_annotation_duration(reader, index),
                                  detail::text(fcovcp_reader_annotation_text(reader, index))};
            });
    }
    Range<std::string> notes() const {
        return texts(fcovcp_reader_note_count(get()), fcovcp_reader_note);
    }

    Events scan(const Options &options = {}) {
        return Events(
            detail::make(fcovcp_events_destroy, fcovcp_reader_scan, get(), options.get()));
    }
    Results analyse(const Options &options = {}) {
        return Results(
            detail::make(fcovcp_results_destroy, fcovcp_reader_analyse, get(), options.get()));
    }

    /** Calls `on_epoch(const Stream &, Monitor &)` for each epoch. Those two, and what is taken
     * from them, last only until this returns. An exception ends the reading and is passed on. */
    template <class OnEpoch>
    void monitor(const Options &options, size_t training, size_t horizon, OnEpoch on_epoch) {
        /* One object for all epochs, since it keeps any alarm callback that it is given. */
        Monitor lent_monitor{std::shared_ptr<fcovcp_monitor>()};
        auto body = [&](const fcovcp_stream *raw_stream, fcovcp_monitor *raw_monitor) {
            /* It stays const, as the C callback has it. */
            const Stream stream(lent(const_cast<fcovcp_stream *>(raw_stream)), options,
                                channel_count());
            if (!lent_monitor) {
                lent_monitor = Monitor(lent(raw_monitor));
            }
            on_epoch(stream, lent_monitor);
        };
        const fcovcp_epoch_fn callback = [](void *context, const fcovcp_stream *stream,
                                            fcovcp_monitor *its_monitor) {
            return detail::guard(
                [&] { (*static_cast<decltype(body) *>(context))(stream, its_monitor); });
        };
        detail::call(fcovcp_reader_monitor, get(), options.get(), training, horizon, callback,
                     &body);
    }

  private:
    friend class Feed;
    explicit Reader(std::shared_ptr<fcovcp_reader> raw) noexcept : Handle(std::move(raw)) {}
    template <class Raw> static std::shared_ptr<Raw> lent(Raw *raw) noexcept {
        return {std::shared_ptr<Raw>(), raw};
    }
};

/** A Stream that a Reader fills. It keeps the reader alive. */
class Feed : public detail::Handle<fcovcp_feed> {
  public:
    Feed(const Options &options, Reader &reader, size_t capacity)
        : Handle(detail::make_with(std::make_pair(options.callbacks(), reader.shared()),
                                   fcovcp_feed_destroy, fcovcp_feed_create, options.get(),
                                   reader.get(), capacity)),
          stream_({shared(), const_cast<fcovcp_stream *>(fcovcp_feed_stream(get()))}, options,
                  reader.channel_count()) {}

    /** Reads the next epoch, or returns false at the end: `while (feed.next())`. */
    bool next() {
        detail::call(fcovcp_feed_next, get());
        return !at_end();
    }
    bool at_end() const noexcept { return fcovcp_feed_at_end(get()) != 0; }
    const Stream &stream() const noexcept { return stream_; }

  private:
    Stream stream_;
};

} // namespace fcovcp

#endif
