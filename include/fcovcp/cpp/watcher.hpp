/** @file
 * The continuous monitor: watcher.h.
 */
#ifndef FCOVCP_CPP_WATCHER_HPP
#define FCOVCP_CPP_WATCHER_HPP

#include <fcovcp/cpp/live.hpp>
#include <fcovcp/cpp/scan.hpp>
#include <fcovcp/watcher.h>

namespace fcovcp {

/** Watches a Stream without end, and keeps it alive. */
class Watcher : public detail::Handle<fcovcp_watcher> {
  public:
    using Handle::Handle;
    Watcher(const Options &options, const Stream &stream)
        : Handle(detail::make_with(std::make_pair(options.callbacks(), stream.shared()),
                                   fcovcp_watcher_destroy, fcovcp_watcher_create, options.get(),
                                   stream.get())) {}

    /** The event lasts until the callback returns, so copy out what you need. If the callback
     * throws, update() finishes its work and then throws that exception. */
    void set_event_callback(std::function<void(const Event &, const Events &)> on_event) {
        Relay relay;
        if (on_event) {
            relay = [owner = std::weak_ptr<fcovcp_watcher>(shared()),
                     on_event = std::move(on_event)](const fcovcp_event *event,
                                                     const fcovcp_events *events) {
                on_event(Event({owner.lock(), event}), Events({owner.lock(), events}));
            };
        }
        relay_ = detail::install(fcovcp_watcher_set_event_callback, get(),
                                 &detail::pass_on<fcovcp_event, fcovcp_events>, std::move(relay));
    }

    void update() { detail::call(fcovcp_watcher_update, get()); }
    /** What the last update found. Each Event of it lasts until the next update. */
    Events events() const noexcept { return part<Events>(fcovcp_watcher_events(get())); }

    double level() const noexcept { return fcovcp_watcher_level(get()); }
    Matrix levels() const {
        size_t count = 0;
        const double *values = fcovcp_watcher_levels(get(), &count);
        return table(values, count, 2);
    }
    bool is_watching() const noexcept { return fcovcp_watcher_is_watching(get()) != 0; }
    size_t missed_count() const noexcept { return fcovcp_watcher_missed_count(get()); }

  private:
    using Relay = detail::Relay<fcovcp_event, fcovcp_events>;
    std::shared_ptr<Relay> relay_;
};

} // namespace fcovcp

#endif
