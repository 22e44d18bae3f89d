#include "../../common.h"

static u8 heat[40 * 27];
static u16 histogram[16];

static void burn(void)
{
    register u8 *row = heat;
    register u8 x, sum;
    u8 y;
    for (y = 0; y < 25; ++y, row += 40)
        for (x = 1; x < 39; ++x) {
            sum = (u8)(row[x + 39] + row[x + 40] + row[x + 41] + row[x + 80]) >> 2;
            row[x] = sum ? sum - 1 : 0;
        }
}

void main(void)
{
    register u8 *cell;
    u8 frame, i;
    u16 sum = 0;
    for (frame = 0; frame < 24; ++frame) {
        for (i = 0; i < 80; ++i)
            heat[1000 + i] = next() & 63;
        burn();
        for (cell = heat; cell != heat + 1000; ++cell)
            ++histogram[*cell >> 2];
    }
    for (i = 0; i < 16; ++i)
        sum = ROTATE(sum, 1) + (histogram[i] ^ i);
    print(sum);
}
