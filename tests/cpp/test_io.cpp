/* The classes of io.hpp. */
#include "cpp/support.hpp"

#include <fcovcp/io.hpp>
#include <fstream>
#include <sstream>

extern "C" {
#include "io/report/folder.h"
}

namespace {

fcovcp::Reader open_recording() {
    fcovcp::save_frames({recording(), channels}, FCOVCP_SAMPLE_DOUBLE, 0, "a.npy");
    return fcovcp::Reader("a.npy", fcovcp::ReaderOptions().set_rate(rate));
}

START_TEST(a_reader_gives_back_what_was_saved) {
    fcovcp::Reader reader = open_recording();
    const std::vector<double> samples = recording();
    size_t frame = 0;
    while (reader.next()) {
        for (const double sample : reader.samples(1)) {
            ck_assert(sample == samples[channels * frame++ + 1]);
        }
    }
    ck_assert_uint_eq(frame, epochs * rate);
    const fcovcp::Reader twice({"a.npy", "a.npy"},
                               fcovcp::ReaderOptions().set_from_text("channels", "1"));
    ck_assert(twice.channel_count() == 1 && twice.label(0) == "1");
    expect_error(FCOVCP_ERROR_FILE, "absent.edf", [] { fcovcp::Reader("absent.edf").next(); });
}
END_TEST

START_TEST(a_report_is_the_same_in_a_stream_and_in_a_file) {
    fcovcp::Options options = quick_options();
    fcovcp::set_from_text(options, "kernel", "parzen");
    ck_assert(options.kernel() == FCOVCP_KERNEL_PARZEN);
    ck_assert(fcovcp::to_text(options, "kernel") == "parzen");
    fcovcp::Reader reader = open_recording();
    const fcovcp::Results results = reader.analyse(options);
    ASSERT_CLOSE(results[0].change().time(), change_epoch, 3);

    fcovcp::Report report(options);
    report.add_reader(reader);
    std::ostringstream text;
    report.write(results, FCOVCP_FORMAT_JSON, text);
    report.save(results, FCOVCP_FORMAT_JSON, "a.json");
    check_file("a.json", text.str().c_str());
    std::ofstream closed;
    expect_error(FCOVCP_ERROR_FILE, "stream",
                 [&] { report.write(results, FCOVCP_FORMAT_CSV, closed); });
}
END_TEST

START_TEST(a_file_is_monitored_until_the_callback_throws) {
    std::ostringstream alarms;
    size_t last = 0;
    const auto on_epoch = [&](const fcovcp::Stream &stream, fcovcp::Monitor &monitor) {
        last = stream.epoch_count();
        if (const fcovcp::Watch watch = monitor.take_alarm()) {
            fcovcp::write(watch, FCOVCP_FORMAT_TABLE, alarms);
            throw Trouble();
        }
    };
    expect_trouble([&] { open_recording().monitor(quick_options(), 100, 100, on_epoch); });
    ck_assert(last > change_epoch && last < epochs);
    ck_assert(alarms.str().find("channel 0, band theta") != std::string::npos);
}
END_TEST

START_TEST(a_feed_keeps_its_reader) {
    auto reader = std::make_unique<fcovcp::Reader>(open_recording());
    fcovcp::Feed feed(quick_options(), *reader, 1);
    reader.reset();
    fcovcp::Monitor monitor(quick_options(), feed.stream(), 100, 100);
    while (feed.next()) {
        monitor.update();
    }
    ck_assert_uint_eq(feed.stream().epoch_count(), epochs);
    ASSERT_CLOSE(monitor.take_alarm().change_time(), change_epoch, 5);
}
END_TEST

START_TEST(a_file_is_scanned_and_its_events_are_written) {
    const fcovcp::Events events = open_recording().scan();
    ASSERT_CLOSE(events[0].time(), change_epoch, 3);
    std::ostringstream line;
    std::ostringstream whole;
    fcovcp::write(events[0], events, FCOVCP_FORMAT_JSON, line);
    ASSERT_HOLDS(line.str().c_str(), "power");
    fcovcp::Report().write(events, FCOVCP_FORMAT_CSV, whole);
    fcovcp::Report().save(events, FCOVCP_FORMAT_CSV, "a.csv");
    check_file("a.csv", whole.str().c_str());
}
END_TEST

/* These are refused before any search begins. */
START_TEST(a_live_stream_needs_a_name_and_a_wait) {
    expect_error(FCOVCP_ERROR_ARGUMENT, "name", [] { fcovcp::Reader::lsl("", 1, 1); });
    expect_error(FCOVCP_ERROR_ARGUMENT, "not -2", [] { fcovcp::Reader::lsl("EEG", 1, -2); });
}
END_TEST

} // namespace

TEST_SUITE(cpp_io) {
    run_in_folders(tests);
    tcase_add_test(tests, a_file_is_scanned_and_its_events_are_written);
    tcase_add_test(tests, a_live_stream_needs_a_name_and_a_wait);
    tcase_add_test(tests, a_feed_keeps_its_reader);
    tcase_add_test(tests, a_reader_gives_back_what_was_saved);
    tcase_add_test(tests, a_report_is_the_same_in_a_stream_and_in_a_file);
    tcase_add_test(tests, a_file_is_monitored_until_the_callback_throws);
}
