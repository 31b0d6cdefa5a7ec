import { type LinearMap, multiplyEntries } from "../../linalg/long-vectors.js";
import { coarseCorrection } from "./coarse.js";
import { byVariant, type Elements, gather, scatter } from "./elements.js";
import { type Separable, separableLikeness, solveDiagonalised } from "./separable.js";
import { type SurfacePoint, surfacePoints } from "./surface.js";
import { TensorProducts } from "./tensor-product.js";

/** At each surface point, the masses along the face that it lies in. Edges do not touch the inside: 0 there. */
function faceMasses({ masses }: Separable, surface: readonly SurfacePoint[], n: number): Float64Array {
  return Float64Array.from(surface, ({ index }) => {
    const along = index.flatMap((i, axis) => (i % (n - 1) === 0 ? [] : [masses[axis][i]]));
    return along.length === 2 ? along[0] * along[1] : 0;
  });
}

/** A free cube's constants cost no energy. This shift prices them above its next modes; the coarse space has them. */
function floatingShift({ neumann: { eigenvalues } }: Separable): number {
  return 3 * Math.min(...eigenvalues.map((values) => values[1]));
}

/**
 * A positive definite approximation of (K + shift M)^-1, for a positive shift: the Neumann-Neumann method with
 * a coarse space (Dryja and Widlund, Comm. Pure Appl. Math. 48, 1995), on a separable likeness of each cube.
 *
 * 1. Solve inside each cube, which leaves a load on the cubes' surfaces.
 * 2. Share that load among the cubes, solve each with free faces, average, and add the coarse correction.
 * 3. Solve inside each cube again, with those values on its surface.
 *
 * The condition number grows as a power of log n, and with the skew of the cubes. It costs about three K.
 */
export function preconditioner(elements: Elements, shift: number): LinearMap {
  const { n, numbering } = elements;
  const surface = surfacePoints(n);
  const places = Int32Array.from(surface, ({ padded }) => padded);
  const cubes = byVariant(elements.metric, (cube) => {
    const likeness = separableLikeness(elements.coefficients[cube], elements.rule);
    const own = shift * likeness.density;
    return {
      likeness,
      faceMass: faceMasses(likeness, surface, n),
      own,
      floating: own + floatingShift(likeness),
    };
  });
  const shared = elements.nodes.map((nodes) => Int32Array.from(surface, ({ point }) => nodes[point]));
  const counts = new Float64Array(numbering.firstInCube);
  for (const nodes of shared) for (const node of nodes) counts[node]++;
  const shares = counts.map((count) => 1 / count);
  const coarse = coarseCorrection(elements, shift);
  const [load, portion, values] = [counts.slice(), counts.slice(), counts.slice()];

  return (residual, out) =>
    TensorProducts.lend(n, (products) => {
      const [local, spare] = [products.buffer(), products.buffer()];
      load.set(residual.subarray(0, load.length));
      cubes.forEach(({ likeness, faceMass, own }, cube) => {
        const nodes = shared[cube];
        gather(residual, elements.nodes[cube], n, local);
        solveDiagonalised(products, likeness.condense, own, local, spare);
        for (let s = 0; s < nodes.length; s++) load[nodes[s]] += faceMass[s] * local[places[s]];
      });

      multiplyEntries(shares, load, portion);
      values.fill(0);
      cubes.forEach(({ likeness, floating }, cube) => {
        const nodes = shared[cube];
        local.fill(0);
        for (let s = 0; s < nodes.length; s++) local[places[s]] = portion[nodes[s]];
        solveDiagonalised(products, likeness.neumann, floating, local, spare);
        for (let s = 0; s < nodes.length; s++) values[nodes[s]] += local[places[s]];
      });
      coarse(load, multiplyEntries(shares, values, values));

      out.fill(0).set(values);
      cubes.forEach(({ likeness, faceMass, own }, cube) => {
        const nodes = shared[cube];
        gather(residual, elements.nodes[cube], n, local);
        for (let s = 0; s < nodes.length; s++) local[places[s]] = faceMass[s] * values[nodes[s]];
        solveDiagonalised(products, likeness.extend, own, local, spare);
        scatter(local, elements.nodes[cube], n, out);
      });
    });
}
