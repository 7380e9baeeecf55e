// The names that a model file may use.

#include "Vocabulary.h"

#include "llvm/ADT/StringSwitch.h"

namespace invar::models {
namespace {

using library::Family;

constexpr Counterpart Counterparts[] = {
    {"std::vector", Family::Vector, 1, "", "allocator"},
    {"std::deque", Family::Deque, 1, "", "allocator"},
    {"std::list", Family::List, 1, "", "allocator"},
    {"std::basic_string", Family::String, 1, "", "char_traits allocator"},
    {"std::map", Family::Table, 2, "less", "allocator"},
    {"std::multimap", Family::Table, 2, "less", "allocator"},
    {"std::set", Family::Table, 1, "less", "allocator"},
    {"std::multiset", Family::Table, 1, "less", "allocator"},
    {"std::unordered_map", Family::Table, 2, "hash equal_to", "allocator"},
    {"std::unordered_set", Family::Table, 1, "hash equal_to", "allocator"},
    {"std::span", Family::Span, 1},
    {"std::basic_string_view", Family::StringView, 1, "", "char_traits"},
    {"std::optional", Family::Optional, 1},
    {"std::pair", Family::Tuple, 2},
    {"std::tuple", Family::Tuple, 1},
    {"std::random_access_iterator", Family::Iterator, 1},
    {"std::forward_iterator", Family::NodeIterator, 1},
    {library::MappedIterator, Family::NodeIterator, 2},
    {"std::equal_to", Family::Stateless, 1},
    {"std::hash", Family::Stateless, 1},
    {"std::less", Family::Stateless, 1},
    {"std::greater", Family::Stateless, 1},
    {"std::monostate", Family::Stateless, 0},
    {"std::nullopt_t", Family::Stateless, 0},
    {"std::in_place_t", Family::Stateless, 0},
};

constexpr std::pair<Yields, llvm::StringLiteral> Results[] = {
    {Yields::Size, "size length count capacity std::erase std::ranges::count"},
    {Yields::Truth, "empty contains has_value starts_with ends_with"},
    {Yields::Sign, "compare"},
    {Yields::Element, "front back at operator[] value operator*"},
    {Yields::Iterator,
     "begin end data c_str find lower_bound upper_bound insert emplace erase "
     "try_emplace insert_or_assign std::ranges::find"},
};

} // namespace

llvm::ArrayRef<Counterpart> allCounterparts() { return Counterparts; }

const Counterpart *findCounterpart(llvm::StringRef Name) {
  const auto *Found = llvm::find_if(
      Counterparts, [&](const Counterpart &Row) { return Row.Name == Name; });
  return Found == std::end(Counterparts) ? nullptr : Found;
}

llvm::StringRef tableName(llvm::StringRef Member) {
  return llvm::StringSwitch<llvm::StringRef>(Member)
      .Case("constructor", "()")
      .Case("conversion", "convert")
      .Default(Member);
}

Yields resultOf(llvm::StringRef Name) {
  for (auto [Kind, Names] : Results)
    if (library::isAmong(Name, Names))
      return Kind;
  return Yields::Nothing;
}

std::optional<unsigned> builtinArity(llvm::StringRef Name) {
  if (library::isAmong(Name, "assume require move forget key"))
    return 1;
  return llvm::StringSwitch<std::optional<unsigned>>(Name)
      .Case("invalidate", 0)
      .Case("min", 2)
      .Case("max", 2)
      .Case("search", 4)
      .Default(std::nullopt);
}

} // namespace invar::models
