// Members of the standard function objects, allocators and tags.

#include "Text.h"

#include "llvm/ADT/StringSwitch.h"

namespace invar::library {
namespace {

void applyFunctionObject(Model &M) {
  llvm::StringRef Name = libraryName(M.Self.Ty);
  Name.consume_front("ranges::");
  llvm::StringRef Operator = llvm::StringSwitch<llvm::StringRef>(Name)
                                 .Case("less", "<")
                                 .Case("greater", ">")
                                 .Case("less_equal", "<=")
                                 .Case("greater_equal", ">=")
                                 .Case("equal_to", "==")
                                 .Case("not_equal_to", "!=")
                                 .Case("plus", "+")
                                 .Case("minus", "-")
                                 .Case("multiplies", "*")
                                 .Case("bit_and", "&")
                                 .Case("bit_or", "|")
                                 .Case("bit_xor", "^")
                                 .Default("");
  if (!M.accept(!Operator.empty()))
    return;
  Operand Left = M.Arguments[0], Right = M.Arguments[1];
  if (const Type *Ty = typeArgument(M.Self.Ty, 0);
      Ty && Ty->Kind != TypeKind::Void) {
    Left = constant(asType(M, Left, Ty));
    Right = constant(asType(M, Right, Ty));
  }
  if (isAmong(Operator, "< > <= >= == !="))
    M.give(compareTotally(M, Operator, Left, Right));
  else
    M.give(M.Host.binary(Operator, Left, Right));
}

void hash(Model &M) {
  const Operand &Key = M.Arguments[0];
  if (!M.accept(libraryName(M.Self.Ty) == "hash" &&
                (isInteger(Key) || isText(Key.Ty)) && isInteger(M.Call.Result)))
    return;
  Term Code = M.function(isText(Key.Ty) ? "hash.text" : "hash", Sort::Int,
                         isText(Key.Ty) ? contentId(M, Key) : M.scalar(Key));
  M.Code.assume(M.Terms.inRange(Code, M.Call.Result.Ty->range()));
  M.give(Code);
}

const Entry Stateless[] = {
    {"() ~", 0, 1, [](Model &) {}},
    {"operator=", 0, 1, [](Model &M) { M.giveSelf(); }},
    {"operator()", 2, 2, applyFunctionObject},
    {"operator()", 1, 1, hash},
    {"operator()", 1, 1,
     [](Model &M) {
       if (M.accept(libraryName(M.Self.Ty) == "identity"))
         M.give(M.Arguments[0]);
     }},
    {"allocate", 1, 1,
     [](Model &M) {
       M.allocates();
       const Type *Ty =
           M.Unit.arrayOf(typeArgument(M.Self.Ty, 0), std::nullopt);
       M.give(M.Terms.element(M.Code.allocate(Ty, "", true), M.number(0)));
     }},
    {"deallocate", 2, 2, [](Model &M) { M.call({}, "free", M.Arguments[0]); }},
};

} // namespace

Table statelessMembers() { return Stateless; }

} // namespace invar::library
