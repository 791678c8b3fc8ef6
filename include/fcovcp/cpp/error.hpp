/** @file
 * From statuses to exceptions, and from a callback's exception back to the caller.
 */
#ifndef FCOVCP_CPP_ERROR_HPP
#define FCOVCP_CPP_ERROR_HPP

#include <exception>
#include <fcovcp/common.h>
#include <stdexcept>
#include <string>

namespace fcovcp {

/** A call that failed. `what()` is the library's message. */
class Error : public std::runtime_error {
  public:
    Error(fcovcp_status status, const std::string &message)
        : std::runtime_error(message), status_(status) {}
    fcovcp_status status() const noexcept { return status_; }

  private:
    fcovcp_status status_;
};

/** Throws an Error with the calling thread's last message, unless `status` is ::FCOVCP_OK. A push
 * leaves no message, so its status goes to fcovcp_strerror() and not here. */
inline void check(fcovcp_status status) {
    if (status != FCOVCP_OK) {
        const char *message = fcovcp_last_error();
        throw Error(status, *message != '\0' ? message : fcovcp_strerror(status));
    }
}

namespace detail {

inline void require(bool condition, const char *message) {
    if (!condition) {
        throw Error(FCOVCP_ERROR_ARGUMENT, message);
    }
}

/* Where this thread's innermost call() keeps what a callback threw. It is a plain pointer, since
 * MinGW mishandles thread-local objects that have a destructor. */
inline std::exception_ptr *&thrown_by_callback() noexcept {
    static thread_local std::exception_ptr *place = nullptr;
    return place;
}

/* Makes a C call, and throws what a callback threw during it, or else the call's own failure. */
template <class Function, class... Arguments> void call(Function function, Arguments... arguments) {
    std::exception_ptr thrown;
    std::exception_ptr *const outer = thrown_by_callback();
    thrown_by_callback() = &thrown;
    const fcovcp_status status = function(arguments...);
    thrown_by_callback() = outer;
    if (thrown) {
        std::rethrow_exception(thrown);
    }
    check(status);
}

/* Runs the user's code inside a C callback. An exception is put aside for call(), and cancels. */
template <class Body> fcovcp_status guard(Body body) noexcept {
    try {
        body();
        return FCOVCP_OK;
    } catch (...) {
        std::exception_ptr *const place = thrown_by_callback();
        if (place != nullptr && !*place) {
            *place = std::current_exception();
        }
    }
    return fcovcp_set_error(FCOVCP_ERROR_CANCELLED, "a callback threw an exception");
}

} // namespace detail
} // namespace fcovcp

#endif
