// The models of cases/systems.js, each written for itself alone and giving one measure.
// systems priorities|closed|coupled BUDGET RUNS
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HEAP_ROOM 64
#include "heap.h"
#include "random.h"

// Marsaglia's polar method, which gives two at a time.
static inline double normal(void) {
  static double spare;
  static int has_spare;
  if (!(has_spare ^= 1)) return spare;
  double x, y, square;
  do x = 2 * uniform() - 1, y = 2 * uniform() - 1, square = x * x + y * y;
  while (square >= 1);
  double scale = sqrt(-2 * log(square) / square);
  spare = y * scale;
  return x * scale;
}

typedef struct { double mu, sigma; } Lognormal;

static Lognormal lognormal(double mean, double sd) {
  double variance = log1p(sd * sd / (mean * mean));
  return (Lognormal){log(mean) - variance / 2, sqrt(variance)};
}

static inline double draw(Lognormal law) { return exp(law.mu + law.sigma * normal()); }

// The mean response time of three classes with priorities at one server, over a budget of customers.
static double priorities(double budget) {
  enum { RING = 4096 };
  static double entered[3][RING];
  const Lognormal services[] = {lognormal(1, 0.6), lognormal(1.5, 1), lognormal(3, 1.5)};
  const double rate = 0.475;
  unsigned head[3] = {0}, tail[3] = {0};
  double arrival = 0, end = INFINITY, total = 0;
  for (long started = 0; started < budget;) {
    double now = arrival < end ? arrival : end;
    if (arrival < end) {
      double u = rate * uniform();
      int kind = (u > 0.125) + (u > 0.375);
      entered[kind][tail[kind]++ % RING] = now;
      arrival += exponential(rate);
      if (end < INFINITY) continue;
    }
    int kind = head[0] != tail[0] ? 0 : head[1] != tail[1] ? 1 : 2;
    end = INFINITY;
    if (head[kind] == tail[kind]) continue;
    end = now + draw(services[kind]);
    total += end - entered[kind][head[kind]++ % RING];
    started++;
  }
  return total / budget;
}

// The mean number at a shared processor, between desks and a disk, over a budget of time.
static double closed(double budget) {
  const Lognormal thinking[] = {lognormal(6, 3), lognormal(15, 10)}, work[] = {lognormal(0.04, 0.06), lognormal(0.5, 1)};
  Heap desks = {.size = 0}, processor = {.size = 0};
  int line[64];
  unsigned head = 0, tail = 0;
  double now = 0, virtual = 0, disk = INFINITY, area = 0;
  for (int job = 0; job < 34; job++) push(&desks, (Entry){draw(thinking[job >= 30]), job >= 30});
  for (;;) {
    double desk = desks.size ? desks.at[0].time : INFINITY;
    double shared = processor.size ? now + (processor.at[0].time - virtual) * processor.size : INFINITY;
    double other = desk < disk ? desk : disk, next = shared < other ? shared : other;
    if (next >= budget) return (area + processor.size * (budget - now)) / budget;
    area += processor.size * (next - now);
    if (processor.size) virtual += (next - now) / processor.size;
    now = next;
    if (next == shared) {
      int kind = pop(&processor).kind;
      if (uniform() < 0.4) push(&desks, (Entry){now + draw(thinking[kind]), kind});
      else {
        if (head == tail) disk = now + exponential(20);
        line[tail++ % 64] = kind;
      }
      continue;
    }
    int kind = next == desk ? pop(&desks).kind : line[head++ % 64];
    if (next != desk) disk = head == tail ? INFINITY : now + exponential(20);
    push(&processor, (Entry){virtual + draw(work[kind]), kind});
  }
}

// A caller's wait, by the times at which the agents come free. That takes no event list.
static inline double call(Heap *agents, double now, double service, double patience) {
  double start = agents->at[0].time > now ? agents->at[0].time : now;
  if (start - now > patience) return patience;
  replace_first(agents, (Entry){start + service, 0});
  return start - now;
}

static int are_same(const Heap *first, const Heap *second, double now) {
  unsigned long difference = 0;
  for (int i = 0; i < first->size; i++) {
    double times[] = {fmax(first->at[i].time, now), fmax(second->at[i].time, now)};
    unsigned long bits[2];
    memcpy(bits, times, sizeof bits);
    difference += bits[0] - bits[1];
  }
  return difference == 0;
}

// The coupled estimate of the mean wait at 26 agents whose callers hang up, at a lag of customers.
static double coupled(double lag) {
  Heap first = {.size = 26}, second = {.size = 26};
  double now = 0, total = 0;
  for (long n = 0; n < lag || n % 16 || !are_same(&first, &second, now); n++, now += exponential(6)) {
    double service = exponential(0.25), patience = exponential(1 / 3.0);
    total += call(&first, now, service, patience);
    if (n >= lag) total -= call(&second, now, service, patience);
  }
  return total / lag;
}

int main(int count, char **arguments) {
  if (count != 4) return 2;
  const char *name = arguments[1];
  double (*model)(double) = !strcmp(name, "priorities") ? priorities : !strcmp(name, "closed") ? closed : coupled;
  double budget = atof(arguments[2]), total = 0;
  long runs = atol(arguments[3]);
  for (long run = 0; run < runs; run++) total += model(budget);
  printf("%.6f\n", total / runs);
}
