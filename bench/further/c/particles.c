#include "../../common.h"

typedef struct {
    i16 x, y, dx, dy;
    u8 life;
} Particle;

static Particle particles[100];
static u16 born;

static void step(void)
{
    register Particle *p;
    u16 bits;
    for (p = particles; p != particles + 100; ++p) {
        if (!p->life) {
            bits = next();
            p->x = 2560;
            p->y = 0;
            p->dx = (bits & 127) - 64;
            p->dy = bits >> 8;
            p->life = (bits & 31) + 20;
            ++born;
            continue;
        }
        --p->life;
        p->dy -= 12;
        p->x += p->dx;
        p->y += p->dy;
        if (p->y < 0) {
            p->y = -p->y;
            p->dy = -(p->dy >> 1);
        }
    }
}

void main(void)
{
    register Particle *p;
    u16 high = 0, places = 0;
    u8 frame;
    for (frame = 0; frame < 120; ++frame) {
        step();
        for (p = particles; p != particles + 100; ++p)
            if (p->y > 800)
                ++high;
    }
    for (p = particles; p != particles + 100; ++p)
        places = ROTATE(places, 1) ^ p->x;
    print(born);
    print(high);
    print(places);
}
