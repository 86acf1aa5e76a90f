// Times nanoflann on one scene, on one thread. search.py builds and runs it.
// Arguments: points file, queries file, dimensions, leaf size, then each k.
// Prints the build's seconds, then for each k the seconds per query and a checksum.
#include <nanoflann.hpp>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <string>
#include <type_traits>
#include <vector>

// Each repeat has its own queries, so that none finds its leaves in the cache.
constexpr int REPEATS = 3, QUERIES_PER_REPEAT = 10000;

template <int D>
struct Points {
  std::vector<double> values;

  explicit Points(const char* path) {
    std::ifstream file(path, std::ios::binary | std::ios::ate);
    values.resize(file.tellg() / sizeof(double));
    file.seekg(0).read(reinterpret_cast<char*>(values.data()), values.size() * sizeof(double));
  }

  size_t kdtree_get_point_count() const { return values.size() / D; }
  double kdtree_get_pt(size_t point, size_t axis) const { return values[point * D + axis]; }
  template <class Box>
  bool kdtree_get_bbox(Box&) const { return false; }
};

template <class Job>
double medianSeconds(Job job) {
  std::vector<double> times;
  for (int i = 0; i < REPEATS; i++) {
    auto start = std::chrono::steady_clock::now();
    job();
    times.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::sort(times.begin(), times.end());
  return times[REPEATS / 2];
}

template <int D>
void measure(int argc, char** argv) {
  // The distance class that nanoflann recommends for each dimension, which is fixed when compiling.
  using Distance = std::conditional_t<(D <= 3), nanoflann::L2_Simple_Adaptor<double, Points<D>>,
                                      nanoflann::L2_Adaptor<double, Points<D>>>;
  using Tree = nanoflann::KDTreeSingleIndexAdaptor<Distance, Points<D>, D>;
  const Points<D> points(argv[1]), queries(argv[2]);
  const nanoflann::KDTreeSingleIndexAdaptorParams leaves(std::stoi(argv[4]));
  std::printf("%g\n", medianSeconds([&] { Tree built(D, points, leaves); }));

  const Tree tree(D, points, leaves);
  for (int argument = 5; argument < argc; argument++) {
    const size_t k = std::stoi(argv[argument]);
    std::vector<uint32_t> indices(k);
    std::vector<double> squares(k);
    double checksum = 0;
    size_t query = 0;
    double seconds = medianSeconds([&] {
      for (int i = 0; i < QUERIES_PER_REPEAT; i++, query++) {
        tree.knnSearch(&queries.values[query * D], k, indices.data(), squares.data());
        checksum += squares[k - 1];
      }
    });
    std::printf("%g %.17g\n", seconds / QUERIES_PER_REPEAT, checksum);
  }
}

int main(int argc, char** argv) {
  const int dimensions = argc > 5 ? std::stoi(argv[3]) : 0;
  switch (dimensions) {
    case 2: measure<2>(argc, argv); return 0;
    case 3: measure<3>(argc, argv); return 0;
    case 16: measure<16>(argc, argv); return 0;
    default: std::fprintf(stderr, "Usage: POINTS QUERIES 2|3|16 LEAF_SIZE K...\n"); return 2;
  }
}
