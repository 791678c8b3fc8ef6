/* What the tests of the C++ classes share. */
#ifndef TESTS_CPP_SUPPORT_HPP
#define TESTS_CPP_SUPPORT_HPP

#include <cmath>
#include <cstdlib>
#include <fcovcp/fcovcp.hpp>

extern "C" {
#include "support/support.h"
}
/* This macro of Check would break the standard streams. */
#undef fail

constexpr size_t rate = 32;
constexpr size_t channels = 2;
constexpr size_t change_epoch = 120;
constexpr size_t epochs = 200;

/* Interleaved noise, whose first channel grows three times as loud at `change_epoch`. */
inline std::vector<double> recording() {
    const size_t count = epochs * rate * channels;
    double *normals = new_normals(count, 1);
    std::vector<double> samples(normals, normals + count);
    free(normals);
    for (size_t i = change_epoch * rate * channels; i < count; i += channels) {
        samples[i] *= 3;
    }
    return samples;
}

inline fcovcp::Options quick_options() {
    return fcovcp::Options().add_band("theta").set_replicates(500);
}

template <class Body> void expect_error(fcovcp_status status, const char *words, Body body) {
    try {
        body();
    } catch (const fcovcp::Error &error) {
        ck_assert_int_eq(error.status(), status);
        ck_assert_msg(strstr(error.what(), words), "\"%s\" is not in: %s", words, error.what());
        return;
    }
    ck_abort_msg("nothing was thrown for \"%s\"", words);
}

/* What a host's callback throws. It is no std::exception, so nothing else can pass for it. */
struct Trouble {};

template <class Body> void expect_trouble(Body body) {
    try {
        body();
    } catch (const Trouble &) {
        return;
    }
    ck_abort_msg("the callback's exception was lost");
}

#endif
