// The chain of examples/mm1k.json, as a program for any small chain would hold it. A state's reward is its number.
#include "random.h"

enum { STATES = 4 };
static const double RATES[STATES][STATES] = {{0, 0.8, 0, 0}, {1, 0, 0.8, 0}, {0, 1, 0, 0.8}, {0, 0, 1, 0}};
static const double EXIT_RATES[STATES] = {0.8, 1.8, 1.8, 1};

static inline double holding_time(int state) { return -log(uniform()) / EXIT_RATES[state]; }

static inline int jump(int state) {
  double left = EXIT_RATES[state] * uniform();
  for (int next = 0; next < STATES - 1; next++)
    if ((left -= RATES[state][next]) <= 0) return next;
  return STATES - 1;
}
