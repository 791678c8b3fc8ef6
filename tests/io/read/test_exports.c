/* Tables in the shapes that devices and programs export. Each holds the same samples. */
#include "io/read/fixture.h"

enum {
    ROWS = 2400,
    CHANNELS = 3
};

static const char *const LABELS[CHANNELS] = {"C3", "Cz", "C4"};

/* Of the file being written. */
static double rate;

static double sample(int row, int channel) {
    return (row * (37 + 6 * channel) + row * row % 17) % 101 - 50.5;
}

static void put_samples(content *file, int row, const char *before_each) {
    for (int channel = 0; channel < CHANNELS; channel++) {
        put_text(file, "%s%g", channel > 0 || *before_each != '^' ? before_each + 1 : "",
                 sample(row, channel));
    }
}

/* A delay from 0 to 1 that looks random. */
static double delay(int packet) {
    return (packet * packet * 31 + packet * 17) % 97 / 97.0;
}

static void write_emotiv(content *file) {
    put_text(file,
             "title:a b, recorded:01.01.20 10.00.00, sampling:%g, subject:x, labels:COUNTER "
             "INTERPOLATED C3 Cz C4 RAW_CQ GYROX TIME_STAMP_ms TIME_STAMP_s, chan:9\n",
             rate);
    for (int row = 0; row < ROWS; row++) {
        int ms = (int)(1000 * row / rate);
        put_text(file, "%d, 0", row % 129);
        put_samples(file, row, "+, ");
        put_text(file, ", %d, %d, %d, %d\n", 400 + row * 7 % 90, 1600 + row * 5 % 31, ms % 1000,
                 ms / 1000);
    }
}

static void write_emotiv_pro(content *file) {
    put_text(file, "title:x, headset type:EPOCX, sampling rate:eeg_%g;mot_64, samples:9\n", rate);
    put_text(file, "Timestamp,EEG.Counter,C3,Cz,C4,EEG.RawCq,MarkerType,CQ.C3,POW.C3.Theta\n");
    for (int row = 0; row < ROWS; row++) {
        put_text(file, "%.6f,%d", 1.7e9 + row / rate, row % 128);
        put_samples(file, row, "+,");
        put_text(file, ",%d,,4,%s\n", 400 + row * 7 % 90, row % 16 ? "" : "1.25");
    }
}

static void write_mind_monitor(content *file) {
    put_text(file, "TimeStamp,Delta_TP9,RAW_TP9,RAW_AF7,RAW_AF8,AUX_RIGHT,Battery,Elements\n");
    for (int row = 0; row < ROWS; row++) {
        if (row % 400 == 0) {
            put_text(file, "2020-01-01 10:00:%06.3f,,,,,,,/muse/elements/blink\n", row / rate);
        }
        put_text(file, "2020-01-01 10:00:%06.3f,0.%d", row / rate, row / 25 * 7 % 10);
        put_samples(file, row, "+,");
        put_text(file, ",%d.5,80\n", row * 11 % 53);
    }
}

static void put_openbci_row(content *file, int row, double late) {
    put_text(file, "%d.0", row % 256);
    put_samples(file, row, "+, ");
    put_text(file, ", 0.0%d, %.3f\n", row % 7, 1.7e9 + row / rate + late);
}

static void put_openbci_header(content *file) {
    put_text(file, "%%OpenBCI Raw EEG Data\n%%Number of channels = 3\n%%Sample Rate = %g Hz\n",
             rate);
}

static void write_placeholders(content *file) {
    put_openbci_header(file);
    for (int row = 0; row < ROWS; row++) {
        put_text(file, "%s", row % 1000 ? "" : "0.0, 0.0, 0.0, 0.0, 0.0, 0.000\n");
        put_openbci_row(file, row, 0);
    }
}

static void write_repeats(content *file) {
    put_openbci_header(file);
    for (int row = 0; row < ROWS; row++) {
        for (int copy = 0; copy <= (row % 7 == 0) + (row % 21 == 0); copy++) {
            put_openbci_row(file, row, 0.001 * copy);
        }
    }
}

static void write_each_row_twice(content *file) {
    put_text(file, "time,C3,Cz,C4\n");
    for (int row = 0; row < 2 * ROWS; row++) {
        put_text(file, "%.6f", floor(row / 2.0) / rate);
        put_samples(file, row / 2, "+,");
        put_text(file, "\n");
    }
}

/* The last 12 rows come again, twice in a row at first, and near the end the last 500. */
static void write_replays(content *file) {
    put_text(file, "time,C3,Cz,C4\n");
    for (int end = 1; end <= ROWS; end++) {
        const int again = end == 2350 ? 500 : 12;
        const int copies = (end % 300 == 0 || end == 2350) + (end == 300);
        for (int i = -1; i < copies * again; i++) {
            const int row = i < 0 ? end - 1 : end - again + i % again;
            put_text(file, "%.6f", row / rate);
            put_samples(file, row, "+,");
            put_text(file, "\n");
        }
    }
}

static void write_zero_as_a_date(content *file) {
    put_text(file, "time,C3,Cz,C4\n1969-12-31 19:00:00.000,0,0,0\n");
    for (int row = 0; row < ROWS; row++) {
        put_text(file, "2020-01-01 10:00:%09.6f", row / rate);
        put_samples(file, row, "+,");
        put_text(file, "\n");
    }
}

static void write_muse_direct(content *file) {
    put_text(file, "timestamps,eeg_1,eeg_2,eeg_3,acc_1,blink\n");
    for (int row = 0; row < ROWS; row++) {
        if (row % 5 == 0) {
            put_text(file, "%.6f,,,,0.%d,\n", 1.7e9 + row / rate - 0.001, row % 7);
        }
        put_text(file, "%.6f", 1.7e9 + row / rate);
        put_samples(file, row, "+,");
        put_text(file, ",,\n");
    }
}

static void write_home_made_log(content *file) {
    put_text(file, "time,packet_id,C3,Cz,C4,ax,Impedance C3,ADC_Sequence,fs\n");
    for (int row = 0; row < ROWS; row++) {
        put_text(file, "0 days 00:00:%09.6f,%d", row / rate, row / 10);
        put_samples(file, row, "+,");
        put_text(file, ",0.%d,%d.5,%d,%g\n", row % 7, row * 3 % 11, row % 256, rate);
    }
}

/* BrainFlow's 15 columns, the fourth signal being flat. A burst holds about 1.2 s. */
static void write_bursts(content *file) {
    int end = 0;
    for (int row = 0, start = 0; row < ROWS; row++) {
        if (row == end) {
            start = row;
            end += (int)(rate * (1 + 0.4 * delay(row)));
        }
        put_text(file, "%d", row % 256);
        put_samples(file, row, "+\t");
        put_text(file, "\t0\t0.%d\t0.1\t0.2\t0\t0\t0\t0\t0\t%.6f\t0\n", row % 9,
                 1.7e9 + end / rate + 1e-5 * (row - start));
    }
}

static void write_late_packets(content *file) {
    put_text(file, "timestamps,TP9,AF7,AF8,Right AUX\n");
    for (int row = 0; row < ROWS; row++) {
        put_text(file, "%.3f", 1.7e9 + row / rate + 0.06 * delay(row / 40));
        put_samples(file, row, "+,");
        put_text(file, ",%d.5\n", row * 11 % 53);
    }
}

static void write_acqknowledge(content *file, int has_time) {
    put_text(file, "rat.acq\n%g msec/sample\n3 channels\nC3\nmV\nCz\n\nC4\nVolts\n", 1000 / rate);
    put_text(file, "%sCH1,CH2,CH40,\n%s2400,2400,2400,\n", has_time ? "milliSec," : "",
             has_time ? "," : "");
    for (int row = 0; row < ROWS; row++) {
        if (has_time) {
            put_text(file, "%g", 1000 * row / rate);
        }
        put_samples(file, row, has_time ? "+," : "^,");
        put_text(file, ",\n");
    }
}

static void write_acqknowledge_with_times(content *file) {
    write_acqknowledge(file, 1);
}

static void write_acqknowledge_alone(content *file) {
    write_acqknowledge(file, 0);
}

static void put_labchart_run(content *file, int first, int end, int has_time) {
    put_text(file,
             "Interval=\t%.6g ms\nChannelTitle=\tC3\tCz\tC4\nUnitName=\tmV\tmV\tmV\n"
             "TopValue=\t10\t10\t10\n",
             1000 / rate);
    for (int row = first; row < end; row++) {
        if (has_time) {
            put_text(file, "%.6f", (row - first) / rate);
        }
        put_samples(file, row, has_time ? "+\t" : "^\t");
        put_text(file, "%s\n", row == 1000 ? "\t#* drug in" : "");
    }
}

static void write_labchart(content *file) {
    put_labchart_run(file, 0, ROWS, 0);
}

static void write_bitalino(content *file) {
    put_text(file,
             "# OpenSignals Text File Format\n# {\"00:07\": {\"sampling rate\": %g, \"column\": "
             "[\"nSeq\", \"I1\", \"C3\", \"Cz\", \"C4\"]}}\n# EndOfHeader\n",
             rate);
    for (int row = 0; row < ROWS; row++) {
        put_text(file, "%d\t1", row % 16);
        put_samples(file, row, "+\t");
        put_text(file, "\t\n");
    }
}

static void write_turned(content *file, int has_labels) {
    put_text(file, has_labels ? "channel" : "# fs = %g\n", rate);
    for (int row = 0; row < ROWS && has_labels; row++) {
        put_text(file, ";%.6f%s", row / rate, row + 1 < ROWS ? "" : "\n");
    }
    for (int channel = 0; channel < CHANNELS; channel++) {
        put_text(file, "%s", has_labels ? LABELS[channel] : "");
        for (int row = 0; row < ROWS; row++) {
            put_text(file, has_labels ? ";%g" : "%g,", sample(row, channel));
        }
        put_text(file, "\n");
    }
}

static void write_labelled_rows(content *file) {
    write_turned(file, 1);
}

static void write_bare_rows(content *file) {
    write_turned(file, 0);
}

static void write_long_by_time(content *file) {
    put_text(file, ",time,channel,ch_type,value\n");
    for (int i = 0; i < ROWS * CHANNELS; i++) {
        int row = i / CHANNELS;
        put_text(file, "%d,%.6f,%s,eeg,%g\n", i, row / rate, LABELS[i % CHANNELS],
                 sample(row, i % CHANNELS));
    }
}

static void write_long_by_channel(content *file) {
    put_text(file, "variable;t (ms);x\n");
    for (int i = 0; i < ROWS * CHANNELS; i++) {
        put_text(file, "%s;%.3f;%g\n", LABELS[i / ROWS], i % ROWS * 1000 / rate,
                 sample(i % ROWS, i / ROWS));
    }
}

static void write_long_with_numbers(content *file) {
    put_text(file, "# %g Hz\nelectrode,uV\n", rate);
    for (int i = 0; i < ROWS * CHANNELS; i++) {
        put_text(file, "%d,%g\n", 1 + i % CHANNELS, sample(i / CHANNELS, i % CHANNELS));
    }
}

static void write_long_without_header(content *file) {
    for (int i = 0; i < ROWS * CHANNELS; i++) {
        int row = i / CHANNELS;
        put_text(file, "%.6f %s %g\n", row / rate, LABELS[i % CHANNELS], sample(row, i % CHANNELS));
    }
}

static const struct {
    void (*write)(content *file);
    /* The label of the second signal, and a channel that is set aside. */
    const char *label;
    const char *aside;
    const char *note;
    size_t annotations;
    int needs_rate;
} EXPORTS[] = {
    {write_emotiv, "Cz", "GYROX", "export of Emotiv", 0, 0},
    {write_emotiv_pro, "Cz", "CQ.C3", "export of Emotiv", 0, 0},
    {write_mind_monitor, "RAW_AF7", "Delta_TP9", "only an event", 6, 0},
    {write_placeholders, "1", "column 5", "only zeros", 0, 0},
    {write_repeats, "1", NULL, "repeat the row before", 0, 0},
    {write_each_row_twice, "Cz", "time", "repeat the row before", 0, 0},
    {write_replays, "Cz", "time", "repeat earlier rows", 0, 0},
    {write_zero_as_a_date, "Cz", NULL, "only zeros", 0, 0},
    {write_muse_direct, "eeg_2", "acc_1", "other sensors", 0, 0},
    {write_home_made_log, "Cz", "packet_id", "give a rate", 0, 0},
    {write_bursts, "1", "column 6", "BrainFlow", 0, 1},
    {write_late_packets, "AF7", "Right AUX", "step back a little", 0, 0},
    {write_acqknowledge_with_times, "Cz", "milliSec", "count the samples", 0, 0},
    {write_acqknowledge_alone, "Cz", NULL, "count the samples", 0, 0},
    {write_labchart, "Cz", NULL, "export of LabChart", 1, 0},
    {write_bitalino, "Cz", "I1", "export of BITalino", 0, 0},
    {write_labelled_rows, "Cz", NULL, "each row is taken as a channel", 0, 0},
    {write_bare_rows, "1", NULL, "each row is taken as a channel", 0, 0},
    {write_long_by_time, "Cz", "time", "in column 5, of the channel that column 3", 0, 0},
    {write_long_by_channel, "Cz", NULL, "in column 3, of the channel that column 1", 0, 0},
    {write_long_with_numbers, "2", NULL, "each row is taken as one sample", 0, 0},
    {write_long_without_header, "Cz", NULL, "each row is taken as one sample", 0, 0},
};

static void check_samples(const recording *got) {
    for (int channel = 0; channel < CHANNELS; channel++) {
        ck_assert_uint_eq(got->counts[channel], ROWS);
        int wrong = 0;
        for (int row = 0; row < ROWS; row++) {
            wrong += got->samples[channel][row] != sample(row, channel);
        }
        ck_assert_int_eq(wrong, 0);
    }
}

START_TEST(an_export_gives_its_samples_and_its_rate) {
    static const double RATES[] = {128, 200, 256};
    const size_t which = (size_t)_i / COUNT_OF(RATES);
    rate = RATES[(size_t)_i % COUNT_OF(RATES)];
    content file = {0};
    EXPORTS[which].write(&file);
    const char *path = save(&file);
    reading how = {.rate = EXPORTS[which].needs_rate ? rate : 0};
    recording got = load(path, how);
    ck_assert_uint_eq(got.channels, CHANNELS + (EXPORTS[which].write == write_bursts));
    check_samples(&got);
    ck_assert_uint_eq(got.gaps, 0);
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 0), rate, 0);
    ck_assert_str_eq(fcovcp_reader_label(got.reader, 1), EXPORTS[which].label);
    ck_assert(has_note(got.reader, EXPORTS[which].note));
    ck_assert(!has_note(got.reader, "count of its rows"));
    ck_assert_uint_eq(fcovcp_reader_annotation_count(got.reader), EXPORTS[which].annotations);
    unload(&got);
    how.channels[0] = EXPORTS[which].aside;
    got = load(path, how);
    ck_assert_uint_eq(got.counts[0], ROWS);
    unload(&got);
}
END_TEST

START_TEST(labchart_runs_are_joined_and_keep_their_remarks) {
    content file = {0};
    rate = 250;
    put_labchart_run(&file, 0, 750, _i);
    put_labchart_run(&file, 750, ROWS, _i);
    recording got = load(save(&file), (reading){0});
    check_samples(&got);
    ck_assert(got.gaps == 1 && got.gap_samples[0] == 750 && got.gap_times[0] == 3);
    ck_assert_str_eq(fcovcp_reader_unit(got.reader, 2), "mV");
    ck_assert_str_eq(fcovcp_reader_annotation_text(got.reader, 0), "drug in");
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(got.reader, 0), 4, 1e-12);
    unload(&got);

    put_labchart_run(&file, 0, 750, _i);
    rate = 500;
    put_labchart_run(&file, 750, ROWS, _i);
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_FORMAT, "another rate, 500");
}
END_TEST

static const struct {
    const char *line;
    double rate;
} STATEMENTS[] = {
    {"# fs: 0.128 kHz", 128},
    {"# Fs (kHz) = 1.024", 1024},
    {"Sampling-Rate [Hz];512", 512},
    {"% sampled at 2 kS/s", 2000},
    {"// sample_rate_hz=173,61", 173.61},
    {"# subject 4, SR=300, gain=24", 300},
    {"# Sampling interval: 3.906 ms", 256},
    {"# sampling period (us): 500", 2000},
    {"# dt = 0.002", 500},
    {"# Interval: 3 ms", 1000.0 / 3},
    {"250 samples/sec", 250},
    {"# fs=2.5e2", 250},
    {"# Sampling rate: 30 000 Hz", 30000},
    {"# Sample rate: 1'000", 1000},
    {"# Sampling rate: 2k", 2000},
    {"# dt = 1/250 s", 250},
    {"# EEG recorded at 250 Hz", 250},
    {"# Fr\xC3\xA9quence d'\xC3\xA9"
     "chantillonnage : 256 Hz",
     256},
    {"# fs: 250\n# Frequency: 10 Hz", 250},
    {"# Frequency: 10 Hz\n# Sampling interval: 4 ms", 250},
    {"# Sampling rate: 250\n# Original sampling rate: 1000", 250},
    {"# sampled at 1000 Hz, downsampled to 250 Hz", 250},
    {"# Amplifier sampling rate: 500\n# Accelerometer sampling rate: 100", 500},
    {"# A sampling rate: 500\n# B sampling rate: 100", 0},
    {"# Video sampling rate: 30", 0},
    {"# Recorded at 10:30", 0},
    {"# Recorded at 2020-01-01", 0},
    {"# heart rate: 60", 0},
    {"# stimulus interval: 2 s", 0},
    {"# notch frequency: 50 Hz", 0},
    {"# Sampling rate: 1,000 Hz", 0},
    {"# SamplingInterval=2000", 0},
};

START_TEST(a_rate_is_stated_in_many_words) {
    content file = {0};
    put_text(&file, "%s\na,b,c\n1.5,2,7\n-3,4,1\n5,0,2\n", STATEMENTS[_i].line);
    recording got = load(save(&file), (reading){0});
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 2), STATEMENTS[_i].rate, 1e-9);
    unload(&got);
}
END_TEST

/* With two levels, a late packet often lands on the time and the sample of an earlier row. */
START_TEST(late_rows_that_look_like_earlier_ones_are_kept) {
    content file = {0};
    put_text(&file, "index,time,Cz\n");
    for (int row = 0; row < ROWS; row++) {
        put_text(&file, "%d,%.3f,%d\n", row % 2, 1.7e9 + row / 1000.0 + 0.03 * delay(row / 12),
                 sample(row, 0) > 0 ? 20 : -20);
    }
    recording got = load(save(&file), (reading){.rate = 1000, .channels = {"Cz"}});
    ck_assert_uint_eq(got.counts[0], ROWS);
    unload(&got);
}
END_TEST

/* Rows 30 to 32 are those of time 10. */
static content new_long_table(const char *header, int odd_row, const char *odd_text) {
    content file = {0};
    put_text(&file, "%s\n", header);
    for (int i = 0; i < 60; i++) {
        int row = i / CHANNELS;
        double value = sample(row, i % CHANNELS);
        if (i == odd_row) {
            put_text(&file, "%s", odd_text);
        } else {
            put_text(&file, "%g,%s,%g,%g\n", row / 10.0, LABELS[i % CHANNELS], value, -value);
        }
    }
    return file;
}

START_TEST(a_long_table_may_lack_a_row_and_come_from_a_pipe) {
    content file = new_long_table("time,lead,value,other", 30 + _i, "");
    recording got = load(pipe_of(&file), (reading){0});
    for (int channel = 0; channel < CHANNELS; channel++) {
        ck_assert_uint_eq(got.counts[channel], 20);
        ck_assert(channel == _i ? isnan(got.samples[channel][10])
                                : got.samples[channel][10] == sample(10, channel));
        ASSERT_CLOSE(got.samples[channel][11], sample(11, channel), 0);
    }
    unload(&got);
}
END_TEST

START_TEST(a_reshaped_table_names_its_faults) {
    content file = new_long_table("time,lead,raw,filtered", -1, "");
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_FORMAT, "label that one");
    file = new_long_table("time,lead,value,other", 31, "1,Cz,high,0\n");
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_FORMAT,
                 "line 32 (\"Cz\") holds \"high\"");
    rate = 100;
    write_long_by_channel(&file);
    put_text(&file, "Pz;0.000;1.5\nPz;20.000;2.5\n");
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_FORMAT,
                 "\"Pz\" has other times than \"C3\"");
    put_text(&file, "time,channel,value\n");
    for (int row = 0; row < ROWS; row++) {
        put_text(&file, "%g,%s,%g\n", row % 2200 / rate, LABELS[row / 2200], sample(row, 0));
    }
    ASSERT_FAILS(try_to_load(pipe_of(&file), (reading){0}), FCOVCP_ERROR_FORMAT, "of a pipe");
    write_bare_rows(&file);
    file.size -= 100;
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_FORMAT, "line 4 has");
}
END_TEST

START_TEST(housekeeping_alone_is_what_the_user_wants) {
    recording got = load(save_text("Accel X,Gyro Y\n1.5,2\n-3,4.5\n"), (reading){0});
    ck_assert_uint_eq(got.channels, 2);
    unload(&got);
    got = load(save_text("ACC,Accel X,Battery Level\n1.5,2,1\n-3,4.5,1\n"), (reading){0});
    ck_assert_uint_eq(got.channels, 1);
    unload(&got);
}
END_TEST

START_TEST(markers_become_annotations) {
    content file = {0};
    put_text(&file, "Cz,Trigger,stage\n");
    for (int row = 0; row < 300; row++) {
        put_text(&file, "%g,%d,%s\n", sample(row, 0), row / 2 == 25 ? 64 : 0,
                 row < 200 ? "W" : "N1");
    }
    recording got = load(save(&file), (reading){.rate = 100});
    ck_assert_uint_eq(fcovcp_reader_annotation_count(got.reader), 3);
    ck_assert_str_eq(fcovcp_reader_annotation_text(got.reader, 1), "Trigger 64");
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(got.reader, 1), 0.5, 0);
    ck_assert_str_eq(fcovcp_reader_annotation_text(got.reader, 2), "N1");
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(got.reader, 2), 2, 0);
    unload(&got);
}
END_TEST

START_TEST(an_empty_column_is_no_point_of_a_curve) {
    static const char *const TABLES[] = {
        "who,p1,p2,p3\n,1.5,7,2\n,4,-1,3\n,2,8,-5\n", "p1,who,p2,p3\n1.5,,7,2\n4,,-1,3\n2,,8,-5\n",
        "p1,p2,p3,who\n1.5,7,2,\n4,-1,3,\n2,8,-5,\n", ",1.5,7,2\n,4,-1,3\n,2,8,-5\n"};
    recording got = load(save_text(TABLES[_i]), (reading){.curves = 1});
    ck_assert_uint_eq(fcovcp_reader_curve_points(got.reader), 3);
    ck_assert(got.counts[0] == 9 && got.samples[0][4] == -1 && has_note(got.reader, "is empty"));
    unload(&got);
}
END_TEST

TEST_SUITE(read_exports) {
    tcase_add_loop_test(tests, an_export_gives_its_samples_and_its_rate, 0, 3 * COUNT_OF(EXPORTS));
    tcase_add_loop_test(tests, labchart_runs_are_joined_and_keep_their_remarks, 0, 2);
    tcase_add_loop_test(tests, a_rate_is_stated_in_many_words, 0, COUNT_OF(STATEMENTS));
    tcase_add_loop_test(tests, a_long_table_may_lack_a_row_and_come_from_a_pipe, 0, CHANNELS);
    tcase_add_test(tests, late_rows_that_look_like_earlier_ones_are_kept);
    tcase_add_test(tests, a_reshaped_table_names_its_faults);
    tcase_add_test(tests, housekeeping_alone_is_what_the_user_wants);
    tcase_add_test(tests, markers_become_annotations);
    tcase_add_loop_test(tests, an_empty_column_is_no_point_of_a_curve, 0, 4);
}
