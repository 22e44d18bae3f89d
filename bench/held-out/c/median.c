#include "../../common.h"

#define SIZE 700

static u16 keys[SIZE];

static u16 select(u16 rank)
{
    u16 low = 0, high = SIZE - 1, kept;
    register u16 i, j, pivot;
    while (low < high) {
        pivot = keys[(low + high) / 2];
        for (i = low, j = high;; ++i, --j) {
            while (keys[i] < pivot)
                ++i;
            while (keys[j] > pivot)
                --j;
            if (i >= j)
                break;
            kept = keys[i];
            keys[i] = keys[j];
            keys[j] = kept;
        }
        if (rank <= j)
            high = j;
        else
            low = j + 1;
    }
    return keys[rank];
}

void main(void)
{
    register u16 *key;
    u16 sum = 0;
    u8 round;
    for (round = 0; round < 8; ++round) {
        for (key = keys; key != keys + SIZE; ++key)
            *key = next();
        sum = ROTATE(sum, 1) ^ select(SIZE / 2);
    }
    print(sum);
}
