// Writes the call of the routine, after building its target and arguments.

#include "Invocation.h"

#include "Literals.h"

#include "invar/IR/ThrowCauses.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

namespace invar::repro {
namespace {

class InvocationWriter {
public:
  InvocationWriter(Draft &Listing, const Witness &Found, StateWriter &State,
                   StandIns &Others)
      : Listing(Listing), Found(Found), State(State), Others(Others),
        Routine(*Listing.Task.Routine), Spelled(Listing.spelling(Routine)) {}

  Invocation write();

private:
  /// The value of the input with a name, and its type.
  Argument input(llvm::StringRef Name) const;
  Place build(llvm::StringRef Input, const Hint &About);
  Place storage();
  std::string argument(unsigned Position);
  std::string lambdaCall(const std::string &Arguments);
  std::string call(const Place &Target, const std::string &Arguments);

  Draft &Listing;
  const Witness &Found;
  StateWriter &State;
  StandIns &Others;
  const Function &Routine;
  const FunctionSpelling &Spelled;
  Place Closure;
};

Argument InvocationWriter::input(llvm::StringRef Name) const {
  for (auto [Entry, Value] : llvm::zip(Listing.Task.Names, Found.Names))
    if (Entry.Input && Entry.Name == Name)
      return {Value, Entry.Value.Ty};
  return {};
}

Place InvocationWriter::build(llvm::StringRef Input, const Hint &About) {
  const auto [Address, Ty] = input(Input);
  const Place Built = Address && Ty->Kind != TypeKind::Void
                          ? State.object(Address, Ty, About)
                          : Place{};
  if (!Built)
    throw Obstacle("the type of '" + Input.str() +
                   "' cannot be named outside the scope that defines it");
  return Built;
}

/// What a constructor leaves alone keeps what the memory held.
Place InvocationWriter::storage() {
  const auto [Address, Ty] = input("this");
  const Place Self{Listing.newName("self"), Address, Ty};
  Listing.Main.push_back("auto &" + Self.Text + " = *repro::storage<" +
                         Listing.spelling(*Ty->Record).Type + ">();");
  State.adopt(Self);
  State.fillStorage(Self);
  return Self;
}

std::string InvocationWriter::argument(unsigned Position) {
  const Parameter &Declared = Routine.Parameters[Position];
  const std::string &Type = Spelled.Parameters[Position];
  if (Declared.Ty->Code && Declared.How != Passing::Value) {
    const std::string Name = Listing.newName(Declared.Name);
    State.variable(Name, Type + " *", Declared.Ty, nullptr);
    return "*" + Name;
  }
  if (Declared.How == Passing::Value && Declared.Ty->isScalar()) {
    const std::string Name = Listing.newName(Declared.Name);
    State.variable(Name, Type, Declared.Ty, input(Declared.Name).Value);
    return Name;
  }
  llvm::SaveAndRestore Source(
      State.Plentiful,
      failsToAllocate(Found) &&
          (Declared.How != Passing::Reference || !Declared.Ty->Writable));
  const Place Built = build(Declared.Name, {Declared.Name, Type});
  // The exact type picks the overload.
  if (Built.Ty != input(Declared.Name).Ty)
    return "static_cast<" + Type + " &>(" + Built.Text + ")";
  return Built.Text;
}

/// Nothing can name a lambda, but the linker can once its function is there.
std::string InvocationWriter::lambdaCall(const std::string &Arguments) {
  const std::string Name = Listing.newName("the_lambda");
  declareSymbol(Listing, Routine, Name);
  for (const Function &Around : Listing.Unit.functions())
    if (Around.Body && Around.Name == Routine.Name &&
        Around.Kind != FunctionKind::Lambda && !Around.Link.Mangled.empty() &&
        Around.Link.Mangled != "main") {
      const std::string Maker = Listing.newName("makes_lambda");
      Listing.Functions.push_back("void " + Maker + "() asm(" +
                                  stringLiteral(Around.Link.Mangled) + ");");
      Listing.Functions.push_back("auto *" + Maker + "_used = " + Maker + ";");
    }
  // Clang emits the lambda only if its own use of the symbol comes first, and a
  // template is emitted last.
  const std::string Caller = Listing.newName("call_lambda");
  Listing.Functions.push_back("decltype(auto) " + Caller +
                              "(auto &&...given) { return " + Name +
                              "(decltype(given)(given)...); }");
  return Caller + "(" + Closure.Text + (Arguments.empty() ? "" : ", ") +
         Arguments + ")";
}

std::string InvocationWriter::call(const Place &Target,
                                   const std::string &Arguments) {
  if (Routine.Kind == FunctionKind::Free)
    return (Routine.Name == "main" ? "original_main" : Spelled.Name) + "(" +
           Arguments + ")";
  if (Routine.Kind == FunctionKind::Lambda)
    return lambdaCall(Arguments);
  const Class &Owner = *Routine.Owner;
  const std::string &Type = Listing.spelling(Owner).Type;
  if (Routine.Kind == FunctionKind::Static)
    return Type + "::" + Spelled.Name + "(" + Arguments + ")";
  // Empty parentheses would zero what a defaulted constructor leaves alone.
  if (Routine.Kind == FunctionKind::Constructor)
    return "void(::new ((void *)&" + Target.Text + ") " +
           (Owner.Polymorphic ? Others.subclassOf(Owner) : Type) +
           (Arguments.empty() ? "" : "(" + Arguments + ")") + ")";

  std::string Object = Target.Text;
  if (Routine.Const && llvm::any_of(Owner.Members, [&](const Function *Other) {
        return !Other->Const && Other->ShortName == Routine.ShortName;
      }))
    Object = "std::as_const(" + Object + ")";
  if (llvm::StringRef(Spelled.Qualifiers).contains("&&"))
    Object = "std::move(" + Object + ")";
  const bool Qualified = Routine.Virtual || Target.Ty != Owner.Ty;
  return Object + "." + (Qualified ? Type + "::" : "") +
         (Routine.Kind == FunctionKind::Destructor ? Routine.ShortName
                                                   : Spelled.Name) +
         "(" + Arguments + ")";
}

Invocation InvocationWriter::write() {
  Invocation Made;
  if (Routine.Kind == FunctionKind::Constructor)
    Made.Current = storage();
  else if (input("this").Ty)
    Made.Current = build("this", {"self"});
  if (Routine.Kind == FunctionKind::Lambda) {
    Others.mirror(*Routine.Owner);
    Closure = build("lambda", {"closure"});
  }
  Made.Given.Target = Made.Current.Text;

  // Objects come first, so that pointers to them use their names.
  Made.Given.Arguments.resize(Routine.Parameters.size());
  for (const bool Scalars : {false, true})
    for (auto [Position, Declared] : llvm::enumerate(Routine.Parameters))
      if (Scalars ==
          (Declared.How == Passing::Value && Declared.Ty->isScalar()))
        Made.Given.Arguments[Position] = argument(Position);

  std::vector<std::string> Arguments = passed(Routine, Made.Given.Arguments);
  for (auto [Declared, Text] : llvm::zip(Routine.Parameters, Arguments))
    if (Declared.How == Passing::Reference && !Declared.Ty->Writable &&
        (Routine.Kind == FunctionKind::Constructor || Routine.Assignment))
      Text = "std::as_const(" + Text + ")";
  Made.Call = call(Made.Current, llvm::join(Arguments, ", "));
  return Made;
}

} // namespace

bool happens(const Witness &Found, llvm::StringRef Cause) {
  return llvm::any_of(Found.Events,
                      [&](const Note &Step) { return Step.Text == Cause; });
}

bool failsToAllocate(const Witness &Found) {
  return happens(Found, cause::FailedAllocation) ||
         happens(Found, cause::FailedNew);
}

std::vector<std::string> passed(const Function &Routine,
                                std::vector<std::string> Arguments) {
  for (auto [Declared, Text] : llvm::zip(Routine.Parameters, Arguments))
    if (Declared.How == Passing::RvalueReference || Declared.Ty->Record)
      Text = "std::move(" + Text + ")";
  return Arguments;
}

std::string declareSymbol(Draft &Listing, const Function &Routine,
                          const std::string &Name) {
  const std::string &Result = Listing.spelling(Routine).Result;
  if (Result.empty())
    throw Obstacle("the type of the result of '" + Routine.ShortName +
                   "' cannot be named");
  std::string List = parameterList(Listing, Routine);
  if (Routine.This) {
    Listing.spelling(*Routine.Owner);
    List = Listing.typeName(*Routine.Owner) + " &self_" +
           (List.empty() ? "" : ", ") + List;
  }
  Listing.Functions.push_back(Result + " " + Name + "(" + List + ") asm(" +
                              stringLiteral(Routine.Link.Mangled) + "); // " +
                              Routine.Name);
  return "(" + List + ")";
}

Invocation writeInvocation(Draft &Listing, const Witness &Found,
                           StateWriter &State, StandIns &Others) {
  return InvocationWriter(Listing, Found, State, Others).write();
}

} // namespace invar::repro
