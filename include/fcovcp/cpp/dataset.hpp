/** @file
 * Input that is built piece by piece: dataset.h.
 */
#ifndef FCOVCP_CPP_DATASET_HPP
#define FCOVCP_CPP_DATASET_HPP

#include <fcovcp/cpp/options.hpp>
#include <fcovcp/dataset.h>

namespace fcovcp {

/** Coefficients of epochs, with their labels and times. An empty label is the channel's number. */
class Dataset : public detail::Handle<fcovcp_dataset> {
  public:
    using Handle::Handle;
    explicit Dataset(const Options &options = {})
        : Handle(detail::make_with(options.callbacks(), fcovcp_dataset_destroy,
                                   fcovcp_dataset_create, options.get())) {}

    void add_channel(const std::string &label, double rate) {
        check(fcovcp_dataset_add_channel(get(), detail::null_if_empty(label), rate));
    }
    void add_curve_channel(const std::string &label, size_t points) {
        check(fcovcp_dataset_add_curve_channel(get(), detail::null_if_empty(label), points));
    }
    void add_coefficients(const std::string &label, const Matrix &values) {
        check(fcovcp_dataset_add_coefficients(get(), detail::null_if_empty(label), values.data(),
                                              values.rows(), values.columns()));
    }
    template <class T>
    void append(size_t channel, const T *samples, size_t count, size_t stride = 1) {
        detail::call(fcovcp_dataset_append, get(), channel, samples, detail::type_of(samples),
                     count, stride);
    }
    template <class Container> void append(size_t channel, const Container &samples) {
        append(channel, samples.data(), samples.size());
    }
    template <class T>
    void survey(size_t channel, const T *samples, size_t count, size_t stride = 1) {
        detail::call(fcovcp_dataset_survey, get(), channel, samples, detail::type_of(samples),
                     count, stride);
    }
    void mark_gap(double time) { check(fcovcp_dataset_mark_gap(get(), time)); }

    size_t series_count() const noexcept { return fcovcp_dataset_series_count(get()); }
    Matrix coefficients(size_t index) const {
        size_t epochs = 0;
        size_t size = 0;
        const double *values = fcovcp_dataset_coefficients(get(), index, &epochs, &size);
        return table(values, epochs, size);
    }
};

} // namespace fcovcp

#endif
