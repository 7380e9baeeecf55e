// Numbers as LEB128, and text after its length.

#include "invar/Link/Channel.h"

#include "llvm/Support/LEB128.h"

#include <array>

namespace invar {

void Channel::fail() {
  Damaged = true;
  Input = {};
}

void Channel::number(std::uint64_t &Value) {
  constexpr std::size_t MostDigits = 10;
  if (!Reading) {
    std::array<std::uint8_t, MostDigits> Digits{};
    const unsigned Size = llvm::encodeULEB128(Value, Digits.data());
    Output.append(Digits.begin(), Digits.begin() + Size);
    return;
  }
  Value = 0;
  if (Input.empty())
    return fail();
  unsigned Size = 0;
  const char *Fault = nullptr;
  // On a number with more digits, LLVM shifts too far.
  const llvm::StringRef Digits = Input.take_front(MostDigits);
  Value = llvm::decodeULEB128(Digits.bytes_begin(), &Size, Digits.bytes_end(),
                              &Fault);
  Input = Input.substr(Size);
  if (Fault)
    fail();
}

void Channel::count(std::size_t &Value) {
  bounded(Value, Reading ? Input.size() : Value);
}

void Channel::text(std::string &Value) {
  std::size_t Size = Value.size();
  count(Size);
  if (!Reading) {
    Output += Value;
    return;
  }
  Value = Input.take_front(Size);
  Input = Input.substr(Size);
  if (Value.size() != Size)
    fail();
}

} // namespace invar
