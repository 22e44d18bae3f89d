#include "../../common.h"

#define DEPTH 24
#define FULL 0x3f

static const u16 pieces[4][2] = { { 3, 3 }, { 7, 2 }, { 7, 0 }, { 1, 1 } };
static u16 well[DEPTH], upper, lower;

static u8 fits(u8 row)
{
    return row < DEPTH - 1 && !(well[row] & upper) && !(well[row + 1] & lower);
}

static u8 clear(void)
{
    register u8 row, above;
    u8 cleared = 0;
    for (row = 0; row < DEPTH; ++row)
        if (well[row] == FULL) {
            for (above = row; above > 0; --above)
                well[above] = well[above - 1];
            well[0] = 0;
            ++cleared;
        }
    return cleared;
}

void main(void)
{
    u16 turn, bits, lines = 0, games = 0;
    u8 row, kind, column;
    for (turn = 0; turn < 1000; ++turn) {
        bits = next();
        kind = bits >> 14;
        column = bits >> 8 & 3;
        upper = pieces[kind][0];
        lower = pieces[kind][1];
        upper <<= column;
        lower <<= column;
        if (!fits(0)) {
            memset(well, 0, sizeof well);
            ++games;
        }
        for (row = 0; fits(row + 1); ++row)
            ;
        well[row] |= upper;
        well[row + 1] |= lower;
        lines += clear();
    }
    print(lines);
    print(games);
}
