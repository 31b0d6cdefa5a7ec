import { type Permutation, transposition } from "./permutation.js";
import { joinFaces, type Triangulation, ungluedTetrahedra } from "./triangulation.js";

const ALONG_FIRST: Permutation = transposition(0, 1);
const ALONG_SECOND: Permutation = transposition(2, 3);

/**
 * S3 is the join of two great circles. Cut both into m = `arcs` equal arcs: tetrahedron (i, j) joins arc i, its
 * edge 23, to arc j, its edge 01. Those two edges have length 2 pi / m, and the other four pi / 2. L(p,q) is the
 * quotient by (i, j) -> (i + m / p, j - q m / p), so it has m^2 / p tetrahedra. p must divide m.
 */
function joinOfCircles(p: number, q: number, arcs: number): Triangulation {
  const rows = arcs / p;
  const tets = ungluedTetrahedra(rows * arcs);
  const at = (i: number, j: number): number => {
    const shifted = j + Math.floor(i / rows) * rows * q;
    return (i % rows) * arcs + (((shifted % arcs) + arcs) % arcs);
  };
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < arcs; j++) {
      joinFaces(tets, at(i, j), 0, at(i, j + 1), ALONG_FIRST);
      joinFaces(tets, at(i, j), 2, at(i + 1, j), ALONG_SECOND);
    }
  }
  return tets;
}

/**
 * L(p,q), for coprime p >= 1 and q, as round tetrahedra whose quarters comply with the paper's method: p of
 * them from p = 3 on, 16 for S3 = L(1,0) and 8 for RP3 = L(2,1). Every vertex link is simplicial.
 */
export function lensTriangulation(p: number, q: number): Triangulation {
  return joinOfCircles(p, q % p, p < 3 ? 4 : p);
}
