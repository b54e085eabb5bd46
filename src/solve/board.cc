#include "solve/board.h"

#include <sys/mman.h>
#include <unistd.h>

#include <memory>
#include <new>

namespace smtlink::solve {
namespace {

constexpr std::size_t kSlots = 256;

}  // namespace

Board::Board() {
  void* memory = mmap(nullptr, kSlots * sizeof(Slot), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  slots_ = {static_cast<Slot*>(memory), kSlots};
  std::ranges::uninitialized_default_construct(slots_);
}

Board::~Board() { munmap(slots_.data(), slots_.size_bytes()); }

trusted::Job Board::counting(trusted::Job job) const {
  return [slots = slots_, job = std::move(job)](z3::context& context, const std::string& request,
                                                const core::Formula& formula) {
    std::string_view rest = request;
    Slot& slot = slots[std::stoul(trusted::take_word(rest)) % slots.size()];
    const std::string strategy(rest);
    slot.process = getpid();
    const work::Counting counting(slot.meter);
    return job(context, strategy, formula);
  };
}

}  // namespace smtlink::solve
