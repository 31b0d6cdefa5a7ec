import type { Progress } from "../system/progress.js";
import type { BiharmonicSolver } from "./solver.js";

export interface CollocationOptions {
  readonly threads: number;
  readonly cache: boolean;
  readonly progress: Progress;
}

export async function collocationSolver(_n: number, _options: CollocationOptions): Promise<BiharmonicSolver> {
  throw new Error("PENDING(collocation)");
}
