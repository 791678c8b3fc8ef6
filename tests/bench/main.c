/* One measurement a process, so that each has its own peak of memory. run.py makes the tables. */
#include "bench/measure.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] = "usage: bench detect CHANNELS EPOCHS POINTS\n"
                            "       bench samples CHANNELS EPOCHS POINTS > DOUBLES\n"
                            "       bench stages|day\n"
                            "       bench push CHANNELS BAND|all\n";

static size_t count_of(const char *text) {
    return strtoul(text, NULL, 10);
}

static int is_command(int argc, char **argv, const char *name, int arguments) {
    return argc == arguments + 2 && strcmp(argv[1], name) == 0;
}

static recording recording_of(char **argv) {
    return make_recording(count_of(argv[2]), count_of(argv[3]), count_of(argv[4]));
}

int main(int argc, char **argv) {
    recording data = {0};
    if (is_command(argc, argv, "detect", 3)) {
        data = recording_of(argv);
        measure_detector(&data);
    } else if (is_command(argc, argv, "samples", 3)) {
        data = recording_of(argv);
        (void)fwrite(data.samples, sizeof(double), data.channels * data.epochs * data.points,
                     stdout);
    } else if (is_command(argc, argv, "stages", 0)) {
        data = make_recording(1, 600, 1000);
        measure_stages(&data);
    } else if (is_command(argc, argv, "push", 2)) {
        measure_pushes(count_of(argv[2]), strcmp(argv[3], "all") == 0 ? NULL : argv[3]);
    } else if (is_command(argc, argv, "day", 0)) {
        measure_day();
    } else {
        (void)fputs(usage, stderr);
        return 2;
    }
    free(data.samples);
    return fflush(stdout) != 0 || ferror(stdout);
}
