#include "EffectScan.h"

#include "invar/IR/Overloaded.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar {
namespace {

using Kind = Origin::Kind;

std::string quoted(const std::string &Name) { return "'" + Name + "'"; }

} // namespace

EffectScan::EffectScan(Effects &All, const Function &Routine, Effect &Summary)
    : All(All), Routine(Routine), Summary(Summary),
      Pointers(All, Routine, Summary, Where) {}

void EffectScan::scanCondition(const Predicate &Condition, Term Self,
                               Term Object) {
  Effect Found;
  EffectScan Reader(All, Routine, Found);
  if (Self)
    Reader.Pointers.define(Self, Pointers.pointees(Object));
  else if (Term Result = Routine.Result.Value)
    Reader.Pointers.define(Result, anywhere());
  do {
    Reader.Pointers.LocalsGrew = false;
    forEachStatement(Condition.Body,
                     [&](const Statement &S) { Reader.scan(S); });
    Reader.scan({stmt::Assume{Condition.Value}, Condition.Where});
  } while (Reader.Pointers.LocalsGrew);
  if (!Self)
    Grew |= Summary.Named |= Found.Named;
  for (const auto &[Of, Met] : Found.Contacts) {
    if (Met.Anywhere)
      touch(anywhere(), *Of, Met.First);
    for (unsigned Index : Met.Inputs)
      touch({{{Kind::Input, Index}, {}}}, *Of, Met.First);
  }
}

/// The proof of a contract or a clause may rely on any object that it reads.
void EffectScan::scanConditions() {
  for (const Predicate &Condition :
       llvm::concat<const Predicate>(Routine.Pre, Routine.Post))
    scanCondition(Condition);

  auto Clauses = [&](Term Object, const Class *Of) {
    if (Object && Of)
      for (const Clause *Conjunct : All.Hierarchy.invariantOf(*Of))
        scanCondition(Conjunct->Condition, Conjunct->Self, Object);
  };
  Clauses(Routine.This, Routine.Owner);
  for (const Parameter &P : Routine.Parameters)
    Clauses(P.Variable, classOf(P.Ty));
}

/// A callback-free body that is out of sight may use all that an object of the
/// promising class owns.
void EffectScan::touchOwnParts() {
  const Class *Promising = Routine.Owner;
  for (const Function *Base : Routine.Overrides)
    if (Base->CallbackFree && Promising->derivesFrom(*Base->Owner))
      Promising = Base->Owner;
  const Step How{Where, nullptr, quoted(Routine.ShortName) + " may use"};
  for (const Type *Part : All.Hierarchy.partsOf(*Promising->Ty))
    if (Part->Record)
      touch(Pointers.pointees(Routine.This), *Part->Record, How);
  if (!Routine.Body)
    for (const Type *Part : All.ownedBy(*Promising->Ty))
      if (Part->Record)
        touch(anywhere(), *Part->Record, How);
}

bool EffectScan::run() {
  Where = Routine.Where;
  raise(Summary.MeetsAnnotation, !Routine.Pre.empty() || !Routine.Post.empty());
  if (Routine.This && Routine.Owner)
    touch(Pointers.pointees(Routine.This), *Routine.Owner,
          {Where, nullptr, quoted(Routine.ShortName) + " runs on"});
  for (const Parameter &P : Routine.Parameters)
    if (const Class *Of = classOf(P.Ty))
      touch(Pointers.pointees(P.Variable), *Of,
            {Where, nullptr, quoted(Routine.ShortName) + " receives"});
  if (Routine.CallbackFree && Routine.This &&
      (Routine.Virtual || !Routine.Body))
    touchOwnParts();
  if (!Routine.Body) {
    scanConditions();
    return Grew;
  }
  do {
    Pointers.LocalsGrew = false;
    forEachStatement(*Routine.Body, [&](const Statement &S) { scan(S); });
  } while (Pointers.LocalsGrew);
  scanConditions();
  if (Summary.Reinterprets && !Summary.Disguised.empty()) {
    raise(Summary.MeetsAnnotation);
    writeItself({}, {Summary.Disguised});
  }

  if (const Argument &Result = Routine.Result; Result.Value) {
    Pointees Value = Pointers.pointees(Result.Value);
    Value = Pointers.reachable(Result.Ty->isScalar() ? Value
                                                     : Pointers.stored(Value));
    Grew |= merge(Summary.Returned, Value);
    Where = Routine.Where;
    if (Routine.Declared != Access::Private && !Routine.FileLocal)
      Pointers.expose(Value, All.Hierarchy.grantsWrites(*Result.Ty));
  }
  return Grew || Pointers.Grew;
}

void EffectScan::writeItself(const Pointees &Places, const Changes &What) {
  if (WritesItself)
    Summary.Own.Fields |= What.Fields;
  Grew |= Summary.Written |= What.Fields;
  Grew |= Summary.Named |= What.Fields;
  for (const auto &[Place, Tags] : Places)
    if (WritesItself && Place.Is != Kind::Local && mayBeInNoField(Tags))
      Summary.Own.Scalars.insert_range(What.Scalars);
  write(Places, What);
}

void EffectScan::write(const Pointees &Places, const Changes &What) {
  for (const auto &[Place, Tags] : Places) {
    for (std::int64_t Tag : Tags) {
      Summary.Own.Fields.set(Tag);
      Grew |= Summary.Written.test_and_set(Tag);
    }
    if (Place.Is == Kind::Local ||
        (What.Fields.empty() && What.Scalars.empty()))
      continue;
    Changes &Known =
        Summary.Writes.Places[Place.Is == Kind::Input ? Place : Origin{}];
    Grew |= Known.Fields |= What.Fields;
    for (const Type *Scalar : What.Scalars) {
      // The innermost field is one of those on the way, if there are any.
      bool InField = false;
      for (std::int64_t Tag : Tags) {
        if (Tag == ElementTag)
          continue;
        const Type *Ty = All.Unit.fieldWithTag(Tag)->Ty;
        while (Ty->Kind == TypeKind::Array)
          Ty = Ty->Element;
        if (Ty->sharesCellsWith(*Scalar)) {
          Grew |= Known.Fields.test_and_set(Tag);
          InField = true;
        }
      }
      if (!InField || mayBeInNoField(Tags))
        Grew |= Known.Scalars.insert(Scalar);
    }
  }
}

void EffectScan::write(Term Address, const Type &Ty) {
  Changes What;
  for (const Type *Part : All.Hierarchy.partsOf(Ty))
    if (Part->Record)
      for (const Field *Member : Part->Record->Fields)
        What.Fields.set(Member->Tag);
  const Type *Element = &Ty;
  while (Element->Kind == TypeKind::Array)
    Element = Element->Element;
  if (Address->is(Op::At) && tagOf(Address) > ElementTag)
    What.Fields.set(tagOf(Address));
  else if (!Element->Record)
    What.Scalars.insert(Element);
  const Pointees Places = Pointers.pointees(Address);
  writeItself(Places, What);
  // The same bytes may be those of other members of a union, or other types.
  // Arithmetic may also lead from a scalar field to the next.
  const bool Moved =
      Address->is(Op::At) &&
      (Address->operand(0)->is(Op::Parent) ||
       !Address->operand(2)->isConstant() || Address->operand(2)->Value != 0);
  TypeSet Others;
  for (const auto &Tags : llvm::make_second_range(Places)) {
    for (std::int64_t Tag : Tags)
      if (const Field *Member = All.Unit.fieldWithTag(Tag);
          Member && Member->Owner && Member->Owner->Ty != &Ty &&
          (Member->Owner->Union ||
           (Moved && Member->Offset && Member->Ty->isScalar())))
        Others.insert(Member->Owner->Ty);
    if (!All.Punned.empty() && mayBeInNoField(Tags)) {
      const Puns::Storage &Behind =
          All.Punned.behind(*Element, Puns::Source::Outside, /*Writes=*/true);
      Others.insert_range(Behind.Types);
      if (Behind.AnyScalar)
        Others.insert(All.Unit.voidType());
    }
  }
  Changes Shared;
  for (const Type *Other : Others) {
    if (!Other->Record)
      Shared.Scalars.insert(Other);
    for (const Type *Part : All.Hierarchy.partsOf(*Other))
      if (Part->Record)
        for (const Field *Member : Part->Record->Fields)
          Shared.Fields.set(Member->Tag);
  }
  if (!Others.empty())
    writeItself(Places, Shared);
}

void EffectScan::stray(Term From) {
  for (const auto &[Place, Tags] : Pointers.pointees(From))
    raise(Summary.Strays, Place.Is == Kind::Input && mayBeInNoField(Tags));
}

/// For code that may write all that a value lets it.
void EffectScan::writeReach(const Argument &Value) {
  if (Value.Ty)
    writeReach(Value, !Value.Ty->isAddress() || Value.Ty->Writable);
}

void EffectScan::writeReach(const Argument &Value, bool Writable) {
  if (!Value.Value || Value.Value->Result != Sort::Address)
    return;
  const Type *Object = Value.Ty->isAddress() ? Value.Ty->Element : Value.Ty;
  if (Writable || All.ignoresConst(*Object))
    write(Value.Value, *Object);
  if (!All.Hierarchy.grantsWrites(*Object))
    return;
  Changes What;
  for (const Type *Part : All.Hierarchy.reachOf(*Object))
    if (Part->isScalar())
      What.Scalars.insert(Part);
  writeItself(anywhere(), What);
}

void EffectScan::sharePointers(const Argument &Value) {
  Pointees Shared = Pointers.reachable(Pointers.pointees(Value.Value));
  std::erase_if(
      Shared, [](const auto &Place) { return Place.first.Is != Kind::Input; });
  for (auto &Tags : llvm::make_second_range(Shared))
    Tags.clear();
  Pointers.flow(anywhere(), Shared, /*Writable=*/false);
}

void EffectScan::letGo(Term Pointer) { write(Pointers.pointees(Pointer), {}); }

void EffectScan::disguise(const Type &Ty, bool Writes) {
  for (const Type *Part : All.Hierarchy.reachOf(Ty))
    if (Part->Record && All.Hierarchy.guarded(*Part->Record))
      for (const Field *Member : Part->Record->Fields) {
        Grew |= Summary.Disguised.test_and_set(Member->Tag);
        raise(Summary.Reinterprets, Writes);
      }
}

void EffectScan::scanCast(const stmt::Cast &S) {
  const Type *Was = sizedPointee(*S.From.Ty), *Is = sizedPointee(*S.To);
  const bool Same = Was && Is && interchangeable(*Was, *Is);
  letGo(S.From.Value);
  if (mayMakeAggregate(S))
    hold(*Is);
  // An object that has gone as 'void *' and comes back as a record is itself,
  // and bytes that a model copies between arrays of pointers stay those
  // pointers.
  const bool Writes = Is && (!S.Fleeting || S.To->Writable) &&
                      (Was ? Was->Record || (Was->isAddress() && !S.Fleeting)
                           : !Is->Record || All.isPartOfGuarded(*Is));
  if (!Same)
    disguise(*S.From.Ty, Writes);
  raise(Summary.Reinterprets, Writes && !Was);
  if (castsOutward(S)) {
    raise(Summary.CastsOutward);
    disguise(*S.To, /*Writes=*/true);
  }
  // Writes in the new view name nothing of what they change.
  if (!Is || (Same && Was->Signed == Is->Signed))
    return;
  if (Was)
    hold(*Was);
  if (Was && Was->Record)
    touch(Pointers.pointees(S.From.Value), *Was->Record,
          {Where, nullptr, "this sees the bytes of"});
  if (S.To->Writable && (Was || Is->isScalar()))
    cover({S.From.Ty->isAddress() ? S.From.Value : S.Variable, nullptr,
           Was ? Was : All.Unit.voidType()});
}

/// An object may be changed as a whole, without a word about its fields.
void EffectScan::hold(const Type &Ty) {
  for (const Type *Part : All.Hierarchy.partsOf(Ty))
    if (Part->Record && All.Hierarchy.annotated(*Part->Record))
      meet(*Part->Record);
}

void EffectScan::cover(const Region &Target) {
  if (!Target.Count || !Target.Count->isConstant() || Target.Count->Value > 1)
    stray(Target.Begin);
  write(Target.Begin, *Target.Ty);
}

void EffectScan::meet(const Class &Of) {
  raise(Summary.MeetsAnnotation);
  Grew |= Summary.Meets.insert(&Of);
}

void EffectScan::touch(const Pointees &Places, const Class &Of,
                       const Step &How) {
  if (!All.Hierarchy.guarded(Of))
    return;
  meet(Of);
  for (const Origin &Place : llvm::make_first_range(Places)) {
    if (Place.Is == Kind::Local)
      continue;
    auto [Entry, New] = Summary.Contacts.try_emplace(&Of);
    Contact &Known = Entry->second;
    if (New)
      Known.First = How;
    if (Place.Is == Kind::Input)
      Grew |= Known.Inputs.insert(Place.Index).second;
    else
      raise(Known.Anywhere);
  }
}

void EffectScan::raise(bool &Flag, bool Value) {
  Grew |= Value && !Flag;
  Flag |= Value;
}

void EffectScan::endIn(const Function *Last) {
  if (Last && !Summary.EndsIn) {
    Summary.EndsIn = Last;
    Grew = true;
  }
}

void EffectScan::note(std::optional<Step> &Slot, Step How) {
  raise(Summary.Writes.Everything);
  Grew |= !Slot;
  if (!Slot)
    Slot = std::move(How);
}

void EffectScan::noteOwners(const Statement &S) {
  auto Use = [&](Term Cell, bool ByName) {
    if (!Pointers.namesOwner(Cell))
      return;
    All.OwnerUsers.insert(&Routine);
    if (!ByName)
      All.Indirect.insert(tagOf(Cell));
  };
  const auto *Store = S.as<stmt::Store>();
  for (Term Operand : termsOf(S))
    Use(Operand, Store && Operand == Store->Address && Operand != Store->Value);
  walk(termsOf(S), [&](Term T) {
    for (Term Operand : T->Operands)
      Use(Operand, T->is(Op::Load));
    return true;
  });
  // The bytes of the whole object may be copied, or it may be copied as a
  // whole.
  const auto *Cast = S.as<stmt::Cast>();
  const auto *Copy = S.as<stmt::Copy>();
  if (const Type *Whole = Cast   ? sizedPointee(*Cast->From.Ty)
                          : Copy ? Copy->Target.Ty
                                 : nullptr)
    for (std::int64_t Tag : llvm::make_first_range(All.Owning))
      if (const Class &Of = *All.Unit.fieldWithTag(Tag)->Owner;
          All.Hierarchy.partsOf(*Whole).contains(Of.Ty) &&
          (Cast || !Of.CopiesByHand))
        All.Indirect.insert(Tag);
}

void EffectScan::scan(const Statement &S) {
  Where = S.Where;
  if (const auto *Local = S.as<stmt::Allocate>())
    hold(*Local->Ty);
  if (const auto *Call = S.as<stmt::Call>(); Call && Call->Result.Ty)
    hold(*Call->Result.Ty);
  if (const auto *Arbitrary = S.as<stmt::Havoc>())
    hold(*Arbitrary->Target.Ty);
  if (!All.Owning.empty())
    noteOwners(S);
  walk(termsOf(S), [&](Term T) {
    if (T->is(Op::Parent))
      stray(T->operand(0));
    const Field *Member =
        T->is(Op::At) ? All.Unit.fieldWithTag(tagOf(T)) : nullptr;
    if (!Member)
      return true;
    hold(*Member->Ty);
    Grew |= Summary.Named.test_and_set(Member->Tag);
    if (Member->Owner && Member->Owner->Union)
      disguise(*Member->Owner->Ty, /*Writes=*/true);
    if (Member->Owner && All.Hierarchy.guarded(*Member->Owner))
      touch(Pointers.pointees(T->operand(0)), *Member->Owner,
            {Where, nullptr, "this uses " + quoted(Member->Name) + " of"});
    return true;
  });
  auto Put = [&](Term Address, const Type &Ty, Term Value) {
    write(Address, Ty);
    letGo(Value);
    if (Ty.Kind == TypeKind::Owner) {
      // Giving up ownership is not handing out.
      Pointers.flow(Pointers.pointees(Address), anywhere(), false);
      Pointers.handOver(Pointers.pointees(Value), Pointers.pointees(Address));
    } else if (Pointers.namesOwner(Address)) {
      // Rule/OwnerRule checks where the value comes from.
      Pointees Own = Pointers.pointees(Value);
      Pointers.handOver(Own, Pointers.pointees(Address));
      for (auto &Tags : llvm::make_second_range(Own))
        std::erase_if(Tags,
                      [&](std::int64_t Tag) { return All.ownershipOf(Tag); });
      std::erase_if(Own,
                    [](const auto &Place) { return Place.second.empty(); });
      Pointers.flow(Pointers.pointees(Address), Own, Ty.Writable);
    } else if (Ty.Kind == TypeKind::Pointer) {
      Pointers.flow(Pointers.pointees(Address), Pointers.pointees(Value),
                    Ty.Writable);
    }
  };
  using namespace stmt;
  std::visit(
      Overloaded{
          [&](const Assign &A) {
            Pointers.define(A.Variable, Pointers.pointees(A.Value));
          },
          [&](const Choose &A) { Pointers.define(A.Variable, anywhere()); },
          [&](const Allocate &A) {
            Pointers.define(A.Variable, {{{Kind::Local, A.Variable->Id}, {}}});
          },
          [&](const Cast &A) {
            Pointers.define(A.Variable, A.From.Ty->isAddress()
                                            ? Pointers.pointees(A.From.Value)
                                            : anywhere());
            scanCast(A);
          },
          [&](const Store &A) { Put(A.Address, *A.Ty, A.Value); },
          [&](const Fill &A) { Put(A.Target.Begin, *A.Target.Ty, A.Value); },
          [&](const Copy &A) {
            cover(A.Target);
            if (llvm::any_of(
                    All.Hierarchy.partsOf(*A.Target.Ty),
                    [](const Type *Ty) { return Ty->Kind == TypeKind::Owner; }))
              Pointers.handOver(Pointers.pointees(A.Source),
                                Pointers.pointees(A.Target.Begin));
            if (A.Target.Ty->isByte() ||
                llvm::any_of(All.Hierarchy.partsOf(*A.Target.Ty),
                             [](const Type *Ty) { return Ty->isAddress(); }))
              Pointers.flow(Pointers.pointees(A.Target.Begin),
                            Pointers.stored(Pointers.pointees(A.Source)),
                            All.Hierarchy.grantsWrites(*A.Target.Ty));
          },
          [&](const Havoc &A) {
            // The members of new storage are written by what initializes them.
            const Class *Of = A.Target.Ty->Record;
            const llvm::SaveAndRestore Whose(
                WritesItself, !A.Approximation.empty() || !Of || Of->Library ||
                                  All.Hierarchy.guarded(*Of));
            cover(A.Target);
          },
          [&](const Retarget &A) {
            cover(A.From);
            Pointers.handOver(Pointers.pointees(A.From.Begin),
                              Pointers.pointees(A.To));
          },
          [&](const Open &A) { meet(*A.Of); },
          [&](const Publish &A) {
            Pointees Value = Pointers.pointees(A.Value.Value);
            Pointers.flow(anywhere(),
                          A.Value.Ty->isScalar() ? Value
                                                 : Pointers.stored(Value),
                          All.Hierarchy.grantsWrites(*A.Value.Ty));
          },
          [&](const Call &A) { scanCall(A); },
          [&](const Assert &) { raise(Summary.Asserts); },
          [&](const Throw &) { raise(Summary.Throws); },
          [&](const Loop &A) {
            raise(Summary.MeetsAnnotation, !A.Invariants.empty());
            for (const Predicate &Invariant : A.Invariants)
              scan({Assume{Invariant.Value}, Invariant.Where});
          },
          [&](const Unmodelled &A) {
            for (const Argument &Value : A.Touches)
              writeReach(Value);
            if (!A.Confined && Routine.This)
              sharePointers({Routine.This, Routine.Owner->Ty});
            if (!A.Confined)
              note(Summary.Unseen,
                   {Where, nullptr, "invar has no model of " + A.What});
          },
          [&](const Try &A) {
            for (const Handler &Each : A.Handlers)
              if (Each.Object)
                Pointers.define(Each.Object, anywhere());
          },
          // These neither write nor call; their bodies are scanned in turn.
          [](const Release &) {}, [](const If &) {}, [](const Block &) {},
          [](const Jump &) {}, [](const Cleanup &) {}, [](const MayThrow &) {},
          [](const Stop &) {}, [](const Quantify &) {}, [](const Old &) {},
          [](const Assume &) {}, [](const Require &) {},
          [](const Disclose &) {}, [](const Milestone &) {}},
      S.Action);
}

void EffectScan::scanCall(const stmt::Call &Call) {
  const Function *Callee = Call.Callee;
  if (Callee && !(Callee->Library && !Callee->Body))
    import(*Callee, Call);
  raise(Summary.Throws, All.mayThrow(Call));
  for (const Argument &Given : Call.Arguments)
    letGo(Given.Value);
  if (!Callee || !Callee->GetterOf)
    letGo(Call.Target);
  if (Callee && Callee->Body && Call.How == stmt::Dispatch::Direct) {
    // Its frame says nothing of what it takes with va_arg.
    for (const Argument &Extra : variadicArguments(*Callee, Call.Arguments)) {
      writeReach(Extra);
      Pointers.flow(anywhere(), Pointers.pointees(Extra.Value),
                    /*Writable=*/false);
    }
    return;
  }

  std::vector<Argument> Inputs = Call.Arguments;
  if (Call.Target && Callee && Callee->Owner)
    Inputs.push_back({Call.Target, Callee->Owner->Ty});
  else if (Call.Target)
    Inputs.push_back(
        {Call.Target, All.Hierarchy.pointerTo(*All.Unit.voidType(), true)});
  scanUnseen(Call, Inputs);
  if (Term Result = Call.Result.Value; Result && Call.Result.Ty->isAddress())
    Pointers.define(Result, anywhere());
  else if (Result && !Call.Result.Ty->isScalar())
    Pointers.flow(Pointers.pointees(Result), anywhere(), false);
}

const Class *EffectScan::ownedWhole(Term Value) {
  if (Definitions.empty() && Routine.Body) {
    auto Define = [&](Term Variable, Term As) {
      if (auto [Entry, New] = Definitions.try_emplace(Variable, As); !New)
        Entry->second = nullptr;
    };
    for (const Parameter &P : Routine.Parameters)
      Define(P.Variable, nullptr);
    forEachStatement(*Routine.Body, [&](const Statement &S) {
      if (const auto *Assign = S.as<stmt::Assign>())
        Define(Assign->Variable, Assign->Value);
      else if (const auto *Choose = S.as<stmt::Choose>())
        Define(Choose->Variable, nullptr);
      else if (const auto *Call = S.as<stmt::Call>())
        Define(Call->Result.Value, nullptr);
    });
  }
  for (std::size_t Left = Definitions.size();
       Left != 0 && Value && Value->is(Op::Apply); --Left)
    Value = Definitions.lookup(Value);
  return Value && Value->is(Op::Load) && Value->Ty->Kind == TypeKind::Owner
             ? Value->Ty->Element->Record
             : nullptr;
}

void EffectScan::scanUnseen(const stmt::Call &Call,
                            llvm::ArrayRef<Argument> Inputs) {
  const Function *Callee = Call.Callee;
  std::string Name = quoted(Callee ? Callee->ShortName : Call.Spelling);
  bool Direct = Call.How == stmt::Dispatch::Direct;
  bool Library = Direct && Callee->Library;
  const bool RunsCode =
      Library && llvm::any_of(Inputs, [&](const Argument &Input) {
        return All.mayRunUserCode(*Input.Ty);
      });
  for (const Argument &Input : Inputs) {
    bool IsTarget = Input.Value == Call.Target;
    bool Writable = IsTarget ? !(Callee && Callee->Const)
                             : All.Hierarchy.grantsWrites(*Input.Ty);
    // Unknown code changes an object through its routines, which answer for it.
    const llvm::SaveAndRestore Whose(
        WritesItself, Library || (Direct && Callee->CallbackFree));
    if (IsTarget)
      writeReach(Input, Writable);
    else
      writeReach(Input);
    Pointees Value = Pointers.pointees(Input.Value);
    if (const Class *Of = classOf(Input.Ty); Of && !Callee)
      touch(Value, *Of, {Where, nullptr, Name + " receives"});
    if (!Library) {
      const Class *Whole =
          Call.How == stmt::Dispatch::Virtual && IsTarget && Writable
              ? ownedWhole(Call.Target)
              : nullptr;
      if (Whole)
        All.Called.insert(Whole);
      Pointers.flow(Whole ? Pointees{{AsTarget, {}}} : anywhere(),
                    Input.Ty->isScalar() || IsTarget ? Value
                                                     : Pointers.stored(Value),
                    Writable);
      continue;
    }
    for (const Type *Part : All.Hierarchy.reachOf(*Input.Ty))
      if (Part->Record && All.Hierarchy.annotated(*Part->Record))
        meet(*Part->Record);
    raise(Summary.Reinterprets, Input.Ty->isAddress() && Input.Ty->Writable &&
                                    Input.Ty->Element->Kind == TypeKind::Void);
    // Its result may point into what it was given.
    if (Call.Result.Value && Call.Result.Ty->isAddress())
      Pointers.expose(Value, false);
    // The code that it runs finds these pointers as if they came from outside.
    if (All.mayRunUserCode(*Input.Ty))
      for (const auto &[Place, Tags] : Pointers.reachable(Value))
        All.Exposed.insert(Tags.begin(), Tags.end());
    if (RunsCode)
      sharePointers(Input);
    if (!IsTarget && All.isCode(*Input.Ty))
      note(Summary.Unknown, {Where, nullptr, Name + " is given code to run"});
    else if (All.mayRunUserCode(*Input.Ty))
      note(Summary.Unseen, {Where, nullptr, "invar has no model of " + Name});
  }
  if (Call.How == stmt::Dispatch::Virtual && Callee->CallbackFree) {
    const llvm::SaveAndRestore Whose(WritesItself, false);
    for (const Class &Subclass : All.Unit.classes())
      if (Subclass.derivesFrom(*Callee->Owner))
        write(Call.Target, *Subclass.Ty);
    return raise(Summary.Writes.Everything);
  }
  if (Call.How == stmt::Dispatch::Virtual)
    note(Summary.Unknown, {Where, nullptr, Name + " is virtual"});
  else if (!Direct)
    note(Summary.Unknown, {Where, nullptr, Name + " can be any function"});
  else if (Callee->CallbackFree)
    raise(Summary.Writes.Everything);
  else if (!Library && Callee->NoReturn)
    endIn(Callee);
  else if (!Library)
    note(Summary.Unseen,
         {Where, nullptr, "the body of " + Name + " is not in this file"});
}

void EffectScan::import(const Function &Callee, const stmt::Call &Call) {
  // A copy, since a recursive function adds to its own effect.
  const Effect Theirs = All.Summaries[&Callee];
  std::vector<Pointees> Inputs{Pointers.pointees(Call.Target)};
  for (const Argument &A : Call.Arguments)
    Inputs.push_back(Pointers.pointees(A.Value));
  auto Ours = [&](Origin Place) {
    return Pointers.translate({{Place, {}}}, Inputs);
  };
  Step Onward{Where, &Callee, ""};

  raise(Summary.MeetsAnnotation, Theirs.MeetsAnnotation);
  raise(Summary.Asserts, Theirs.Asserts);
  raise(Summary.CastsOutward, Theirs.CastsOutward);
  raise(Summary.Reinterprets, Theirs.Reinterprets);
  Grew |= Summary.Disguised |= Theirs.Disguised;
  Grew |= Summary.Written |= Theirs.Written;
  Grew |= Summary.Named |= Theirs.Named;
  Grew |= Summary.Meets.set_union(Theirs.Meets);
  raise(Summary.Writes.Everything, Theirs.Writes.Everything);
  if (Theirs.Strays) {
    stray(Call.Target);
    for (const Argument &A : Call.Arguments)
      stray(A.Value);
  }
  for (const auto &[Place, What] : Theirs.Writes.Places)
    write(Ours(Place), What);

  // Of the pointers that the callee keeps, only those that it is given are the
  // caller's own doing.
  FieldSet MayBeOwn = Summary.Own.Fields;
  for (const auto &[Place, Value] : Theirs.Stored)
    Pointers.flow(Place == AsTarget ? Pointees{{AsTarget, {}}} : Ours(Place),
                  Pointers.translate(Value, Inputs),
                  Place.Is == Kind::Anywhere || Theirs.StoresWritable);
  if (Callee.Body && !Theirs.Stored.empty()) {
    for (const Pointees &Input : Inputs)
      for (const auto &[Place, Tags] : Pointers.reachable(Input))
        for (std::int64_t Tag : Tags)
          MayBeOwn.set(Tag);
    Summary.Own.Fields &= MayBeOwn;
  }
  if (Term Result = Call.Result.Value; Result && Call.Result.Ty->isAddress())
    Pointers.define(Result, Pointers.translate(Theirs.Returned, Inputs));
  else if (Result && !Call.Result.Ty->isScalar()) {
    // It is the callee that builds its result.
    const llvm::SaveAndRestore Whose(WritesItself, !Callee.Body);
    write(Result, *Call.Result.Ty);
    Pointers.flow(Pointers.pointees(Result),
                  Pointers.translate(Theirs.Returned, Inputs), false);
  }
  // What breaks a promise is a finding in the function that has made it.
  if (Callee.CallbackFree) {
    for (const auto &[Of, Met] : Theirs.Contacts) {
      if (Met.Inputs.contains(0))
        touch(Ours({Kind::Input, 0}), *Of, Onward);
      if (Met.Anywhere && !Callee.Body)
        touch(anywhere(), *Of, Onward);
    }
    return;
  }

  endIn(Theirs.EndsIn);
  if (Theirs.Unknown)
    note(Summary.Unknown, Onward);
  if (Theirs.Unseen)
    note(Summary.Unseen, Onward);
  for (const auto &[Of, Met] : Theirs.Contacts) {
    if (Met.Anywhere)
      touch(anywhere(), *Of, Onward);
    for (unsigned Index : Met.Inputs)
      touch(Ours({Kind::Input, Index}), *Of, Onward);
  }
  // The callee may then hold both an object and a pointer to its field.
  // That is no matter for one that runs in place and keeps to its own object.
  bool InPlace =
      Call.Target && Routine.This == Call.Target && &Callee != &Routine;
  for (const Pointees &Input : Inputs) {
    Pointees Given = Pointers.reachable(Input);
    for (const auto &Tags : llvm::make_second_range(Given))
      for (std::int64_t Tag : Tags) {
        if (Tag == ElementTag)
          continue;
        const auto *Met =
            Theirs.Contacts.find(All.Unit.fieldWithTag(Tag)->Owner);
        if (Met != Theirs.Contacts.end()
                ? !InPlace || Met->second.Anywhere ||
                      Met->second.Inputs != std::set{0U}
                : !InPlace && Theirs.MeetsAnnotation && Theirs.Named.test(Tag))
          All.Exposed.insert(Tag);
      }
  }
}

} // namespace invar
