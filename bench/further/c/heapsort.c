#include "../../common.h"

static u16 keys[700];
static u8 bytes[2000];

static void sift(register u16 length, register u16 root)
{
    register u16 child;
    u16 key;
    while ((child = 2 * root + 1) < length) {
        if (child + 1 < length && keys[child] < keys[child + 1])
            ++child;
        key = keys[root];
        if (key >= keys[child])
            return;
        keys[root] = keys[child];
        keys[child] = key;
        root = child;
    }
}

static void insertion_sort(register u8 *run)
{
    register u8 j, item;
    u8 i;
    for (i = 1; i < 40; ++i) {
        item = run[i];
        for (j = i; j && run[(u8)(j - 1)] > item; --j)
            run[j] = run[(u8)(j - 1)];
        run[j] = item;
    }
}

void main(void)
{
    register u16 i, sum;
    for (i = 0; i < 700; ++i)
        keys[i] = next();
    for (i = 350; i--;)
        sift(700, i);
    for (i = 699; i; --i) {
        sum = keys[0];
        keys[0] = keys[i];
        keys[i] = sum;
        sift(i, 0);
    }
    for (i = 0; i < 2000; ++i)
        bytes[i] = next();
    for (i = 0; i < 2000; i += 40)
        insertion_sort(bytes + i);
    for (sum = i = 0; i < 700; ++i)
        sum = ROTATE(sum, 1) ^ keys[i];
    print(sum);
    for (sum = i = 0; i < 2000; ++i)
        sum = ROTATE(sum, 1) ^ bytes[i];
    print(sum);
}
