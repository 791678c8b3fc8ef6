#include "io/text/number.h"

#include "core/format.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

enum {
    /* So many digits always fit 64 bits. */
    WORD_DIGITS = 19,
    /* 10^22 is the last power of ten that a double holds exactly, and 5^27 the last of five that
     * fits 63 bits. */
    EXACT_TENS = 22,
    WORD_FIVES = 27,
    /* No half-way point between two doubles has more digits than this. */
    DECIDING_DIGITS = 768,
    EXPONENT_CAP = 100000000
};

static const double TENS[EXACT_TENS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                            1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                            1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* The C library rounds the hard cases. It gets no decimal mark, so the locale has no say. */
static double round_slowly(fcp_span mantissa, int exponent) {
    char text[DECIDING_DIGITS + 16] = "0";
    size_t used = 1;
    int inexact = 0;
    for (size_t i = 0; i < mantissa.length; i++) {
        char digit = mantissa.text[i];
        if (!fcp_is_digit(digit) || (used == 1 && digit == '0')) {
            continue;
        }
        if (used <= DECIDING_DIGITS) {
            text[used++] = digit;
        } else {
            inexact |= digit != '0';
            exponent++;
        }
    }
    fcp_append(text, sizeof text, "%de%d", inexact, exponent - 1);
    return strtod(text, NULL);
}

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

/* digits / 10^k = (digits / 5^k) / 2^k. The quotient is taken to at least 62 bits, and its last bit
 * marks a remainder, so the one conversion rounds correctly. */
static double divide_exactly(uint64_t digits, int k) {
    uint64_t fives = 1;
    for (int i = 0; i < k; i++) {
        fives *= 5;
    }
    int shift = __builtin_clzll(digits) + 62 - __builtin_clzll(fives);
    wide scaled = (wide)digits << shift;
    uint64_t quotient = (uint64_t)(scaled / fives);
    quotient |= (wide)quotient * fives != scaled;
    return ldexp((double)(int64_t)quotient, -shift - k);
}
#endif

/* The value of `digits` * 10^exponent; `mantissa` is the text of the digits, of which there are
 * `significant` after leading zeros. */
static double round_decimal(uint64_t digits, size_t significant, int exponent, fcp_span mantissa) {
    if (significant > WORD_DIGITS) {
        return round_slowly(mantissa, exponent);
    }
    if (digits == 0 || exponent == 0) {
        return (double)digits;
    }
    if (digits <= (uint64_t)1 << 53U && abs(exponent) <= EXACT_TENS) {
        double exact = (double)(int64_t)digits;
        return exponent < 0 ? exact / TENS[-exponent] : exact * TENS[exponent];
    }
#ifdef __SIZEOF_INT128__
    if (exponent < 0 && exponent >= -WORD_FIVES) {
        return divide_exactly(digits, -exponent);
    }
#endif
    return round_slowly(mantissa, exponent);
}

static const char *scan_digits(const char *next, const char *end, uint64_t *digits) {
    uint64_t sum = *digits;
    for (; next < end && fcp_is_digit(*next); next++) {
        sum = sum * 10 + (uint64_t)(*next - '0');
    }
    *digits = sum;
    return next;
}

static const char *scan_exponent(const char *start, const char *end, int *exponent) {
    if (end - start < 2 || fcp_lower(*start) != 'e') {
        return start;
    }
    const char *first = start + 1 + (start[1] == '-' || start[1] == '+');
    const char *next = first;
    int size = 0;
    for (; next < end && fcp_is_digit(*next); next++) {
        size = size < EXPONENT_CAP ? size * 10 + (*next - '0') : size;
    }
    *exponent = start[1] == '-' ? -size : size;
    return next > first ? next : start;
}

static size_t count_significant(fcp_span mantissa, size_t count) {
    for (size_t i = 0; i < mantissa.length && count > WORD_DIGITS; i++) {
        if (mantissa.text[i] == '0') {
            count--;
        } else if (fcp_is_digit(mantissa.text[i])) {
            break;
        }
    }
    return count;
}

size_t fcp_number_scan(fcp_span span, char mark, double *value) {
    if (span.length == 0 || span.length > EXPONENT_CAP) {
        return 0;
    }
    const char *end = span.text + span.length;
    int negative = span.text[0] == '-';
    const char *first = span.text + (negative | (span.text[0] == '+'));
    uint64_t digits = 0;
    const char *next = scan_digits(first, end, &digits);
    size_t count = (size_t)(next - first);
    size_t decimals = 0;
    if (next < end && *next == mark) {
        const char *fraction = next + 1;
        next = scan_digits(fraction, end, &digits);
        decimals = (size_t)(next - fraction);
    }
    if (count + decimals == 0) {
        return 0;
    }
    fcp_span mantissa = {first, (size_t)(next - first)};
    int exponent = 0;
    next = scan_exponent(next, end, &exponent);
    double size = round_decimal(digits, count_significant(mantissa, count + decimals),
                                exponent - (int)decimals, mantissa);
    *value = size * (1 - 2 * negative);
    return (size_t)(next - span.text);
}
