#include "../../common.h"

enum { PUSH, DUP, SWAP, ADD, AND, HALVE, JUMP_IF_ZERO, JUMP, DROP, HALT };

static const u8 code[36] = {
    DUP, HALVE, JUMP_IF_ZERO, 34,
    SWAP, PUSH, 1, ADD, SWAP,
    DUP, PUSH, 1, AND, JUMP_IF_ZERO, 24,
    DUP, DUP, ADD, ADD, PUSH, 1, ADD, JUMP, 0,
    HALVE, JUMP, 0, HALT, HALT, HALT, HALT, HALT, HALT, HALT,
    DROP, HALT,
};
static u16 stack[16];

static u16 run(u16 start)
{
    register u16 *top = stack + 1;
    register u8 pc = 0;
    u16 value;
    stack[0] = 0;
    stack[1] = start;
    for (;;)
        switch (code[pc++]) {
        case PUSH: ++top; *top = code[pc++]; break;
        case DUP: top[1] = *top; ++top; break;
        case SWAP: value = *top; *top = top[-1]; top[-1] = value; break;
        case ADD: --top; *top += top[1]; break;
        case AND: --top; *top &= top[1]; break;
        case HALVE: *top >>= 1; break;
        case JUMP_IF_ZERO: pc = *top ? pc + 1 : code[pc]; --top; break;
        case JUMP: pc = code[pc]; break;
        case DROP: --top; break;
        case HALT: return *top;
        default: return 0;
        }
}

void main(void)
{
    u16 first = state & 15, start, total = 0;
    for (start = first; start < first + 50; ++start)
        total += run(start);
    print(total);
}
