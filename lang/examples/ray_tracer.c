// Ray-traces spheres over a chequered floor, with shadows and reflections, as ASCII.
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define WIDTH 72
#define HEIGHT 28
#define EPSILON 1e-3f

typedef struct vec3 { float x, y, z; } vec3;
typedef struct ray { vec3 origin, direction; } ray;

static inline vec3 add(vec3 a, vec3 b) { return (vec3){ a.x + b.x, a.y + b.y, a.z + b.z }; }
static inline vec3 sub(vec3 a, vec3 b) { return (vec3){ a.x - b.x, a.y - b.y, a.z - b.z }; }
static inline vec3 scale(vec3 a, float k) { return (vec3){ a.x * k, a.y * k, a.z * k }; }
static inline float dot(vec3 a, vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static inline vec3 unit(vec3 a) { return scale(a, 1 / sqrt(dot(a, a))); }

// A shape answers three questions; a distance that is not positive is a miss.
typedef struct shape shape;
struct shape_class {
    float (*distance)(const shape *, ray);
    vec3 (*normal)(const shape *, vec3);
    float (*albedo)(vec3);
};
struct shape {
    const struct shape_class *class;
    vec3 centre;
    float radius, mirror;
};

static float sphere_distance(const shape *s, ray r) {
    vec3 to_centre = sub(s->centre, r.origin);
    float along = dot(to_centre, r.direction);
    float gap = along * along - dot(to_centre, to_centre) + s->radius * s->radius;
    return gap < 0 ? -1 : along - sqrt(gap);
}

static vec3 sphere_normal(const shape *s, vec3 at) { return unit(sub(at, s->centre)); }

static float plain(vec3 at) {
    (void)at;
    return 1;
}

static float floor_distance(const shape *s, ray r) {
    return r.direction.y < 0 ? (s->centre.y - r.origin.y) / r.direction.y : -1;
}

static vec3 floor_normal(const shape *s, vec3 at) {
    (void)s, (void)at;
    return (vec3){ .y = 1 };
}

static float chequered(vec3 at) {
    return (long)(floor(at.x) + floor(at.z)) & 1 ? 0.2f : 0.7f;
}

static const struct shape_class sphere = { sphere_distance, sphere_normal, plain };
static const struct shape_class ground = { floor_distance, floor_normal, chequered };

static const shape scene[] = {
    { &ground, .centre.y = -1 },
    { &sphere, { -1.1f, 0.2f, 4.0f }, .radius = 1.2f, .mirror = 0.1f },
    { &sphere, { 1.5f, 0.0f, 4.5f }, .radius = 1.0f, .mirror = 0.5f },
    { &sphere, { 0.4f, -0.7f, 2.8f }, .radius = 0.3f },
};

static const shape *nearest(ray r, float *distance) {
    const shape *best = NULL;
    *distance = 40; // the horizon
    for (const shape *s = scene; s != scene + sizeof scene / sizeof *scene; s++) {
        float d = s->class->distance(s, r);
        if (d > EPSILON && d < *distance) {
            *distance = d;
            best = s;
        }
    }
    return best;
}

// The brightness seen along a ray, from 0 to 1.
static float trace(ray r, int bounces) {
    float distance;
    const shape *s = nearest(r, &distance);
    if (!s) return 0;

    vec3 at = add(r.origin, scale(r.direction, distance));
    vec3 normal = s->class->normal(s, at), sun = unit((vec3){ -2, 3, -2 });
    float facing = dot(normal, sun);
    bool lit = facing > 0 && !nearest((ray){ at, sun }, &distance);
    float light = s->class->albedo(at) * (0.15f + (lit ? 0.85f * facing : 0));
    if (bounces && s->mirror) {
        ray bounced = { at, sub(r.direction, scale(normal, 2 * dot(r.direction, normal))) };
        light += s->mirror * (trace(bounced, bounces - 1) - light);
    }
    return light;
}

int main(void) {
    static const char ramp[] = " .:-=+*#%@";
    for (int y = 0; y < HEIGHT; y++) {
        char line[WIDTH + 1] = "";
        for (int x = 0; x < WIDTH; x++) {
            // A character is about twice as tall as it is wide.
            vec3 pixel = { x - WIDTH / 2 + 0.5f, HEIGHT - 2 * y - 4.5f, WIDTH * 0.75f };
            float light = trace((ray){ .direction = unit(pixel) }, 3);
            line[x] = ramp[(int)(light * (sizeof ramp - 2) + 0.5f)];
        }
        printf("|%s|\n", line);
    }
}
