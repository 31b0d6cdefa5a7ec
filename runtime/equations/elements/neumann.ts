import { type LinearMap, multiplyEntries } from "../../linalg/long-vectors.js";
import { transpose } from "../../linalg/matrix.js";
import { interpolationMatrix } from "../../spectral/lagrange.js";
import { lobattoRule } from "../../spectral/legendre-lobatto.js";
import { NodeNumbering } from "../../topology/nodes.js";
import { byVariant, type Elements } from "./elements.js";
import { type Diagonalised, freeSolver, type Separable, solveDiagonalised } from "./separable.js";
import { Surfaces } from "./surface.js";
import { axisMatrix, TensorProducts } from "./tensor-product.js";

/** A grid of this many points has no coarser one. */
const COARSEST = 6;

/** How much of its smooth part a grid hands to the next. All of it would leave some sharp functions too weak. */
const HANDED_ON = 0.8;

/** A free cube's constants cost no energy. This times its next eigenvalue is their price; the coarse space has them. */
const FLOATING = 2;

/** The cubes' surfaces on a grid of n points, and the solves of single cubes with free faces there. */
class Level {
  readonly points: Float64Array;
  private readonly solvers: readonly { solver: Diagonalised; shift: number }[];

  constructor(
    elements: Elements,
    likenesses: readonly Separable[],
    shift: number,
    readonly surfaces: Surfaces,
  ) {
    const { metric, rule } = elements;
    this.points = lobattoRule(surfaces.n).points;
    const basis = interpolationMatrix(this.points, rule.points);
    this.solvers = byVariant(metric, (cube) => {
      const solver = freeSolver(likenesses[cube], basis);
      const lowest = Math.min(...solver.eigenvalues.map((values) => values[1]));
      return { solver, shift: shift * likenesses[cube].density + FLOATING * lowest };
    });
  }

  solveCube(products: TensorProducts, cube: number, local: Float64Array, spare: Float64Array): void {
    const { solver, shift } = this.solvers[cube];
    solveDiagonalised(products, solver, shift, local, spare);
  }
}

/** Shares the load among the cubes, solves each with free faces, and averages. */
function onOneLevel(level: Level): LinearMap {
  const { surfaces } = level;
  const portion = surfaces.shares.slice();
  return (load, out) =>
    TensorProducts.lend(surfaces.n, (products) => {
      const [local, spare] = [products.buffer(), products.buffer()];
      multiplyEntries(surfaces.shares, load, portion);
      out.fill(0);
      for (let cube = 0; cube < surfaces.nodes.length; cube++) {
        surfaces.gather(portion, cube, local.fill(0));
        level.solveCube(products, cube, local, spare);
        surfaces.scatter(local, cube, out);
      }
      multiplyEntries(surfaces.shares, out, out);
    });
}

/**
 * Averaging cuts a cube's solution off at its edges, at an energy that grows as log^2 n when that solution is
 * smooth. So the smooth part, which is the cube's own solution on the next grid, is taken out before averaging,
 * and that grid's answer for the whole manifold is put in its place. The map stays positive definite, because
 * the grids' polynomials are nested.
 */
function onLevels([fine, ...coarser]: readonly Level[]): LinearMap {
  const whole = onOneLevel(fine);
  if (coarser.length === 0) return whole;
  const [coarse] = coarser;
  const solveCoarse = onLevels(coarser);
  const interpolation = interpolationMatrix(coarse.points, fine.points);
  const [up, down] = [axisMatrix(interpolation), axisMatrix(transpose(interpolation))];
  const { shares, nodes } = fine.surfaces;
  const { places } = coarse.surfaces;
  const [portion, change] = [shares.slice(), shares.slice()];
  const [coarseLoad, coarseValues] = [coarse.surfaces.shares.slice(), coarse.surfaces.shares.slice()];
  const smooth = nodes.map(() => new Float64Array(places.length));

  return (load, out) => {
    whole(load, out);
    TensorProducts.lend(fine.surfaces.n, (products) =>
      TensorProducts.lend(coarse.surfaces.n, (small) => {
        const [local, part, spare] = [products.buffer(), small.buffer(), small.buffer()];
        const restrict = products.resizing(down, products.n, small.n);
        const interpolate = products.resizing(up, small.n, products.n);
        multiplyEntries(shares, load, portion);
        coarseLoad.fill(0);
        smooth.forEach((own, cube) => {
          fine.surfaces.gather(portion, cube, local.fill(0));
          restrict(local, part);
          coarse.surfaces.scatter(part, cube, coarseLoad);
          coarse.solveCube(small, cube, part, spare);
          for (let s = 0; s < places.length; s++) own[s] = part[places[s]];
        });

        solveCoarse(coarseLoad, coarseValues);
        change.fill(0);
        smooth.forEach((own, cube) => {
          coarse.surfaces.gather(coarseValues, cube, part);
          for (let s = 0; s < places.length; s++) part[places[s]] -= own[s];
          // Values on a surface depend on that surface alone, so what is left inside does no harm.
          interpolate(part, local);
          fine.surfaces.scatter(local, cube, change);
        });
      }),
    );
    for (let node = 0; node < out.length; node++) out[node] += HANDED_ON * shares[node] * change[node];
  };
}

/**
 * Takes a load on the cubes' surfaces to values there, roughly as (K + shift M)^-1 does but for the slowest modes:
 * the Neumann-Neumann method (Dryja and Widlund, Comm. Pure Appl. Math. 48, 1995), on grids of n, n / 2, ... points.
 */
export function neumannNeumann(
  elements: Elements,
  finest: Surfaces,
  likenesses: readonly Separable[],
  shift: number,
): LinearMap {
  const { cubes } = elements.metric.manifold;
  const grids = [finest];
  for (let { n } = finest; n > COARSEST; ) {
    n = Math.ceil(n / 2);
    grids.push(new Surfaces(new NodeNumbering(cubes, n), cubes.size));
  }
  return onLevels(grids.map((surfaces) => new Level(elements, likenesses, shift, surfaces)));
}
