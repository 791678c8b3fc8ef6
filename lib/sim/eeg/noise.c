/* Independent pieces of two seconds are drawn frequency by frequency, and overlap by half under a
 * sine window. Since sin^2 + cos^2 = 1, the sum has the same variance at every moment, and each
 * piece may have a spectrum of its own. */
#include "sim/eeg/noise.h"

#include "core/error.h"

#include <math.h>

/* Choices that look like scalp EEG. Densities are in squared microvolts for each Hz. */
static const double density_at_one_hertz = 100;
static const double alpha_hertz = 10;
static const double alpha_width = 1;
static const double alpha_on_first_channel = 10;
static const double alpha_on_last_channel = 80;
static const double neighbour_correlation = 0.5;

/* log(1e12) */
static const double largest_log_power = 27.631021115928547;

static void fill_tables(fcp_noise *noise) {
    const size_t points = 2 * noise->rate;
    for (size_t j = 0; j < points; j++) {
        noise->window[j] = sin(M_PI * ((double)j + 0.5) / (double)points);
    }
    for (size_t k = 1; k < noise->rate; k++) {
        const double hertz = (double)k / (double)FCP_BINS_PER_HERTZ;
        const double distance = (hertz - alpha_hertz) / alpha_width;
        noise->background[k] = density_at_one_hertz / hertz / (double)FCP_BINS_PER_HERTZ;
        noise->rhythm[k] = exp(-distance * distance / 2) / (double)FCP_BINS_PER_HERTZ;
    }
    for (size_t c = 0; c <= noise->channels; c++) {
        noise->wanders[c] = fcp_wander_start(&noise->random);
    }
}

fcovcp_status fcp_noise_start(fcp_noise *noise, size_t channels, size_t rate, fcp_random random) {
    *noise = (fcp_noise){.channels = channels, .rate = rate, .random = random, .time = -0.5};
    FCP_TRY(fcp_fft_create(2 * rate, &noise->fft));
    fcp_arena *memory = &noise->memory;
    noise->finished = fcp_arena_zeros(memory, channels, rate);
    noise->begun = fcp_arena_zeros(memory, channels, rate);
    noise->wanders = fcp_arena_take(memory, channels + 1, sizeof *noise->wanders);
    noise->window = fcp_arena_doubles(memory, 2, rate);
    noise->background = fcp_arena_zeros(memory, 1, rate);
    noise->rhythm = fcp_arena_zeros(memory, 1, rate);
    noise->effects = fcp_arena_take(memory, rate, sizeof *noise->effects);
    noise->own = fcp_arena_zeros(memory, rate, 2);
    noise->common = fcp_arena_zeros(memory, rate, 2);
    noise->work = fcp_arena_doubles(memory, 1, fcp_fft_work_size(noise->fft));
    if (!noise->work) {
        return FCOVCP_ERROR_MEMORY;
    }
    fill_tables(noise);
    return FCOVCP_OK;
}

void fcp_noise_release(fcp_noise *noise) {
    fcp_fft_destroy(noise->fft);
    fcp_arena_release(&noise->memory);
}

/* Replaces `draws` by standard normal ones that have this `correlation` with them. */
static void redraw(fcp_noise *noise, double correlation, double *draws) {
    const double fresh = sqrt(1 - correlation * correlation);
    for (size_t i = 0; i < 2 * noise->rate; i++) {
        draws[i] = correlation * draws[i] + fresh * fcp_random_normal(&noise->random);
    }
}

static double clamp(double value, double low, double high) {
    return fmin(fmax(value, low), high);
}

/* Applies the changes to the cosine and the sine in `wave`, which have variance 1. */
static void apply_effects(const fcp_noise *noise, size_t bin, double wave[2]) {
    const double *effect = noise->effects[bin].of;
    if (effect[FCP_EFFECT_LOG_POWER] == 0 && effect[FCP_EFFECT_COUPLING] == 0 &&
        effect[FCP_EFFECT_LOCKING] == 0) {
        return;
    }
    const double power =
        exp(clamp(effect[FCP_EFFECT_LOG_POWER], -largest_log_power, largest_log_power));
    const double shared = clamp(effect[FCP_EFFECT_COUPLING], 0, 1);
    const double locked = clamp(effect[FCP_EFFECT_LOCKING], 0, 1);
    for (size_t part = 0; part < 2; part++) {
        /* The cosines are symmetric about the middle of the piece, and so of a whole second. */
        const double share = part == 0 ? 1 + locked : 1 - locked;
        wave[part] = sqrt(power * share) *
                     (sqrt(1 - shared) * wave[part] + sqrt(shared) * noise->common[2 * bin + part]);
    }
}

/* Writes the Hartley coefficients h of a piece to the work array: a cos + b sin in bin k is
 * h[k] = (a + b) / 2 and h[points - k] = (a - b) / 2. */
static void draw_piece(fcp_noise *noise, size_t channel) {
    const size_t rate = noise->rate;
    const double place = ((double)channel + 0.5) / (double)noise->channels;
    const double height =
        alpha_on_first_channel + place * (alpha_on_last_channel - alpha_on_first_channel);
    noise->work[0] = noise->work[rate] = 0;
    for (size_t k = 1; k < rate; k++) {
        double wave[2] = {noise->own[2 * k], noise->own[2 * k + 1]};
        apply_effects(noise, k, wave);
        const double half = sqrt(noise->background[k] + height * noise->rhythm[k]) / 2;
        noise->work[k] = half * (wave[0] + wave[1]);
        noise->work[2 * rate - k] = half * (wave[0] - wave[1]);
    }
}

/* With the Fourier transform F of the Hartley coefficients, sample j is Re F[j] - Im F[j], and
 * sample points - j is Re F[j] + Im F[j]. */
static void add_piece(fcp_noise *noise, size_t channel, double gain) {
    const size_t rate = noise->rate;
    const double *transform = fcp_fft_transform(noise->fft, noise->work);
    double *finished = noise->finished + channel * rate;
    double *begun = noise->begun + channel * rate;
    for (size_t j = 0; j < rate; j++) {
        const double *early = transform + 2 * j;
        const double *late = transform + 2 * (rate - j);
        finished[j] = begun[j] + gain * noise->window[j] * (early[0] - early[1]);
        begun[j] = gain * noise->window[rate + j] * (late[0] + late[1]);
    }
}

void fcp_noise_advance(fcp_noise *noise, const fcp_true_changes *changes) {
    const double common_wander = fcp_wander_next(&noise->wanders[noise->channels], &noise->random);
    redraw(noise, 0, noise->common);
    for (size_t c = 0; c < noise->channels; c++) {
        const double wander = common_wander + fcp_wander_next(&noise->wanders[c], &noise->random);
        redraw(noise, c > 0 ? neighbour_correlation : 0, noise->own);
        fcp_true_changes_at(changes, c, noise->time, noise->rate, noise->effects);
        draw_piece(noise, c);
        add_piece(noise, c, exp(noise->depth * wander / M_SQRT2));
    }
    noise->time += 1;
}
