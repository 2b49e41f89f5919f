// A star and three planets under gravity, integrated by leapfrog.
// Units are astronomical units, years and solar masses.
#include <math.h>
#include <stdio.h>

#define PI 3.14159265358979323846
#define G (4 * PI * PI)
#define COUNT(array) ((int)(sizeof(array) / sizeof((array)[0])))

typedef struct {
    double x, y, z;
} Vec;

typedef struct {
    const char *name;
    double mass;
    Vec position, velocity;
} Body;

static Vec plus(Vec a, Vec b)
{
    return (Vec){a.x + b.x, a.y + b.y, a.z + b.z};
}

static Vec times(Vec a, double k)
{
    return (Vec){a.x * k, a.y * k, a.z * k};
}

static Vec minus(Vec a, Vec b)
{
    return plus(a, times(b, -1));
}

static double norm(Vec a)
{
    return sqrt(a.x * a.x + a.y * a.y + a.z * a.z);
}

// A body on a circular orbit round a unit mass at the origin.
static Body planet(const char *name, double mass, double radius, double tilt)
{
    double speed = sqrt(G / radius);
    Body b = {name, mass, .position.x = radius};
    b.velocity = (Vec){.y = speed * cos(tilt), .z = speed * sin(tilt)};
    return b;
}

// Gives the star the recoil that keeps the centre of mass still.
static void balance(Body bodies[], int n)
{
    Vec momentum = {0};
    for (int i = 1; i < n; ++i)
        momentum = plus(momentum, times(bodies[i].velocity, bodies[i].mass));
    bodies[0].velocity = times(momentum, -1 / bodies[0].mass);
}

static void kick(Body bodies[], int n, double dt)
{
    for (Body *a = bodies; a < bodies + n; ++a) {
        for (Body *b = a + 1; b < bodies + n; ++b) {
            Vec d = minus(b->position, a->position);
            double r = norm(d), pull = G * dt / (r * r * r);
            a->velocity = plus(a->velocity, times(d, pull * b->mass));
            b->velocity = minus(b->velocity, times(d, pull * a->mass));
        }
    }
}

static void drift(Body bodies[], int n, double dt)
{
    while (n--)
        bodies[n].position = plus(bodies[n].position, times(bodies[n].velocity, dt));
}

// Conserved by the physics, so its change measures the integrator's error.
static double energy(const Body bodies[], int n)
{
    double e = 0;
    for (int i = 0; i < n; ++i) {
        e += 0.5 * bodies[i].mass * pow(norm(bodies[i].velocity), 2);
        for (int j = 0; j < i; ++j) {
            double r = norm(minus(bodies[i].position, bodies[j].position));
            e -= G * bodies[i].mass * bodies[j].mass / r;
        }
    }
    return e;
}

int main(void)
{
    Body bodies[] = {
        {.name = "star", .mass = 1},
        planet("inner", 3e-6, 1.0, 0.02),
        planet("giant", 1e-3, 5.2, 0.10),
        planet("outer", 3e-4, 9.5, -0.05),
    };
    const int n = COUNT(bodies), steps = 200;
    const double dt = 1.0 / steps;

    balance(bodies, n);
    for (int year = 1; year <= 8; ++year) {
        for (int step = 0; step < steps; ++step) {
            drift(bodies, n, dt / 2);
            kick(bodies, n, dt);
            drift(bodies, n, dt / 2);
        }
        printf("year %d: energy %.12f\n", year, energy(bodies, n));
    }
    for (int i = 0; i < n; ++i) {
        Vec p = bodies[i].position;
        printf("%-6s %+10.5f %+10.5f %+10.5f\n", bodies[i].name, p.x, p.y, p.z);
    }
    return 0;
}
