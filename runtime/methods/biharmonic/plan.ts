/** PENDING(biharmonic): the plain data that the compiler emits for this method. */
export interface BiharmonicPlan {
  readonly method: "biharmonic";
}
