// What a careful person would write in plain C for one model: the completed-cycle and jackknife estimates at one budget.
// Usage: baseline mm1|network BUDGET RUNS
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "random.h"

typedef struct { double reward, customers, cost; } Cycle;

// examples/mm1.json, by Lindley's recursion.
static Cycle queue_cycle(void) {
  Cycle cycle = {0, 1, 0};
  for (double wait = 0; (wait += exponential(1) - exponential(0.9)) > 0; cycle.customers++) cycle.reward += wait;
  cycle.cost = cycle.customers;
  return cycle;
}

// examples/network.json, by its jump chain. Station 0 is the CPU, and 1 to 4 are the disks.
enum { STATIONS = 5, ROOM = 1024 };
static struct { double entries[ROOM]; unsigned first, size; } lines[STATIONS];

static void join(int k, double entry) { lines[k].entries[(lines[k].first + lines[k].size++) % ROOM] = entry; }
static double leave(int k) { return lines[k].size--, lines[k].entries[lines[k].first++ % ROOM]; }

static Cycle network_cycle(void) {
  Cycle cycle = {0, 0, 0};
  for (int arrived = 0; arrived == 0 || arrived > cycle.customers;) {
    int busy[STATIONS], disks = 0;
    for (int k = 1; k < STATIONS; k++) busy[disks] = k, disks += lines[k].size > 0;
    double cpu = lines[0].size ? 5 : 0, rate = 1 + cpu + 2 * disks, pick = rate * uniform();
    cycle.cost += exponential(rate);
    if (pick < 1) arrived++, join(0, cycle.cost);
    else if (pick < 1 + cpu) join(1 + (int)(uniform() * 4), leave(0));
    else {
      double entry = leave(busy[(int)((pick - 1 - cpu) / 2)]);
      if (uniform() < 0.75) join(0, entry);
      else cycle.customers++, cycle.reward += cycle.cost - entry;
    }
  }
  return cycle;
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  int is_queue = strcmp(argv[1], "mm1") == 0, budget = atoi(argv[2]), runs = atoi(argv[3]);
  Cycle *cycles = malloc(2 * budget * sizeof(Cycle));
  double completed = 0, jackknife = 0;
  for (int run = 0; run < runs; run++) {
    double reward = 0, customers = 0, spent = 0, left_out = 0;
    int count = 0;
    for (; count < 2 * budget; count++) {
      cycles[count] = is_queue ? queue_cycle() : network_cycle();
      if ((spent += cycles[count].cost) > budget) break;
      reward += cycles[count].reward;
      customers += cycles[count].customers;
    }
    if (count < 2) continue;
    for (int i = 0; i < count; i++) left_out += (reward - cycles[i].reward) / (customers - cycles[i].customers);
    completed += reward / customers;
    jackknife += count * reward / customers - left_out * (count - 1) / count;
  }
  printf("completed %f, jackknife %f\n", completed / runs, jackknife / runs);
}
