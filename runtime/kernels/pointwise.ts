import type { Workspace } from "./workspace.js";

interface Exports {
  pointwiseInvert(points: number, field: number): void;
  pointwiseScale(points: number, phi: number, field: number): void;
}

/** Inverts a symmetric tensor, given as [component][point], at every point and in place. */
export function invertField(workspace: Workspace, field: Float64Array): void {
  workspace.kernels<Exports>().pointwiseInvert(field.length / 6, field.byteOffset);
}

/** Multiplies such a tensor by e^phi, in place. */
export function multiplyByExponential(workspace: Workspace, field: Float64Array, phi: Float64Array): void {
  workspace.kernels<Exports>().pointwiseScale(phi.length, phi.byteOffset, field.byteOffset);
}
