/* Pid.hs in C. */

#include <stdint.h>

int16_t pid_step(uint16_t pace, int16_t speed);

static uint16_t phase;
static float integral, last_error;

/* A whole turn, with both its ends. */
static const float sine_table[65] = {
    0.0f, 0.09801714f, 0.19509032f, 0.29028466f, 0.38268343f, 0.47139674f,
    0.55557024f, 0.6343933f, 0.70710677f, 0.77301043f, 0.8314696f, 0.8819213f,
    0.9238795f, 0.95694035f, 0.98078525f, 0.9951847f, 1.0f, 0.9951847f,
    0.98078525f, 0.95694035f, 0.9238795f, 0.8819213f, 0.8314696f, 0.77301043f,
    0.70710677f, 0.6343933f, 0.55557024f, 0.47139674f, 0.38268343f, 0.29028466f,
    0.19509032f, 0.09801714f, 1.2246469e-16f, -0.09801714f, -0.19509032f, -0.29028466f,
    -0.38268343f, -0.47139674f, -0.55557024f, -0.6343933f, -0.70710677f, -0.77301043f,
    -0.8314696f, -0.8819213f, -0.9238795f, -0.95694035f, -0.98078525f, -0.9951847f,
    -1.0f, -0.9951847f, -0.98078525f, -0.95694035f, -0.9238795f, -0.8819213f,
    -0.8314696f, -0.77301043f, -0.70710677f, -0.6343933f, -0.55557024f, -0.47139674f,
    -0.38268343f, -0.29028466f, -0.19509032f, -0.09801714f, -2.4492937e-16f};

/* A turn is 65,536. */
static float sine(uint16_t angle) {
  const float before = sine_table[angle >> 10], after = sine_table[(angle >> 10) + 1];
  return before + (after - before) * ((float)(angle & 1023) / 1024);
}

static float within(float limit, float x) { return x > limit ? limit : x < -limit ? -limit : x; }

int16_t pid_step(uint16_t pace, int16_t speed) {
  const float kp = 0.8f, ki = 4, kd = 0.002f, period = 0.001f;
  float error, drive;
  phase = (uint16_t)(phase + pace);
  error = 1500 * sine(phase) - speed;
  integral = within(200, integral + error * period);
  drive = kp * error + ki * integral + kd / period * (error - last_error);
  last_error = error;
  return (int16_t)within(1000, drive);
}
