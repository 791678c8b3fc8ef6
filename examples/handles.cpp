// Watches a live stream from C++, and then tests all that the stream holds.
#include <fcovcp/fcovcp.hpp>

#include <iostream>
#include <random>

namespace {

void run() {
    constexpr std::size_t rate = 200;
    constexpr std::size_t training = 100;
    constexpr std::size_t horizon = 200;

    fcovcp::Options options;
    options.add_band("theta").set_alpha(0.01);
    fcovcp::Stream stream(options, {"Cz"}, rate, training + horizon);
    fcovcp::Monitor monitor(options, stream, training, horizon);

    std::seed_seq seed{1};
    std::mt19937 engine(seed);
    std::normal_distribution<float> noise;
    std::vector<float> block(rate);
    for (int second = 0; monitor.phase() != FCOVCP_PHASE_FINISHED; second++) {
        for (float &sample : block) {
            sample = noise(engine) * (second < 150 ? 1.0F : 3.0F);
        }
        // A push never throws, so it can run on the acquisition thread.
        const fcovcp_status status = stream.push(block.data(), block.size());
        if (status != FCOVCP_OK) {
            throw fcovcp::Error(status, fcovcp_strerror(status));
        }
        monitor.update();
        while (const fcovcp::Watch watch = monitor.take_alarm()) {
            std::cout << "alarm at " << watch.alarm_time() << " s, changed at about "
                      << watch.change_time() << " s\n";
        }
    }

    for (const fcovcp::Result &result : fcovcp::detect(options, stream.snapshot())) {
        std::cout << result.channel() << ' ' << result.band() << ": change at "
                  << result.change().time() << " s, p = " << result.p_adjusted() << '\n';
    }
}

} // namespace

int main() try {
    run();
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
