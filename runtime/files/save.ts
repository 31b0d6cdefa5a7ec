import { extname } from "node:path";
import type { Metric } from "../geometry/metric.js";
import { invalidOption, McubeError } from "../system/errors.js";
import type { Progress } from "../system/progress.js";
import { metaOf } from "./meta.js";
import { metricArrays } from "./metric-arrays.js";
import { writeNpz } from "./npz.js";

export interface SaveOptions {
  /** Also write what a solver needs: derivatives, curvature, Jacobians, shared nodes and weights. */
  readonly fields?: boolean;
  readonly progress?: Progress;
}

export interface OutputSize {
  readonly cubes: number;
  readonly n: number;
  readonly fields: boolean;
}

const MOST_BYTES = 16 * 2 ** 30;

/** Refuses a file that `save` could not write, before any work is done. */
export function checkOutput(path: string, { cubes, n }: OutputSize): void {
  if (extname(path).toLowerCase() !== ".npz")
    throw invalidOption(`cannot tell a format from the name ${path}`, "End the name in .npz.");
  if (48 * cubes * n ** 3 > MOST_BYTES)
    throw new McubeError("usage", "output-too-large", `${path} would exceed 16 GiB`, "Lower N.");
}

/** Writes a metric in the format that the extension of `path` names. */
export async function save(
  metric: Metric,
  path: string,
  { fields = false }: SaveOptions = {},
): Promise<void> {
  checkOutput(path, { cubes: metric.manifold.cubes.size, n: metric.n, fields });
  await writeNpz(path, { meta: metaOf(metric), arrays: metricArrays(metric) });
}
