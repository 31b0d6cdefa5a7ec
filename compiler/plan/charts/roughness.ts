import { COMPONENT_AXES, componentAt } from "../../../runtime/cube/components.js";
import { cornerSign, EDGES, edgeAxis, edgeStart, farCorner } from "../../../runtime/cube/corner.js";
import { invertSymmetric } from "../../../runtime/linalg/symmetric3.js";
import { determinantAt, innerAt, normalize, throughNormalize } from "./directions.js";
import type { Objective } from "./minimize.js";

/** The corners of all cubes, by 8 cube + corner, and the edges' ends at them, by 3 corner + axis. */
export interface Corners {
  readonly spokeCount: number;
  readonly spokeOf: Int32Array;
  /** The edge of each spoke. */
  readonly edgeOfSpoke: Int32Array;
  readonly winding: Int8Array;
}

/** Keeps the corners of a flat structure from being free to grow thin. */
const LEAST_DISTORTION = 0.1;

const LOWER = EDGES.map(edgeStart);
const UPPER = EDGES.map((edge) => farCorner(edgeStart(edge), edgeAxis(edge)));

/** tr(A B) for the symmetric matrices that start at places i and j. */
function traceOfProduct(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const off = a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2] + a[i + 4] * b[j + 4];
  return a[i] * b[j] + a[i + 3] * b[j + 3] + a[i + 5] * b[j + 5] + 2 * off;
}

/**
 * A stand-in for the greatest curvature, as a function of the spokes' directions and then the edges' lengths.
 * With G the Gram matrix of a corner, and a and b the ends of an edge of a cube, it is E^(1/16) V^(1/2), where
 *
 *   E = sum of (T^6 D)^2,   T = tr G_a^-1 + tr G_b^-1,   D = tr(G_a G_b^-1) + tr(G_b G_a^-1) - 6 + 0.1,
 *
 * and V is the sum of sqrt(det G). T is large at a thin corner, D where two ends disagree, and V cancels the
 * scale. The powers were chosen by trial on the census.
 */
class Roughness {
  private readonly units: Float64Array;
  /** G and its inverse H, by corner and component, and the derivatives of E by their entries. */
  private readonly g: Float64Array;
  private readonly h: Float64Array;
  private readonly byG: Float64Array;
  private readonly byH: Float64Array;
  private readonly volumes: Float64Array;
  /** One corner's signed lengths, and two of its matrices. */
  private readonly lengths = new Float64Array(3);
  private readonly matrix = new Float64Array(6);
  private readonly product = new Float64Array(9);

  constructor(private readonly corners: Corners) {
    const count = corners.winding.length;
    this.units = new Float64Array(3 * corners.spokeCount);
    this.g = new Float64Array(6 * count);
    this.h = new Float64Array(6 * count);
    this.byG = new Float64Array(6 * count);
    this.byH = new Float64Array(6 * count);
    this.volumes = new Float64Array(count);
  }

  evaluate(x: Float64Array, gradient: Float64Array): number {
    const { units, volumes } = this;
    for (let at = units.length; at < x.length; at++) if (!(x[at] > 0)) return Infinity;
    normalize(x, units);
    let volume = 0;
    for (let corner = 0; corner < volumes.length; corner++) volume += this.measureCorner(x, corner);
    if (!(volume < Infinity)) return Infinity;
    this.byG.fill(0);
    this.byH.fill(0);
    let energy = 0;
    for (let first = 0; first < volumes.length; first += 8) {
      for (let edge = 0; edge < 12; edge++)
        energy += this.addEdge(6 * (first + LOWER[edge]), 6 * (first + UPPER[edge]));
    }
    const value = Math.sqrt(Math.sqrt(Math.sqrt(Math.sqrt(energy))) * volume);
    gradient.fill(0);
    for (let corner = 0; corner < volumes.length; corner++) {
      this.byGram(corner, value / (16 * energy), value / (2 * volume));
      this.addGradient(x, corner, gradient);
    }
    throughNormalize(x, units, gradient);
    return value;
  }

  /** The place in x of the length of a corner's edge. */
  private lengthAt(corner: number, axis: number): number {
    return this.units.length + this.corners.edgeOfSpoke[this.corners.spokeOf[3 * corner + axis]];
  }

  private loadLengths(x: Float64Array, corner: number): Float64Array {
    for (let axis = 0; axis < 3; axis++)
      this.lengths[axis] = cornerSign(corner & 7, axis) * x[this.lengthAt(corner, axis)];
    return this.lengths;
  }

  /** Fills in a corner's G and H, and returns sqrt(det G), or Infinity if the corner has turned over. */
  private measureCorner(x: Float64Array, corner: number): number {
    const { units, matrix, g, h } = this;
    const { spokeOf, winding } = this.corners;
    const at = 3 * corner;
    const det =
      winding[corner] * determinantAt(units, 3 * spokeOf[at], 3 * spokeOf[at + 1], 3 * spokeOf[at + 2]);
    if (!(det > 0)) return Infinity;
    const lengths = this.loadLengths(x, corner);
    for (let c = 0; c < 6; c++) {
      const i = COMPONENT_AXES[c][0];
      const j = COMPONENT_AXES[c][1];
      matrix[c] = lengths[i] * lengths[j] * innerAt(units, 3 * spokeOf[at + i], units, 3 * spokeOf[at + j]);
      g[6 * corner + c] = matrix[c];
    }
    this.volumes[corner] = Math.sqrt(invertSymmetric(matrix, matrix));
    for (let c = 0; c < 6; c++) h[6 * corner + c] = matrix[c];
    return this.volumes[corner];
  }

  /** One term of E, for the corners whose matrices start at a and b. Its derivatives are added up. */
  private addEdge(a: number, b: number): number {
    const { g, h, byG, byH } = this;
    const thinness = h[a] + h[a + 3] + h[a + 5] + h[b] + h[b + 3] + h[b + 5];
    const distortion = traceOfProduct(g, a, h, b) + traceOfProduct(g, b, h, a) - 6 + LEAST_DISTORTION;
    const cubed = thinness * thinness * thinness;
    const root = cubed * cubed * distortion;
    const byDistortion = 2 * root * cubed * cubed;
    const byThinness = (12 * root * root) / thinness;
    for (let c = 0; c < 6; c++) {
      const diagonal = COMPONENT_AXES[c][0] === COMPONENT_AXES[c][1] ? byThinness : 0;
      byG[a + c] += byDistortion * h[b + c];
      byG[b + c] += byDistortion * h[a + c];
      byH[a + c] += byDistortion * g[b + c] + diagonal;
      byH[b + c] += byDistortion * g[a + c] + diagonal;
    }
    return root * root;
  }

  /** Leaves in `matrix` the derivative of the value by a corner's G, from dH = -H dG H and dV = V tr(H dG) / 2. */
  private byGram(corner: number, byEnergy: number, byVolume: number): void {
    const { h, byG, byH, matrix, product } = this;
    const at = 6 * corner;
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        let sum = 0;
        for (let k = 0; k < 3; k++) sum += h[at + componentAt(i, k)] * byH[at + componentAt(k, j)];
        product[3 * i + j] = sum;
      }
    }
    for (let c = 0; c < 6; c++) {
      let sum = byG[at + c];
      for (let k = 0; k < 3; k++)
        sum -= product[3 * COMPONENT_AXES[c][0] + k] * h[at + componentAt(k, COMPONENT_AXES[c][1])];
      matrix[c] = byEnergy * sum + (byVolume * this.volumes[corner] * h[at + c]) / 2;
    }
  }

  /** Passes the derivative in `matrix` on to the corner's three directions and lengths. */
  private addGradient(x: Float64Array, corner: number, gradient: Float64Array): void {
    const { units, matrix, g } = this;
    const { spokeOf } = this.corners;
    const lengths = this.loadLengths(x, corner);
    for (let i = 0; i < 3; i++) {
      const own = 3 * spokeOf[3 * corner + i];
      const length = this.lengthAt(corner, i);
      for (let j = 0; j < 3; j++) {
        const twice = 2 * matrix[componentAt(i, j)];
        gradient[length] += (twice * g[6 * corner + componentAt(i, j)]) / x[length];
        if (i === j) continue;
        const other = 3 * spokeOf[3 * corner + j];
        for (let m = 0; m < 3; m++) gradient[own + m] += twice * lengths[i] * lengths[j] * units[other + m];
      }
    }
  }
}

export function roughness(corners: Corners): Objective {
  const state = new Roughness(corners);
  return (x, gradient) => state.evaluate(x, gradient);
}
