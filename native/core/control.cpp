#include "core/control.hpp"

#include <cstring>
#include <exception>
#include <new>

namespace pegwise {
namespace {

constexpr auto kPollEvery = std::chrono::milliseconds(20);  // too short a wait to notice
constexpr std::align_val_t kCacheLine{64};
// Larger blocks are mapped, so that freeing them gives the memory back and the limit holds.
constexpr std::size_t kMapFrom = 1 << 18;
constexpr std::size_t kTouchBelow = 1 << 25, kPage = 4096;

// On a worker thread, whether the tasks that it shares in have been stopped; else null.
thread_local const std::atomic<bool>* tasks_stopped = nullptr;
thread_local bool sharing = false;  // whether this thread is in a task that runs beside others
struct Stopped {};

bool is_mapped(std::size_t bytes) { return kMapsMemory && bytes >= kMapFrom; }

void* zeroed(std::size_t bytes) {
  if (is_mapped(bytes)) {
    void* block = map_pages(bytes);
    // A page that is read before it is written faults twice, and the second fault stalls every
    // thread. Tables are used all over; only a huge block may be left mostly untouched.
    if (block && bytes < kTouchBelow)
      for (std::size_t at = 0; at < bytes; at += kPage) static_cast<volatile char*>(block)[at] = 0;
    return block;
  }
  void* block = operator new(bytes, kCacheLine, std::nothrow);
  return block ? std::memset(block, 0, bytes) : nullptr;
}

}  // namespace

void* Control::allocate(std::size_t bytes) {
  void* block = (used_ += bytes) <= memory_ ? zeroed(bytes) : nullptr;
  if (block) return block;
  used_ -= bytes;
  throw std::bad_alloc();
}

void Control::release(void* block, std::size_t bytes) {
  PEGWISE_ASSERT(bytes <= used_);
  used_ -= bytes;
  if (is_mapped(bytes)) return unmap_pages(block, bytes);
  operator delete(block, kCacheLine);
}

void Control::poll() {
  PEGWISE_ASSERT(!tasks_stopped);
  const auto now = std::chrono::steady_clock::now();
  if (now < next_poll_) return;
  next_poll_ = now + kPollEvery;
  poll_(positions_);
}

// Only the calling thread polls: Python handles signals on no other.
void Control::check() {
  if (!tasks_stopped) return poll();
  if (*tasks_stopped) throw Stopped();
}

void Control::for_each(std::size_t count, bool parallel,
                       const std::function<void(std::size_t)>& task) {
  const int threads = parallel && !sharing ? std::min<std::size_t>(threads_, count) : 1;
  if (threads <= 1) {
    for (std::size_t index = 0; index < count; ++index) task(index), check();
    return;
  }
  std::atomic<std::size_t> next{0}, finished{0};
  std::atomic<bool> stopped{false};
  std::exception_ptr failure;
  std::mutex failure_lock;
  const auto work = [&](bool polls) {
    if (!polls) tasks_stopped = &stopped;
    sharing = true;
    try {
      for (std::size_t index; (index = next++) < count; ++finished) {
        task(index);
        check();
      }
      // A worker may be left with the longest task.
      for (; polls && finished < count && !stopped; std::this_thread::yield()) poll();
    } catch (const Stopped&) {
      // Another thread has the reason.
    } catch (...) {
      next = count;
      stopped = true;
      const std::lock_guard guard(failure_lock);
      if (!failure || polls) failure = std::current_exception();
    }
    sharing = false;
  };
  pool_->run(threads - 1, work);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace pegwise
