/** @file
 * The options of an analysis: options.h and option_list.h.
 */
#ifndef FCOVCP_CPP_OPTIONS_HPP
#define FCOVCP_CPP_OPTIONS_HPP

#include <fcovcp/cpp/stages.hpp>
#include <fcovcp/option_list.h>

namespace fcovcp {

/** A set of options. Unlike the other classes it can be copied. Setters can be chained. */
class Options : public detail::Handle<fcovcp_options> {
  public:
    Options() : Handle(detail::make(fcovcp_options_destroy, fcovcp_options_create)) {}
    Options(const Options &other)
        : Handle(detail::make(fcovcp_options_destroy, fcovcp_options_copy, other.get())),
          callbacks_(other.callbacks_) {}
    Options(Options &&) noexcept = default;
    Options &operator=(const Options &other) { return *this = Options(other); }
    Options &operator=(Options &&) noexcept = default;
    ~Options() = default;

    Options &use_preset(fcovcp_preset preset) {
        return after(fcovcp_options_use_preset(get(), preset));
    }
    /** Sets any option that is one number, by its name; option_list.h lists them. */
    Options &set_number(const std::string &name, double value) {
        return after(fcovcp_options_set_number(get(), name.c_str(), value));
    }
    double number(const std::string &name) const {
        double value = 0;
        check(fcovcp_options_number(get(), name.c_str(), &value));
        return value;
    }

    /** Adds one of the usual bands, such as "theta". */
    Options &add_band(const std::string &name) {
        return after(fcovcp_options_add_named_band(get(), name.c_str()));
    }
    Options &add_band(double low, double high) { return add_band("", low, high); }
    Options &add_band(const std::string &name, double low, double high) {
        return after(fcovcp_options_add_band(get(), detail::null_if_empty(name), low, high));
    }
    Options &add_bspline(size_t size) { return after(fcovcp_options_add_bspline(get(), size)); }
    Options &add_basis(const std::string &name, const Basis &basis) {
        return after(fcovcp_options_add_basis(get(), detail::null_if_empty(name), basis.get()));
    }
    Range<std::string> band_names() const {
        return texts(fcovcp_options_band_count(get()), fcovcp_options_band_name);
    }
    Options &set_grid(const Span<double> &times, const Span<double> &weights = {}) {
        detail::require(weights.empty() || weights.size() == times.size(),
                        "there must be one weight for each time, or none");
        return after(fcovcp_options_set_grid(
            get(), times.data(), weights.empty() ? nullptr : weights.data(), times.size()));
    }
    Span<double> grid() const noexcept { return array(fcovcp_options_grid); }

    /** Each line gives a setter and a getter, such as `set_alpha(0.01)` and `alpha()`. */
#define FCOVCP_OPTION(Type, name)                                                                  \
    Options &set_##name(Type value) {                                                              \
        return after(fcovcp_options_set_##name(get(), value));                                     \
    }                                                                                              \
    Type name() const noexcept {                                                                   \
        return static_cast<Type>(fcovcp_options_##name(get()));                                    \
    }
    FCOVCP_OPTION(double, epoch_length)
    FCOVCP_OPTION(double, start)
    FCOVCP_OPTION(double, end)
    FCOVCP_OPTION(fcovcp_missing, missing)
    FCOVCP_OPTION(fcovcp_detrend, detrend)
    FCOVCP_OPTION(bool, cube_root)
    FCOVCP_OPTION(fcovcp_outliers, outliers)
    FCOVCP_OPTION(bool, remove_mean_change)
    FCOVCP_OPTION(size_t, components)
    FCOVCP_OPTION(double, tolerance)
    FCOVCP_OPTION(bool, whiten)
    FCOVCP_OPTION(bool, joint)
    FCOVCP_OPTION(fcovcp_target, target)
    FCOVCP_OPTION(size_t, leading)
    FCOVCP_OPTION(fcovcp_statistic, statistic)
    FCOVCP_OPTION(double, weight)
    FCOVCP_OPTION(double, trim)
    FCOVCP_OPTION(fcovcp_kernel, kernel)
    FCOVCP_OPTION(fcovcp_route, route)
    FCOVCP_OPTION(bool, correction)
    FCOVCP_OPTION(fcovcp_method, method)
    FCOVCP_OPTION(size_t, block)
    FCOVCP_OPTION(size_t, replicates)
    FCOVCP_OPTION(uint64_t, seed)
    FCOVCP_OPTION(double, alpha)
    FCOVCP_OPTION(fcovcp_adjust, adjust)
    FCOVCP_OPTION(bool, multiple)
    FCOVCP_OPTION(size_t, min_segment)
    FCOVCP_OPTION(bool, refine)
    FCOVCP_OPTION(double, confidence)
    FCOVCP_OPTION(double, min_change)
    FCOVCP_OPTION(double, min_duration)
    FCOVCP_OPTION(double, false_alarms)
    FCOVCP_OPTION(bool, keep_path)
    FCOVCP_OPTION(bool, keep_surfaces)
    FCOVCP_OPTION(fcovcp_keep, keep_eigenvalues)
    FCOVCP_OPTION(size_t, eigenfunctions)
    FCOVCP_OPTION(size_t, threads)
#undef FCOVCP_OPTION

    Options &set_bandwidth(fcovcp_bandwidth rule, double value = 0) {
        return after(fcovcp_options_set_bandwidth(get(), rule, value));
    }
    fcovcp_bandwidth bandwidth(double *value = nullptr) const noexcept {
        return fcovcp_options_bandwidth(get(), value);
    }
    Options &set_truncation(fcovcp_truncation rule, double value = 0) {
        return after(fcovcp_options_set_truncation(get(), rule, value));
    }
    fcovcp_truncation truncation(double *value = nullptr) const noexcept {
        return fcovcp_options_truncation(get(), value);
    }
    Options &set_law(fcovcp_law value, size_t points = 0) {
        return after(fcovcp_options_set_law(get(), value, points));
    }
    fcovcp_law law(size_t *points = nullptr) const noexcept {
        return fcovcp_options_law(get(), points);
    }

    /** The two callbacks are kept for as long as anything made from these options needs them. */
    Options &set_kernel_function(Kernel function) {
        callbacks_.kernel = detail::install(fcovcp_options_set_kernel_function, get(),
                                            detail::on_kernel, std::move(function));
        return *this;
    }
    Options &set_progress(Progress progress) {
        callbacks_.progress = detail::install(fcovcp_options_set_progress, get(),
                                              detail::on_progress, std::move(progress));
        return *this;
    }
    /** Keep this beside a C handle that is made from `get()` and outlives these options. */
    detail::Callbacks callbacks() const noexcept {
        return callbacks_;
    }

  private:
    Options &after(fcovcp_status status) {
        check(status);
        return *this;
    }
    detail::Callbacks callbacks_;
};

} // namespace fcovcp

#endif
