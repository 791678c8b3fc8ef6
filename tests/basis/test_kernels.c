/* Each instruction set's loops, the portable ones included, against plain formulas. */
#include "basis/kernels.h"
#include "core/chirp.h"
#include "core/fft.h"
#include "core/memory.h"
#include "support/support.h"

#include <float.h>

enum {
    SAMPLES = 4000
};

static const fcp_basis_kernels *loops(int isa) {
    return FCP_ISA_CHOOSE((fcp_isa)isa, fcp_basis_loops);
}

/* The same whole numbers in each type. */
static struct {
    double doubles[SAMPLES];
    float floats[SAMPLES];
    int16_t shorts[SAMPLES];
    int32_t ints[SAMPLES];
} whole;

static const void *whole_numbers(int type) {
    double *normals = new_normals(SAMPLES, 1);
    for (size_t j = 0; j < SAMPLES; j++) {
        whole.ints[j] = whole.shorts[j] = (int16_t)(5000 * normals[j]);
        whole.doubles[j] = whole.floats[j] = whole.shorts[j];
    }
    free(normals);
    return (const void *[]){whole.doubles, whole.floats, whole.shorts, whole.ints}[type];
}

START_TEST(every_type_and_layout_loads) {
    const size_t shapes[][4] = {{21, 37, 1, 23}, {8, 8, 1, 8},   {3, 5, 1, 3},
                                {9, 3, 1, 9},    {4, 37, 40, 1}, {5, 19, 2, 11}};
    for (int type = 0; type < 4; type++) {
        for (size_t s = 0; s < COUNT_OF(shapes); s++) {
            const size_t *shape = shapes[s];
            const fcp_samples from = {whole_numbers(type), (fcovcp_sample_type)type, shape[2],
                                      shape[3]};
            double found[22][40] = {{0}};
            double expected[22][40] = {{0}};
            loops(_i)->load(&from, shape[0], shape[1], 40, found[0]);
            for (size_t i = 0; i < shape[0]; i++) {
                for (size_t j = 0; j < shape[1]; j++) {
                    expected[i][j] = whole.doubles[i * shape[2] + j * shape[3]];
                }
            }
            ck_assert_mem_eq(found, expected, sizeof found);
        }
    }
}
END_TEST

START_TEST(a_scan_sees_every_point) {
    const double specials[] = {-DBL_MAX, DBL_MAX, NAN, INFINITY, -INFINITY};
    for (size_t j = 0; j < 37; j++) {
        for (size_t s = 0; s < COUNT_OF(specials); s++) {
            double curve[37] = {0};
            curve[j] = specials[s];
            const fcp_extremes found = loops(_i)->scan(curve, 37);
            ck_assert(found.finite == (s < 2));
            ck_assert(s >= 2 ||
                      (found.low == fmin(0, curve[j]) && found.high == fmax(0, curve[j])));
        }
    }
}
END_TEST

START_TEST(cube_roots_are_right_at_every_size) {
    const size_t count = 2037;
    double *values = new_normals(count, 2);
    for (size_t j = 0; j < count; j++) {
        values[j] = ldexp(values[j], (int)j - 1074);
    }
    values[7] = 0;
    values[count - 1] = NAN;
    double *roots = new_zeros(count);
    loops(_i)->cube_root(values, count, 0, roots);
    for (size_t j = 0; j + 1 < count; j++) {
        ASSERT_CLOSE(roots[j], cbrt(values[j]), 4 * DBL_EPSILON * fabs(cbrt(values[j])));
    }
    ck_assert(isnan(roots[count - 1]));
    free(roots);
    free(values);
}
END_TEST

START_TEST(frames_fold_as_rows_do) {
    enum {
        CURVES = 24,
        STRIDE = 25,
        HALF = 20
    };
    for (int type = 0; type < 4; type++) {
        const size_t points = (size_t)2 * HALF + (size_t)type % 2;
        const fcp_samples from = {whole_numbers(type), (fcovcp_sample_type)type, 1, STRIDE};
        fcp_extremes extremes[CURVES];
        double panels[2][CURVES * HALF];
        loops(_i)->fold_frames(&from, CURVES, points, extremes, panels[0], panels[1]);
        for (size_t i = 0; i < CURVES; i++) {
            double curve[2 * HALF + 1];
            double rows[2][HALF];
            for (size_t j = 0; j < points; j++) {
                curve[j] = whole.doubles[i + j * STRIDE];
            }
            loops(_i)->fold(curve, points, rows[0], rows[1]);
            const fcp_extremes expected = loops(FCP_ISA_PORTABLE)->scan(curve, points);
            ck_assert(extremes[i].finite && extremes[i].low == expected.low &&
                      extremes[i].high == expected.high);
            for (size_t j = 0; j < HALF; j++) {
                const size_t index = fcp_panel_index(HALF, i, j);
                const double even = curve[j + 1] + curve[points - 1 - j] - 2 * curve[0];
                const double odd = curve[j + 1] - curve[points - 1 - j];
                ck_assert(rows[0][j] == even && panels[0][index] == even && rows[1][j] == odd &&
                          panels[1][index] == odd);
            }
        }
    }
}
END_TEST

/* Whole numbers make every sum exact. */
START_TEST(products_are_right_in_every_shape) {
    enum {
        LENGTH = 11,
        COUNT = 15,
        SIZE = 43
    };
    const fcp_panel_kernels *product = FCP_ISA_CHOOSE((fcp_isa)_i, fcp_panel_loops);
    const double *left = whole_numbers(FCOVCP_SAMPLE_DOUBLE);
    const double *right = left + SAMPLES / 2;
    double found[2][COUNT * (SIZE + FCP_PANEL)];
    product->from_rows(left, COUNT, LENGTH, right, SIZE, found[0]);
    product->from_panels(left, COUNT, LENGTH, right, SIZE, found[1]);
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t k = 0; k < SIZE; k++) {
            double sums[2] = {0};
            for (size_t j = 0; j < LENGTH; j++) {
                const double factor = right[fcp_panel_index(LENGTH, k, j)];
                sums[0] += factor * left[i * fcp_pitch(LENGTH) + j];
                sums[1] += factor * left[fcp_panel_index(LENGTH, i, j)];
            }
            const size_t index = i * fcp_padded(SIZE) + k;
            ck_assert(found[0][index] == sums[0] && found[1][index] == sums[1]);
        }
    }
}
END_TEST

static void assert_transform(const double *curve, size_t points, const double *terms) {
    for (size_t k = 0; k <= points / 2; k++) {
        double sums[2] = {0};
        for (size_t j = 0; j < points; j++) {
            const double angle = 2 * M_PI * (double)(j * k % points) / (double)points;
            sums[0] += curve[j] * cos(angle);
            sums[1] -= curve[j] * sin(angle);
        }
        ASSERT_CLOSE(hypot(terms[2 * k] - sums[0], terms[2 * k + 1] - sums[1]), 0, 1e-13);
    }
}

START_TEST(both_transforms_follow_the_definition) {
    double *curve = new_normals(48, 3);
    for (size_t points = 1; points <= 48; points++) {
        fcp_fft *fft = NULL;
        fcp_chirp *chirp = NULL;
        ASSERT_OK(fcp_fft_create(points, &fft));
        ASSERT_OK(fcp_chirp_create(points, &chirp));
        double *work = fcp_malloc(fcp_fft_work_size(fft), sizeof *work);
        assert_transform(curve, points,
                         fcp_fft_transform(fft, memcpy(work, curve, points * sizeof *work)));
        free(work);
        work = fcp_malloc(fcp_chirp_work_size(chirp), sizeof *work);
        assert_transform(curve, points,
                         fcp_chirp_transform(chirp, memcpy(work, curve, points * sizeof *work)));
        free(work);
        fcp_chirp_destroy(chirp);
        fcp_fft_destroy(fft);
    }
    free(curve);
}
END_TEST

TEST_SUITE(basis_kernels) {
    const int sets = (int)fcp_isa_best() + 1;
    tcase_add_loop_test(tests, every_type_and_layout_loads, 0, sets);
    tcase_add_loop_test(tests, a_scan_sees_every_point, 0, sets);
    tcase_add_loop_test(tests, cube_roots_are_right_at_every_size, 0, sets);
    tcase_add_loop_test(tests, frames_fold_as_rows_do, 0, sets);
    tcase_add_loop_test(tests, products_are_right_in_every_shape, 0, sets);
    tcase_add_test(tests, both_transforms_follow_the_definition);
}
