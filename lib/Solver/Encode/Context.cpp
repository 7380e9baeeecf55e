// Sets up Z3, with the datatype of addresses.

#include "Context.h"

#include "invar/Support/Budget.h"
#include "invar/Support/HugePages.h"

namespace invar::solver {

/// Past the first mark a search stops in good order. The second is for the
/// parts of Z3 that do not look at the first.
static void limitMemory(unsigned Megabytes) {
  constexpr std::uint64_t Most = std::numeric_limits<unsigned>::max();
  constexpr std::uint64_t Slack = 256;
  std::uint64_t Bytes = std::uint64_t{Megabytes} << 20;
  z3::set_param("memory_high_watermark",
                std::to_string(Bytes <= Most ? Bytes : 0).c_str());
  z3::set_param("memory_max_size",
                std::to_string(std::min(Megabytes + Slack, Most)).c_str());
}

void configureZ3(const SolverOptions &Options) {
  // Each problem has a context of its own, and they can reuse one memory.
  preferHugePages();
  limitMemory(Options.Megabytes);
  // Most models are read once, so making them smaller does not pay.
  z3::set_param("model.compact", false);
}

Context::Context(const SolverOptions &Options, Watchdog &Backstop)
    : TimeoutSeconds(Options.TimeoutSeconds), File(Options.File),
      Backstop(Backstop) {
  auto Name = [&](const char *Text) { return Z3_mk_string_symbol(Z3, Text); };
  z3::sort Int = Z3.int_sort();
  Z3_symbol Names[] = {Name("parent"), Name("tag"), Name("index")};
  Z3_sort Sorts[] = {nullptr, Int, Int};
  unsigned Recursive[] = {0, 0, 0};
  Z3_constructor Cases[] = {Z3_mk_constructor(Z3, Name("top"), Name("is-top"),
                                              0, nullptr, nullptr, nullptr),
                            Z3_mk_constructor(Z3, Name("at"), Name("is-at"), 3,
                                              Names, Sorts, Recursive)};
  Address = z3::sort(Z3, Z3_mk_datatype(Z3, Name("Address"), 2, Cases));
  for (Z3_constructor Case : Cases)
    Z3_del_constructor(Z3, Case);
  Top = z3::func_decl(Z3, Z3_get_datatype_sort_constructor(Z3, Address, 0));
  At = z3::func_decl(Z3, Z3_get_datatype_sort_constructor(Z3, Address, 1));
  IsAt = z3::func_decl(Z3, Z3_get_datatype_sort_recognizer(Z3, Address, 1));
  for (unsigned I = 0; I < 3; ++I)
    Parts.push_back(z3::func_decl(
        Z3, Z3_get_datatype_sort_constructor_accessor(Z3, Address, 1, I)));
}

void Context::charge(std::uint64_t Steps) {
  Spent += Steps;
  if (File)
    File->charge(Steps);
}

bool Context::fileExhausted() const { return File && File->exhausted(); }

} // namespace invar::solver
