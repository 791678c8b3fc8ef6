/* Open Ephys: the structure, the sample numbers and the events. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"structure.oebin",
                                        "continuous/A/continuous.dat",
                                        "continuous/A/sample_numbers.npy",
                                        "continuous/A/timestamps.npy",
                                        "events/B/sample_numbers.npy",
                                        "events/B/timestamps.npy",
                                        "events/B/states.npy",
                                        NULL};
    drive_folder(data, size, names);
    return 0;
}
