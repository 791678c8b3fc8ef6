/* Delimited text: encodings, quotes, headers and clocks. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    drive_reader(data, size, 0);
    return 0;
}
