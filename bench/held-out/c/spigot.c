#include "../../common.h"

#define DIGITS 80
#define PLACES 70

static u8 places[PLACES];

void main(void)
{
    register u16 carry, value;
    register u8 i;
    u16 sum = 0;
    u8 digit, radix;
    memset(places, 1, PLACES);
    for (digit = 0; digit < DIGITS; ++digit) {
        carry = 0;
        for (i = PLACES; i-- > 0;) {
            radix = i + 2;
            value = places[i] * 10 + carry;
            places[i] = value % radix;
            carry = value / radix;
        }
        sum = ROTATE(sum, 3) ^ carry;
    }
    print(sum);
}
