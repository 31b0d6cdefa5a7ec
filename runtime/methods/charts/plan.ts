/** PENDING(charts): the plain data that the compiler emits for this method. */
export interface ChartsPlan {
  readonly method: "charts";
}
