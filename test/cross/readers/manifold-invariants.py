"""Prints, as JSON, invariants of the triangulation in each of the Regina data files that it is given."""
import json
import sys

import regina


def facts(triangulation):
    """H1 of each prime summand, and Turaev-Viro invariants, which tell most lens spaces apart."""
    summands = sorted(str(part.homology()) for part in triangulation.summands())
    triangulation.intelligentSimplify()
    invariants = [round(triangulation.turaevViroApprox(r, 1), 8) + 0.0 for r in (3, 4, 5, 7)]
    return {"valid": triangulation.isValid() and triangulation.isClosed(), "summands": summands, "invariants": invariants}


def stored(path):
    root = regina.open(path)
    return next(regina.Triangulation3(p) for p in root.subtree() if isinstance(p, regina.Triangulation3))


print(json.dumps([facts(stored(path)) for path in sys.argv[1:]]))
