/* The classes of fcovcp.hpp against the C calls that they wrap. It links libfcovcp alone. */
#include "cpp/support.hpp"

#include <algorithm>

namespace {

template <class T> constexpr bool is_move_only() {
    return std::is_nothrow_move_constructible<T>::value &&
           std::is_nothrow_move_assignable<T>::value && !std::is_copy_constructible<T>::value;
}
static_assert(is_move_only<fcovcp::Basis>() && is_move_only<fcovcp::Cusum>() &&
                  is_move_only<fcovcp::Lrcov>() && is_move_only<fcovcp::Eigen>() &&
                  is_move_only<fcovcp::Null>() && is_move_only<fcovcp::Dataset>() &&
                  is_move_only<fcovcp::Results>() && is_move_only<fcovcp::Stream>() &&
                  is_move_only<fcovcp::Monitor>() && is_move_only<fcovcp::Sim>() &&
                  is_move_only<fcovcp::Watcher>(),
              "handles are owned");
static_assert(noexcept(std::declval<fcovcp::Stream &>().push(std::declval<const int16_t *>(), 1)),
              "a push must not throw");

fcovcp::Results detected(const fcovcp::Options &options) {
    return fcovcp::detect(options, fcovcp::interleaved(recording(), channels), rate);
}

START_TEST(detect_gives_what_the_c_call_gives) {
    const fcovcp::Options options = quick_options().set_keep_surfaces(true);
    fcovcp_results *plain = nullptr;
    ASSERT_OK(fcovcp_detect(options.get(), recording().data(), FCOVCP_SAMPLE_DOUBLE, epochs * rate,
                            channels, channels, 1, rate, &plain));
    size_t index = 0;
    for (const fcovcp::Result &result : detected(options)) {
        const fcovcp_result *expected = fcovcp_results_at(plain, index);
        ck_assert(result.channel() == std::to_string(index) && result.band() == "theta");
        ck_assert(result.p_value() == fcovcp_result_p_value(expected));
        ck_assert(result.significant() == (index == 0));
        ck_assert(result.change().time() == fcovcp_change_time(fcovcp_result_change(expected)));
        ck_assert_uint_eq(result.path().size(), epochs);
        ck_assert(result.path()[77] == fcovcp_result_path(expected, nullptr)[77]);
        ck_assert_uint_eq(result.surface(FCOVCP_SURFACE_AFTER, {0, 0.25, 0.5}).rows(), 3);
        index++;
    }
    ck_assert_uint_eq(index, channels);
    fcovcp_results_destroy(plain);
}
END_TEST

START_TEST(layouts_and_a_dataset_agree) {
    const std::vector<double> samples = recording();
    std::vector<double> by_channel(samples.size());
    for (size_t i = 0; i < samples.size(); i++) {
        by_channel[i % channels * epochs * rate + i / channels] = samples[i];
    }
    const fcovcp::Options options = quick_options();
    fcovcp::Dataset dataset(options);
    dataset.add_channel("Cz", rate);
    dataset.append(0, samples.data(), epochs * rate, channels);
    ck_assert_uint_eq(dataset.coefficients(0).rows(), epochs);
    fcovcp::Results more;
    fcovcp::detect_more(options, dataset, more);

    const double expected = detected(options)[0].statistic();
    const fcovcp::Results planar = fcovcp::detect(options, fcovcp::planar(by_channel, 2), rate);
    ASSERT_CLOSE(planar[0].statistic(), expected, 1e-9 * expected);
    ASSERT_CLOSE(more.begin()->statistic(), expected, 1e-9 * expected);
    ck_assert(fcovcp::detect(options, dataset)[0].channel() == "Cz");
}
END_TEST

START_TEST(the_five_stages_make_the_papers_test) {
    const fcovcp::Matrix curves = fcovcp::Sim().curves(0, 150, 150, 20);
    const fcovcp::Matrix coefficients = fcovcp::Basis::fourier(20, 1, 1, 4).project(curves);
    fcovcp::Cusum cusum;
    cusum.compute(coefficients);
    fcovcp::Lrcov lrcov;
    lrcov.set_kernel_function([](double) { return 1.0; });
    lrcov.set_bandwidth(FCOVCP_BANDWIDTH_ROOT, 4);
    lrcov.compute(coefficients, cusum.change());
    fcovcp::Eigen eigen;
    eigen.compute(lrcov.matrix());
    fcovcp::Null law;
    law.set_law(FCOVCP_LAW_GRID, 100);
    law.set_replicates(500);
    law.compute(eigen.values().part(0, 17));

    const fcovcp::Result whole = fcovcp::detect_curves(
        fcovcp::Options().use_preset(FCOVCP_PRESET_PAPER).add_band(1, 4).set_replicates(500),
        curves)[0];
    ASSERT_CLOSE(cusum.statistic() / whole.statistic(), 1, 1e-9);
    ASSERT_CLOSE(law.quantile(0.95).value / whole.critical_value(), 1, 0.1);
    ck_assert_uint_eq(cusum.change(), whole.change().epoch());
}
END_TEST

/* Under a sanitizer, anything that is freed too soon shows here. */
START_TEST(parts_outlive_the_objects_that_gave_them) {
    const fcovcp::Change change = detected(quick_options())[0].change();
    const fcovcp::Span<double> power = detected(quick_options())[0].change().power_after();
    const auto changes = detected(quick_options())[0].changes();
    ASSERT_CLOSE(change.time(), change_epoch, 3);
    ck_assert(change.interval().low <= change.epoch() && change.epoch() <= change.interval().high);
    ck_assert(std::equal(power.begin(), power.end(), change.power_after().begin()));
    ck_assert_uint_eq(changes[0].epoch(), change.epoch());
    ck_assert_uint_eq(change.error_law(5, 100, 1).size(), 11);
}
END_TEST

START_TEST(options_are_copied_and_moved) {
    fcovcp::Options first = quick_options().set_number("alpha", 0.01);
    fcovcp::Options copy;
    copy = first;
    first.set_alpha(0.2).set_whiten(true);
    const fcovcp_options *handle = first.get();
    const fcovcp::Options moved = std::move(first);
    ck_assert(copy.alpha() == 0.01 && !copy.whiten() && copy.band_names()[0] == "theta");
    ck_assert(moved.get() == handle && moved.number("alpha") == 0.2 && moved.whiten());
}
END_TEST

START_TEST(a_failure_throws_its_status_and_message) {
    const std::vector<double> few(3 * rate, 1.0);
    const fcovcp::Basis basis = fcovcp::Basis::grid(4);
    expect_error(FCOVCP_ERROR_ARGUMENT, "alpha", [] { fcovcp::Options().set_alpha(2); });
    expect_error(FCOVCP_ERROR_BAND, "8:4", [] { fcovcp::Options().add_band(8, 4); });
    expect_error(FCOVCP_ERROR_TOO_FEW_EPOCHS, "epochs",
                 [&] { fcovcp::detect(quick_options(), fcovcp::interleaved(few, 1), rate); });
    /* Sizes that C takes on trust. */
    expect_error(FCOVCP_ERROR_ARGUMENT, "frames", [&] { fcovcp::interleaved(few, 5); });
    expect_error(FCOVCP_ERROR_ARGUMENT, "rows", [&] { fcovcp::Matrix(few, 5).rows(); });
    expect_error(FCOVCP_ERROR_ARGUMENT, "points", [&] { basis.fit({1, 2, 3}); });
    expect_error(FCOVCP_ERROR_ARGUMENT, "each point", [&] { basis.uneven({0, 1}); });
    expect_error(FCOVCP_ERROR_ARGUMENT, "square", [&] { fcovcp::Eigen().compute({few, 3}); });
    expect_error(FCOVCP_ERROR_ARGUMENT, "past the last", [] { fcovcp::Results()[0]; });
    expect_error(FCOVCP_ERROR_TOO_LARGE, "large", [] { fcovcp::Sim().curves(0, SIZE_MAX, 0, 9); });
}
END_TEST

START_TEST(a_callback_cancels_or_throws_to_the_caller) {
    fcovcp::Options options = quick_options().set_threads(2);
    options.set_progress([](double) { return true; });
    expect_error(FCOVCP_ERROR_CANCELLED, "", [&] { detected(options); });
    for (const double when : {0.0, 1.0}) {
        options.set_progress(
            [when](double done) { return done >= when ? throw Trouble() : false; });
        expect_trouble([&] { detected(options); });
    }
    options.set_progress(nullptr).set_bandwidth(FCOVCP_BANDWIDTH_FIXED, 3);
    ck_assert(detected(options)[0].significant());
    options.set_kernel_function([](double) -> double { throw Trouble(); });
    expect_error(FCOVCP_ERROR_NOT_FINITE, "", [&] { detected(options); });
}
END_TEST

START_TEST(a_monitor_keeps_its_stream_and_its_callbacks) {
    auto token = std::make_shared<int>();
    const std::weak_ptr<int> callback_lives = token;
    auto options = std::make_unique<fcovcp::Options>(quick_options());
    options->set_progress([token = std::move(token)](double) { return false; });
    auto stream =
        std::make_unique<fcovcp::Stream>(fcovcp::Stream(*options, {"Cz", "Pz"}, rate, epochs));
    auto monitor = std::make_unique<fcovcp::Monitor>(*options, *stream, 100, 100);
    options.reset();

    const std::vector<double> samples = recording();
    ck_assert(stream->push(fcovcp::interleaved(samples, 1)) == FCOVCP_ERROR_ARGUMENT);
    ASSERT_OK(stream->push(samples.data(), epochs * rate));
    ck_assert_uint_eq(stream->snapshot().series_count(), channels);
    stream.reset();
    monitor->update();
    {
        const fcovcp::Watch alarm = monitor->take_alarm();
        ck_assert(alarm && !monitor->take_alarm() && monitor->watches().size() == channels);
        monitor.reset();
        ck_assert(alarm.channel() == "Cz" && !callback_lives.expired());
        ASSERT_CLOSE(alarm.change_time(), change_epoch, 5);
    }
    ck_assert(callback_lives.expired());
}
END_TEST

START_TEST(a_stream_takes_a_pointer_for_each_channel) {
    fcovcp::EegSim sim(1, rate, 1);
    const fcovcp::Matrix samples = sim.read(3 * rate);
    const std::vector<const double *> pointers{samples.data(), samples.data() + rate};
    fcovcp::Stream stream(quick_options(), channels, rate, 10);
    ASSERT_OK(stream.push_channels(pointers.data(), 2 * rate));
    ASSERT_OK(stream.mark_lost(5));
    const fcovcp::Dataset held = stream.snapshot();
    ck_assert_uint_eq(stream.epoch_count(), 2);
    ck_assert(held.coefficients(0)(1, 0) != 0 &&
              held.coefficients(0)(1, 0) == held.coefficients(1)(0, 0));
}
END_TEST

START_TEST(an_alarm_callback_throws_once_the_update_is_done) {
    fcovcp::Stream stream(quick_options(), channels, rate, epochs);
    ASSERT_OK(stream.push(fcovcp::interleaved(recording(), channels)));
    fcovcp::Watch told;
    {
        fcovcp::Monitor monitor(quick_options(), stream, 100, 100);
        monitor.set_alarm_callback([&](const fcovcp::Watch &watch) {
            told = watch;
            throw Trouble();
        });
        expect_trouble([&] { monitor.update(); });
        ck_assert_uint_eq(monitor.next_epoch(), epochs);
    }
    ASSERT_CLOSE(told.change_time(), change_epoch, 5);
}
END_TEST

fcovcp::Watcher watcher_of_recording() {
    fcovcp::Stream stream({}, {"Cz", "Pz"}, rate, epochs);
    ASSERT_OK(stream.push(fcovcp::interleaved(recording(), channels)));
    return {fcovcp::Options().set_false_alarms(0.1), stream};
}

START_TEST(a_watcher_keeps_its_stream_and_tells_of_the_change) {
    fcovcp::Watcher first = watcher_of_recording();
    std::vector<std::string> told;
    first.set_event_callback([&](const fcovcp::Event &event, const fcovcp::Events &events) {
        told.push_back(events.channel_label(event.channels()[0]));
    });
    ck_assert(!first.is_watching() && first.events().empty());
    fcovcp::Watcher watcher = std::move(first);
    watcher.update();

    ck_assert(told == std::vector<std::string>{"Cz"} && watcher.events().size() == 1);
    const fcovcp::Event alarm = watcher.events()[0];
    ASSERT_CLOSE(alarm.time(), change_epoch, 3);
    const fcovcp::Matrix levels = watcher.levels();
    const auto deciding = static_cast<size_t>(alarm.alarm_time()) - 1;
    ck_assert(levels.rows() == epochs && levels(deciding, 0) == alarm.alarm_time());
    ck_assert(levels(deciding, 1) >= 1 && levels(epochs - 1, 1) == watcher.level());
    ck_assert(watcher.is_watching() && watcher.missed_count() == 0);
    watcher.update();
    ck_assert(watcher.events().empty() && watcher.levels().empty());
}
END_TEST

START_TEST(an_event_callback_throws_once_the_update_is_done) {
    fcovcp::Watcher watcher = watcher_of_recording();
    watcher.set_event_callback(
        [](const fcovcp::Event &, const fcovcp::Events &) { throw Trouble(); });
    expect_trouble([&] { watcher.update(); });
    ck_assert(watcher.levels().rows() == epochs && watcher.events().size() == 1);
}
END_TEST

START_TEST(a_scan_and_a_scanner_give_the_same_events) {
    const size_t fast = 4 * rate;
    fcovcp::EegSim sim(channels, fast, 1);
    sim.add_power(300, 0, 4, 8, 0, 1, 10);
    const fcovcp::Matrix samples = sim.read(600 * fast);
    const fcovcp::Events events = fcovcp::scan({}, fcovcp::interleaved(samples, channels), fast);
    ck_assert_uint_eq(events.size(), 1);
    const fcovcp::Event event = events[0];
    ck_assert(event.kind() == FCOVCP_EVENT_STEP && event.channels()[0] == 0);
    ASSERT_CLOSE(event.time(), 300, 10);
    ck_assert(event.ratio_interval().low < event.ratio() && event.ratios()(0, 1) > 3);
    ck_assert(events.band_name(1) == "theta" && events.band_edges(1).high == 8);
    ck_assert_uint_eq(event.spectra().columns(), events.frequencies().size());
    ck_assert_uint_eq(events.picture(FCOVCP_PICTURE_CHANNELS).columns(),
                      events.picture_times().rows());

    fcovcp::Scanner scanner;
    for (size_t channel = 0; channel < channels; channel++) {
        scanner.dataset().add_channel("", fast);
        scanner.dataset().append(channel, samples.data() + channel, samples.rows(), channels);
    }
    scanner.compact();
    ck_assert(scanner.run().begin()->time() == event.time());
}
END_TEST

} // namespace

TEST_SUITE(cpp) {
    tcase_add_test(tests, an_alarm_callback_throws_once_the_update_is_done);
    tcase_add_test(tests, a_watcher_keeps_its_stream_and_tells_of_the_change);
    tcase_add_test(tests, an_event_callback_throws_once_the_update_is_done);
    tcase_add_test(tests, a_scan_and_a_scanner_give_the_same_events);
    tcase_add_test(tests, a_stream_takes_a_pointer_for_each_channel);
    tcase_add_test(tests, detect_gives_what_the_c_call_gives);
    tcase_add_test(tests, layouts_and_a_dataset_agree);
    tcase_add_test(tests, the_five_stages_make_the_papers_test);
    tcase_add_test(tests, parts_outlive_the_objects_that_gave_them);
    tcase_add_test(tests, options_are_copied_and_moved);
    tcase_add_test(tests, a_failure_throws_its_status_and_message);
    tcase_add_test(tests, a_callback_cancels_or_throws_to_the_caller);
    tcase_add_test(tests, a_monitor_keeps_its_stream_and_its_callbacks);
}
