#include "../../common.h"

#define WIDTH 64
#define HEIGHT 48

static u8 grey[WIDTH * HEIGHT], bitmap[WIDTH * HEIGHT / 8];
static i16 below[WIDTH];

static void dither(void)
{
    register const u8 *row = grey;
    register u8 *bits = bitmap;
    register u8 x;
    u8 y, lit;
    i16 ahead, level;
    memset(below, 0, sizeof below);
    for (y = 0; y < HEIGHT; ++y, row += WIDTH, bits += WIDTH / 8)
        for (x = 0, ahead = 0; x < WIDTH; ++x) {
            level = row[x] + ahead + below[x];
            lit = level > 127;
            if (lit)
                level -= 255;
            ahead = level >> 1;
            below[x] = level - ahead;
            bits[x >> 3] = bits[x >> 3] << 1 | lit;
        }
}

void main(void)
{
    register u8 *byte;
    u16 sum = 0;
    u8 round;
    for (round = 0; round < 3; ++round) {
        for (byte = grey; byte != grey + sizeof grey; ++byte)
            *byte = next() >> 8;
        dither();
        for (byte = bitmap; byte != bitmap + sizeof bitmap; ++byte)
            sum = ROTATE(sum, 1) ^ *byte;
    }
    print(sum);
}
