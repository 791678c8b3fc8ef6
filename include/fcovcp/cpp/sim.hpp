/** @file
 * Data with known changes: sim.h and eegsim.h.
 */
#ifndef FCOVCP_CPP_SIM_HPP
#define FCOVCP_CPP_SIM_HPP

#include <fcovcp/cpp/handle.hpp>
#include <fcovcp/eegsim.h>
#include <fcovcp/sim.h>

namespace fcovcp {

/** The model of the paper's simulation study. */
class Sim : public detail::Handle<fcovcp_sim> {
  public:
    Sim() : Handle(detail::make(fcovcp_sim_destroy, fcovcp_sim_create)) {}
    void set_setting(int setting) { check(fcovcp_sim_set_setting(get(), setting)); }
    void set_sigma(double sigma) { check(fcovcp_sim_set_sigma(get(), sigma)); }
    void set_phi(double phi) { check(fcovcp_sim_set_phi(get(), phi)); }
    void set_white_noise(double deviation) { check(fcovcp_sim_set_white_noise(get(), deviation)); }
    void set_seed(uint64_t seed) { check(fcovcp_sim_set_seed(get(), seed)); }

    Matrix coefficients(uint64_t run, size_t before, size_t after) const {
        return detail::filled(total(before, after), FCOVCP_SIM_COEFFICIENTS, [&](double *values) {
            return fcovcp_sim_coefficients(get(), run, before, after, values);
        });
    }
    Matrix curves(uint64_t run, size_t before, size_t after, size_t points) const {
        return detail::filled(total(before, after), points, [&](double *values) {
            return fcovcp_sim_curves(get(), run, before, after, points, values);
        });
    }

    void start(size_t channels, size_t changing, size_t before, size_t points) {
        check(fcovcp_sim_start(get(), channels, changing, before, points));
        channels_ = channels;
    }
    /** The recording's next `frames`, one in each row. */
    Matrix read(size_t frames) {
        detail::require(channels_ > 0, "call start() before read()");
        return detail::filled(frames, channels_, [&](double *values) {
            return fcovcp_sim_read(get(), frames, values);
        });
    }

  private:
    static size_t total(size_t before, size_t after) {
        detail::require(before <= SIZE_MAX - after, "there are too many epochs");
        return before + after;
    }
    size_t channels_ = 0;
};

/** An endless recording that wanders and has artefacts. */
class EegSim : public detail::Handle<fcovcp_eegsim> {
  public:
    EegSim(size_t channels, double rate, uint64_t seed)
        : Handle(detail::make(fcovcp_eegsim_destroy, fcovcp_eegsim_create, channels, rate, seed)),
          channels_(channels) {}
    void set_wander(double deviation) { check(fcovcp_eegsim_set_wander(get(), deviation)); }
    void set_artefacts(double per_minute) { check(fcovcp_eegsim_set_artefacts(get(), per_minute)); }
    void add_power(double time, double duration, double low, double high, size_t first,
                   size_t count, double ratio) {
        check(fcovcp_eegsim_add_power(get(), time, duration, low, high, first, count, ratio));
    }
    void add_coupling(double time, double duration, double low, double high, size_t first,
                      size_t count, double share) {
        check(fcovcp_eegsim_add_coupling(get(), time, duration, low, high, first, count, share));
    }
    void add_locking(double time, double duration, double low, double high, size_t first,
                     size_t count, double share) {
        check(fcovcp_eegsim_add_locking(get(), time, duration, low, high, first, count, share));
    }
    /** The next `frames`, one in each row. */
    Matrix read(size_t frames) {
        return detail::filled(frames, channels_, [&](double *values) {
            return fcovcp_eegsim_read(get(), frames, values);
        });
    }

  private:
    size_t channels_;
};

} // namespace fcovcp

#endif
