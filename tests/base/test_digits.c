#include "support.h"

#include "base/digits.h"
#include "base/random.h"

#include <ctype.h>

TEST(the_mask_marks_the_digits_and_no_other_byte)
{
    for (int first = 0; first < 256; first++) {
        char bytes[DIGITS_VIEW];
        uint64_t expected = 0;
        for (int i = 0; i < DIGITS_VIEW; i++) {
            bytes[i] = (char)(first + 3 * i);
            expected |= (uint64_t)(isdigit((unsigned char)bytes[i]) != 0) << i;
        }
        ck_assert_uint_eq(digits_mask(bytes), expected);
    }
}

TEST(integers_of_every_length_end_at_any_other_byte)
{
    for (int length = 0; length <= 19; length++) {
        for (int stop = 0; stop < 256; stop += stop == '0' - 1 ? 11 : 1) {
            char text[32] = "9081726354091827364555555555555";
            text[length] = (char)stop;
            uint64_t value = 0;
            ck_assert_ptr_eq(digits_scan(text, &value), text + length);
            ck_assert_uint_eq(value, length ? strtoull(text, NULL, 10) : 0);
            if (length >= 1 && length <= 8)
                ck_assert_uint_eq(digits_value(text, (unsigned)length), value);
        }
    }
}

TEST(reals_are_those_of_strtod_to_the_last_bit)
{
    enum { TRIALS = 200000 };
    Random random = 1;
    int settled = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        char text[64] = {0};
        snprintf(text, sizeof text, "%.*f", trial % 21, pow(10, 12 * random_uniform(&random) - 6));
        double value;
        char *expected_end;
        const char *end = digits_scan_real(text, &value);
        settled += end != NULL;
        if (end && (value != strtod(text, &expected_end) || end != expected_end))
            ck_abort_msg("%s is read as %.17g", text, value);
    }
    ck_assert_int_gt(settled, TRIALS * 3 / 4);
}
