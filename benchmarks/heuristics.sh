#!/usr/bin/env bash
# The heuristics' figures in docs/benchmarks.md. It needs the bundle `bench` and, for some parts, the
# peers `lkh` and `fast_tsp`. Runs are stored in a folder, so a part that is stopped resumes.
#
#     TOURKIT_DATA=folder benchmarks/heuristics.sh RESULTS PART...
set -euo pipefail
data=${TOURKIT_DATA:?name the folder that holds tsplib/ and atsp/}
results=$1
mkdir -p "$results"

named() { for name in "$@"; do echo "$data/tsplib/$name.tsp"; done; }
sized() {
    for file in "$data"/tsplib/*.tsp; do
        size=$(grep -m1 DIMENSION "$file" | tr -dc 0-9)
        if ((size >= $1 && size <= $2)); then echo "$file"; fi
    done
}

# Twelve at even steps through the 27 instances of 400 to 3100 nodes, in order of size.
mapfile -t dozen < <(named fl417 pcb442 si535 u574 d657 dsj1000 si1032 rl1323 u1432 vm1748 u2152 pr2392)
mapfile -t large < <(named fnl4461 rl5934 pla7397 usa13509)
mapfile -t small < <(sized 1 200)
mapfile -t medium < <(sized 1000 3000)

# With its halves rounded in double precision, the optimum of d657 is one more than the listed one.
sed 's/^d657.tsp,48912/d657.tsp,48913/' "$data/tsplib/known.csv" >"$results/known.csv"

bench() {
    tourkit bench -q -o "$results/$part.jsonl" --known "$results/known.csv" \
        --known "$data/atsp/known.csv" --stop-at-known --keep-solutions "$@"
}
alone=(--jobs "${JOBS:-1}" --seeds 3)

uniform() {
    [[ -f $results/uniform$1.tsp ]] || tourkit generate tsp -n "$1" -o "$results/uniform$1.tsp"
    echo "$results/uniform$1.tsp"
}

for part in "${@:2}"; do
    echo "== $part"
    case $part in
    small) bench "${small[@]}" "${alone[@]}" --time-limit 1 ;;
    medium) bench "${medium[@]}" --jobs "${JOBS:-1}" --time-limit 10 ;;
    asymmetric) bench "$data"/atsp/*.atsp "${alone[@]}" --time-limit 10 ;;
    race) bench "${dozen[@]}" "${alone[@]}" --time-limit 60 -p auto -p lkh --baseline lkh --near 0.01 ;;
    race-two) bench "${dozen[@]}" --seeds 3 --time-limit 60 --threads 2 ;;
    one-second) bench "${dozen[@]}" "${alone[@]}" --time-limit 1 -p auto -p lkh -p fast_tsp ;;
    ten-seconds) bench "${dozen[@]}" "${alone[@]}" --time-limit 10 -p auto -p lkh -p fast_tsp ;;
    large) bench "${large[@]}" --seeds 3 --time-limit 60 --threads 2 ;;
    large-lkh) bench "${large[@]}" "${alone[@]}" --time-limit 60 -p lkh ;;
    pla85900) bench "$(named pla85900)" --time-limit 60 --threads 2 ;;
    million) tourkit bench -q -o "$results/$part.jsonl" "$(uniform 1000000)" --time-limit 120 --threads 2 ;;
    growth)
        tourkit bench -q -o "$results/$part.jsonl" "$(uniform 100000)" "$(uniform 1000000)" \
            --threads 2 -p "greedy | lin_kernighan(kicks=0, ascent=20)"
        ;;
    *) echo "there is no part $part" >&2 && exit 2 ;;
    esac
done
