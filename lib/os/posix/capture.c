#include "os/capture.h"

#include <errno.h>

int fcp_capture_open(fcp_capture *capture) {
    *capture = (fcp_capture){0};
    capture->stream = open_memstream(&capture->bytes, &capture->size);
    return capture->stream ? 0 : ENOMEM;
}

int fcp_capture_close(fcp_capture *capture) {
    return fclose(capture->stream) == 0 && capture->bytes ? 0 : ENOMEM;
}
