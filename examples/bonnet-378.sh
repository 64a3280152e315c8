#!/bin/sh
# Lays out the 378 scenarios of Bonnet (2017, section 8.1), under his numbers.
# usage: bonnet-378.sh DIR
set -eu
out=${1:?usage: bonnet-378.sh DIR}
graphs=$(cd "$(dirname "$0")/../data/graphs" && pwd)
mkdir -p "$out/graphs"
cp "$graphs"/*.edg "$out/graphs"

complete=$(for n in $(seq 3 25); do echo "${n}x$n.edg"; done)
trees=$(for p in 0.5 1 1.5 2; do for i in $(seq 10); do echo "ScaleFree_p${p}_n10_$i.edg"; done; done)

number=0
lay_out() { # graphs, then a rule of weights for each scenario on a graph
    for graph in $1; do
        for weights in $2; do
            printf '{"graph": "graphs/%s", "weights": "%s", "seed": %d, "pdf": "exp:1", "L": 1, "events": 10}\n' \
                "$graph" "$weights" "$number" >"$out/$number.json"
            number=$((number + 1))
        done
    done
}
lay_out "$complete" "uniform index"
lay_out "$trees" "uniform degree"
lay_out "$complete" "random random random random"
lay_out "$trees" "random random random random"
