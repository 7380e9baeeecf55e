// Moves values to or from bytes, so that one description serves both ways. It
// is the form of summaries, the cache, shards, and what workers send.

#ifndef INVAR_LINK_CHANNEL_H
#define INVAR_LINK_CHANNEL_H

#include "invar/Invariant.h"

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace invar {

/// Reading never goes out of bounds: after the first fault it yields zeros.
class Channel {
public:
  /// For writing.
  Channel() = default;
  explicit Channel(llvm::StringRef Input) : Reading(true), Input(Input) {}

  bool reading() const { return Reading; }
  bool damaged() const { return Damaged; }
  /// All of the input has been read, without a fault.
  bool finished() const { return !Damaged && Input.empty(); }
  void fail();
  /// What has been written since the last call.
  std::string take() { return std::exchange(Output, ""); }

  void number(std::uint64_t &Value);
  /// Of things that follow, and take at least a byte each.
  void count(std::size_t &Value);
  void text(std::string &Value);
  /// An integer, a bool or an enumeration.
  template <class Small> void bounded(Small &Value, Small Greatest) {
    auto Wide = static_cast<std::uint64_t>(Value);
    number(Wide);
    if (Wide > static_cast<std::uint64_t>(Greatest))
      fail();
    if (Reading)
      Value = static_cast<Small>(Damaged ? 0 : Wide);
  }

private:
  bool Reading = false;
  INVAR_INVARIANT(!Damaged || Input.empty()) bool Damaged = false;
  INVAR_INVARIANT(Reading || Input.empty()) llvm::StringRef Input;
  std::string Output;
};

inline void transfer(Channel &Bytes, std::uint64_t &Value) {
  Bytes.number(Value);
}
inline void transfer(Channel &Bytes, unsigned &Value) {
  Bytes.bounded(Value, ~0U);
}
inline void transfer(Channel &Bytes, bool &Value) {
  Bytes.bounded(Value, true);
}
inline void transfer(Channel &Bytes, std::string &Value) { Bytes.text(Value); }

template <class Way, class... Types>
void transferAll(Way &Bytes, Types &...Values) {
  (transfer(Bytes, Values), ...);
}

template <class Way, class Item>
void transfer(Way &Bytes, std::vector<Item> &Items) {
  std::size_t Size = Items.size();
  Bytes.count(Size);
  // Growing one by one keeps a false count from claiming much memory.
  for (std::size_t Index = 0; Index < Size && !Bytes.damaged(); ++Index)
    transfer(Bytes, Bytes.reading() ? Items.emplace_back() : Items[Index]);
}

template <class Way, class Item>
void transfer(Way &Bytes, std::optional<Item> &Maybe) {
  bool Present = Maybe.has_value();
  transfer(Bytes, Present);
  if (Present)
    transfer(Bytes, Maybe ? *Maybe : Maybe.emplace(Item{}));
}

template <class Way, class First, class Second>
void transfer(Way &Bytes, std::pair<First, Second> &Both) {
  transferAll(Bytes, Both.first, Both.second);
}

template <class Way, class Key, class Value>
void transfer(Way &Bytes, std::map<Key, Value> &Table) {
  std::vector<std::pair<Key, Value>> Rows(Table.begin(), Table.end());
  transfer(Bytes, Rows);
  if (Bytes.reading())
    Table.insert(Rows.begin(), Rows.end());
}

/// A structure takes part by having a function fieldsOf that ties its fields.
template <class Structure>
concept HasFields = requires(Structure &Value) { fieldsOf(Value); };

template <HasFields Structure> void transfer(Channel &Bytes, Structure &Value) {
  std::apply([&](auto &...Fields) { transferAll(Bytes, Fields...); },
             fieldsOf(Value));
}

template <class... Types> std::string toBytes(const Types &...Values) {
  Channel Bytes;
  // Writing leaves a value as it is.
  transferAll(Bytes, const_cast<Types &>(Values)...);
  return Bytes.take();
}

/// Nothing unless Input is exactly one such value.
template <class Whole> std::optional<Whole> fromBytes(llvm::StringRef Input) {
  Channel Bytes(Input);
  Whole Value;
  transfer(Bytes, Value);
  return Bytes.finished() ? std::optional(std::move(Value)) : std::nullopt;
}

} // namespace invar

#endif
