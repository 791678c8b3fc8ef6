/* Finding a slip in an output's path before the analysis, and not after it. */
#include "core/error.h"
#include "os/path.h"

#include <fcovcp/io/report.h>

fcovcp_status fcovcp_check_output_path(const char *path, const char *const *inputs, size_t count) {
    FCP_REQUIRE_POINTER(path);
    FCP_REQUIRE(count == 0 || inputs, "%s: inputs is NULL", __func__);
    FCP_REQUIRE(count <= INT32_MAX, "%zu inputs are too many", count);
    for (size_t i = 0; i < count; i++) {
        FCP_REQUIRE(inputs[i], "%s: input %zu is NULL", __func__, i);
        FCP_REQUIRE(!fcp_path_is_same_file(path, inputs[i]), "%s would replace the input %s", path,
                    inputs[i]);
    }
    const int code = fcp_path_check_writable(path);
    return code ? FCP_FAIL(FCOVCP_ERROR_FILE, "cannot write %s: %s", path, fcp_cause_of(code).text)
                : FCOVCP_OK;
}
