import { invalidOption } from "../../system/errors.js";

export type PartitionExponents = readonly [k: number, l: number];

/** The paper's h(s) = (1 + (1 - s^2k)^l - (1 - (1 - s)^2k)^l) / 2, which falls from h(0) = 1 to h(1) = 0. */
export function partitionFunction(s: number, [k, l]: PartitionExponents): number {
  return (1 + (1 - s ** (2 * k)) ** l - (1 - (1 - s) ** (2 * k)) ** l) / 2;
}

/**
 * Refuses exponents for which the method fails. Near s = 0, 1 - h is (l s^2k + (2 k s)^l) / 2. With l = 1
 * it has a slope there, so the C0 metric is not flat to first order at the corners, and no conformal factor
 * that vanishes on the edges can make them geodesics.
 */
export function checkPartition([k, l]: PartitionExponents): void {
  if (Number.isInteger(k) && Number.isInteger(l) && k >= 1 && l >= 2) return;
  throw invalidOption(
    `the partition ${k},${l} cannot give a C1 metric`,
    "K must be a whole number from 1, and L one from 2, so that h is level at both ends. The default is 2,3.",
  );
}
