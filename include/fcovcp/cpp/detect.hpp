/** @file
 * The whole test, and what it found: detect.h, results.h and change.h.
 */
#ifndef FCOVCP_CPP_DETECT_HPP
#define FCOVCP_CPP_DETECT_HPP

#include <fcovcp/cpp/dataset.hpp>
#include <fcovcp/detect.h>

namespace fcovcp {

/** One change of a Result. */
class Change : public detail::View<const fcovcp_change> {
  public:
    using View::View;
    size_t epoch() const noexcept { return fcovcp_change_epoch(get()); }
    double time() const noexcept { return fcovcp_change_time(get()); }
    double p_value() const noexcept { return fcovcp_change_p_value(get()); }
    /** In epochs; Result::epoch_time() gives their times. */
    Interval<size_t> interval() const {
        Interval<size_t> epochs{};
        check(fcovcp_change_interval(get(), &epochs.low, &epochs.high));
        return epochs;
    }
    Span<double> error_law(size_t reach, size_t replicates, uint64_t seed) const {
        detail::require(reach < SIZE_MAX / 2, "the reach is too large");
        const auto fill = [&](double *law) {
            return fcovcp_change_error_law(get(), reach, replicates, seed, law);
        };
        return detail::filled(1, 2 * reach + 1, fill).row(0);
    }
    Span<double> frequencies() const noexcept { return array(fcovcp_change_frequencies); }
    Span<double> power_before() const noexcept { return array(fcovcp_change_power_before); }
    Span<double> power_after() const noexcept { return array(fcovcp_change_power_after); }
    double power_share() const noexcept { return fcovcp_change_power_share(get()); }
};

/** A reason to read a Result with care. */
struct Warning {
    fcovcp_warning kind;
    std::string text;
};

/** The result for one channel and band. One that could not be analysed throws nothing: it has a
 * status() and an error(). */
class Result : public detail::View<const fcovcp_result> {
  public:
    using View::View;
    fcovcp_status status() const noexcept { return fcovcp_result_status(get()); }
    std::string error() const { return detail::text(fcovcp_result_error(get())); }
    std::string channel() const { return detail::text(fcovcp_result_channel(get())); }
    size_t channel_count() const noexcept { return fcovcp_result_channel_count(get()); }
    std::string band() const { return detail::text(fcovcp_result_band(get())); }
    double rate() const noexcept { return fcovcp_result_rate(get()); }
    double epoch_length() const noexcept { return fcovcp_result_epoch_length(get()); }
    size_t first_epoch() const noexcept { return fcovcp_result_first_epoch(get()); }
    size_t epoch_count() const noexcept { return fcovcp_result_epoch_count(get()); }
    double epoch_time(size_t epoch) const noexcept {
        return fcovcp_result_epoch_time(get(), epoch);
    }

    Change change() const noexcept { return part<Change>(fcovcp_result_change(get())); }
    double p_value() const noexcept { return fcovcp_result_p_value(get()); }
    double p_error() const noexcept { return fcovcp_result_p_error(get()); }
    double p_adjusted() const noexcept { return fcovcp_result_p_adjusted(get()); }
    bool significant() const noexcept { return fcovcp_result_significant(get()) != 0; }
    Range<Change> changes() const {
        return parts<Change>(fcovcp_result_change_count(get()), fcovcp_result_change_at);
    }
    Range<Warning> warnings() const {
        return list<Warning>(fcovcp_result_warning_count(get()), [](auto *result, size_t index) {
            return Warning{fcovcp_result_warning(result, index),
                           detail::text(fcovcp_result_warning_text(result, index))};
        });
    }
    Span<size_t> dropped() const noexcept { return array(fcovcp_result_dropped); }

    int exponent() const noexcept { return fcovcp_result_exponent(get()); }
    double statistic() const noexcept { return fcovcp_result_statistic(get()); }
    double critical_value() const noexcept { return fcovcp_result_critical_value(get()); }
    size_t basis_size() const noexcept { return fcovcp_result_basis_size(get()); }
    double bandwidth() const noexcept { return fcovcp_result_bandwidth(get()); }
    size_t block() const noexcept { return fcovcp_result_block(get()); }
    size_t peak_epoch() const noexcept { return fcovcp_result_peak_epoch(get()); }
    size_t window_first() const noexcept { return fcovcp_result_window_first(get()); }
    size_t window_end() const noexcept { return fcovcp_result_window_end(get()); }
    fcovcp_target target() const noexcept { return fcovcp_result_target(get()); }
    Span<double> eigenvalues() const noexcept { return array(fcovcp_result_eigenvalues); }
    Span<double> path() const noexcept { return array(fcovcp_result_path); }
    Span<double> amplitudes() const noexcept { return array(fcovcp_result_amplitudes); }
    Span<double> leading_p_values() const noexcept { return array(fcovcp_result_leading_p_values); }
    Span<size_t> leading_changes() const noexcept { return array(fcovcp_result_leading_changes); }
    size_t eigenfunction_count() const noexcept { return fcovcp_result_eigenfunction_count(get()); }
    Matrix surface(fcovcp_surface which, const Span<double> &times, size_t index = 0) const {
        const size_t side = times.size() * channel_count();
        return detail::filled(side, side, [&](double *values) {
            return fcovcp_result_surface(get(), which, index, times.data(), times.size(), values);
        });
    }
};

/** The results of a call: a range of Result. */
class Results : public detail::Handle<fcovcp_results> {
  public:
    using Handle::Handle;
    /** An empty list, for detect_more(). */
    Results() : Handle(detail::make(fcovcp_results_destroy, fcovcp_results_create)) {}

    size_t size() const noexcept { return fcovcp_results_count(get()); }
    bool empty() const noexcept { return size() == 0; }
    Result operator[](size_t index) const { return all()[index]; }
    Range<Result>::iterator begin() const { return all().begin(); }
    Range<Result>::iterator end() const { return all().end(); }

  private:
    Range<Result> all() const { return parts<Result>(size(), fcovcp_results_at); }
};

/** Tests a recording that is sampled at `rate` Hz. */
inline Results detect(const Options &options, const Samples &samples, double rate) {
    return Results(detail::make(fcovcp_results_destroy, fcovcp_detect, options.get(), samples.data,
                                samples.type, samples.frames, samples.channels,
                                samples.frame_stride, samples.channel_stride, rate));
}

/** Tests a dataset. */
inline Results detect(const Options &options, const Dataset &dataset) {
    return Results(
        detail::make(fcovcp_results_destroy, fcovcp_detect_dataset, options.get(), dataset.get()));
}

/** Tests `curves`, one in each row. */
inline Results detect_curves(const Options &options, const Matrix &curves) {
    return Results(detail::make(fcovcp_results_destroy, fcovcp_detect_curves, options.get(),
                                curves.data(), curves.rows(), curves.columns()));
}

/** Tests one more dataset, and appends to `results`. Take each Result from them anew afterwards. */
inline void detect_more(const Options &options, const Dataset &dataset, Results &results) {
    detail::call(fcovcp_detect_more, options.get(), dataset.get(), results.get());
}

} // namespace fcovcp

#endif
