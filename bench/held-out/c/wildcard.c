#include "../../common.h"

#define NAMES 150
#define WIDTH 12

static const char *const patterns[5] = { "a*b", "*cd*", "?b*a?", "*a*b*c*", "d???????????" };
static char names[NAMES * WIDTH];

static u8 matches(register const char *pattern, u8 length, register const char *name)
{
    register u8 p = 0, n = 0;
    u8 after = 0, from = 0;
    while (n < WIDTH) {
        if (p < length && pattern[p] == '*') {
            after = ++p;
            from = n;
        } else if (p < length && (pattern[p] == '?' || pattern[p] == name[n])) {
            ++p;
            ++n;
        } else if (after) {
            p = after;
            n = ++from;
        } else {
            return 0;
        }
    }
    while (p < length && pattern[p] == '*')
        ++p;
    return p == length;
}

void main(void)
{
    register char *name;
    u16 found;
    u8 i, length;
    for (name = names; name != names + NAMES * WIDTH; ++name)
        *name = 'a' + (next() >> 14);
    for (i = 0; i < 5; ++i) {
        length = strlen(patterns[i]);
        found = 0;
        for (name = names; name != names + NAMES * WIDTH; name += WIDTH)
            found += matches(patterns[i], length, name);
        print(found);
    }
}
