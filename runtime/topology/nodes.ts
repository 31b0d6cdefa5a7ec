import { cornerSide, edgeAxis, edgeStart, farCorner } from "../cube/corner.js";
import { axisOf, otherAxes, sideOf } from "../cube/face.js";
import { axisImage, axisSign } from "../cube/rotation.js";
import { invalidOption } from "../system/errors.js";
import { type Multicube, partnerSlot } from "./multicube.js";
import { type Skeleton, skeletonOf, spokeIndex } from "./skeleton.js";

/**
 * Numbers the points of an n^3 grid on every cube from 0, equally where they coincide. The grid is any
 * that is symmetric about 0 and includes both ends. Vertices come first, in the skeleton's order; then the
 * inner points of each edge, of each face, and of each cube.
 */
export class NodeNumbering {
  readonly count: number;
  /** The first number of a point inside an edge, a face and a cube. */
  readonly firstOnEdge: number;
  readonly firstOnFace: number;
  readonly firstInCube: number;
  /** The face of the glued space, by slot. */
  private readonly faceOf: Int32Array;

  constructor(
    private readonly cubes: Multicube,
    readonly n: number,
    private readonly skeleton: Skeleton = skeletonOf(cubes),
  ) {
    const inner = n - 2;
    this.firstOnEdge = skeleton.vertexCount;
    this.firstOnFace = this.firstOnEdge + skeleton.edgeCount * inner;
    this.firstInCube = this.firstOnFace + 3 * cubes.size * inner ** 2;
    this.count = this.firstInCube + cubes.size * inner ** 3;
    if (this.count >= 2 ** 31) {
      throw invalidOption(`${this.count} grid points are too many to number in 32 bits`, "Lower N.");
    }
    this.faceOf = new Int32Array(6 * cubes.size);
    for (let slot = 0, faces = 0; slot < this.faceOf.length; slot++) {
      const partner = partnerSlot(cubes, slot);
      this.faceOf[slot] = partner < slot ? this.faceOf[partner] : faces++;
    }
  }

  /** The numbers of one cube's points, as [i][j][k]. */
  ofCube(cube: number): Int32Array {
    const { n } = this;
    const nodes = new Int32Array(n ** 3);
    for (let corner = 0; corner < 8; corner++)
      nodes[this.placeOf(corner)] = this.skeleton.vertexOf[8 * cube + corner];
    for (let edge = 0; edge < 12; edge++) this.numberEdge(cube, edge, nodes);
    for (let face = 0; face < 6; face++) this.numberFace(cube, face, nodes);
    let next = this.firstInCube + cube * (n - 2) ** 3;
    for (let i = 1; i < n - 1; i++) {
      for (let j = 1; j < n - 1; j++) {
        for (let k = 1; k < n - 1; k++) nodes[(i * n + j) * n + k] = next++;
      }
    }
    return nodes;
  }

  private stride(axis: number): number {
    return this.n ** (2 - axis);
  }

  private placeOf(corner: number): number {
    const { n } = this;
    return (n - 1) * ((cornerSide(corner, 0) * n + cornerSide(corner, 1)) * n + cornerSide(corner, 2));
  }

  /** An edge's points count up from the end with the lesser spoke. */
  private numberEdge(cube: number, edge: number, nodes: Int32Array): void {
    const { edgeOf, spokeOf } = this.skeleton;
    const axis = edgeAxis(edge);
    const start = edgeStart(edge);
    const forward =
      spokeOf[spokeIndex(cube, start, axis)] < spokeOf[spokeIndex(cube, farCorner(start, axis), axis)];
    const inner = this.n - 2;
    const first = this.firstOnEdge + edgeOf[12 * cube + edge] * inner;
    const place = this.placeOf(start);
    const stride = this.stride(axis);
    for (let i = 0; i < inner; i++) nodes[place + (i + 1) * stride] = first + (forward ? i : inner - 1 - i);
  }

  /** A face's points are in the order of its lesser slot. */
  private numberFace(cube: number, face: number, nodes: Int32Array): void {
    const slot = 6 * cube + face;
    const inner = this.n - 2;
    const axes = otherAxes(axisOf(face));
    let first = this.firstOnFace + this.faceOf[slot] * inner ** 2;
    let steps = [inner, 1];
    if (partnerSlot(this.cubes, slot) < slot) {
      const rotation = this.cubes.rotation[slot];
      if (axisImage(rotation, axes[0]) > axisImage(rotation, axes[1])) steps.reverse();
      steps = steps.map((step, which) => step * axisSign(rotation, axes[which]));
      for (const step of steps) if (step < 0) first -= step * (inner - 1);
    }
    const place = sideOf(face) * (this.n - 1) * this.stride(axisOf(face));
    const [pStride, qStride] = axes.map((axis) => this.stride(axis));
    for (let p = 0; p < inner; p++) {
      for (let q = 0; q < inner; q++)
        nodes[place + (p + 1) * pStride + (q + 1) * qStride] = first + p * steps[0] + q * steps[1];
    }
  }
}
