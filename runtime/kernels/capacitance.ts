import type { Workspace } from "./workspace.js";

type Box = [mx: number, my: number, mz: number, x: number, y: number, z: number];

/** The loops of `assembly/capacitance`, which documents them. Arrays are given by their `byteOffset`. */
export interface CapacitanceKernels {
  capacitanceWeights(...args: [...Box, first: number, second: number]): void;
  capacitanceGather(...args: [...Box, box: number, out: number]): void;
  capacitanceSpread(...args: [...Box, weights: number, faces: number, box: number, size: number]): void;
  capacitanceCouple(...args: [...Box, weights: number, faces: number, out: number]): void;
  capacitanceInvert(count: number, diagonal: number, mixed: number): void;
  capacitanceBlocks(count: number, diagonal: number, mixed: number, faces: number, out: number): number;
  capacitanceDot(count: number, a: number, b: number): number;
  capacitanceDescend(count: number, length: number, ...vectors: [number, number, number, number]): void;
  capacitanceTurn(count: number, factor: number, guess: number, direction: number): void;
}

export function capacitanceKernels(workspace: Workspace): CapacitanceKernels {
  return workspace.kernels<CapacitanceKernels>();
}
