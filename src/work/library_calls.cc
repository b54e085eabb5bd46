// Stands in front of a few functions of the C and C++ libraries, for the whole program. Each tells
// the meter of the call, and passes it on unchanged.
#include <dlfcn.h>
#include <pthread.h>

#include "work/meter.h"

namespace {

template <typename Function>
Function* next_definition(std::atomic<Function*>& known, const char* name) {
  if (known.load(std::memory_order_relaxed) == nullptr)
    known = reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
  return known.load(std::memory_order_relaxed);
}

std::atomic<int (*)(void*)> next_guard_acquire;
std::atomic<void (*)(void*)> next_guard_release;
std::atomic<void (*)(void*)> next_guard_abort;

}  // namespace

// These surround the making of a function's static table, which only the first goal would pay for.
int counted_guard_acquire(void* guard) __asm__("__cxa_guard_acquire");
void counted_guard_release(void* guard) __asm__("__cxa_guard_release");
void counted_guard_abort(void* guard) __asm__("__cxa_guard_abort");

int counted_guard_acquire(void* guard) {
  const int begins = next_definition(next_guard_acquire, "__cxa_guard_acquire")(guard);
  if (begins != 0) smtlink::work::begin_static();
  return begins;
}

void counted_guard_release(void* guard) {
  smtlink::work::end_static();
  next_definition(next_guard_release, "__cxa_guard_release")(guard);
}

void counted_guard_abort(void* guard) {
  smtlink::work::end_static();
  next_definition(next_guard_abort, "__cxa_guard_abort")(guard);
}

#ifdef __SANITIZE_ADDRESS__

// The sanitizer stands in front of malloc itself, and calls this.
extern "C" void __sanitizer_malloc_hook(const volatile void* /*block*/, std::size_t bytes) {
  smtlink::work::charge_allocation(bytes);
}

#else

namespace {

std::atomic<void* (*)(std::size_t)> next_malloc;
std::atomic<void* (*)(void*, std::size_t)> next_realloc;
std::atomic<void* (*)(void*, const void*, std::size_t)> next_memcpy;
std::atomic<int (*)(pthread_mutex_t*)> next_lock;

}  // namespace

// The headers may define these inline, so the definitions have other names in C++.
void* counted_malloc(std::size_t bytes) __asm__("malloc");
void* counted_realloc(void* block, std::size_t bytes) __asm__("realloc");
void* counted_memcpy(void* to, const void* from, std::size_t bytes) __asm__("memcpy");
int counted_lock(pthread_mutex_t* mutex) __asm__("pthread_mutex_lock");

void* counted_malloc(std::size_t bytes) {
  smtlink::work::charge_allocation(bytes);
  return next_definition(next_malloc, "malloc")(bytes);
}

// Newer versions of Z3 skip this call if a small block happens to have room, so those are free.
void* counted_realloc(void* block, std::size_t bytes) {
  if (bytes >= smtlink::work::kLargeBlock) smtlink::work::charge_allocation(bytes);
  return next_definition(next_realloc, "realloc")(block, bytes);
}

void* counted_memcpy(void* to, const void* from, std::size_t bytes) {
  smtlink::work::charge_copy();
  return next_definition(next_memcpy, "memcpy")(to, from, bytes);
}

int counted_lock(pthread_mutex_t* mutex) {
  smtlink::work::charge_lock();
  return next_definition(next_lock, "pthread_mutex_lock")(mutex);
}

#endif
