#include "ValidateSorts.h"

#include "invar/IR/Type.h"

#include "llvm/ADT/STLExtras.h"

namespace invar {

static bool isFloat(Sort Kind) {
  return Kind == Sort::Float32 || Kind == Sort::Float64;
}

bool isWellSorted(const TermNode &Node) {
  using enum Sort;
  auto Is = [&](Sort Result, std::initializer_list<Sort> Operands) {
    return Node.Result == Result &&
           std::ranges::equal(Node.Operands, Operands, {}, &TermNode::Result);
  };
  auto AllAre = [&](Sort Kind) {
    return Node.Result == Kind && llvm::all_of(Node.Operands, [&](Term Part) {
             return Part->Result == Kind;
           });
  };
  const Sort Own = Node.Result;
  const Sort First = Node.Operands.empty() ? Own : Node.operand(0)->Result;
  switch (Node.Kind) {
  case Op::Constant:
    return Own != Address && Is(Own, {});
  case Op::Apply:
    return Node.Sym && Node.Sym->Result == Own &&
           (Node.Sym->Kind != Symbol::Role::Variable || Is(Own, {}));
  case Op::Bound:
    return Is(Int, {});
  case Op::Load:
    return Node.Ty && Node.Ty->isScalar() && Is(Node.Ty->sort(), {Address});
  case Op::Not:
    return Is(Bool, {Bool});
  case Op::And:
  case Op::Or:
    return AllAre(Bool);
  case Op::Ite:
    return Is(Own, {Bool, Own, Own});
  case Op::Equal:
    return Is(Bool, {First, First});
  case Op::Less:
    return Is(Bool, {Int, Int});
  case Op::Add:
    return AllAre(Int);
  case Op::Mul:
  case Op::Div:
  case Op::Mod:
  case Op::BitAnd:
  case Op::BitOr:
  case Op::BitXor:
    return Is(Int, {Int, Int});
  case Op::WrapUnsigned:
  case Op::WrapSigned:
  case Op::Pow2:
  case Op::PopCount:
  case Op::BitWidth:
  case Op::TrailingZeros:
    return Is(Int, {Int});
  case Op::FloatAdd:
  case Op::FloatSub:
  case Op::FloatMul:
  case Op::FloatDiv:
    return isFloat(Own) && Is(Own, {Own, Own});
  case Op::FloatNeg:
    return isFloat(Own) && Is(Own, {Own});
  case Op::FloatLess:
  case Op::FloatEqual:
    return isFloat(First) && Is(Bool, {First, First});
  case Op::ToFloat:
    return isFloat(Own) && (First == Int || isFloat(First)) && Is(Own, {First});
  case Op::FloatToInt:
    return isFloat(First) && Is(Int, {First});
  case Op::Top:
    return Is(Address, {});
  case Op::At:
    return Is(Address, {Address, Int, Int});
  case Op::Parent:
    return Is(Address, {Address});
  case Op::Tag:
  case Op::Index:
    return Is(Int, {Address});
  case Op::First:
    return Is(Int, {Int, Int, Bool});
  case Op::Sum:
    return Is(Int, {Int, Int, Int});
  }
  return false;
}

} // namespace invar
