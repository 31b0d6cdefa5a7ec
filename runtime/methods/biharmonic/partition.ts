export type PartitionExponents = readonly [k: number, l: number];

/**
 * The paper's h(s) = (1 + (1 - s^2k)^l - (1 - (1 - s)^2k)^l) / 2, which falls from h(0) = 1 to h(1) = 0.
 *
 * Near s = 0, 1 - h is (l s^2k + (2 k s)^l) / 2. With l = 1 it has a slope there. The C0 metric is then not
 * flat to first order at the corners, and no conformal factor that vanishes on the edges makes them geodesics.
 */
export function partitionFunction(s: number, [k, l]: PartitionExponents): number {
  return (1 + (1 - s ** (2 * k)) ** l - (1 - (1 - s) ** (2 * k)) ** l) / 2;
}
