"""The paper's starting plan: genetic clustering, and then the construction steps of its section IV.A."""

import numpy as np

from mtjd_core.model.paper_settings import PaperSettings
from mtjd_core.solver import parameters
from mtjd_core.solver.kernels.paper.clustering import Generation, measure_spreads, next_generation
from mtjd_core.solver.kernels.paper.search import extend_path
from mtjd_core.solver.kernels.records import NONE, Integers
from mtjd_core.solver.search.annealer import Annealer, random_state
from mtjd_core.solver.search.job import Job


def build_start(job: Job, annealer: Annealer, settings: PaperSettings) -> None:
    workload, search = job.workload, annealer.search
    fleet_size = int(job.instance.truck_types["count"].sum())
    clusters = max(1, min(workload.fewest_trucks or fleet_size, len(job.instance.customers)))
    cluster_of = cluster_customers(job, clusters, settings)
    annealer.set_unassigned(workload.bundles)
    largest_first = [int(truck_type) for truck_type in np.argsort(-job.instance.truck_types["capacity"], kind="stable")]

    def open_path(cluster: int) -> bool:
        return any(extend_path(search, truck_type, cluster_of, cluster) for truck_type in largest_first)

    for cluster in range(clusters):  # step 2
        open_path(cluster)
    for trip in np.flatnonzero(search.work.trips["calls"]):  # step 3
        extend_path(search, int(trip), cluster_of, NONE)
    while open_path(NONE):  # step 4
        pass
    # What no path can end with, such as a customer too large for any one truck, is inserted or left unserved.
    annealer.run(0)


def cluster_customers(job: Job, clusters: int, settings: PaperSettings) -> Integers:
    """Step 1: each site's cluster."""
    customers, budget, distance = job.instance.customers, job.budget, job.workload.legs.distances
    if job.workload.legs.from_matrix:
        distance = np.where(np.isinf(distance), 1 + 2 * job.instance.distance.max(), distance)
    parents = np.array([job.random.choice(customers, clusters, replace=False) for _ in range(settings.population)])
    rules = float(settings.crossover), float(settings.mutation), int(parameters.TOURNAMENT_SIZE)
    generation = Generation(distance, customers, parents, np.zeros(len(parents)), random_state(job.random), *rules)
    closest = np.zeros(len(distance))
    measure_spreads(generation, closest)
    for _ in range(settings.generations):
        if budget.stop.is_set() or (budget.seconds and budget.used > parameters.CLUSTERING_SHARE):
            break
        children = np.zeros_like(parents)
        next_generation(generation, children)
        generation = generation._replace(parents=children)
        measure_spreads(generation, closest)
    centres = generation.parents[generation.spreads.argmin()]
    nearest_centre: Integers = distance[centres].argmin(axis=0).astype(np.int64)
    return nearest_centre
