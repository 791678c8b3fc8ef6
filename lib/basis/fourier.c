/* A band of harmonics: the basis F_i of the paper's section 5, which is 1, sqrt(2) cos(2 pi k t)
 * and sqrt(2) sin(2 pi k t). The inner product of its section 2 becomes a mean over the grid t = j
 * / n, so a coefficient is xi_i = (1 / n) sum_j Y(j / n) F_i(j / n).
 *
 * A narrow band is a product with the even and odd parts of the curve, which
 * halves the work; a wide one is an FFT. Both see the curve less its first point, so that an offset
 * costs no precision. */
#include "basis/frames.h"
#include "basis/internal.h"
#include "core/error.h"

#include <math.h>

/* Panels with more entries than the first miss the cache, and run at a third of the speed. Those
 * with more than the second take too much memory. */
static const double CACHED_PANELS = 1 << 17;
static const double LARGEST_PANELS = 1 << 21;

static size_t harmonic_count(const fcp_fourier *fourier) {
    return fourier->harmonics.last - fourier->harmonics.first + 1;
}

static double amplitude(size_t points, size_t harmonic) {
    return harmonic == 0 || 2 * harmonic == points ? 1 : M_SQRT2;
}

fcp_wave fcp_fourier_wave(const fcovcp_basis *basis, size_t index) {
    const size_t column = fcp_fourier_column(basis->fourier.harmonics.first) + index;
    const size_t harmonic = (column + 1) / 2;
    return (fcp_wave){harmonic, column > 0 && column % 2 == 0,
                      amplitude(basis->grid.points, harmonic)};
}

double fcp_fourier_value(const fcovcp_basis *basis, size_t index, size_t point) {
    const fcp_wave wave = fcp_fourier_wave(basis, index);
    const size_t phase = (size_t)((uint64_t)wave.harmonic * point % basis->grid.points);
    return wave.amplitude * basis->fourier.circle[2 * phase + wave.is_sine];
}

static void fill_circle(size_t points, double *circle) {
    for (size_t j = 0; j <= points / 2; j++) {
        const double angle = 2 * M_PI * (double)j / (double)points;
        const size_t mirror = j > 0 ? points - j : 0;
        circle[2 * mirror] = circle[2 * j] = cos(angle);
        circle[2 * j + 1] = sin(angle);
        circle[2 * mirror + 1] = -circle[2 * j + 1];
    }
}

/* The fold counts the middle point of an even grid twice. */
static void fill_panels(size_t points, fcp_fourier *fourier) {
    const size_t half = points / 2;
    for (size_t i = 0; i < harmonic_count(fourier); i++) {
        const size_t harmonic = fourier->harmonics.first + i;
        size_t phase = 0;
        for (size_t j = 0; j < half; j++) {
            phase += harmonic;
            phase -= phase >= points ? points : 0;
            const size_t index = fcp_panel_index(half, i, j);
            fourier->cosines[index] = fourier->circle[2 * phase] * (2 * j + 2 == points ? 0.5 : 1);
            fourier->sines[index] = -fourier->circle[2 * phase + 1];
        }
    }
}

static int product_is_faster(const fcovcp_basis *basis, size_t columns) {
    const double entries = (double)columns * (double)basis->grid.points;
    const double speed = basis->product->speed / (entries > CACHED_PANELS ? 3 : 1);
    return columns == FCP_PANEL ||
           (entries <= LARGEST_PANELS && entries / speed <= fcp_fft_cost(basis->grid.points));
}

static fcovcp_status prepare(fcovcp_basis *basis) {
    const size_t points = basis->grid.points;
    fcp_fourier *fourier = &basis->fourier;
    fourier->circle = fcp_arena_doubles(&basis->memory, points, 2);
    if (!fourier->circle) {
        return FCOVCP_ERROR_MEMORY;
    }
    fill_circle(points, fourier->circle);
    const size_t columns = fcp_padded(harmonic_count(fourier));
    if (!product_is_faster(basis, columns)) {
        return fcp_fft_create(points, &fourier->fft);
    }
    fourier->cosines = fcp_arena_zeros(&basis->memory, columns, points / 2);
    fourier->sines = fcp_arena_zeros(&basis->memory, columns, points / 2);
    if (!fourier->sines) {
        return FCOVCP_ERROR_MEMORY;
    }
    fill_panels(points, fourier);
    return FCOVCP_OK;
}

fcovcp_status fcp_basis_create_harmonics(size_t points, fcp_harmonics harmonics,
                                         fcovcp_basis **basis) {
    const size_t size = fcp_fourier_size(points, harmonics);
    fcovcp_basis *made = NULL;
    FCP_TRY(fcp_basis_begin(FCP_BASIS_FOURIER, points, size, NULL, NULL, &made));
    made->fourier.harmonics = harmonics;
    return fcp_basis_finish(made, prepare(made), basis);
}

size_t fcp_fourier_work_size(const fcovcp_basis *basis) {
    const fcp_fourier *fourier = &basis->fourier;
    if (fourier->fft) {
        return fcp_fft_work_size(fourier->fft);
    }
    return (fcp_pitch(basis->grid.points / 2) + fcp_padded(harmonic_count(fourier))) * 2 *
           FCP_BATCH;
}

/* Scales the band's part of the transform of the curve less `origin`; its terms are `step` apart.
 */
static inline void collect(const fcovcp_basis *basis, double origin, const double *real,
                           const double *imaginary, size_t step, double *restrict coefficients) {
    const size_t points = basis->grid.points;
    const fcp_harmonics band = basis->fourier.harmonics;
    const size_t count = harmonic_count(&basis->fourier);
    const size_t first_pair = band.first == 0;
    const size_t pairs_end = count - (2 * band.last == points);
    const double scale = M_SQRT2 / (double)points;
    if (band.first == 0) {
        coefficients[0] = origin + real[0] / (double)points;
    }
    for (size_t i = first_pair; i < pairs_end; i++) {
        coefficients[2 * i - first_pair] = scale * real[i * step];
        coefficients[2 * i - first_pair + 1] = -scale * imaginary[i * step];
    }
    if (pairs_end < count) {
        coefficients[basis->size - 1] = real[pairs_end * step] / (double)points;
    }
}

static void project_by_fft(const fcovcp_basis *basis, const double *curve, double *work,
                           double *coefficients) {
    basis->kernels->shift(curve, basis->grid.points, work);
    const double *terms =
        fcp_fft_transform(basis->fourier.fft, work) + 2 * basis->fourier.harmonics.first;
    collect(basis, curve[0], terms, terms + 1, 2, coefficients);
}

void fcp_fourier_project(const fcovcp_basis *basis, const double *const *curves, size_t count,
                         double *work, double *const *coefficients) {
    const fcp_fourier *fourier = &basis->fourier;
    if (fourier->fft) {
        for (size_t i = 0; i < count; i++) {
            project_by_fft(basis, curves[i], work, coefficients[i]);
        }
        return;
    }
    const size_t half = basis->grid.points / 2;
    const size_t pitch = fcp_pitch(half);
    const size_t columns = fcp_padded(harmonic_count(fourier));
    double *even = work;
    double *odd = even + count * pitch;
    double *real = odd + count * pitch;
    double *imaginary = real + count * columns;
    for (size_t i = 0; i < count; i++) {
        basis->kernels->fold(curves[i], basis->grid.points, even + i * pitch, odd + i * pitch);
    }
    basis->product->from_rows(even, count, half, fourier->cosines, harmonic_count(fourier), real);
    basis->product->from_rows(odd, count, half, fourier->sines, harmonic_count(fourier), imaginary);
    for (size_t i = 0; i < count; i++) {
        collect(basis, curves[i][0], real + i * columns, imaginary + i * columns, 1,
                coefficients[i]);
    }
}

size_t fcp_frames_work_size(const fcovcp_basis *basis, size_t count) {
    if (!basis->fourier.cosines) {
        return 0;
    }
    return 2 * count * (basis->grid.points / 2 + harmonic_count(&basis->fourier));
}

/* The same sums as fcp_fourier_project(), with the operands' parts exchanged. */
void fcp_frames_project(const fcovcp_basis *basis, const fcp_samples *samples, size_t count,
                        double *work, fcp_extremes *extremes, double *const *coefficients) {
    const fcp_fourier *fourier = &basis->fourier;
    const size_t half = basis->grid.points / 2;
    const size_t harmonics = harmonic_count(fourier);
    double *even = work;
    double *odd = even + count * half;
    double *real = odd + count * half;
    double *imaginary = real + count * harmonics;
    basis->kernels->fold_frames(samples, count, basis->grid.points, extremes, even, odd);
    basis->product->from_panels(fourier->cosines, harmonics, half, even, count, real);
    basis->product->from_panels(fourier->sines, harmonics, half, odd, count, imaginary);
    for (size_t i = 0; i < count; i++) {
        collect(basis, fcp_sample_at(samples->start, samples->type, i), real + i, imaginary + i,
                count, coefficients[i]);
    }
}
