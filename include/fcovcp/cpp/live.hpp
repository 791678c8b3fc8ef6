/** @file
 * Live input, and alarms while it runs: stream.h and monitor.h.
 */
#ifndef FCOVCP_CPP_LIVE_HPP
#define FCOVCP_CPP_LIVE_HPP

#include <fcovcp/cpp/dataset.hpp>
#include <fcovcp/monitor.h>

namespace fcovcp {

/** The epochs of a live recording. One thread pushes, and any others read. */
class Stream : public detail::Handle<fcovcp_stream> {
  public:
    /** The channels' labels are their numbers. */
    Stream(const Options &options, size_t channels, double rate, size_t capacity,
           fcovcp_retention retention = FCOVCP_RETENTION_WINDOW)
        : Stream(options, channels, nullptr, rate, capacity, retention) {}
    /** There is a channel for each label. */
    Stream(const Options &options, const std::vector<std::string> &labels, double rate,
           size_t capacity, fcovcp_retention retention = FCOVCP_RETENTION_WINDOW)
        : Stream(options, labels.size(), detail::pointers(labels).data(), rate, capacity,
                 retention) {}
    /** Takes a C stream that was made from `options` and has `channels` channels. */
    Stream(std::shared_ptr<fcovcp_stream> raw, const Options &options, size_t channels) noexcept
        : Handle(std::move(raw)), channels_(channels), callbacks_(options.callbacks()) {}

    /** Takes no lock, allocates nothing and throws nothing. Samples of another number of channels
     * than the stream's give ::FCOVCP_ERROR_ARGUMENT. */
    fcovcp_status push(const Samples &samples) noexcept {
        return samples.channels == channels_
                   ? fcovcp_stream_push(get(), samples.data, samples.type, samples.frames,
                                        samples.frame_stride, samples.channel_stride)
                   : FCOVCP_ERROR_ARGUMENT;
    }
    /** The same for interleaved frames. */
    template <class T> fcovcp_status push(const T *samples, size_t frames) noexcept {
        return push(interleaved(samples, frames, channels_));
    }
    /** The same for an array of pointers, one for each channel. */
    template <class T>
    fcovcp_status push_channels(const T *const *channels, size_t frames) noexcept {
        return fcovcp_stream_push_channels(get(), reinterpret_cast<const void *const *>(channels),
                                           detail::type_of(static_cast<const T *>(nullptr)),
                                           frames);
    }
    fcovcp_status mark_lost(size_t frames) noexcept {
        return fcovcp_stream_mark_lost(get(), frames);
    }
    fcovcp_status mark_gap(double time) noexcept { return fcovcp_stream_mark_gap(get(), time); }

    size_t channel_count() const noexcept { return channels_; }
    size_t epoch_count() const noexcept { return fcovcp_stream_epoch_count(get()); }
    size_t skipped_count(size_t channel) const noexcept {
        return fcovcp_stream_skipped_count(get(), channel);
    }
    Dataset snapshot() const {
        return Dataset(
            detail::make_with(callbacks_, fcovcp_dataset_destroy, fcovcp_stream_snapshot, get()));
    }

  private:
    friend class Monitor;
    friend class Watcher;
    Stream(const Options &options, size_t channels, const char *const *labels, double rate,
           size_t capacity, fcovcp_retention retention)
        : Stream(detail::make_with(options.callbacks(), fcovcp_stream_destroy, fcovcp_stream_create,
                                   options.get(), channels, labels, rate, capacity, retention),
                 options, channels) {}
    size_t channels_;
    detail::Callbacks callbacks_;
};

/** The test of one channel and band of a Monitor. */
class Watch : public detail::View<const fcovcp_watch> {
  public:
    using View::View;
    std::string channel() const { return detail::text(fcovcp_watch_channel(get())); }
    std::string band() const { return detail::text(fcovcp_watch_band(get())); }
    fcovcp_status status() const noexcept { return fcovcp_watch_status(get()); }
    std::string error() const { return detail::text(fcovcp_watch_error(get())); }
    double level() const noexcept { return fcovcp_watch_level(get()); }
    size_t alarm_epoch() const noexcept { return fcovcp_watch_alarm_epoch(get()); }
    double alarm_time() const noexcept { return fcovcp_watch_alarm_time(get()); }
    size_t change_epoch() const noexcept { return fcovcp_watch_change_epoch(get()); }
    double change_time() const noexcept { return fcovcp_watch_change_time(get()); }
};

/** A sequential test of a Stream, which it keeps alive. */
class Monitor : public detail::Handle<fcovcp_monitor> {
  public:
    using Handle::Handle;
    Monitor(const Options &options, const Stream &stream, size_t training, size_t horizon)
        : Handle(detail::make_with(std::make_pair(options.callbacks(), stream.shared()),
                                   fcovcp_monitor_destroy, fcovcp_monitor_create, options.get(),
                                   stream.get(), training, horizon)) {}

    void set_renewal(bool enabled) { check(fcovcp_monitor_set_renewal(get(), enabled ? 1 : 0)); }
    /** If the callback throws, update() finishes its work and then throws that exception. */
    void set_alarm_callback(std::function<void(const Watch &)> on_alarm) {
        Relay relay;
        if (on_alarm) {
            relay = [owner = std::weak_ptr<fcovcp_monitor>(shared()),
                     on_alarm = std::move(on_alarm)](const fcovcp_watch *watch) {
                on_alarm(Watch({owner.lock(), watch}));
            };
        }
        relay_ = detail::install(fcovcp_monitor_set_alarm_callback, get(),
                                 &detail::pass_on<fcovcp_watch>, std::move(relay));
    }

    void update() { detail::call(fcovcp_monitor_update, get()); }
    /** The watch is false when no alarm waits: `while (auto watch = monitor.take_alarm())`. */
    Watch take_alarm() noexcept { return part<Watch>(fcovcp_monitor_take_alarm(get())); }
    void retrain(size_t epoch) { check(fcovcp_monitor_retrain(get(), epoch)); }

    fcovcp_phase phase() const noexcept { return fcovcp_monitor_phase(get()); }
    size_t next_epoch() const noexcept { return fcovcp_monitor_next_epoch(get()); }
    size_t horizon_count() const noexcept { return fcovcp_monitor_horizon_count(get()); }
    size_t missed_count() const noexcept { return fcovcp_monitor_missed_count(get()); }
    Range<Watch> watches() const {
        return parts<Watch>(fcovcp_monitor_watch_count(get()), fcovcp_monitor_watch_at);
    }

  private:
    using Relay = detail::Relay<fcovcp_watch>;
    std::shared_ptr<Relay> relay_;
};

} // namespace fcovcp

#endif
