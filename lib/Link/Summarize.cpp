// Turns a program into a catalog.

#include "invar/Link/FileIR.h"

#include "RecordWriter.h"

#include "invar/Analysis/Classes.h"
#include "invar/Link/Hashes.h"

namespace invar::linking {
namespace {

/// The class of the objects that a member holds by value or owns.
const Class *heldClass(const Type *Ty) {
  while (Ty->Kind == TypeKind::Array || Ty->Kind == TypeKind::Owner)
    Ty = Ty->Element;
  return Ty->Record;
}

bool isConfinable(const Class &C) {
  return !C.Library && (C.Local || C.Closure || closureIn(C) ||
                        (C.Outer && (C.Declared == Access::Private ||
                                     isConfinable(*C.Outer))));
}

bool isOperator(const Function &F) {
  return F.ShortName.starts_with("operator") || F.ShortName == "swap";
}

class Summarizer {
public:
  Summarizer(const Program &Unit, Numbering::Renamer Rename)
      : Unit(Unit), Hierarchy(Unit), Numbers(Unit, Rename) {}

  Catalog run();

private:
  Entry &add(Entity Kind, const LinkName &Link, const std::string &SourceName);
  void nameAll();
  void describe(const Class &C, Entry &Item);
  void describeClauses(const RecordWriter &Written, Entry &Item);
  void describe(const Function &F, Entry &Item);
  void describeBody(const Statements &Body, Entry &Item);
  void findPrivileges(const Function &F, const RecordWriter &Written,
                      Entry &Item);
  std::uint64_t shapeOf(const Type *Ty, bool &Pinned) const;
  void seal(const RecordWriter &Written, Entry &Item) const;
  template <class Range> std::vector<unsigned> positions(const Range &Parts) {
    std::vector<unsigned> Found;
    for (const Class *Each : Parts)
      Found.push_back(Numbers.of(Each));
    return Found;
  }

  const Program &Unit;
  const Classes Hierarchy;
  Numbering Numbers;
  std::vector<Entry> Entries;
};

Entry &Summarizer::add(Entity Kind, const LinkName &Link,
                       const std::string &SourceName) {
  const bool Named = !Link.Mangled.empty();
  return Entries.emplace_back(
      Entry{.Kind = Kind,
            .Name = hashOf(static_cast<unsigned>(Kind), Named,
                           Named ? Link.Mangled : SourceName),
            .SourceName = hashOfBytes(SourceName),
            .Shared = Named && Link.Shared,
            .Annotations = Link.Annotations});
}

void Summarizer::nameAll() {
  for (const Class &C : Unit.classes())
    add(Entity::Class, C.Link, C.Name).Library = C.Library.has_value();
  for (const Function &F : Unit.functions())
    add(Entity::Function, F.Link, F.Name).Library = F.Library;
  for (const Field &Each : Unit.fields())
    if (!Each.Owner)
      add(Entity::Global, Each.Link, Each.Name);

  // Two things that this file tells apart must never become one.
  std::map<std::uint64_t, Entry *> First;
  for (Entry &Item : Entries)
    if (auto [Known, New] = First.try_emplace(Item.Name, &Item); !New)
      Known->second->Shared = Item.Shared = false;
}

std::uint64_t Summarizer::shapeOf(const Type *Ty, bool &Pinned) const {
  if (!Ty)
    return 0;
  if (Ty->Record) {
    const Entry &Of = Entries[Numbers.of(Ty->Record)];
    Pinned |= !Of.Shared;
    return Of.Name;
  }
  return hashOf(static_cast<unsigned>(Ty->Kind), Ty->Bits, Ty->Signed,
                Ty->Length, shapeOf(Ty->Element, Pinned));
}

void Summarizer::seal(const RecordWriter &Written, Entry &Item) const {
  Item.Uses.assign(Written.Uses.begin(), Written.Uses.end());
  std::vector<std::uint64_t> Names;
  for (const unsigned Used : Item.Uses)
    Names.push_back(Entries[Used].Name);
  Item.Contents = hashOf(Item.Record, Item.Invariant, Names);
}

void Summarizer::describe(const Class &C, Entry &Item) {
  RecordWriter Writer(Numbers);
  Item.Invariant = Writer.invariant(C);
  describeClauses(Writer, Item);
  Item.Gaps += llvm::count_if(C.Invariant, std::mem_fn(&Clause::Opaque));
  Item.Record = Writer.layout(C);
  seal(Writer, Item);
  Item.Defined = C.Bytes != 0 || !C.Fields.empty();
  Item.Annotated = !C.Invariant.empty();
  Item.Confinable = isConfinable(C);
  const Place Home = Numbers.placeOf(C.Where);
  if (!C.Library)
    Item.Label = {C.Name, Home};
  Item.SourceFile = hashOfBytes(Home.File);
  Item.Home = hashOf(Item.SourceFile, Home.Line);

  std::vector<std::pair<std::string, std::uint64_t>> Members;
  ClassSet Parts(llvm::from_range, C.Bases), Ancestors = Parts;
  for (const Class *Base : C.Bases)
    Members.emplace_back("", shapeOf(Base->Ty, Item.Pinned));
  for (const Field *Member : C.Fields) {
    Members.emplace_back(Member->Name, shapeOf(Member->Ty, Item.Pinned));
    if (const Class *Held = heldClass(Member->Ty))
      Parts.insert(Held);
  }
  Item.Shape = hashOf(Members, C.Bytes, Item.Library, C.Link.Annotations);
  Item.Parts = positions(Parts);
  for (std::size_t Index = 0; Index < Ancestors.size(); ++Index)
    Ancestors.insert_range(Ancestors[Index]->Bases);
  Ancestors.remove_if([&](const Class *Base) {
    return Base->Library ||
           !llvm::is_contained(Hierarchy.refinementsOf(*Base), &C);
  });
  Item.Refines = positions(Ancestors);
}

/// Follows the calls of the clauses that have just been written.
void Summarizer::describeClauses(const RecordWriter &Written, Entry &Item) {
  RecordWriter Callees(Numbers);
  Callees.Functions = Written.Functions;
  for (std::size_t Index = 0; Index < Callees.Functions.size(); ++Index) {
    const Function &F = *Callees.Functions[Index];
    Item.Gaps += !F.Body && !F.Library;
    Item.MayBeRemote |= !F.Body || F.Virtual;
    Callees.record(F);
  }
  for (const RecordWriter *Each : {&Written, &std::as_const(Callees)})
    Item.MayBeRemote |=
        Each->LoadsPointer || llvm::any_of(Each->Fields, [](const Field *Read) {
          return !Read->Owner && !Read->Constant;
        });
}

void Summarizer::describe(const Function &F, Entry &Item) {
  RecordWriter Writer(Numbers);
  Item.Record = Writer.record(F);
  seal(Writer, Item);
  Item.Defined = F.Body.has_value();
  Item.Annotated = !F.Pre.empty() || !F.Post.empty() || F.CallbackFree;
  Item.SourceFile = hashOfBytes(Numbers.placeOf(F.Where).File);
  for (const Function *Base : F.Overrides)
    Item.Overrides.push_back(Numbers.of(Base));
  Item.Sealed = F.Sealed;
  Item.Declared = F.Declared;
  if (F.Owner)
    Item.Owner = Numbers.of(F.Owner);
  if (F.AddressTaken)
    Item.AddressTaken = Numbers.placeOf(F.AddressTaken);

  bool Ignored = false;
  std::vector<std::uint64_t> Signature{shapeOf(F.Result.Ty, Ignored)};
  for (const Parameter &Each : F.Parameters)
    Signature.push_back(shapeOf(Each.Ty, Ignored));
  Item.Shape = hashOf(Signature, F.This != nullptr);
  if (F.Body)
    describeBody(*F.Body, Item);
  if (F.Library)
    return;
  findPrivileges(F, Writer, Item);
  // A private copy that is never defined is the old way to forbid copies.
  const bool Forbidden =
      F.Declared == Access::Private && F.Transfer != Special::None;
  Item.Owed = !F.Body && !F.Abstract && !Forbidden &&
              (Item.Annotated || (F.Owner && Hierarchy.guarded(*F.Owner)));
  Item.Label = {F.Name, Numbers.placeOf(F.Where)};
}

void Summarizer::describeBody(const Statements &Body, Entry &Item) {
  ClassSet Lent;
  auto Lend = [&](const Type *Ty) {
    for (const Type *Reached : Hierarchy.reachOf(*Ty))
      if (Reached->Record && !Reached->Record->Library)
        Lent.insert(Reached->Record);
  };
  TypeSet Made;
  forEachStatement(Body, [&](const Statement &Next) {
    if (const auto *New = Next.as<stmt::Allocate>())
      Made.insert_range(Hierarchy.partsOf(*New->Ty));
    if (const auto *Loop = Next.as<stmt::Loop>())
      Item.Annotated |= !Loop->Invariants.empty();
    const auto *Call = Next.as<stmt::Call>();
    const Function *Callee = Call ? Call->Callee : nullptr;
    if (!Callee || !Callee->Library || Callee->Body)
      return;
    if (Callee->Owner)
      Lend(Callee->Owner->Ty);
    for (const Argument &Given : Call->Arguments)
      Lend(Given.Ty);
  });
  Item.Lends = positions(Lent);
  for (const Type *Part : Made)
    if (Part->Record && !Part->Record->Library)
      for (const Function *Member : Part->Record->Members)
        if (Member->Virtual)
          Item.Targets.push_back(Numbers.of(Member));
}

void Summarizer::findPrivileges(const Function &F, const RecordWriter &Written,
                                Entry &Item) {
  ClassSet Inside;
  auto Join = [&](const Class *C) {
    if (C && !C->Library)
      Inside.insert(C);
  };
  Join(F.Owner);
  Item.Confinable = F.Owner && isConfinable(*F.Owner);
  for (const Parameter &Each : F.Parameters) {
    const Class *Given = classOf(Each.Ty);
    const bool IsClosure = Given && Given->Closure;
    Item.Confinable |= IsClosure;
    if (IsClosure || (!F.Owner && isOperator(F)))
      Join(Given);
  }
  for (const Field *Member : Written.Fields)
    if (Member->Declared != Access::Public)
      Join(Member->Owner);
  for (const Function *Callee : Written.Functions)
    if (Callee->Declared != Access::Public)
      Join(Callee->Owner);
  Item.InsiderOf = positions(Inside);
}

Catalog Summarizer::run() {
  nameAll();
  for (const Class &C : Unit.classes())
    describe(C, Entries[Numbers.of(&C)]);
  for (const Function &F : Unit.functions())
    describe(F, Entries[Numbers.of(&F)]);
  for (const Field &Each : Unit.fields())
    if (!Each.Owner) {
      Entry &Item = Entries[Numbers.of(&Each)];
      RecordWriter Writer(Numbers);
      Item.Record = Writer.record(Each);
      seal(Writer, Item);
    }
  Catalog Result{std::move(Entries)};
  for (const Omission &Each : Unit.Omissions)
    Result.Omissions.push_back(
        {Each.Name, Numbers.placeOf(Each.Where), Each.Reason});
  return Result;
}

} // namespace
} // namespace invar::linking

std::string
invar::summarize(const Program &Unit,
                 llvm::function_ref<std::string(llvm::StringRef)> Rename) {
  return encode(linking::Summarizer(Unit, Rename).run());
}
