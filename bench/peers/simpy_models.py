"""examples/mm1.json and network.json in SimPy, with the time average alone. Usage: mm1|network BUDGET RUNS"""
import random
import sys

import simpy


def mm1(env, observed):
    server = simpy.Resource(env)

    def customer():
        arrived = env.now
        with server.request() as turn:
            yield turn
            observed.append(env.now - arrived)
            yield env.timeout(random.expovariate(1))

    for _ in range(budget):
        env.process(customer())
        yield env.timeout(random.expovariate(0.9))


def network(env, observed):
    cpu, *disks = (simpy.Resource(env) for _ in range(5))

    def job():
        arrived = env.now
        while True:
            for station, rate in ((cpu, 5), (random.choice(disks), 2)):
                with station.request() as turn:
                    yield turn
                    yield env.timeout(random.expovariate(rate))
            if random.random() >= 0.75:
                break
        observed.append(env.now - arrived)

    while env.now < budget:
        yield env.timeout(random.expovariate(1))
        env.process(job())


def time_average():
    env, observed = simpy.Environment(), []
    env.run(env.process(model(env, observed)))
    return sum(observed) / len(observed)


model = {"mm1": mm1, "network": network}[sys.argv[1]]
budget, runs = int(sys.argv[2]), int(sys.argv[3])
random.seed(1)
print(sum(time_average() for _ in range(runs)) / runs)
