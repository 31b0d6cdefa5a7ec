"""Prints, as JSON, Regina's signature and verdict for each triangulation in a data file."""
import json
import sys

import regina


def verdict(t):
    if not t.isConnected():
        return "disconnected-triangulation"
    if t.hasBoundaryTriangles():
        return "bounded-triangulation"
    if not all(edge.isValid() for edge in t.edges()):
        return "invalid-edge"
    return "ideal-triangulation" if t.isIdeal() else t.homology().str()


root = regina.open(sys.argv[1])
print(json.dumps([{"signature": t.isoSig(), "detail": t.detail(), "verdict": verdict(t)} for t in root.children()]))
