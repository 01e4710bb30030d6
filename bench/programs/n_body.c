#include "common.h"
#include <math.h>

enum { COUNT = 5 };

static struct { double mass, position[3], velocity[3]; } bodies[COUNT] = {
    {39.5, {0, 0, 0}, {0, -0.003, 0}},
    {0.0377, {4.84, -1.16, -0.104}, {0.606, 2.81, -0.0252}},
    {0.0113, {8.34, 4.12, -0.404}, {-1.01, 1.83, 0.00842}},
    {0.00172, {12.9, -15.1, -0.223}, {1.08, 0.869, -0.0108}},
    {0.00203, {15.4, -25.9, 0.179}, {0.979, 0.595, -0.0348}},
};

static double square(const double v[3]) { return v[0] * v[0] + v[1] * v[1] + v[2] * v[2]; }

static void between(int i, int j, double apart[3]) {
  for (int k = 0; k < 3; k++) apart[k] = bodies[i].position[k] - bodies[j].position[k];
}

int main(void) {
  double apart[3], energy = 0;
  for (int64_t n = read_size(); n > 0; n--)
    for (int i = 0; i < COUNT; i++) {
      for (int j = i + 1; j < COUNT; j++) {
        between(i, j, apart);
        double pull = 0.01 / (square(apart) * sqrt(square(apart)));
        for (int k = 0; k < 3; k++) {
          bodies[i].velocity[k] -= bodies[j].mass * pull * apart[k];
          bodies[j].velocity[k] += bodies[i].mass * pull * apart[k];
        }
      }
      for (int k = 0; k < 3; k++) bodies[i].position[k] += 0.01 * bodies[i].velocity[k];
    }
  for (int i = COUNT - 1; i >= 0; i--) {
    double own = 0.5 * bodies[i].mass * square(bodies[i].velocity);
    for (int j = i + 1; j < COUNT; j++) {
      between(i, j, apart);
      own -= bodies[i].mass * bodies[j].mass / sqrt(square(apart));
    }
    energy += own;
  }
  print((int64_t)(1e15 * energy));
}
