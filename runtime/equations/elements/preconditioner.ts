import type { LinearMap } from "../../linalg/long-vectors.js";
import { coarseCorrection } from "./coarse.js";
import { byVariant, type Elements, gather, scatter } from "./elements.js";
import { neumannNeumann } from "./neumann.js";
import { type Separable, separableLikeness, solveDiagonalised } from "./separable.js";
import { type SurfacePoint, Surfaces, surfacePoints } from "./surface.js";
import { TensorProducts } from "./tensor-product.js";

/** At each surface point, the masses along the face that it lies in. Edges do not touch the inside: 0 there. */
function faceMasses({ masses }: Separable, surface: readonly SurfacePoint[], n: number): Float64Array {
  return Float64Array.from(surface, ({ index }) => {
    const along = index.flatMap((i, axis) => (i % (n - 1) === 0 ? [] : [masses[axis][i]]));
    return along.length === 2 ? along[0] * along[1] : 0;
  });
}

/**
 * A positive definite approximation of (K + shift M)^-1, for a positive shift, on a separable likeness of each cube.
 *
 * 1. Solve inside each cube, which leaves a load on the cubes' surfaces.
 * 2. Take that load to values there, by the Neumann-Neumann method and a coarse correction.
 * 3. Solve inside each cube again, with those values on its surface.
 *
 * The condition number grows with the skew of the cubes, and hardly with n. It costs three to four K.
 */
export function preconditioner(elements: Elements, shift: number): LinearMap {
  const { n, metric, numbering } = elements;
  const surface = surfacePoints(n);
  const likenesses = byVariant(metric, (cube) =>
    separableLikeness(elements.coefficients[cube], elements.rule),
  );
  const cubes = byVariant(metric, (cube) => {
    const likeness = likenesses[cube];
    return { likeness, faceMass: faceMasses(likeness, surface, n), own: shift * likeness.density };
  });
  const surfaces = new Surfaces(numbering, cubes.length);
  const { places, nodes: shared, shares } = surfaces;
  const onSurfaces = neumannNeumann(elements, surfaces, likenesses, shift);
  const coarse = coarseCorrection(elements, shift);
  const [load, values] = [shares.slice(), shares.slice()];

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

      onSurfaces(load, values);
      coarse(load, values);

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
