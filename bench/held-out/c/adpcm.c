#include "../../common.h"

#define SIZE 1500

static const i16 steps[16] = { 7, 10, 14, 19, 27, 38, 53, 75, 105, 147, 206, 289, 405, 567, 794, 1112 };
static const int8_t moves[8] = { -2, -1, -1, -1, 1, 1, 1, 2 };
static u8 codes[SIZE];
static i16 samples[SIZE * 2];
static i16 sample;
static int8_t place;

static i16 decode(u8 code)
{
    i16 step = steps[place], change = step >> 3;
    if (code & 4)
        change += step;
    if (code & 2)
        change += step >> 1;
    if (code & 1)
        change += step >> 2;
    sample = code & 8 ? sample - change : sample + change;
    if (sample < -8000)
        sample = -8000;
    else if (sample > 8000)
        sample = 8000;
    place += moves[code & 7];
    if (place < 0)
        place = 0;
    else if (place > 15)
        place = 15;
    return sample;
}

void main(void)
{
    register u8 *pair;
    register i16 *to;
    u16 sum = 0;
    u8 round;
    for (pair = codes; pair != codes + SIZE; ++pair)
        *pair = next() >> 8;
    for (round = 0; round < 2; ++round) {
        for (pair = codes, to = samples; pair != codes + SIZE; ++pair, to += 2) {
            to[0] = decode(*pair >> 4);
            to[1] = decode(*pair & 15);
        }
        for (to = samples; to != samples + SIZE * 2; ++to)
            sum = ROTATE(sum, 1) ^ *to;
    }
    print(sum);
}
