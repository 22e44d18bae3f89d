#include "../../common.h"

static u8 plain[3000], packed[3000], copy[3000];

static u8 *encode(void)
{
    register u8 *from = plain, *to = packed;
    register u8 byte, run;
    while (from != plain + 3000) {
        byte = *from++;
        for (run = 1; from != plain + 3000 && *from == byte && run < 255; ++run)
            ++from;
        *to++ = run;
        *to++ = byte;
    }
    return to;
}

static u8 *decode(u8 *end)
{
    register u8 *from, *to = copy;
    register u8 run;
    for (from = packed; from != end; from += 2)
        for (run = from[0]; run; --run)
            *to++ = from[1];
    return to;
}

static u16 fletcher(u8 *end)
{
    register u8 *at;
    register u16 low = 0, high = 0;
    for (at = copy; at != end; ++at) {
        low = (low + *at) % 255;
        high = (high + low) % 255;
    }
    return high << 8 | low;
}

void main(void)
{
    register u8 *at;
    u8 *end;
    u32 hash, hashes = 0;
    u16 sums = 0;
    u8 round, byte;
    for (round = 0; round < 4; ++round) {
        for (byte = 0, at = plain; at != plain + 3000; ++at) {
            if (!(next() & 7))
                byte = state >> 8;
            *at = byte;
        }
        end = encode();
        sums ^= fletcher(decode(end));
        for (hash = 5381, at = packed; at != end; ++at)
            hash = ((hash << 5) + hash) ^ *at;
        hashes ^= hash;
    }
    print(sums);
    print(hashes ^ hashes >> 16);
}
