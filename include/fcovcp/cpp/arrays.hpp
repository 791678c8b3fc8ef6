/** @file
 * Arrays as they go into the library and come out of it, without a copy.
 */
#ifndef FCOVCP_CPP_ARRAYS_HPP
#define FCOVCP_CPP_ARRAYS_HPP

#include <fcovcp/cpp/error.hpp>
#include <initializer_list>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace fcovcp {

/** A read-only array. One that the library gave keeps its source alive; one that is made from a
 * pointer or a container only refers to it, unless it is given a temporary vector. */
template <class T> class Span {
  public:
    using value_type = T;
    using iterator = const T *;
    using const_iterator = const T *;

    Span() = default;
    Span(const T *data, size_t size, std::shared_ptr<const void> owner = nullptr) noexcept
        : owner_(std::move(owner)), data_(data), size_(size) {}
    template <class Container,
              class = std::enable_if_t<std::is_convertible<
                  decltype(std::declval<const Container &>().data()), const T *>::value>>
    Span(const Container &values) : data_(values.data()), size_(values.size()) {}
    Span(std::vector<T> &&values) {
        const auto own = std::make_shared<std::vector<T>>(std::move(values));
        *this = Span(own->data(), own->size(), own);
    }
    Span(std::initializer_list<T> values) : Span(std::vector<T>(values)) {}

    const T *data() const noexcept { return data_; }
    size_t size() const noexcept { return size_; }
    bool empty() const noexcept { return size_ == 0; }
    const T *begin() const noexcept { return data_; }
    const T *end() const noexcept { return data_ + size_; }
    const T &operator[](size_t index) const noexcept { return data_[index]; }
    /** `count` values from `first` on. They must lie within the array. */
    Span part(size_t first, size_t count) const noexcept {
        return Span(data_ + first, count, owner_);
    }

  private:
    std::shared_ptr<const void> owner_;
    const T *data_ = nullptr;
    size_t size_ = 0;
};

/** A read-only, row-major matrix, held as a Span is. */
class Matrix {
  public:
    Matrix() = default;
    /** Cuts `values` into rows. It throws if the last row is not whole. */
    Matrix(Span<double> values, size_t columns) : values_(std::move(values)), columns_(columns) {
        detail::require(columns == 0 ? values_.empty() : values_.size() % columns == 0,
                        "the values do not fill a whole number of rows");
    }

    const double *data() const noexcept { return values_.data(); }
    size_t size() const noexcept { return values_.size(); }
    bool empty() const noexcept { return values_.empty(); }
    size_t rows() const noexcept { return columns_ == 0 ? 0 : size() / columns_; }
    size_t columns() const noexcept { return columns_; }
    Span<double> row(size_t index) const noexcept {
        return values_.part(index * columns_, columns_);
    }
    double operator()(size_t row, size_t column) const noexcept {
        return values_[row * columns_ + column];
    }

  private:
    Span<double> values_;
    size_t columns_ = 0;
};

/** Where the caller's samples lie. Channel c of frame f is sample
 * `f * frame_stride + c * channel_stride`. */
struct Samples {
    const void *data;
    fcovcp_sample_type type;
    size_t frames;
    size_t channels;
    size_t frame_stride;
    size_t channel_stride;
};

namespace detail {

constexpr fcovcp_sample_type type_of(const double * /*samples*/) noexcept {
    return FCOVCP_SAMPLE_DOUBLE;
}
constexpr fcovcp_sample_type type_of(const float * /*samples*/) noexcept {
    return FCOVCP_SAMPLE_FLOAT;
}
constexpr fcovcp_sample_type type_of(const int16_t * /*samples*/) noexcept {
    return FCOVCP_SAMPLE_INT16;
}
constexpr fcovcp_sample_type type_of(const int32_t * /*samples*/) noexcept {
    return FCOVCP_SAMPLE_INT32;
}

inline size_t frames_in(size_t samples, size_t channels) {
    require(channels > 0 && samples % channels == 0,
            "the samples do not fill a whole number of frames");
    return samples / channels;
}

/* A new matrix, which `fill` writes. */
template <class Fill> Matrix filled(size_t rows, size_t columns, Fill fill) {
    std::vector<double> values;
    if (columns > 0 && rows > values.max_size() / columns) {
        throw Error(FCOVCP_ERROR_TOO_LARGE, "the matrix is too large");
    }
    /* An empty matrix gets an address too, so that the library finds the true fault. */
    double none = 0;
    values.resize(rows * columns);
    check(fill(values.empty() ? &none : values.data()));
    return {std::move(values), columns};
}

} // namespace detail

/** Samples of `double`, `float`, `int16_t` or `int32_t`, one frame after another. */
template <class T> Samples interleaved(const T *data, size_t frames, size_t channels) noexcept {
    return {data, detail::type_of(data), frames, channels, channels, 1};
}

/** Samples, one channel after another. */
template <class T> Samples planar(const T *data, size_t frames, size_t channels) noexcept {
    return {data, detail::type_of(data), frames, channels, 1, frames};
}

/** All of a container, one frame after another. It throws if the last frame is not whole. */
template <class Container> Samples interleaved(const Container &samples, size_t channels) {
    return interleaved(samples.data(), detail::frames_in(samples.size(), channels), channels);
}

/** All of a container, one channel after another. It throws unless they are equally long. */
template <class Container> Samples planar(const Container &samples, size_t channels) {
    return planar(samples.data(), detail::frames_in(samples.size(), channels), channels);
}

/** The two ends of an interval, which both belong to it. */
template <class T> struct Interval {
    T low;
    T high;
};

} // namespace fcovcp

#endif
