#include "../../common.h"

static const char letters[] = "etaoin shr dlu e";
static u8 text[2400], row[13];
static u16 counts[64];

static u8 distance(const u8 *from, u8 from_length, register const u8 *to, u8 to_length)
{
    register u8 j, best, diagonal, old;
    u8 i;
    for (j = 0; j < 13; ++j)
        row[j] = j;
    for (i = 0; i < from_length; ++i) {
        old = from[i];
        diagonal = row[0];
        row[0] = i + 1;
        for (j = 0; j < to_length; ++j) {
            best = diagonal + (old != to[j]);
            diagonal = (row + 1)[j];
            if (diagonal < best)
                best = diagonal + 1;
            if (row[j] < best)
                best = row[j] + 1;
            (row + 1)[j] = best;
        }
    }
    return row[to_length];
}

void main(void)
{
    register u8 *at, *word;
    u8 *previous = text, previous_length = 0, hash, i;
    u16 length, edits = 0, most = 0;
    for (at = text; at != text + 2400; ++at)
        *at = letters[next() >> 12];
    for (word = text; word <= text + 2400; word = at + 1) {
        for (at = word; at != text + 2400 && *at != 32; ++at)
            ;
        length = at - word;
        if (!length || length > 12)
            continue;
        for (hash = i = 0; i < (u8)length; ++i)
            hash = hash * 5 + word[i];
        ++counts[hash & 63];
        edits += distance(previous, previous_length, word, length);
        previous = word;
        previous_length = length;
    }
    for (i = 0; i < 64; ++i)
        if (counts[i] > most)
            most = counts[i];
    print(edits);
    print(most);
}
