#include "../../common.h"

#define CELLS 320

static u8 rule[8] = { 0, 1, 1, 1, 1, 0, 0, 0 };
static u8 even[CELLS], odd[CELLS];

static u16 step(register const u8 *from, register u8 *to)
{
    register u16 i;
    u16 alive = 0;
    u8 left, right;
    for (i = 0; i < CELLS; ++i) {
        left = from[i == 0 ? CELLS - 1 : i - 1];
        right = from[i == CELLS - 1 ? 0 : i + 1];
        alive += to[i] = rule[(u8)(left << 2 | from[i] << 1 | right)];
    }
    return alive;
}

void main(void)
{
    u16 i, sum = 0;
    for (i = 0; i < CELLS; ++i)
        even[i] = next() >> 15;
    for (i = 0; i < 30; ++i) {
        sum = ROTATE(sum, 1) ^ step(even, odd);
        sum = ROTATE(sum, 1) ^ step(odd, even);
    }
    print(sum);
}
