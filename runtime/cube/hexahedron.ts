/** The corners as VTK and MFEM list a hexahedron's: counter-clockwise about +z, on face -z and then on +z. */
export const CORNERS_ROUND_FACES = [0, 4, 6, 2, 1, 5, 7, 3] as const;
