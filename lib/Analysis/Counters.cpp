#include "invar/Analysis/Counters.h"

#include "PointerFlow.h"

namespace invar {

/// Looks at what one body does with the candidates.
class CounterScan {
public:
  CounterScan(Counters &All, const Program &Unit, const Classes &Hierarchy,
              const Function &Routine);

  void run();

private:
  /// How many assignments a value is followed through.
  static constexpr unsigned MostHops = 16;

  Term resolve(Term Value) const;
  const Field *candidateAt(Term Address) const;
  bool isModest(Term Value, int Slack, bool Unsigned, const Field &Into,
                unsigned Hops = 0);
  void noteUses(Term Value, const Location &Where);
  void scan(const Statement &S);
  void rejectWithin(const Type &Whole, const Location &Where);
  void reject(const Field &Member, const Location &Where, const char *Why) {
    All.Obstacles.try_emplace(&Member, Note{Where, Why});
  }

  Counters &All;
  const Program &Unit;
  const Classes &Hierarchy;
  const Function &Routine;
  llvm::DenseMap<Term, llvm::SmallVector<Term, 1>> Assigned;
  /// For the variables that get a value in some other way.
  llvm::DenseMap<Term, const Type *> Types;
  llvm::DenseMap<Term, const Field *> Getters;
  /// The addresses at which it initializes an object.
  llvm::DenseSet<Term> Built;
};

CounterScan::CounterScan(Counters &All, const Program &Unit,
                         const Classes &Hierarchy, const Function &Routine)
    : All(All), Unit(Unit), Hierarchy(Hierarchy), Routine(Routine) {
  for (const Parameter &P : Routine.Parameters)
    Types[P.Variable] = P.Ty;
  forEachStatement(*Routine.Body, [&](const Statement &S) {
    if (const auto *Assign = S.as<stmt::Assign>())
      Assigned[Assign->Variable].push_back(Assign->Value);
    if (const auto *Choose = S.as<stmt::Choose>())
      Types[Choose->Variable] = Choose->Ty;
    if (const auto *Copy = S.as<stmt::Copy>())
      Built.insert(Copy->Target.Begin);
    if (const auto *Call = S.as<stmt::Call>();
        Call && Call->Callee && Call->Callee->Kind == FunctionKind::Constructor)
      Built.insert(Call->Target);
    if (const auto *Call = S.as<stmt::Call>(); Call && Call->Result.Value) {
      Built.insert(Call->Result.Value);
      Types[Call->Result.Value] = Call->Result.Ty;
      if (Call->Callee && !Call->Callee->ReturnsReference)
        Getters[Call->Result.Value] = Call->Callee->GetterOf;
    }
  });
}

/// Looks through the variables that are only a name for one value.
Term CounterScan::resolve(Term Value) const {
  for (unsigned Hops = 0; Hops < MostHops; ++Hops) {
    auto Found = Assigned.find(Value);
    if (Found == Assigned.end() || Found->second.size() != 1 ||
        Value == Routine.Result.Value || Types.contains(Value))
      break;
    Value = Found->second.front();
  }
  return Value;
}

const Field *CounterScan::candidateAt(Term Address) const {
  Address = resolve(Address);
  const Field *Member =
      Address->is(Op::At) ? Unit.fieldWithTag(tagOf(Address)) : nullptr;
  return Member && All.Candidates.contains(Member) ? Member : nullptr;
}

/// Whether a value is small, or at most Slack above a counter. Where it becomes
/// Unsigned, it must not be negative either.
bool CounterScan::isModest(Term Value, int Slack, bool Unsigned,
                           const Field &Into, unsigned Hops) {
  Value = resolve(Value);
  const Range Small{Unsigned ? std::optional(Integer(0)) : std::nullopt,
                    powerOfTwo(32) - 1};
  const Type *Ty = Value->is(Op::Load) ? Value->Ty : Types.lookup(Value);
  if (Small.contains(Value->Values) ||
      (Ty && Ty->Kind == TypeKind::Integer && Small.contains(Ty->range())))
    return true;
  if (const Field *From = Value->is(Op::Load) ? candidateAt(Value->operand(0))
                                              : Getters.lookup(Value)) {
    All.Stepped.insert(&Into);
    All.Stepped.insert(From);
    return All.Candidates.contains(From) && !All.Obstacles.contains(From) &&
           !(Unsigned && From->Ty->Signed);
  }
  auto Each = [&](Term Part) {
    return Hops < MostHops && isModest(Part, Slack, Unsigned, Into, Hops + 1);
  };
  if (auto Found = Assigned.find(Value); Found != Assigned.end() && !Ty)
    return llvm::all_of(Found->second, Each);
  if (Value->is(Op::Ite))
    return Each(Value->operand(1)) && Each(Value->operand(2));
  if (Value->is(Op::WrapUnsigned) || Value->is(Op::WrapSigned)) {
    Unsigned = true;
    // Narrowing makes it negative, and then huge.
    return Value->Value >= 64 && Each(Value->operand(0));
  }
  if (!Value->is(Op::Add) || Value->Operands.size() != 2 ||
      !Value->operand(1)->isConstant())
    return false;
  const Integer &Step = Value->operand(1)->Value;
  const bool Fits = Step <= Slack && !(Unsigned && Step < 0);
  Slack = 0;
  return Each(Value->operand(0)) && Fits;
}

/// Rejects the candidates whose address a value uses for more than a load.
void CounterScan::noteUses(Term Value, const Location &Where) {
  walk(Value, [&](Term Part) {
    if (Part->is(Op::Load) && candidateAt(Part->operand(0)))
      return false;
    if (const Field *Member = candidateAt(Part))
      reject(*Member, Where, "its address is used here");
    return true;
  });
}

void CounterScan::rejectWithin(const Type &Whole, const Location &Where) {
  for (const Field *Member : All.Candidates)
    if (Hierarchy.partsOf(Whole).contains(Member->Owner->Ty))
      reject(*Member, Where, "its bytes may be written here");
}

void CounterScan::scan(const Statement &S) {
  if (const auto *Store = S.as<stmt::Store>())
    if (const Field *Member = candidateAt(Store->Address)) {
      if (!isModest(Store->Value, 1, !Member->Ty->Signed, *Member))
        reject(*Member, S.Where, "it may get a large value here");
      return noteUses(Store->Value, S.Where);
    }
  if (const auto *Assign = S.as<stmt::Assign>();
      Assign && candidateAt(Assign->Variable))
    return;
  if (const auto *Call = S.as<stmt::Call>();
      Call && Call->Callee && Call->Callee->Library)
    for (auto [Given, Taken] :
         llvm::zip(Call->Arguments, Call->Callee->Parameters))
      if (Taken.Ty->Writable && !sizedPointee(*Taken.Ty) && Given.Ty->Element)
        rejectWithin(*Given.Ty->Element, S.Where);
  if (const auto *Arbitrary = S.as<stmt::Havoc>();
      Arbitrary && Arbitrary->Target.Count &&
      Arbitrary->Target.Count->isConstant() &&
      !Built.contains(Arbitrary->Target.Begin) &&
      Arbitrary->Target.Ty->Record && !Arbitrary->Target.Ty->Record->Library)
    rejectWithin(*Arbitrary->Target.Ty, S.Where);
  for (Term Used : termsOf(S))
    noteUses(Used, S.Where);
}

void CounterScan::run() {
  forEachStatement(*Routine.Body, [&](const Statement &S) { scan(S); });
}

/// Why code out of sight may write the private fields of a class.
static std::optional<Note> unseenWriter(const Class &Owner,
                                        const Program &Unit) {
  if (!Owner.Friends.empty())
    return Note{Owner.Where, "a friend of its class may write it"};
  for (const Class &Insider : Unit.classes()) {
    const Class *Around = &Insider;
    while (Around && Around != &Owner)
      Around = Around->Outer;
    if (!Around)
      continue;
    if (Insider.Bytes == 0)
      return Note{Insider.Where, "this class is not defined in this file"};
    for (const Function *F : Insider.Members)
      if (!F->Body && !F->Abstract)
        return Note{F->Where,
                    "the body of '" + F->ShortName + "' is not in this file"};
  }
  std::optional<Note> Found;
  const std::string Prefix = Owner.Name + "::";
  for (const Function &F : Unit.functions())
    if (F.Body && F.Name.starts_with(Prefix))
      forEachStatement(*F.Body, [&](const Statement &S) {
        if (const auto *Construct = S.as<stmt::Unmodelled>();
            Construct && !Construct->Confined)
          Found = {S.Where, "invar has no model of " + Construct->What};
      });
  return Found;
}

Counters::Counters(const Program &Unit, const Classes &Hierarchy,
                   const Effects &Does) {
  FieldSet Tags;
  for (const Field &Member : Unit.fields()) {
    if (!Member.Owner || Member.Owner->Union ||
        Member.Declared != Access::Private ||
        Member.Ty->Kind != TypeKind::Integer || Member.Ty->Bits != 64 ||
        !Hierarchy.annotated(*Member.Owner) || Member.Owner->Library)
      continue;
    Candidates.insert(&Member);
    Tags.set(Member.Tag);
    if (std::optional<Note> Unseen = unseenWriter(*Member.Owner, Unit))
      Obstacles[&Member] = std::move(*Unseen);
  }
  std::vector<const Function *> Users;
  for (const Function &F : Unit.functions()) {
    const Effect &Its = Does.of(F);
    if (F.Body && (Its.Named.intersects(Tags) || Its.Written.intersects(Tags)))
      Users.push_back(&F);
    if (F.Library && !F.Body && F.Result.Ty && F.Result.Ty->Record &&
        !F.Result.Ty->Record->Library)
      for (const Field *Member : Candidates)
        if (Hierarchy.partsOf(*F.Result.Ty).contains(Member->Owner->Ty))
          Obstacles.try_emplace(
              Member,
              Note{Member->Where,
                   "'" + F.Name + "' may make its object out of bytes"});
    if (Its.Reinterprets)
      for (const unsigned Tag : Its.Disguised &Tags)
        Obstacles.try_emplace(Unit.fieldWithTag(Tag),
                              Note{F.Where, "its bytes may be written here"});
  }
  // A field that gets its value from one that is rejected is rejected in turn.
  std::size_t Before = 0;
  do {
    Before = Obstacles.size();
    for (const Function *F : Users)
      CounterScan(*this, Unit, Hierarchy, *F).run();
  } while (Obstacles.size() != Before);
}

} // namespace invar
