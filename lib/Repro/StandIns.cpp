// Writes what stands in for constructors, subclasses and missing definitions.

#include "StandIns.h"

#include "Literals.h"
#include "State.h"

#include "llvm/ADT/StringExtras.h"

namespace invar::repro {
namespace {

void addPureFunctions(const Class &Of,
                      llvm::SetVector<const Function *> &Found) {
  for (const Class *Base : Of.Bases)
    addPureFunctions(*Base, Found);
  for (const Function *Member : Of.Members) {
    for (const Function *Overridden : Member->Overrides)
      Found.remove(Overridden);
    if (Member->Abstract)
      Found.insert(Member);
  }
}

/// The function that a call of Virtual runs on an object of a class.
const Function *overriderIn(const Class &Of, const Function *Virtual) {
  for (const Class *Base : Of.Bases)
    Virtual = overriderIn(*Base, Virtual);
  for (const Function *Member : Of.Members)
    if (llvm::is_contained(Member->Overrides, Virtual))
      return Member;
  return Virtual;
}

/// Whether zeroed memory is not yet an object of this type.
bool needsStart(const Type *Ty) {
  if (Ty->Kind == TypeKind::Array)
    return needsStart(Ty->Element);
  const Class *Of = Ty->Record;
  return Of &&
         (Of->Library || Of->Polymorphic ||
          llvm::any_of(Of->Bases,
                       [](const Class *B) { return needsStart(B->Ty); }) ||
          llvm::any_of(Of->Fields,
                       [](const Field *F) { return needsStart(F->Ty); }));
}

} // namespace

std::vector<std::string> parameterNames(const Function &Routine) {
  std::vector<std::string> Names;
  while (Names.size() < Routine.Parameters.size())
    Names.push_back("argument" + std::to_string(Names.size() + 1));
  return Names;
}

std::string parameterList(const Draft &Listing, const Function &Routine) {
  std::vector<std::string> List = parameterNames(Routine);
  for (auto [Position, Name] : llvm::enumerate(List))
    Name = Listing.parameterType(Routine, Position) + " " + Name;
  return llvm::join(List, ", ");
}

std::string StandIns::subclassOf(const Class &Base) {
  std::string &Name = Subclasses[&Base];
  if (Name.empty())
    Name = Listing.newName("Some" + Base.DisplayName);
  return Name;
}

void StandIns::mirror(const Class &Closure) {
  auto Spelled = Listing.Spelled.Classes.find(&Closure);
  if (Spelled == Listing.Spelled.Classes.end() ||
      llvm::is_contained(Spelled->second.Captures, ""))
    throw Obstacle("the lambda captures a type that cannot be named");
  Lines Members;
  for (auto [Type, Member] :
       llvm::zip(Spelled->second.Captures, Closure.Fields))
    Members.push_back(Type + " " +
                      (Member->Name == "this" ? "this_" : Member->Name) + ";");
  const std::string Name = Listing.newName("Closure");
  Listing.Mirrors[&Closure] = Name;
  Listing.Conditions.emplace_back("// What the lambda has captured.");
  addBlock(Listing.Conditions, "struct " + Name + " {", Members, "};");
  Listing.Conditions.emplace_back();
}

Lines StandIns::overridesIn(const Class &Base) {
  llvm::SetVector<const Function *> Wanted;
  addPureFunctions(Base, Wanted);
  for (const CallAt &Each : Reached.Calls)
    if (Each.Call->How == stmt::Dispatch::Virtual &&
        Base.derivesFrom(*Each.Call->Callee->Owner))
      Wanted.insert(overriderIn(Base, Each.Call->Callee));
  Lines Members;
  bool Destroys = false;
  for (const Function *Virtual : Wanted) {
    if (Virtual->Kind == FunctionKind::Destructor) {
      if (!std::exchange(Destroys, true))
        Members.push_back("~" + subclassOf(Base) +
                          "() { repro::unknown<void>(); }");
      continue;
    }
    const FunctionSpelling &Spelled = Listing.spelling(*Virtual);
    Lines Body = Preludes.lookup(Virtual);
    for (const Function *Overridden : Virtual->Overrides)
      llvm::append_range(Body, Preludes.lookup(Overridden));
    Body.push_back("return repro::unknown<" + Spelled.Result + ">();");
    addBlock(Members,
             Spelled.Result + " " + Spelled.Name + "(" +
                 parameterList(Listing, *Virtual) + ")" + Spelled.Qualifiers +
                 " override {",
             Body);
  }
  return Members;
}

void StandIns::writeSubclass(const Class &Base, const std::string &Name) {
  if (!Subclassed.insert(&Base).second)
    return;
  const std::string &Type = Listing.spelling(Base).Type;
  Listing.derivesFrom(Base);
  Lines Members = overridesIn(Base);
  if (Listing.Task.Routine->Kind == FunctionKind::Constructor &&
      Listing.Task.Routine->Owner == &Base)
    Members.push_back(Name + "(auto &&...arguments) : " + Type +
                      "(decltype(arguments)(arguments)...) {}");
  Members.emplace_back("virtual void anchor_();");
  Lines &Out = Listing.Classes;
  addBlock(Out, "struct " + Name + " : " + Type + " {", Members, "};");
  Out.push_back("void " + Name + "::anchor_() {}");
  Out.push_back("extern void *" + Name + "_tables[] asm(\"_ZTV" +
                std::to_string(Name.size()) + Name + "\");");
  Out.emplace_back();
}

void StandIns::writeStart(const Type *Ty) {
  if (Ty->Kind == TypeKind::Array)
    return writeStart(Ty->Element);
  const Class *Of = Ty->Record;
  if (!Of || !Started.insert(Of).second)
    return;
  for (const Field *Member : allFields(*Of))
    writeStart(Member->Ty);
  const std::string Name = Listing.typeName(*Of);
  // Only its constructor knows what a class from a system header needs.
  if (Name.empty() || (Of->Library && !Of->Polymorphic))
    return;

  const ClassSpelling &Spelled = Listing.spelling(*Of);
  Lines Body;
  if (Spelled.VirtualTables != 0) {
    const std::string Subclass = subclassOf(*Of);
    writeSubclass(*Of, Subclass);
    Body.push_back("repro::become(&place, typeid(" + Subclass + "), " +
                   Subclass + "_tables, " +
                   std::to_string(Spelled.VirtualTables) + ");");
  }
  for (const Field *Member : allFields(*Of))
    if (needsStart(Member->Ty) && !Spelled.Union && !Member->Name.empty())
      Body.push_back("repro::start(" +
                     memberOf(Listing, {"place", nullptr, Ty}, *Member).Text +
                     ");");
  const std::string Head =
      "template <> void repro::start(" + Name + " &place) {";
  if (Body.empty())
    Listing.Classes.push_back(Head + "}");
  else
    addBlock(Listing.Classes, Head, Body);
}

void StandIns::writeMissing(const MissingFunction &Missing) {
  Lines &Out = Listing.Functions;
  const std::string Unknown =
      "return repro::unknown<" + Missing.Result + ">();";
  const Function *Lowered = Missing.Lowered;
  if (!Missing.Head.empty()) {
    Out.push_back(Missing.Head + " { " + Unknown + " }");
    return;
  }
  std::string Parameters, Body = Unknown;
  if (Lowered && Lowered->Kind == FunctionKind::Constructor) {
    writeStart(Lowered->Owner->Ty);
    Parameters = Listing.spelling(*Lowered->Owner).Type + " &place";
    Body = "repro::start(place); " + Body;
  }
  for (const std::string &Symbol : Missing.Symbols) {
    const std::string Head = Missing.Result + " " + Listing.newName("missing") +
                             "(" + Parameters + ")";
    Out.push_back(Head + " asm(" + stringLiteral(Symbol) + "); // " +
                  Missing.Name);
    Out.push_back(Head + " { " + Body + " }");
  }
}

void StandIns::write() {
  for (const Class *Of : Listing.Built)
    writeStart(Of->Ty);
  for (const auto &[Base, Name] : llvm::MapVector(Subclasses))
    writeSubclass(*Base, Name);
  const Spellings &Spelled = Listing.Spelled;
  if (Spelled.MissingFunctions.empty() && Spelled.MissingVariables.empty())
    return;
  Listing.Functions.emplace_back();
  Listing.Functions.emplace_back("// What the file leaves to other files.");
  for (const MissingFunction &Missing : Spelled.MissingFunctions)
    writeMissing(Missing);
  for (const std::string &Variable : Spelled.MissingVariables)
    Listing.Functions.push_back("decltype(" + Variable + ") " + Variable +
                                "{};");
}

} // namespace invar::repro
