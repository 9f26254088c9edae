// Filling hash tables from many threads with no locks: threads first sort new nodes into bins, one
// for each table, and then each table takes in its own bins.
//
//              shard 0   shard 1
//   task 0  ->  [bin]     [bin]      map: a thread fills a row
//   task 1  ->  [bin]     [bin]
//                 v         v        reduce: a thread empties a column
//               table     table
#pragma once

#include <span>

#include "core/table.hpp"

namespace pegwise {

inline std::size_t parts_of(std::size_t items, std::size_t each) {
  return (items + each - 1) / each;
}

// Parents in one task. Both the number of their children and the size of each grow with `words`,
// and a task should be long enough to hide its set-up but short enough to stop promptly.
inline std::size_t task_size(int words) { return std::max(1, 2048 / words / words); }

// A growing list of nodes.
class alignas(64) Bin {
 public:
  Bin(ControlPtr control, int stride) : control_(std::move(control)), stride_(stride) {}

  // Adds a node for the position, and returns the place for its data.
  template <int W>
  Word* add(const Word* position, int words) {
    if (used_ + stride_ > nodes_.size()) grow();
    Word* node = nodes_.data() + used_;
    used_ += stride_;
    copy_words<W>(node, position, words);
    return node + word_count<W>(words);
  }

  // Calls visit(node, hash) on each node and empties the bin. `home(node, hash)` is the address
  // that the visit will read, which is fetched well ahead.
  template <int W, class Home, class Visit>
  void drain(int words, Home&& home, Visit&& visit) {
    constexpr std::size_t kAhead = 16;  // roughly the cache misses that a core can overlap
    const std::size_t stride = stride_, count = used_ / stride;
    const Word* nodes = nodes_.data();
    Word hashes[kAhead];
    for (std::size_t i = 0; i < count + kAhead; ++i) {
      Word& hash = hashes[i % kAhead];
      if (i >= kAhead) visit(nodes + (i - kAhead) * stride, hash);
      if (i >= count) continue;
      hash = hash_position<W>(nodes + i * stride, words);
      prefetch_near(home(nodes + i * stride, hash));
    }
    used_ = 0;
  }

  template <int W, class Into>
  void insert_into(Into& table, int words) {
    drain<W>(
        words, [&](const Word*, Word hash) { return table.home(hash); },
        [&](const Word* node, Word hash) { table.template insert<W>(node, hash); });
  }

  // Calls visit(node, found) for each node whose position is in `tables`, and empties the bin.
  template <int W, class Tables, class Visit>
  void find_in(const Tables& tables, int words, Visit&& visit) {
    drain<W>(
        words, [&](const Word*, Word hash) { return tables.of(hash).home(hash); },
        [&](const Word* node, Word hash) {
          if (const Word* found = tables.of(hash).template find<W>(node, hash)) visit(node, found);
        });
  }

 private:
  PEGWISE_NOINLINE void grow() {
    Buffer<Word> larger(control_, 2 * nodes_.size() + 8 * stride_);
    std::copy_n(nodes_.data(), used_, larger.data());
    nodes_ = std::move(larger);
  }

  ControlPtr control_;
  Buffer<Word> nodes_;
  std::size_t stride_, used_ = 0;
};

// The split depends on sizes alone, never on the threads, so results do not either. One shard
// spares a small layer the threads; more let a large one use more cores.
inline std::size_t shard_count(std::size_t size) {
  return size < 4096 ? 1 : size < 1 << 20 ? 8 : 32;
}
// By the top byte of the hash, since the low bits choose the slot.
inline std::size_t shard_of(Word hash, std::size_t shards) { return hash >> 56 & (shards - 1); }

// One task's bins.
struct Partitioner {
  std::span<Bin> bins;
  template <int W>
  Word* add(const Word* position, int words) const {
    Bin& bin = bins[shard_of(hash_position<W>(position, words), bins.size())];
    return bin.add<W>(position, words);
  }
};

// A set of positions split by hash over several tables.
template <class Shard>
struct Shards : std::vector<Shard> {
  template <class... Arguments>
  explicit Shards(std::size_t count, const Arguments&... arguments) {
    while (this->size() < count) this->emplace_back(arguments...);
  }

  Shards(Shards&&) = default;
  Shards(const Shards&) = delete;  // a vector would claim that it can copy its tables
  Shards& operator=(Shards&&) = default;

  Shard& of(Word hash) { return (*this)[shard_of(hash, this->size())]; }
  const Shard& of(Word hash) const { return (*this)[shard_of(hash, this->size())]; }

  template <int W = 0>
  const Word* find(const Word* position, int words) const {
    const Word hash = hash_position<W>(position, words);
    return of(hash).template find<W>(position, hash);
  }

  std::size_t nodes() const {
    std::size_t total = 0;
    for (const Shard& shard : *this) total += shard.size();
    return total;
  }

  // The nodes can be visited in parts that each cover `each` slots of one table.
  std::size_t parts(std::size_t each) const {
    return this->size() *
           parts_of(std::ranges::max_element(*this, {}, &HashTable::slots)->slots(), each);
  }
  template <class Visit>
  void for_each_in(std::size_t part, std::size_t each, Visit&& visit) const {
    const std::size_t begin = part / this->size() * each;
    (*this)[part % this->size()].for_each(visit, begin, begin + each);
  }
};

// Runs produce<W>(task, out) for every task, a batch at a time, and after each batch
// consume<W>(shard, bin) for its bins in order. No table changes while a batch is produced.
template <class Produce, class Consume>
void map_reduce(const ControlPtr& control, int words, int stride, std::size_t tasks,
                std::size_t shards, bool parallel, Produce&& produce, Consume&& consume) {
  const std::size_t batch = std::min(tasks, std::max<std::size_t>(8, shards));
  std::vector<Bin> bins;
  while (bins.size() < batch * shards) bins.emplace_back(control, stride);
  for (std::size_t first = 0; first < tasks; first += batch) {
    control->for_each(std::min(batch, tasks - first), parallel, [&](std::size_t task) {
      const Partitioner out{{&bins[task * shards], shards}};
      specialised(words, [&]<int W>() { produce.template operator()<W>(first + task, out); });
    });
    control->for_each(shards, parallel, [&](std::size_t shard) {
      specialised(words, [&]<int W>() {
        for (std::size_t task = 0; task < batch; ++task) {
          consume.template operator()<W>(shard, bins[task * shards + shard]);
          if (!W) control->check();  // on a large board one bin may hold hundreds of megabytes
        }
      });
    });
  }
}

inline std::int64_t worst_score(const Shards<BeamTable>& beams) {
  return std::ranges::max_element(beams, {}, &BeamTable::worst_score)->worst_score();
}

inline void trim(Control& control, Shards<BeamTable>& beams) {
  control.for_each(beams.size(), beams.size() > 1, [&](std::size_t shard) { beams[shard].trim(); });
}

}  // namespace pegwise
