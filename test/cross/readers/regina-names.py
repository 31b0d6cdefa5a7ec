"""Prints, as JSON, what Regina makes of each data file named on the command line."""
import json
import random
import sys

import regina


def known_name(t):
    hits = regina.Census.lookup(t)
    if hits:
        return hits[0].name().split(" : #")[0]
    if t.isIsomorphicTo(regina.Example3.weberSeifert()):
        return "Weber-Seifert"
    standard = regina.StandardTriangulation.recognise(t)
    return standard and standard.manifold() and standard.manifold().name()


def name_of(original):
    """The manifold's name, once random moves and simplifying lead to a triangulation that Regina knows."""
    for _ in range(2000):
        t = regina.Triangulation3(original)
        for _ in range(random.randrange(60)):
            t.pachner(t.triangle(random.randrange(t.countTriangles())))
        t.intelligentSimplify()
        name = known_name(t)
        if name:
            return name
    return None


def describe(path):
    packet = regina.open(path).firstChild()
    t = regina.Triangulation3(packet)
    closed = t.isValid() and t.isClosed() and t.isConnected()
    return {"label": packet.label(), "closed": closed, "h1": t.homology().str(), "name": name_of(t)}


random.seed(1)
print(json.dumps([describe(path) for path in sys.argv[1:]]))
