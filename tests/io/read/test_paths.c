/* What a path may name: a format that is not read, a data file, or a folder. */
#include "io/read/fixture.h"
#include "io/report/folder.h"

#include <stdio.h>

static void put_binary(const char *path, const char *start) {
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_int_ge(fputs(start, file), 0);
    ck_assert_uint_eq(fwrite("\0\1\2\3\0\0\0\0", 1, 8, file), 8);
    ck_assert_int_eq(fclose(file), 0);
}

static const char *const FOREIGN[][4] = {
    {"CSC1.ncs", "", "Neuralynx", "read_raw_neuralynx"},
    {"renamed", "######## Neuralynx Data File Header\r\n", "Neuralynx", "EDF"},
    {"renamed", "\x02\x27\x91\xC6", "Intan", "IntanIO"},
    {"amplifier.dat", "", "Intan", "IntanIO"},
    {"block.tev", "", "TDT", "TdtIO"},
    {"a.NS5", "", "Blackrock", "BlackrockIO"},
    {"renamed", "NEURALCD", "Blackrock", "numpy.save"},
    {"a.plx", "PLEX", "Plexon", "PlexonIO"},
    {"a_raw.fif", "", "FIF", "read_raw_fif"},
    {"renamed", "RIFF", "WAV", "wavfile"},
    {"a.xlsx", "PK\3\4", "Excel", "CSV"},
    {"a.xls", "\xD0\xCF\x11\xE0", "Excel", "CSV"},
    {"a.npz", "PK\3\4", "NumPy arrays", "unzip"},
    {"a.zip", "PK\3\4", "a zip archive;", "unzip"},
    {"a.edf.gz", "\x1F\x8B", "gzip", "gunzip"},
};

START_TEST(a_format_that_is_not_read_is_named_with_a_way_out) {
    put_binary(FOREIGN[_i][0], FOREIGN[_i][1]);
    ASSERT_FAILS(try_to_load(FOREIGN[_i][0], (reading){0}), FCOVCP_ERROR_FORMAT, FOREIGN[_i][2]);
    ASSERT_HOLDS(fcovcp_last_error(), FOREIGN[_i][3]);
}
END_TEST

START_TEST(a_record_is_known_by_its_header_its_data_or_its_folder) {
    static const char *const PATHS[] = {"100.hea", "100.dat", "."};
    put_file("100.hea", "100 2 360 650000\n100.dat 212 200 11 1024 995 -22131 0 MLII\n");
    put_binary("100.dat", "");
    ASSERT_FAILS(try_to_load(PATHS[_i], (reading){0}), FCOVCP_ERROR_FORMAT, "WFDB");
}
END_TEST

START_TEST(text_is_read_whatever_its_ending) {
    const char *path = _i ? "table.xls" : "table.dat";
    put_file(path, "Cz\tPz\n1.5\t2\n3\t-4\n");
    ASSERT_OK(try_to_load(path, (reading){0}));
}
END_TEST

START_TEST(a_folder_offers_its_recordings) {
    ASSERT_FAILS(try_to_load(".", (reading){0}), FCOVCP_ERROR_FILE, "directory");
    put_binary("rest.edf", "0       ");
    ASSERT_FAILS(try_to_load(".", (reading){0}), FCOVCP_ERROR_FORMAT, "EDF header is cut short");
    put_binary("task.bdf", "\377BIOSEMI and more");
    ASSERT_FAILS(try_to_load(".", (reading){0}), FCOVCP_ERROR_ARGUMENT,
                 "`stream`: 0 \"rest.edf\", 1 \"task.bdf\"");
    ASSERT_FAILS(try_to_load(".", (reading){.stream = "task"}), FCOVCP_ERROR_FORMAT, "at 25 of");
    ASSERT_FAILS(try_to_load(".", (reading){.stream = "0"}), FCOVCP_ERROR_FORMAT, "at 16 of");
    ASSERT_FAILS(try_to_load(".", (reading){.stream = "df"}), FCOVCP_ERROR_ARGUMENT,
                 "does not name one");
}
END_TEST

START_TEST(a_folder_names_the_header_that_it_lacks) {
    put_binary(_i ? "rat.fdt" : "rat.eeg", "");
    ASSERT_FAILS(try_to_load(".", (reading){0}), FCOVCP_ERROR_FILE,
                 _i ? "rat.set is missing" : "rat.vhdr is missing");
}
END_TEST

TEST_SUITE(read_paths) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, a_format_that_is_not_read_is_named_with_a_way_out, 0,
                        COUNT_OF(FOREIGN));
    tcase_add_loop_test(tests, a_record_is_known_by_its_header_its_data_or_its_folder, 0, 3);
    tcase_add_loop_test(tests, text_is_read_whatever_its_ending, 0, 2);
    tcase_add_test(tests, a_folder_offers_its_recordings);
    tcase_add_loop_test(tests, a_folder_names_the_header_that_it_lacks, 0, 2);
}
