#include "../../common.h"

static i16 left[12][12], right[12][12], product[12][12];

static void multiply(void)
{
    register i16 *across, *down;
    register i16 sum;
    u8 i, j, k;
    for (i = 0; i < 12; ++i)
        for (j = 0; j < 12; ++j) {
            across = left[i];
            down = &right[0][j];
            for (sum = k = 0; k < 12; ++k, ++across, down += 12)
                sum += *across * *down;
            /* cc65 2.19 would round sum / 16 down, not towards zero. */
            product[i][j] = sum < 0 ? -(-sum >> 4) : sum >> 4;
        }
}

void main(void)
{
    register u16 value;
    register i16 *cell;
    u16 digits = 0;
    u8 i, j;
    for (i = 0; i < 12; ++i)
        for (j = 0; j < 12; ++j) {
            left[i][j] = (next() & 63) - 32;
            right[i][j] = (next() & 31) - 16;
        }
    for (i = 0; i < 4; ++i) {
        multiply();
        memcpy(left, product, sizeof left);
        for (cell = product[0]; cell != product[0] + 144; ++cell)
            for (value = *cell < 0 ? -*cell : *cell; value; value /= 10)
                digits += value % 10;
    }
    print(digits);
}
