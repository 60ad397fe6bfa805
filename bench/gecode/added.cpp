// The models of added.pl on Gecode, with the same constraints and the same search.
// Usage: added tables|golfers|sudoku N, or added jobshop NAME DATA. Failures go to stderr.
// Build: g++ -O2 added.cpp -lgecodesearch -lgecodeint -lgecodekernel -lgecodesupport
#include <algorithm>
#include <fstream>
#include <gecode/int.hh>
#include <gecode/search.hh>
#include <map>
#include <memory>
#include <regex>
#include <string>
#include <vector>
using namespace Gecode;

struct Model : Space {
  IntVarArray x;
  Model(int n, int lo, int hi) : x(*this, n, lo, hi) {}
  Model(Model& m) : Space(m) { x.update(*this, m.x); }
  Space* copy() override { return new Model(*this); }
  void constrain(const Space& best) override { rel(*this, x[0], IRT_LE, static_cast<const Model&>(best).x[0].val()); }
};

static int mix(long a, long b) {
  long x = (a * 7919 + b * 104729 + 12345) % 1000003;
  return (x * x * 31 + x * 17) % 1000003 % 10000;
}

using Job = std::vector<std::pair<int, int>>;  // machine and duration

// The instance's jobs stand one to a line in the Prolog data file.
static std::vector<Job> read_jobs(const std::string& name, const char* path) {
  std::ifstream in(path);
  std::vector<Job> jobs;
  std::string line;
  while (std::getline(in, line) && line.rfind("jobshop(" + name + ",", 0) != 0) {}
  const std::regex step("([0-9]+)-([0-9]+)");
  while (std::getline(in, line) && std::regex_search(line, step)) {
    jobs.emplace_back();
    for (std::sregex_iterator at(line.begin(), line.end(), step), end; at != end; ++at)
      jobs.back().push_back({std::stoi((*at)[1]), std::stoi((*at)[2])});
  }
  return jobs;
}

static Model* jobshop(const std::vector<Job>& jobs) {
  struct Machine { IntVarArgs starts; IntArgs durations; int load = 0; };
  int horizon = 0;
  for (auto& job : jobs)
    for (auto step : job) horizon += step.second;
  auto m = new Model(1, 0, horizon);
  std::vector<Machine> machines(jobs[0].size());
  auto before = [](IntVar a, IntVar b) { return IntVarArgs({a, b}); };
  const IntArgs difference({1, -1});
  for (auto& job : jobs) {
    IntVar start(*m, 0, horizon);
    for (size_t i = 0; i < job.size(); i++) {
      auto [number, duration] = job[i];
      machines[number].starts << start, machines[number].durations << duration, machines[number].load += duration;
      IntVar next = i + 1 < job.size() ? IntVar(*m, 0, horizon) : m->x[0];
      linear(*m, difference, before(start, next), IRT_LQ, -duration);
      start = next;
    }
  }
  std::stable_sort(machines.begin(), machines.end(), [](auto& a, auto& b) { return a.load > b.load; });
  BoolVarArgs orders;
  for (auto& [starts, durations, load] : machines) {
    unary(*m, starts, durations);
    for (int i = 0; i < starts.size(); i++)
      for (int j = i + 1; j < starts.size(); j++) {
        BoolVar swapped(*m, 0, 1);
        linear(*m, difference, before(starts[i], starts[j]), IRT_GR, -durations[i], swapped);
        linear(*m, difference, before(starts[j], starts[i]), IRT_LQ, -durations[j], swapped);
        orders << swapped;
      }
  }
  branch(*m, orders, BOOL_VAR_NONE(), BOOL_VAL_MIN());
  return m;
}

static Model* tables(int n) {
  auto m = new Model(n, 0, 9);
  for (int k = 1; k <= 5 * n / 2; k++) {
    int i = mix(k, 1) % n, j = (i + 1 + mix(k, 2) % (n / 2 - 1)) % n, l = (j + 1 + mix(k, 3) % (n / 2 - 1)) % n;
    TupleSet rows(3);
    for (int row = 0; row < 1000; row++)
      if (mix(k, row + 4) < 4100) rows.add({row / 100, row / 10 % 10, row % 10});
    rows.finalize();
    extensional(*m, IntVarArgs({m->x[i], m->x[j], m->x[l]}), rows);
  }
  return m;
}

static Model* golfers(int weeks) {
  const int players = 15;
  auto m = new Model(weeks * players, 1, 5);
  for (int w = 0; w < weeks; w++)
    for (int group = 1; group <= 5; group++) {
      BoolVarArgs members(*m, players, 0, 1);
      for (int p = 0; p < players; p++) rel(*m, m->x[w * players + p], IRT_EQ, group, members[p]);
      linear(*m, members, IRT_EQ, 3);
    }
  for (int p = 0; p < players; p++)
    for (int q = p + 1; q < players; q++) {
      BoolVarArgs meetings(*m, weeks, 0, 1);
      for (int w = 0; w < weeks; w++) rel(*m, m->x[w * players + p], IRT_EQ, m->x[w * players + q], meetings[w]);
      linear(*m, meetings, IRT_LQ, 1);
    }
  return m;
}

static Model* sudoku(int seed) {
  auto m = new Model(625, 1, 25);
  for (int place = 0; place < 625; place++)
    if (int row = place / 25; mix(seed, place) < 4500) rel(*m, m->x[place], IRT_EQ, (5 * row + row / 5 + place) % 25 + 1);
  for (int k = 0; k < 25; k++) {
    IntVarArgs row, column, box;
    for (int i = 0; i < 25; i++)
      row << m->x[25 * k + i], column << m->x[25 * i + k], box << m->x[25 * (k / 5 * 5 + i / 5) + k % 5 * 5 + i % 5];
    for (auto& unit : {row, column, box}) distinct(*m, unit, IPL_DOM);
  }
  return m;
}

int main(int argc, char** argv) {
  std::string problem = argc > 2 ? argv[1] : "";
  bool optimise = problem == "jobshop" && argc == 4, count = problem == "tables";
  if (!optimise && !count && problem != "golfers" && problem != "sudoku")
    return std::cerr << "usage: added tables|golfers|sudoku N, or added jobshop NAME DATA\n", 2;
  std::unique_ptr<Model> root(optimise ? jobshop(read_jobs(argv[2], argv[3]))
                                       : (count ? tables : problem == "golfers" ? golfers : sudoku)(std::stoi(argv[2])));
  branch(*root, root->x, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
  std::unique_ptr<Search::Base<Model>> engine;
  if (optimise) engine.reset(new BAB<Model>(root.get())); else engine.reset(new DFS<Model>(root.get()));
  std::unique_ptr<Model> answer;
  long found = 0;
  while (Model* next = engine->next()) {
    answer.reset(next), found++;
    if (!optimise && !count) break;
  }
  std::cerr << "failures " << engine->statistics().fail << "\n";
  if (count) return std::cout << found << "\n", 0;
  if (!answer) return 1;
  if (optimise) return std::cout << answer->x[0].val() << "\n", 0;
  for (int i = 0; i < answer->x.size(); i++) std::cout << (i ? "," : "[") << answer->x[i].val();
  return std::cout << "]\n", 0;
}
