/** @file
 * The callbacks that several classes take.
 */
#ifndef FCOVCP_CPP_CALLBACKS_HPP
#define FCOVCP_CPP_CALLBACKS_HPP

#include <fcovcp/cpp/error.hpp>
#include <functional>
#include <limits>
#include <memory>

namespace fcovcp {

/** Told the fraction done, on the calling thread. As in C, it returns true to cancel. If it throws,
 * the call is cancelled and then throws that exception. */
using Progress = std::function<bool(double fraction)>;

/** A lag window; see ::fcovcp_kernel_fn. Worker threads call it, so an exception cannot reach the
 * caller: it counts as NaN, which is ::FCOVCP_ERROR_NOT_FINITE. */
using Kernel = std::function<double(double u)>;

namespace detail {

/* Gives a C handle a copy of `function`, which the caller then keeps. An empty one is NULL. */
template <class Setter, class Raw, class Callback, class Function>
std::shared_ptr<Function> install(Setter set, Raw *raw, Callback callback, Function function) {
    auto kept = function ? std::make_shared<Function>(std::move(function)) : nullptr;
    check(set(raw, kept ? callback : nullptr, kept.get()));
    return kept;
}

inline int on_progress(void *context, double fraction) noexcept {
    bool cancels = true;
    guard([&] { cancels = (*static_cast<Progress *>(context))(fraction); });
    return cancels ? 1 : 0;
}

inline double on_kernel(void *context, double u) noexcept {
    try {
        return (*static_cast<Kernel *>(context))(u);
    } catch (...) {
        return std::numeric_limits<double>::quiet_NaN();
    }
}

/* A callback that is told of something, and cannot cancel. */
template <class... Raw> using Relay = std::function<void(const Raw *...)>;

template <class... Raw> void pass_on(void *context, const Raw *...raw) noexcept {
    guard([&] { (*static_cast<Relay<Raw...> *>(context))(raw...); });
}

/* What a C copy of the options points to, and so what must live as long as that copy. */
struct Callbacks {
    std::shared_ptr<Progress> progress;
    std::shared_ptr<Kernel> kernel;
};

} // namespace detail
} // namespace fcovcp

#endif
