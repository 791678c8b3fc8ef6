/** @file
 * The five stages of the test: basis.h, cusum.h, lrcov.h, eigen.h and null.h.
 */
#ifndef FCOVCP_CPP_STAGES_HPP
#define FCOVCP_CPP_STAGES_HPP

#include <fcovcp/basis.h>
#include <fcovcp/cpp/callbacks.hpp>
#include <fcovcp/cpp/handle.hpp>
#include <fcovcp/cusum.h>
#include <fcovcp/eigen.h>
#include <fcovcp/lrcov.h>
#include <fcovcp/null.h>

namespace fcovcp {

/** Stage 1. Matrices have a curve, or a function, in each row. */
class Basis : public detail::Handle<fcovcp_basis> {
  public:
    static Basis fourier(size_t points, double duration, double low, double high) {
        return made(fcovcp_basis_create_fourier, points, duration, low, high);
    }
    static Basis grid(size_t points) { return made(fcovcp_basis_create_grid, points); }
    static Basis bspline(size_t points, size_t size) {
        return made(fcovcp_basis_create_bspline, points, size);
    }
    static Basis custom(const Matrix &functions) {
        return made(fcovcp_basis_create_custom, functions.columns(), functions.rows(),
                    functions.data());
    }
    static Basis principal(const Matrix &curves, size_t size) {
        return made(fcovcp_basis_create_principal, curves.columns(), size, curves.data(),
                    curves.rows());
    }
    /** These functions for curves that are sampled at `times`. */
    Basis uneven(const Span<double> &times, const Span<double> &weights = {}) const {
        detail::require(times.size() == points() && (weights.empty() || weights.size() == points()),
                        "there must be one time, and one weight or none, for each point");
        return made(fcovcp_basis_create_uneven, get(), times.data(),
                    weights.empty() ? nullptr : weights.data());
    }

    size_t points() const noexcept { return fcovcp_basis_points(get()); }
    size_t size() const noexcept { return fcovcp_basis_size(get()); }

    /** The coefficients of `count` curves of any sample type, a row for each. */
    template <class T>
    Matrix project(const T *samples, size_t count, size_t curve_stride,
                   size_t point_stride = 1) const {
        return detail::filled(count, size(), [&](double *coefficients) {
            return fcovcp_basis_project(get(), samples, detail::type_of(samples), count,
                                        curve_stride, point_stride, coefficients);
        });
    }
    Matrix project(const Matrix &curves) const {
        require_points(curves.columns());
        return project(curves.data(), curves.rows(), curves.columns());
    }
    Span<double> fit(const Span<double> &curve) const {
        require_points(curve.size());
        const auto fill = [&](double *coefficients) {
            return fcovcp_basis_fit(get(), curve.data(), coefficients);
        };
        return detail::filled(1, size(), fill).row(0);
    }
    Matrix evaluate(const Span<double> &times) const {
        return detail::filled(size(), times.size(), [&](double *values) {
            return fcovcp_basis_evaluate(get(), times.data(), times.size(), values);
        });
    }

  private:
    using Handle::Handle;
    template <class Create, class... Arguments>
    static Basis made(Create create, Arguments... arguments) {
        return Basis(detail::make(fcovcp_basis_destroy, create, arguments...));
    }
    void require_points(size_t count) const {
        detail::require(count == points(), "a curve must have as many points as the basis");
    }
};

/** Stage 2. */
class Cusum : public detail::Handle<fcovcp_cusum> {
  public:
    Cusum() : Handle(detail::make(fcovcp_cusum_destroy, fcovcp_cusum_create)) {}
    void set_weight(double gamma) { check(fcovcp_cusum_set_weight(get(), gamma)); }
    void set_trim(double trim) { check(fcovcp_cusum_set_trim(get(), trim)); }
    void compute(const Matrix &coefficients) {
        check(fcovcp_cusum_compute(get(), coefficients.data(), coefficients.rows(),
                                   coefficients.columns()));
    }

    Span<double> path() const noexcept { return array(fcovcp_cusum_path); }
    double statistic(fcovcp_statistic which = FCOVCP_STATISTIC_MAX) const noexcept {
        return fcovcp_cusum_statistic(get(), which);
    }
    size_t change() const noexcept { return fcovcp_cusum_change(get()); }
};

/** Stage 3. */
class Lrcov : public detail::Handle<fcovcp_lrcov> {
  public:
    Lrcov() : Handle(detail::make(fcovcp_lrcov_destroy, fcovcp_lrcov_create)) {}
    void set_kernel(fcovcp_kernel kernel) { check(fcovcp_lrcov_set_kernel(get(), kernel)); }
    void set_kernel_function(Kernel function) {
        kernel_ = detail::install(fcovcp_lrcov_set_kernel_function, get(), detail::on_kernel,
                                  std::move(function));
    }
    void set_bandwidth(fcovcp_bandwidth rule, double value = 0) {
        check(fcovcp_lrcov_set_bandwidth(get(), rule, value));
    }
    void set_route(fcovcp_route value) { check(fcovcp_lrcov_set_route(get(), value)); }
    void compute(const Matrix &coefficients, size_t change) {
        check(fcovcp_lrcov_compute(get(), coefficients.data(), coefficients.rows(),
                                   coefficients.columns(), change));
    }

    Matrix matrix() const {
        size_t order = 0;
        const double *values = fcovcp_lrcov_matrix(get(), &order);
        return table(values, order, order);
    }
    double bandwidth() const noexcept { return fcovcp_lrcov_bandwidth(get()); }
    fcovcp_route route() const noexcept { return fcovcp_lrcov_route(get()); }

  private:
    std::shared_ptr<Kernel> kernel_;
};

/** Stage 4. */
class Eigen : public detail::Handle<fcovcp_eigen> {
  public:
    Eigen() : Handle(detail::make(fcovcp_eigen_destroy, fcovcp_eigen_create)) {}
    void set_vectors(bool enabled) { check(fcovcp_eigen_set_vectors(get(), enabled ? 1 : 0)); }
    void compute(const Matrix &matrix) {
        detail::require(matrix.rows() == matrix.columns(), "the matrix must be square");
        check(fcovcp_eigen_compute(get(), matrix.data(), matrix.rows()));
    }

    Span<double> values() const noexcept { return array(fcovcp_eigen_values); }
    Matrix vectors() const {
        size_t order = 0;
        const double *rows = fcovcp_eigen_vectors(get(), &order);
        return table(rows, order, order);
    }
};

/** A number from a simulation, and its Monte Carlo standard error. */
struct Estimate {
    double value;
    double error;
};

/** Stage 5. */
class Null : public detail::Handle<fcovcp_null> {
  public:
    Null() : Handle(detail::make(fcovcp_null_destroy, fcovcp_null_create)) {}
    void set_law(fcovcp_law law, size_t points = 0) {
        check(fcovcp_null_set_law(get(), law, points));
    }
    void set_statistic(fcovcp_statistic statistic) {
        check(fcovcp_null_set_statistic(get(), statistic));
    }
    void set_weight(double gamma) { check(fcovcp_null_set_weight(get(), gamma)); }
    void set_trim(double trim) { check(fcovcp_null_set_trim(get(), trim)); }
    void set_replicates(size_t replicates) { check(fcovcp_null_set_replicates(get(), replicates)); }
    void set_seed(uint64_t seed) { check(fcovcp_null_set_seed(get(), seed)); }
    void set_threads(size_t threads) { check(fcovcp_null_set_threads(get(), threads)); }
    void set_progress(Progress progress) {
        progress_ = detail::install(fcovcp_null_set_progress, get(), detail::on_progress,
                                    std::move(progress));
    }
    void compute(const Span<double> &eigenvalues) {
        detail::call(fcovcp_null_compute, get(), eigenvalues.data(), eigenvalues.size());
    }

    void calibrate(const Lrcov &lrcov) { detail::call(fcovcp_null_calibrate, get(), lrcov.get()); }

    Estimate quantile(double level) const {
        Estimate found{};
        check(fcovcp_null_quantile(get(), level, &found.value, &found.error));
        return found;
    }
    Estimate p_value(double statistic) const {
        Estimate found{};
        check(fcovcp_null_p_value(get(), statistic, &found.value, &found.error));
        return found;
    }

  private:
    std::shared_ptr<Progress> progress_;
};

} // namespace fcovcp

#endif
