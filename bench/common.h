/* What the C versions of the kernels share. They are for cc65, and give the figures in peers.json. */
#include <cbm.h>
#include <stdint.h>
#include <string.h>
#include <ascii_charmap.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef int16_t i16;
typedef uint32_t u32;

#define ROTATE(value, bits) ((u16)((value) << (bits)) | (u16)(value) >> (16 - (bits)))

static volatile u16 state = 12345;

static u16 next(void)
{
    register u16 old = state;
    return state = (ROTATE(old, 5) + 0x3b29) ^ (old >> 8);
}

static void print_digits(u16 value)
{
    if (value >= 10)
        print_digits(value / 10);
    cbm_k_bsout(48 + value % 10);
}

static void print(u16 value)
{
    print_digits(value);
    cbm_k_bsout(13);
}
