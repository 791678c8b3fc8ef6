// Owns the handles with std::unique_ptr, and turns statuses into exceptions.
#include <fcovcp/fcovcp.h>

#include <iostream>
#include <memory>
#include <random>
#include <stdexcept>
#include <vector>

namespace {

struct Destroy {
    void operator()(fcovcp_options *options) const {
        fcovcp_options_destroy(options);
    }
    void operator()(fcovcp_stream *stream) const {
        fcovcp_stream_destroy(stream);
    }
    void operator()(fcovcp_monitor *monitor) const {
        fcovcp_monitor_destroy(monitor);
    }
};

template <class Handle> using Owned = std::unique_ptr<Handle, Destroy>;

void check(fcovcp_status status) {
    if (status != FCOVCP_OK) {
        throw std::runtime_error(fcovcp_last_error());
    }
}

// Each `create` takes its output last.
template <class Handle, class Create, class... Arguments>
Owned<Handle> make(Create create, Arguments... arguments) {
    Handle *handle = nullptr;
    check(create(arguments..., &handle));
    return Owned<Handle>(handle);
}

void run() {
    constexpr std::size_t rate = 200;
    constexpr std::size_t one = 1;
    constexpr std::size_t training = 100;
    constexpr std::size_t horizon = 200;

    auto options = make<fcovcp_options>(fcovcp_options_create);
    check(fcovcp_options_add_named_band(options.get(), "theta"));
    auto stream = make<fcovcp_stream>(fcovcp_stream_create, options.get(), one, nullptr,
                                      double{rate}, training, FCOVCP_RETENTION_WINDOW);
    // Declared after its stream, so it ends first.
    auto monitor =
        make<fcovcp_monitor>(fcovcp_monitor_create, options.get(), stream.get(), training, horizon);

    std::seed_seq seed{1};
    std::mt19937 engine(seed);
    std::normal_distribution<float> noise;
    std::vector<float> block(rate);
    for (int second = 0; fcovcp_monitor_phase(monitor.get()) != FCOVCP_PHASE_FINISHED; second++) {
        for (float &sample : block) {
            sample = noise(engine) * (second < 150 ? 1.0F : 3.0F);
        }
        // A push sets no message.
        const fcovcp_status status =
            fcovcp_stream_push(stream.get(), block.data(), FCOVCP_SAMPLE_FLOAT, rate, 1, 1);
        if (status != FCOVCP_OK) {
            throw std::runtime_error(fcovcp_strerror(status));
        }
        check(fcovcp_monitor_update(monitor.get()));
        while (const fcovcp_watch *watch = fcovcp_monitor_take_alarm(monitor.get())) {
            std::cout << "alarm at " << fcovcp_watch_alarm_time(watch) << " s, changed at about "
                      << fcovcp_watch_change_time(watch) << " s\n";
        }
    }
}

} // namespace

int main() {
    try {
        run();
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return 0;
}
