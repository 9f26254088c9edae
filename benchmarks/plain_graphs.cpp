// The plain way to take the census of a file of graph6 lines: for each vacancy, a
// depth-first search through the list of jumps, which remembers every position of the graph.
#include <algorithm>
#include <bit>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

struct Jump {
  unsigned taken, filled;
};

std::vector<Jump> jumps;
std::vector<signed char> known;

bool wins(unsigned pegs) {
  if (std::has_single_bit(pegs)) return true;
  if (known[pegs] < 0)
    known[pegs] = std::ranges::any_of(jumps, [&](Jump jump) {
      return (pegs & (jump.taken | jump.filled)) == jump.taken &&
             wins(pegs ^ jump.taken ^ jump.filled);
    });
  return known[pegs];
}

int main(int, char** arguments) {
  std::ifstream file(arguments[1]);
  long graphs = 0, solvable = 0, freely = 0;
  for (std::string line; std::getline(file, line); ++graphs) {
    const int order = line[0] - 63;
    std::vector<std::vector<int>> around(order);
    for (int b = 0, pair = 0; b < order; ++b)
      for (int a = 0; a < b; ++a, ++pair)
        if ((line[1 + pair / 6] - 63) >> (5 - pair % 6) & 1)
          around[a].push_back(b), around[b].push_back(a);
    jumps.clear();
    for (int over = 0; over < order; ++over)
      for (const int from : around[over])
        for (const int to : around[over])
          if (from != to) jumps.push_back({1u << from | 1u << over, 1u << to});
    known.assign(1u << order, -1);
    int good = 0;
    for (int hole = 0; hole < order; ++hole) good += wins(((1u << order) - 1) ^ 1u << hole);
    solvable += good > 0, freely += good == order;
  }
  std::cout << graphs << ' ' << solvable << ' ' << freely << '\n';
}
