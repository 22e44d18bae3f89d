#include "../../common.h"

#define SIDE 16

static u8 map[SIDE * SIDE];

static u8 cast(i16 dx, i16 dy)
{
    register i16 x = 0x780, y = 0x880;
    register u8 steps = 1;
    while (!map[(u8)((u8)(y >> 8) * SIDE + (u8)(x >> 8))]) {
        x += dx;
        y += dy;
        ++steps;
    }
    return steps;
}

void main(void)
{
    i16 ahead_x = 64, ahead_y = 0, column;
    u16 sum = 0, height;
    u8 x, y;
    memset(map, 1, sizeof map);
    for (y = 1; y < SIDE - 1; ++y)
        for (x = 1; x < SIDE - 1; ++x)
            map[y * SIDE + x] = next() >> 12 == 0;
    map[8 * SIDE + 7] = 0;
    for (x = 0; x < 24; ++x) {
        for (column = -20; column < 20; ++column) {
            height = 2000u / cast(ahead_x - (ahead_y * column >> 5), ahead_y + (ahead_x * column >> 5));
            sum = ROTATE(sum, 1) + height;
        }
        ahead_x -= ahead_y >> 2;
        ahead_y += ahead_x >> 2;
    }
    print(sum);
}
