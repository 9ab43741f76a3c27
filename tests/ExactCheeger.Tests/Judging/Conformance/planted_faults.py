"""A brute force for max-cut over JSON lines, with the one fault that its argument names."""
import json
import sys
from fractions import Fraction

fault = sys.argv[1]
READ = {
    "weights-ignored": lambda w: 1,
    "signs-ignored": abs,
    "weights-truncated": int,
    "doubles": float,
}.get(fault, lambda w: w)

for request in map(json.loads, sys.stdin):
    n = request["vertices"]
    edges = [(u - 1, v - 1, Fraction(w)) for u, v, w in request["edges"]]
    edges = [(u, v, READ(w.numerator if w.denominator == 1 else w)) for u, v, w in edges]
    if fault == "last-edge-lost" and len(edges) > 1:
        edges.pop()

    def cut(mask):
        return sum(w for u, v, w in edges if (mask >> u ^ mask >> v) & 1)

    masks = range(1 << (n - 1))
    if fault == "empty-cut-skipped" and n > 1:
        masks = masks[1:]
    if fault == "bisections-only":
        masks = [mask for mask in masks if abs(2 * bin(mask).count("1") - n) <= 1]
    best = max(masks, key=cut)
    value = cut(best) * (2 if fault == "edges-counted-twice" else 1)
    sides = [best >> v & 1 for v in range(n)]
    if fault == "bits-reversed":
        sides.reverse()
    print(json.dumps({"value": str(value), "solution": sides}), flush=True)
