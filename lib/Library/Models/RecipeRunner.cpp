// Emits what a recipe says, by way of the standard library's models.

#include "RecipeRunner.h"

#include "../Cursor.h"
#include "Relocation.h"
#include "Vocabulary.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar::library {

using llvm::StringRef;
using models::Accepts;
using models::MemberModel;
using Kind = models::Recipe::Kind;

RecipeRunner::RecipeRunner(Model &M, const models::Description &Class)
    : M(M), Terms(M.Terms), Class(Class), Root(Class.root()),
      Wide(M.Unit.integerType(66, true)) {}

Term RecipeRunner::integer(const Operand &Source) {
  return M.accept(isInteger(Source)) ? M.scalar(Source) : M.number(0);
}

Term RecipeRunner::condition(const Recipe &Node) {
  const Operand Value = operand(Node);
  return Value.Ty->isAddress() ? Terms.differ(M.scalar(Value), Terms.null())
                               : M.truth(Value);
}

RecipeRunner::Values RecipeRunner::arguments(llvm::ArrayRef<Recipe> Nodes) {
  Values All;
  for (const Recipe &Each : Nodes) {
    if (Each.Is == Kind::Name && Scope.contains(Each.Text))
      All.append(Scope[Each.Text]);
    else
      All.push_back(operand(Each));
  }
  return All;
}

Operand RecipeRunner::resultFor(const Operand &Object, StringRef Member) {
  using models::Yields;
  const Yields What = isText(Object.Ty) && isAmong(Member, "find rfind")
                          ? Yields::Size
                          : models::resultOf(Member);
  if (What == Yields::Size || What == Yields::Sign)
    return {nullptr, M.Unit.integerType(64, What == Yields::Sign)};
  if (What == Yields::Truth)
    return truth(nullptr);
  const Type *Element =
      familyOf(Object.Ty) == Family::Optional ? typeArgument(Object.Ty, 0)
      : familyOf(Object.Ty) != Family::None && isRange(Object.Ty)
          ? memberType(Object.Ty, "value_type")
          : nullptr;
  if (What == Yields::Nothing || !Element)
    return {};
  const bool Writable = Object.How != Category::ConstLValue;
  if (What == Yields::Element)
    return lvalue(nullptr,
                  libraryName(Object.Ty).ends_with("map")
                      ? typeArgument(Element, 1)
                      : Element,
                  Writable);
  if (!hasNodes(Object.Ty))
    return {nullptr, M.Unit.pointerTo(Element, Writable)};
  const Type *Iterator = Object.Ty == M.Self.Ty ? Root.Iterator() : nullptr;
  return M.accept(isIterator(Iterator)) ? moved(M.temporary(Iterator))
                                        : Operand();
}

const MemberModel *RecipeRunner::helper(StringRef Name) const {
  for (const MemberModel &Each : Class.Model->Helpers)
    if (Each.Name == Name)
      return &Each;
  return nullptr;
}

bool RecipeRunner::isStandardCall(const Recipe &Node) const {
  return Node.Is == Kind::MemberCall ||
         (Node.Is == Kind::Call && !helper(Node.Text) &&
          !models::builtinArity(Node.Text));
}

Operand RecipeRunner::standardCall(const Recipe &Node,
                                   std::optional<Operand> Result) {
  const bool Free = StringRef(Node.Text).contains("::");
  llvm::ArrayRef<Recipe> Written = Node.Operands;
  const Operand Object = Node.Is == Kind::MemberCall
                             ? operand(Written.consume_front())
                         : Free ? Operand()
                                : M.Self;
  const Values With = arguments(Written);
  if (M.rejected() || !M.accept(!Free || !With.empty()))
    return {};
  // A search stays within its bounds, so it needs no precondition.
  if (Searching && Node.Text == "operator[]" && isRange(Object.Ty) &&
      !hasNodes(Object.Ty))
    return viewOf(M, constant(Object))[integer(With[0])];
  return callRelocating(
      M, Root.Model->PointersLost, Object, models::tableName(Node.Text), With,
      Result ? *Result : resultFor(Free ? With[0] : Object, Node.Text));
}

Operand RecipeRunner::builtin(const Recipe &Call) {
  const StringRef Name = Call.Text;
  const std::vector<Recipe> &Given = Call.Operands;
  if (Name == "assume") {
    M.Code.assume(condition(Given[0]));
  } else if (Name == "require") {
    M.require(condition(Given[0]),
              "the precondition of '" + M.Name.str() + "' may not hold");
  } else if (Name == "invalidate") {
    if (M.accept(isRange(M.Self.Ty)))
      mayLosePointers(M, M.Self,
                      M.Code.choose(M.Unit.boolType(),
                                    M.inexact("the effect on pointers")));
  } else if (Name == "forget") {
    // Of the other arguments, only one that is moved from can change.
    if (const Operand Object = operand(Given[0]);
        Object.Ty == M.Self.Ty ||
        (Object.How == Category::RValue && !Object.Ty->isScalar()))
      M.Code.emit(stmt::Havoc{M.Code.object(Object.Value, Object.Ty),
                              M.inexact("the effect")});
  } else if (Name == "move") {
    return moved(operand(Given[0]));
  } else if (Name == "key") {
    Cursor At = cursorOf(M, operand(Given[0]));
    At.Part = 0;
    return M.accept(libraryName(At.Element) == "pair") ? dereference(M, At)
                                                       : Operand();
  } else if (Name == "search") {
    const Term Low = integer(operand(Given[1])),
               High = integer(operand(Given[2]));
    const llvm::SaveAndRestore Enter(Searching, true);
    const llvm::SaveAndRestore Outer(Scope);
    return number(M.first(Low, High, [&](Term Index) {
      Scope[Given[0].Text] = {number(Index)};
      return condition(Given[3]);
    }));
  } else {
    const Term Left = integer(operand(Given[0])),
               Right = integer(operand(Given[1]));
    return number(Name == "min" ? Terms.min(Left, Right)
                                : Terms.max(Left, Right));
  }
  return {};
}

Operand RecipeRunner::name(StringRef Name) {
  if (const auto Found = Scope.find(Name); Found != Scope.end())
    return Found->second.size() == 1 ? Found->second[0] : Operand();
  if (const auto Found = Class.Constants.find(Name);
      Found != Class.Constants.end())
    return number(Terms.integer(Found->second));
  if (Name == "result")
    return Delivered && !Variable ? M.result() : Operand();
  if (Name == "size_bits")
    return Root.SizeTy ? number(M.number(Root.SizeTy->Bits)) : Operand();
  if (Name == "unknown")
    return truth(M.Code.choose(M.Unit.boolType(), M.inexact("the effect")));
  if (Name == "true" || Name == "false")
    return truth(Terms.boolean(Name == "true"));
  return Name == "self" ? M.Self : namedPart(M, M.Self, Name.str() + "()");
}

Operand RecipeRunner::part(const Recipe &Node) {
  const Operand Object = operand(Node.Operands[0]);
  const unsigned Slot = Node.Text == "second";
  if (!isAmong(Node.Text, "first second"))
    return namedPart(M, Object, Node.Text + "()");
  return familyOf(Object.Ty) == Family::Tuple &&
                 Slot < Object.Ty->Record->Fields.size()
             ? M.part(Object, Slot)
             : Operand();
}

Operand RecipeRunner::unary(const Recipe &Node) {
  if (Node.Text == "!")
    return truth(Terms.negation(condition(Node.Operands[0])));
  const Operand Source = operand(Node.Operands[0]);
  if (Node.Text == "-")
    return number(Terms.minus(integer(Source)));
  if (Node.Text == "&")
    return M.accept(Source.How != Category::Value)
               ? value(Source.Value, M.Unit.pointerTo(Source.Ty, true))
               : Operand();
  if (!isIterator(Source.Ty))
    return M.call(Source, "operator*", {}, resultFor(Source, "operator*"));
  const Cursor At = cursorOf(M, Source);
  requireDereferenceable(M, At);
  return dereference(M, At);
}

Operand RecipeRunner::binary(const Recipe &Node) {
  const StringRef Operator = Node.Text;
  if (Operator == "&&" || Operator == "||") {
    const Term Left = condition(Node.Operands[0]);
    return truth(M.select(
        Operator == "&&" ? Left : Terms.negation(Left),
        [&] { return condition(Node.Operands[1]); },
        [&] { return Terms.boolean(Operator == "||"); }));
  }
  Operand Left = operand(Node.Operands[0]), Right = operand(Node.Operands[1]);
  if (M.rejected())
    return {};
  auto IsNumber = [&](const Operand &Side) {
    return isInteger(Side) && !isEnumeration(M.Unit, Side.Ty);
  };
  if (IsNumber(Left) && IsNumber(Right)) {
    Left = number(M.scalar(Left));
    Right = number(M.scalar(Right));
  }
  if (Operator != "+" && Operator != "-")
    return truth(compareTotally(M, Operator, constant(Left), constant(Right)));
  if (isIterator(Left.Ty) && isIterator(Right.Ty) && M.accept(Operator == "-"))
    return number(distance(M, cursorOf(M, Right), cursorOf(M, Left)));
  const Term Steps =
      Operator == "+" ? integer(Right) : Terms.minus(integer(Right));
  if (!isIterator(Left.Ty))
    return number(Terms.add(integer(Left), Steps));
  const Cursor At = shifted(M, cursorOf(M, Left), Steps);
  if (Left.Ty->isScalar())
    return value(At.Position, Left.Ty);
  const Operand Place = M.temporary(Left.Ty);
  store(M, Place, At);
  return Place;
}

Operand RecipeRunner::evaluate(const Recipe &Node) {
  if (isStandardCall(Node))
    return standardCall(Node, std::nullopt);
  switch (Node.Is) {
  case Kind::Number:
    return number(M.number(std::stoll(Node.Text)));
  case Kind::Name:
    return name(Node.Text);
  case Kind::Part:
    return part(Node);
  case Kind::Operator:
    return Node.Operands.size() == 1 ? unary(Node) : binary(Node);
  case Kind::Call:
    break;
  default:
    return {};
  }
  const MemberModel *Helper = helper(Node.Text);
  if (!Helper)
    return builtin(Node);
  const Values Given = arguments(Node.Operands);
  // A helper that replaces an inherited one can come to call itself.
  if (!M.accept(Given.size() == Helper->Parameters->size() &&
                Depth < Class.Model->Helpers.size()))
    return {};
  Operand Result;
  const llvm::SaveAndRestore Outer(Scope, {});
  const llvm::SaveAndRestore Enter(HelperResult, &Result);
  const llvm::SaveAndRestore Deeper(Depth, Depth + 1);
  bind(*Helper, Given);
  execute(*Helper->Body);
  return Result;
}

Operand RecipeRunner::operand(const Recipe &Node) {
  const Operand Value = evaluate(Node);
  return M.accept(Value.Ty && Value.Value) ? Value : number(M.number(0));
}

void RecipeRunner::deliver(const Operand &Source) {
  const Operand &Wanted = M.Call.Result;
  if (Wanted.Value && isIterator(Wanted.Ty))
    store(M, M.result(), cursorOf(M, Source));
  else if (Wanted.Value &&
           M.accept(Source.Ty == Wanted.Ty || !isUserClass(Wanted.Ty)))
    construct(M, M.result(),
              Source.How == Category::LValue ? constant(Source) : Source);
  else if (Wanted.How == Category::Value)
    M.Code.emit(stmt::Assign{Variable, M.convert(Source, Wanted.Ty)});
  else if (M.accept(!Wanted.Value && Source.How != Category::Value &&
                    Source.Ty == Wanted.Ty))
    M.Code.emit(stmt::Assign{Variable, Source.Value});
}

void RecipeRunner::result(const Recipe &Node) {
  const Operand &Wanted = M.Call.Result;
  const bool Unknown = Node.Is == Kind::Name && Node.Text == "unknown";
  if (HelperResult) {
    *HelperResult = evaluate(Node);
    return;
  }
  if (M.returnsNothing())
    return execute(Node);
  if (Unknown && Wanted.Value) {
    M.giveArbitrary(M.inexact("the result"));
  } else if (Unknown) {
    if (M.accept(Wanted.How == Category::Value))
      deliver({M.Code.choose(Wanted.Ty, M.inexact("the result")), Wanted.Ty});
  } else if (Node.Is == Kind::Braces && Wanted.Value) {
    construct(M, M.result(), arguments(Node.Operands));
  } else if (Node.Is == Kind::Braces) {
    if (M.accept(Node.Operands.empty() && Wanted.How == Category::Value))
      deliver({M.zero(Wanted.Ty), Wanted.Ty});
  } else if (Wanted.Value && isStandardCall(Node)) {
    standardCall(Node, Wanted);
  } else if (const Operand Value = evaluate(Node); !Value.Ty || M.rejected()) {
    return;
  } else if (Wanted.Ty == M.Self.Ty && !Wanted.Value && Value.Ty != Wanted.Ty) {
    // As 'operator<<' does, it returns the object whatever the recipe gives.
    return;
  } else {
    deliver(Value);
  }
  M.accept(!Begun);
  Delivered = Begun = true;
}

void RecipeRunner::branch(const Recipe &If) {
  const bool WasDelivered = Delivered, WasBegun = Begun;
  bool All = true, Any = false;
  auto Side = [&](const Recipe &Block) {
    Delivered = WasDelivered;
    Begun = WasBegun;
    execute(Block);
    All &= Delivered;
    Any |= Begun;
  };
  M.when(
      condition(If.Operands[0]), [&] { Side(If.Operands[1]); },
      [&] { Side(If.Operands[2]); });
  Delivered = All;
  Begun = Any;
}

void RecipeRunner::execute(const Recipe &Node) {
  if (M.rejected())
    return;
  switch (Node.Is) {
  case Kind::Block: {
    const llvm::SaveAndRestore Outer(Scope);
    for (const Recipe &Each : Node.Operands)
      execute(Each);
    return;
  }
  case Kind::If:
    return branch(Node);
  case Kind::Let: {
    Operand Value = operand(Node.Operands[0]);
    if (Value.Ty->isScalar())
      Value = value(M.Code.keep(M.scalar(Value)), Value.Ty);
    Scope[Node.Text] = {Value};
    return;
  }
  case Kind::Assign: {
    const Operand Source = operand(Node.Operands[1]),
                  Place = operand(Node.Operands[0]);
    if (!M.accept(Place.How == Category::LValue ||
                  Place.How == Category::RValue))
      return;
    // A state is a size, so it never exceeds PTRDIFF_MAX.
    if (Place.Ty == sizeType(M.Unit))
      M.Code.assume(Terms.lessEqual(integer(Source),
                                    Terms.integer(*Place.Ty->range().High)));
    if (Place.Ty == M.Self.Ty)
      callRelocating(M, Root.Model->PointersLost, Place, "operator=", Source,
                     {});
    else
      assign(M, lvalue(Place.Value, Place.Ty), Source);
    return;
  }
  case Kind::Result:
    return result(Node.Operands[0]);
  case Kind::Throw:
    M.Code.emit(stmt::Throw{
        Node.Text == "unknown" ? nullptr : M.Host.exception(Node.Text)});
    Delivered = true;
    return;
  default:
    if (isStandardCall(Node))
      standardCall(Node, Operand());
    else
      evaluate(Node);
  }
}

void RecipeRunner::bind(const MemberModel &Member, Operands Given) {
  auto Size = [&] { return viewOf(M, M.Self).Count; };
  if (Member.NonEmpty)
    M.require(Terms.less(M.number(0), Size()),
              "'" + M.Name.str() + "' may be called on an empty container");
  if (!Member.Parameters)
    return;
  for (const models::ParameterModel &Each : *Member.Parameters) {
    Values &Bound = Scope[Each.Name];
    Bound.assign(Each.Kind == Accepts::Rest ? Given : Given.consume_front());
    if (Each.Kind == Accepts::Rest)
      return;
    Bound[0].Defaulted = false;
    if (Each.Kind == Accepts::Count)
      M.require(Terms.lessEqual(M.number(0), integer(Bound[0])),
                "the count may be negative");
    else if (Each.Kind == Accepts::Index || Each.Kind == Accepts::Position)
      M.require(
          Terms.between(M.number(0), integer(Bound[0]),
                        Terms.plus(Size(), Each.Kind == Accepts::Position)),
          "index may be out of range");
  }
}

void RecipeRunner::assumeFacts() {
  if (M.is("() ~"))
    return;
  // A container does not grow beyond what its type of size can hold.
  if (isInteger(M.Call.Result) && isRange(M.Self.Ty) &&
      isKind(Root.SizeTy, TypeKind::Integer) && Root.SizeTy->Bits < 64)
    M.Code.assume(
        Terms.inRange(M.get(M.Self, slot::Size), Root.SizeTy->range()));
  if (Class.Model->Holds)
    execute(*Class.Model->Holds);
}

void RecipeRunner::forward(StringRef Member, Operands Given) {
  // The standard's counts and indices are unsigned.
  if (!Given.empty() && isInteger(Given[0]) && Given[0].Ty->Signed &&
      isRange(M.Self.Ty) && !hasNodes(M.Self.Ty) &&
      (isAmong(Member, "resize assign at substr subspan first last") ||
       (Member == Model::Construct && familyOf(M.Self.Ty) != Family::Span)))
    M.require(Terms.lessEqual(M.number(0), M.scalar(Given[0])),
              "the count may be negative");
  Operand &Result = M.Call.Result;
  Result = callRelocating(M, Root.Model->PointersLost, M.Self, Member, Given,
                          Result);
  if (!M.rejected() && isInteger(Result) && Result.How == Category::Value)
    Result.Value = Terms.wrap(Result.Value, Result.Ty->Bits, Result.Ty->Signed);
}

void RecipeRunner::run(const MemberModel &Member, Operands Given) {
  const bool Shares = Root.Model->PointersLost.Detach;
  assumeFacts();
  bind(Member, Given);
  if (Shares)
    detach(M);
  Operand &Wanted = M.Call.Result;
  if (!Member.Body) {
    forward(models::tableName(Member.Standard), Given);
  } else if (M.returnsNothing()) {
    execute(*Member.Body);
  } else {
    if (!Wanted.Value)
      Variable =
          Terms.variable("", Wanted.How == Category::Value ? Wanted.Ty->sort()
                                                           : Sort::Address);
    execute(*Member.Body);
    if (!Begun && Wanted.Ty == M.Self.Ty && !Wanted.Value)
      M.giveSelf();
    else if (M.accept(Delivered && Begun) && Variable)
      M.give(Variable);
  }
  if (Shares && !M.rejected())
    share(M);
}

} // namespace invar::library
