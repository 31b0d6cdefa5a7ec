/** PENDING(geometric): the plain data that the compiler emits for this method. */
export interface GeometricPlan {
  readonly method: "geometric";
}
