/* Loads a connectivity, refines it once, and prints as JSON each node of p4est's continuous quadratic
   elements: its tree, its place in space and its number. */
#include <p8est_bits.h>
#include <p8est_extended.h>
#include <p8est_lnodes.h>

int main(int argc, char **argv) {
  sc_MPI_Init(&argc, &argv);
  sc_init(sc_MPI_COMM_WORLD, 0, 0, NULL, SC_LP_SILENT);
  p4est_init(NULL, SC_LP_SILENT);
  printf("[");
  for (int file = 1; file < argc; file++) {
    p8est_connectivity_t *connectivity = p8est_connectivity_load(argv[file], NULL);
    if (!connectivity || !p8est_connectivity_is_valid(connectivity)) return 1;
    p8est_t *forest = p8est_new_ext(sc_MPI_COMM_WORLD, connectivity, 0, 1, 1, 0, NULL, NULL);
    p8est_balance(forest, P8EST_CONNECT_FULL, NULL);
    p8est_ghost_t *ghost = p8est_ghost_new(forest, P8EST_CONNECT_FULL);
    p8est_lnodes_t *nodes = p8est_lnodes_new(forest, ghost, 2);
    printf(file > 1 ? ",[" : "[");
    for (int at = 0; at < 27 * nodes->num_local_elements; at++) {
      int tree = at / (27 * 8), node = at % 27, step = P8EST_QUADRANT_LEN(2);
      p8est_quadrant_t *cell =
          p8est_quadrant_array_index(&p8est_tree_array_index(forest->trees, tree)->quadrants, at / 27 % 8);
      double place[3];
      p8est_qcoord_to_vertex(connectivity, tree, cell->x + node % 3 * step, cell->y + node / 3 % 3 * step,
                             cell->z + node / 9 * step, place);
      printf("%s[%d,[%.17g,%.17g,%.17g],%d]", at ? "," : "", tree, place[0], place[1], place[2],
             nodes->element_nodes[at]);
    }
    printf("]");
  }
  printf("]\n");
  return sc_MPI_Finalize();
}
