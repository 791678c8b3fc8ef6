/* BrainVision: the header, the markers, and samples of both kinds. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"a.vhdr", "a.vmrk", "a.eeg", NULL};
    drive_folder(data, size, names);
    return 0;
}
