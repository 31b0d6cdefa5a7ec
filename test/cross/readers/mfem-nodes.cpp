// Loads a mesh, refines it `argv[2]` times, and prints as JSON what MFEM makes of it: the volume, how many
// faces have sides that disagree on the orientation, the largest flux of an H(div) basis function out of
// the manifold, which must be zero, and each node of its continuous cubic elements.
#include <iostream>
#include <mfem.hpp>

double largestFlux(mfem::Mesh &mesh) {
  mfem::RT_FECollection lowest(0, 3);
  mfem::FiniteElementSpace space(&mesh, &lowest);
  mfem::ConstantCoefficient one(1);
  mfem::LinearForm flux(&space);
  flux.AddDomainIntegrator(new mfem::VectorFEDomainLFDivIntegrator(one));
  flux.Assemble();
  return flux.Normlinf();
}

int main(int, char **argv) {
  mfem::Mesh mesh(argv[1]);
  for (int level = 0; level < std::atoi(argv[2]); level++) mesh.UniformRefinement();
  int mirrored = 0;
  for (int face = 0; face < mesh.GetNumFaces(); face++) {
    int first, second;
    mesh.GetFaceInfos(face, &first, &second);
    mirrored += second % 2 == 0;
  }
  mfem::H1_FECollection cubic(3, 3, mfem::BasisType::ClosedUniform);
  mfem::FiniteElementSpace space(&mesh, &cubic);
  double volume = 0;
  std::cout.precision(17);
  std::cout << "{\"nodes\":[";
  for (int element = 0; element < mesh.GetNE(); element++) {
    volume += mesh.GetElementVolume(element);
    mfem::Array<int> numbers;
    space.GetElementDofs(element, numbers);
    for (int node = 0; node < numbers.Size(); node++) {
      mfem::Vector place;
      mesh.GetElementTransformation(element)->Transform(space.GetFE(element)->GetNodes().IntPoint(node), place);
      std::cout << (element || node ? ",[" : "[") << mesh.GetAttribute(element) - 1 << ",[" << place[0] << ","
                << place[1] << "," << place[2] << "]," << numbers[node] << "]";
    }
  }
  std::cout << "],\"volume\":" << volume << ",\"boundary\":" << mesh.GetNBE() << ",\"mirrored\":" << mirrored
            << ",\"flux\":" << largestFlux(mesh) << "}\n";
}
