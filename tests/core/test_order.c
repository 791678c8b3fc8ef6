#include "core/order.h"
#include "support/support.h"

START_TEST(a_selected_value_has_its_rank) {
    const size_t count = 1 + (size_t)_i * 7;
    for (size_t rank = 0; rank < count; rank++) {
        double *values = new_normals(count, rank);
        for (size_t i = 0; _i % 2 && i < count; i++) {
            values[i] = round(values[i]);
        }
        const double selected = fcp_select(values, count, rank);
        for (size_t i = 0; i < count; i++) {
            ck_assert(i <= rank ? values[i] <= selected : values[i] >= selected);
        }
        free(values);
    }
}
END_TEST

START_TEST(quantiles_interpolate_between_ranks) {
    double values[] = {40, 10, 30, 20};
    ASSERT_CLOSE(fcp_quantile(values, 4, 0.25), 17.5, 0);
    ASSERT_CLOSE(fcp_quantile(values, 4, 0.5), 25, 0);
    ASSERT_CLOSE(fcp_quantile(values, 4, 1), 40, 0);
}
END_TEST

TEST_SUITE(order) {
    tcase_add_loop_test(tests, a_selected_value_has_its_rank, 0, 6);
    tcase_add_test(tests, quantiles_interpolate_between_ranks);
}
