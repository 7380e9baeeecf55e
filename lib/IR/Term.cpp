#include "invar/IR/Term.h"

#include "llvm/Support/raw_ostream.h"

namespace invar {

Integer powerOfTwo(unsigned Exponent) {
  if (Exponent < 63)
    return Integer(std::int64_t{1} << Exponent);
  return Integer(llvm::APInt::getOneBitSet(Exponent + 2, Exponent));
}

std::string toString(const Integer &Value) {
  std::string Text;
  llvm::raw_string_ostream(Text) << Value;
  return Text;
}

Range Range::ofBits(unsigned Bits, bool Signed) {
  if (Signed)
    return {-powerOfTwo(Bits - 1), powerOfTwo(Bits - 1) - 1};
  return {Integer(0), powerOfTwo(Bits) - 1};
}

bool Range::contains(const Range &Other) const {
  return (!Low || (Other.Low && *Low <= *Other.Low)) &&
         (!High || (Other.High && *Other.High <= *High));
}

} // namespace invar
