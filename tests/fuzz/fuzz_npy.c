/* The .npy header and arrays of each layout. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0 && data[0] == 0x93) {
        drive_reader(data, size, 0);
    }
    return 0;
}
