/**
 * Pachner's moves, as one. The boundary of a 4-simplex has five tetrahedra, or facets: facet m lacks the
 * label m. A move finds k of them, glued as in the simplex, and puts the other 5 - k in their place. Their
 * outer faces may be glued in any way, to each other too, and nothing needs an orientation.
 *
 * Each move returns the tetrahedra that it made, or undefined, with nothing changed, where it does not apply.
 * A move that leaves fewer tetrahedra gives the freed numbers to the last ones.
 */
import type { EditableTriangulation } from "./editable.js";
import {
  composePermutations,
  imageOf,
  invertPermutation,
  type Permutation,
  transposition,
  VERTICES,
} from "./permutation.js";
import { EDGE_ENDS } from "./triangulation.js";

/** Facet 4 has its labels as vertices. In facet m, the label 4 stands at vertex m. */
const LAST = 4;
const UNMOVED: Permutation = 0;

/** The face of facet m that it shares with facet n. */
function sharedFace(m: number, n: number): number {
  return n === LAST ? m : n;
}

/** The gluing from facet m to facet n, at 5 m + n. */
const FACET_GLUING = [...VERTICES, LAST].flatMap((m) =>
  [...VERTICES, LAST].map((n) => (m === LAST || n === LAST ? UNMOVED : transposition(m, n))),
);

/** By facet: its tetrahedron, or -1, and the map from the facet's vertices to that tetrahedron's. */
interface Facets {
  readonly tets: number[];
  readonly frames: Permutation[];
}

/** The gluing out of a facet's face, from the facet's own vertices. */
function gluingOut(from: EditableTriangulation, { tets, frames }: Facets, m: number, n: number) {
  const slot = 4 * tets[m] + imageOf(frames[m], sharedFace(m, n));
  return { other: from.adjacent[slot], map: composePermutations(from.gluing[slot], frames[m]) };
}

/** `tet` as facet 4 and its neighbours across `faces` as others, if they are distinct and glued as facets. */
function findFacets(from: EditableTriangulation, tet: number, faces: readonly number[]): Facets | undefined {
  const facets = { tets: [-1, -1, -1, -1, tet], frames: [0, 0, 0, 0, UNMOVED] };
  for (const face of faces) {
    const other = from.adjacent[4 * tet + face];
    if (facets.tets.includes(other)) return undefined;
    facets.tets[face] = other;
    facets.frames[face] = from.gluing[4 * tet + face];
  }
  for (const m of faces) {
    for (const n of faces) {
      if (n <= m) continue;
      const { other, map } = gluingOut(from, facets, m, n);
      const expected = composePermutations(facets.frames[n], FACET_GLUING[5 * m + n]);
      if (other !== facets.tets[n] || map !== expected) return undefined;
    }
  }
  return facets;
}

/** What lies beyond the face that the old facet m shares with the new facet n, seen from n. */
function outerGluing(from: EditableTriangulation, facets: Facets, places: number[], m: number, n: number) {
  const out = gluingOut(from, facets, m, n);
  const map = composePermutations(out.map, FACET_GLUING[5 * n + m]);
  const farOld = facets.tets.indexOf(out.other);
  if (farOld < 0) return { tet: places[n], face: sharedFace(n, m), other: out.other, map };
  // The face comes back to the old facets, so its partner belongs to a new one.
  const toFacet = composePermutations(invertPermutation(facets.frames[farOld]), map);
  const farFace = imageOf(toFacet, sharedFace(n, m));
  const farNew = farFace === farOld ? LAST : farFace;
  return {
    tet: places[n],
    face: sharedFace(n, m),
    other: places[farNew],
    map: composePermutations(FACET_GLUING[5 * farOld + farNew], toFacet),
  };
}

function exchange(tets: EditableTriangulation, tet: number, faces: readonly number[]): number[] | undefined {
  const facets = findFacets(tets, tet, faces);
  if (!facets) return undefined;
  const before = [...faces, LAST];
  const after = VERTICES.filter((label) => !faces.includes(label));
  // The new tetrahedra take the lowest numbers, so that removing the others never moves them.
  const free = before.map((m) => facets.tets[m]).sort((a, b) => b - a);
  const places = [-1, -1, -1, -1, -1];
  for (const n of after) places[n] = free.pop() ?? tets.add();
  const outer = [];
  for (const m of before) for (const n of after) outer.push(outerGluing(tets, facets, places, m, n));
  for (const { tet, face, other, map } of outer) tets.join(tet, face, other, map);
  for (const m of after) {
    for (const n of after) if (m < n) tets.join(places[m], n, places[n], FACET_GLUING[5 * m + n]);
  }
  for (const unused of free) tets.remove(unused);
  return after.map((n) => places[n]);
}

/** Four tetrahedra round a new vertex inside `tet`. The v-th has it in place of vertex v, and keeps face v. */
export function moveOneFour(tets: EditableTriangulation, tet: number): number[] {
  return exchange(tets, tet, []) as number[];
}

/** Three tetrahedra round a new edge, for the two distinct ones that meet in a face. */
export function moveTwoThree(tets: EditableTriangulation, tet: number, face: number): number[] | undefined {
  return exchange(tets, tet, [face]);
}

/** Two tetrahedra, for the three distinct ones round an edge of valence 3. */
export function moveThreeTwo(tets: EditableTriangulation, tet: number, edge: number): number[] | undefined {
  return exchange(tets, tet, EDGE_ENDS[5 - edge]);
}

const OTHER_VERTICES = VERTICES.map((v) => VERTICES.filter((w) => w !== v));

/** One tetrahedron, for four distinct ones round a vertex whose link is the boundary of a tetrahedron. */
export function moveFourOne(tets: EditableTriangulation, tet: number, vertex: number): number[] | undefined {
  return exchange(tets, tet, OTHER_VERTICES[vertex]);
}
