import type { BiharmonicSolver } from "../../biharmonic/solver.js";
import { COMPONENT_AXES, componentAt } from "../../cube/components.js";
import { AXES, axisOf, FACES, otherAxes } from "../../cube/face.js";
import type { Rotation } from "../../cube/rotation.js";
import { alongAxis } from "../../spectral/along-axis.js";
import { differentiationMatrix } from "../../spectral/lagrange.js";
import { areZero, Jet, solveOnFace, withoutNoise } from "./boundary.js";
import { componentOf, faceIndex, type Grid } from "./grid.js";
import { lapseTimesCurvature } from "./lapse-curvature.js";
import { addTurned, componentOrbits } from "./symmetry.js";

/** Solves several problems in the cube, perhaps at once, and yields the solutions in their order. */
export type SolveMany = (
  problems: readonly (readonly Float64Array[])[],
) => Iterable<Float64Array> | AsyncIterable<Float64Array>;

/** The derivative of each component of the change along a face's axis, as [face][component]. */
type Slopes = Float64Array[][];

/** The slopes that cancel K: -2 N K_cd for the tangent components, and 0 for the others. */
function intrinsicSlopes(grid: Grid, metric: Float64Array): Slopes {
  return FACES.map((face) => {
    const a = axisOf(face);
    const jet = new Jet(grid, metric, [face]);
    return COMPONENT_AXES.map(([c, d]) => {
      if (c === a || d === a) return new Float64Array(jet.points);
      const slope = withoutNoise(grid, lapseTimesCurvature(jet, a, c, d));
      for (let at = 0; at < slope.length; at++) slope[at] *= -2;
      return slope;
    });
  });
}

/**
 * Fills in the slopes of the gauge components, which K leaves free. They are biharmonic on each face, vanish
 * on its edges, and there agree with the adjoining face on the mixed derivative.
 */
function withGaugeSlopes(grid: Grid, solver: BiharmonicSolver, intrinsic: Slopes): Slopes {
  const { n } = grid;
  const derivative = differentiationMatrix(grid.x).data;
  return FACES.map((face) => {
    const a = axisOf(face);
    const row = faceIndex(grid, face);
    const atFace = { rows: 1, columns: n, data: derivative.subarray(row * n, (row + 1) * n) };
    const slopes = [...intrinsic[face]];
    for (const component of AXES.map((j) => componentAt(a, j))) {
      slopes[component] = solveOnFace(solver, face, (other) => {
        return alongAxis(atFace, intrinsic[other][component], otherAxes(axisOf(other))[0] === a ? n : 1);
      });
    }
    return slopes;
  });
}

/**
 * Section 3.3 of the paper: changes the metric, in place, so that K vanishes on the faces. Each component of
 * the change is biharmonic in the cube, and is zero on the faces with the slopes above. Components that one
 * of the cube's own `symmetries` takes to each other are solved once.
 */
export async function slopeStep(
  grid: Grid,
  solver: BiharmonicSolver,
  metric: Float64Array,
  symmetries: readonly Rotation[],
  solveMany: SolveMany,
): Promise<void> {
  const slopes = withGaugeSlopes(grid, solver, intrinsicSlopes(grid, metric));
  const work = componentOrbits(symmetries)
    .map((orbit) => ({ orbit, problem: FACES.map((face) => slopes[face][orbit[0].component]) }))
    .filter(({ problem }) => !areZero(problem));
  let done = 0;
  for await (const change of solveMany(work.map(({ problem }) => problem))) {
    for (const { component, rotation, sign } of work[done++].orbit) {
      addTurned(change, grid.n, rotation, sign, componentOf(metric, component));
    }
  }
}
