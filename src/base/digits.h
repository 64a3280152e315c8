/* Finding and converting decimal numbers, many digits at a time, with few branches on their
 * lengths, which a processor cannot foresee. The text must be padded: digits_mask looks at
 * DIGITS_VIEW bytes, and the others at up to 8 past the end of their number. */
#ifndef BASE_DIGITS_H
#define BASE_DIGITS_H

#include <endian.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { DIGITS_VIEW = 32 };

/* Eight bytes, the first of them lowest. */
static inline uint64_t digits_word(const char *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return le64toh(word);
}

#ifdef __SSE2__
#include <emmintrin.h>

/* Bit i is set if at[i] is a digit, for i below DIGITS_VIEW. */
static inline uint64_t digits_mask(const char *at)
{
    uint64_t mask = 0;
    for (int i = 0; i < DIGITS_VIEW; i += 16) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)(at + i));
        __m128i lowered = _mm_add_epi8(bytes, _mm_set1_epi8(128 - '0')); /* '0' becomes -128 */
        mask |= (uint64_t)_mm_movemask_epi8(_mm_cmpgt_epi8(_mm_set1_epi8(10 - 128), lowered)) << i;
    }
    return mask;
}
#else
/* The same by words. Only a digit, with the bits of '0' flipped, stays under 128 when 118 is
 * added. The product gathers the bytes' top bits. */
static inline uint64_t digits_mask(const char *at)
{
    const uint64_t each = 0x0101010101010101;
    uint64_t mask = 0;
    for (int i = 0; i < DIGITS_VIEW; i += 8) {
        uint64_t word = digits_word(at + i) ^ '0' * each;
        uint64_t tops = ~(((word & 127 * each) + 118 * each) | word) & 128 * each;
        mask |= tops * 0x0002040810204081 >> 56 << i;
    }
    return mask;
}
#endif

/* The value of a word of digits or NULs. Each product joins neighbours: into pairs, fours, and all
 * eight. */
static inline uint32_t digits_join(uint64_t word)
{
    word = (word & 0x0f0f0f0f0f0f0f0f) * (10 << 8 | 1) >> 8;
    word = (word & 0x00ff00ff00ff00ff) * (100 << 16 | 1) >> 16;
    return (uint32_t)((word & 0x0000ffff0000ffff) * (10000ULL << 32 | 1) >> 32);
}

/* The value of 1 to 8 digits. */
static inline uint32_t digits_value(const char *at, unsigned count)
{
    return digits_join(digits_word(at) << (64 - 8 * count));
}

/* True if the digits are the usual way to write a number below ten million, and so stand for one
 * name. */
static inline bool digits_are_numeral(const char *digits, size_t count)
{
    return count - 1 < 7 && (*digits != '0' || count == 1);
}

/* 10^count, for a count up to 8. */
static inline uint32_t digits_scale(unsigned count)
{
    static const uint32_t tens[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    return tens[count];
}

/* Appends the digits at `at` to *value, modulo 2^64, and returns their end. */
static inline const char *digits_scan(const char *at, uint64_t *value)
{
    const uint64_t each = 0x0101010101010101;
    for (unsigned count = 8; count == 8; at += count) {
        uint64_t word = digits_word(at) ^ '0' * each;
        uint64_t over_nine = (word | (word + (128 - 10) * each)) & 128 * each;
        count = 8;
        if (over_nine) {
            count = (unsigned)__builtin_ctzll(over_nine) / 8;
            word = word << 8 << (56 - 8 * count);
        }
        *value = *value * digits_scale(count) + digits_join(word);
    }
    return at;
}

/* The double nearest to digits / 10^places, for digits below 2^63. False for the few that this
 * cannot settle. Up to 2^53 one division is correctly rounded (Clinger 1990). Beyond, its quotient
 * m 2^-e may be one off, which the integer digits 2^(e - places) - m 5^places shows. That is small,
 * so it can be taken modulo 2^64. */
static inline bool digits_to_real(uint64_t digits, size_t places, double *value)
{
    /* clang-format off */
    static const int64_t fives[] = {
        1, 5, 25, 125, 625, 3125, 15625, 78125, 390625, 1953125, 9765625, 48828125, 244140625,
        1220703125, 6103515625, 30517578125, 152587890625, 762939453125, 3814697265625,
        19073486328125, 95367431640625, 476837158203125, 2384185791015625};
    /* clang-format on */
    const uint64_t leading = UINT64_C(1) << 52;
    if (places >= sizeof fives / sizeof *fives)
        return false;
    int64_t five = fives[places];
    *value = (double)(int64_t)digits / ((double)five * (1 << places));
    if (digits < leading >> 8 || !places)
        return true;
    uint64_t bits;
    memcpy(&bits, value, sizeof bits);
    uint64_t m = bits % leading + leading;
    uint64_t shift = 1075 - bits / leading - places;
    if (shift >= 64 || m <= leading + 1)
        return digits <= 2 * leading;
    int64_t twice_off = 2 * (int64_t)((digits << shift) - m * (uint64_t)five);
    bits += (uint64_t)((twice_off > five) - (twice_off < -five));
    memcpy(value, &bits, sizeof bits);
    return (uint64_t)(twice_off + 3 * five) < (uint64_t)(6 * five);
}

/* A number such as "12" or "1.25", as strtod reads it. Returns its end; or NULL if it is not such,
 * or has over 18 digits after its leading zeros, and for a few others. */
static inline const char *digits_scan_real(const char *start, double *value)
{
    enum { SAFE_DIGITS = 18 };
    uint64_t digits = 0;
    const char *point = digits_scan(start, &digits);
    const char *end = *point == '.' ? digits_scan(point + 1, &digits) : point;
    size_t places = (size_t)(end - point) - (end > point);
    size_t count = (size_t)(point - start) + places;
    for (const char *at = start; count > SAFE_DIGITS && (*at == '0' || at == point); at++)
        count -= at != point;
    return point > start && count <= SAFE_DIGITS && digits_to_real(digits, places, value) ? end
                                                                                          : NULL;
}

#endif
