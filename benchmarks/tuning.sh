#!/usr/bin/env bash
# Tune the thesis's `ils_rvnd`, with its own parameters as the baseline. Arguments go to `tune`.
set -euo pipefail
cd "${TOURKIT_DATA:?name the folder that holds ctsp/}/ctsp"
descent="descent([two_opt, tabu_sets, intra_cluster], order=random)"
open="accept=choice(always, better), strength=range(0.0, 0.2), strongest=range(0.2, 0.6)"
open+=", increment=range(0.01, 0.2), patience=logrange(10, 1000)"
tourkit tune {50gil262,10lin318,10pcb442,42a280-6x7,4i200h,4i200x1,6i300,6i400,5i300-108,20i300-111,15i500-306,25i500-308}.clt \
    -p "cluster_routes(alpha=1) | iterated_local_search($descent, remove_clusters, $open)" \
    --baseline ils_rvnd --time-limit 0.5 --budget 400 "$@"
