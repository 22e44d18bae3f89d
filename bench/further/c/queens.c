#include "../../common.h"

static u8 columns[8], rising[16], falling[16];
static u8 map[8][16];

static u16 place(u8 row)
{
    u16 solutions = 0;
    u8 column, up, down;
    if (row == 8)
        return 1;
    for (column = 0; column < 8; ++column) {
        up = row + column;
        down = row + 8 - column;
        if (columns[column] || rising[up] || falling[down])
            continue;
        columns[column] = rising[up] = falling[down] = 1;
        solutions += place(row + 1);
        columns[column] = rising[up] = falling[down] = 0;
    }
    return solutions;
}

static u16 flood(u8 x, u8 y)
{
    if (x >= 16 || y >= 8 || map[y][x])
        return 0;
    map[y][x] = 2;
    return 1 + flood(x - 1, y) + flood(x + 1, y) + flood(x, y - 1) + flood(x, y + 1);
}

void main(void)
{
    u16 area = 0;
    u8 round, i;
    print(place(0));
    for (round = 0; round < 30; ++round) {
        for (i = 0; i < 128; ++i)
            map[0][i] = !(next() & 0x300);
        area += flood(8, 4);
    }
    print(area);
}
