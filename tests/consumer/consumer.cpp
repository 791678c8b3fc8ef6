// A C++ host of both libraries. It succeeds if it finds the change that it simulated.
#include <fcovcp/io.h>

#include <exception>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <vector>

namespace {

template <typename Handle> using Owner = std::unique_ptr<Handle, void (*)(Handle *)>;

constexpr size_t epochs_each_side = 100;
constexpr size_t points = 256;

void check(fcovcp_status status) {
    if (status != FCOVCP_OK) {
        throw std::runtime_error(fcovcp_last_error());
    }
}

std::vector<double> simulate() {
    fcovcp_sim *made = nullptr;
    check(fcovcp_sim_create(&made));
    const Owner<fcovcp_sim> sim(made, fcovcp_sim_destroy);
    std::vector<double> curves(2 * epochs_each_side * points);
    check(fcovcp_sim_set_sigma(sim.get(), 0));
    check(
        fcovcp_sim_curves(sim.get(), 0, epochs_each_side, epochs_each_side, points, curves.data()));
    return curves;
}

Owner<fcovcp_results> detect(const std::vector<double> &curves) {
    fcovcp_options *made = nullptr;
    check(fcovcp_options_create(&made));
    const Owner<fcovcp_options> options(made, fcovcp_options_destroy);
    check(fcovcp_options_set_from_text(options.get(), "band", "1:4"));
    check(fcovcp_options_set_threads(options.get(), 2));
    fcovcp_results *results = nullptr;
    check(fcovcp_detect_curves(options.get(), curves.data(), curves.size() / points, points,
                               &results));
    return {results, fcovcp_results_destroy};
}

} // namespace

int main() try {
    const auto results = detect(simulate());
    const size_t epoch =
        fcovcp_change_epoch(fcovcp_result_change(fcovcp_results_at(results.get(), 0)));
    std::cout << "change at curve " << epoch << '\n';
    return epoch + 10 >= epochs_each_side && epoch <= epochs_each_side + 10 ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
