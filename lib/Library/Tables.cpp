// Members of maps and sets: ordered or hashed, with unique keys or not.

#include "Containers.h"
#include "Handles.h"
#include "Lookup.h"

namespace invar::library {
namespace {

/// Gives an iterator, or a pair of it and whether the insertion took place.
void giveInsertion(Model &M, Lookup &Search, Term Position, Term Added) {
  Cursor At = Search.Store.cursor(Position);
  if (!M.returns(Family::Tuple))
    return giveCursor(M, At);
  store(M, M.part(M.result(), 0), At);
  M.set(M.result(), 1, Added);
}

bool isHinted(Model &M) {
  Operands All = M.Arguments;
  if (M.is("emplace_hint"))
    return M.accept(!All.empty());
  return !M.is("emplace operator[]") && All.size() > 1 &&
         familyOf(All[0].Ty) == Family::NodeIterator &&
         (M.is("insert") || M.accept(All[0].Ty != Keying(M.Self.Ty).Key));
}

Operands withoutHint(Model &M) {
  return Operands(M.Arguments).drop_front(isHinted(M));
}

/// The position of the hint, where that chooses among equivalent keys.
Term hint(Model &M) {
  return isHinted(M) && !Keying(M.Self.Ty).Unique
             ? offsetOf(M, M.Self, M.Arguments[0], 0)
             : nullptr;
}

/// Inserts unless the key is there, in which case Present runs.
void insertKey(Model &M, const Operand &Key,
               llvm::function_ref<void(const Operand &Node)> Build,
               llvm::function_ref<void(const Operand &Node)> Present = {}) {
  Lookup Search(M, M.Self, Key);
  Term Added = Search.Store.Keys.Unique ? M.Terms.negation(Search.Found)
                                        : M.Terms.boolean(true);
  Term Position = M.select(
      Added, [&] { return Search.add(Build, hint(M)); },
      [&] {
        if (Present)
          Present(Search.node());
        return Search.Position;
      });
  if (!M.is("operator[]"))
    return giveInsertion(M, Search, Position, Added);
  Term Id =
      Search.Store.Keys.idIsCode() ? Search.Id : Search.Store.idAt(Position);
  M.give(M.part(Search.Store.node(Id), 1));
}

void tryEmplace(Model &M) {
  Operands From = withoutHint(M);
  if (!M.accept(!From.empty()))
    return;
  Operand Key = asType(M, From[0], typeArgument(M.Self.Ty, 0));
  insertKey(
      M, Key,
      [&](const Operand &Node) {
        construct(M, M.part(Node, 0), Key);
        construct(M, M.part(Node, 1), From.drop_front());
      },
      [&](const Operand &Node) {
        if (M.is("insert_or_assign") && M.accept(From.size() == 2))
          assign(M, M.part(Node, 1), From[1]);
      });
}

/// Puts an object that the library would have built in place where it belongs.
void adopt(Model &M, const Operand &Place, const Operand &Built) {
  Region Staged = M.Code.object(Built.Value, Built.Ty);
  M.Code.emit(stmt::Copy{M.Code.object(Place.Value, Place.Ty), Built.Value});
  M.Code.emit(stmt::Retarget{Staged, Place.Value});
  M.Code.emit(stmt::Release{Staged});
}

void emplace(Model &M) {
  Operands From = withoutHint(M);
  M.accept(From.empty() || familyOf(From[0].Ty) != Family::NodeHandle);
  Keying Keys(M.Self.Ty);
  const Type *Element = elementType(M.Self.Ty);
  bool Whole =
      From.size() == 1 && (Keys.Map ? familyOf(From[0].Ty) == Family::Tuple
                                    : From[0].Ty == Element);
  if (!M.accept(Whole || !Keys.Map || From.size() == 2))
    return;
  llvm::SmallVector<Operand, 2> Parts;
  if (!Keys.Map) {
    Parts = {From.size() == 1 ? asType(M, From[0], Element)
                              : moved(M.temporary(Element))};
    if (From.size() != 1)
      construct(M, Parts[0], From);
  } else if (Whole) {
    Parts = {M.part(From[0], 0), M.part(From[0], 1)};
    if (From[0].Ty == Element)
      Parts[0] = constant(Parts[0]);
  } else {
    Parts.assign(From.begin(), From.end());
  }
  // A key that is made from the arguments is neither copied nor moved.
  const bool InPlace =
      isUserClass(Keys.Key) && (Keys.Map ? Parts[0].Ty != Keys.Key : !Whole);
  Parts[0] = asType(M, Parts[0], Keys.Key);
  auto Build = [&](const Operand &Node) {
    if (!InPlace)
      return construct(M, Node, Parts);
    adopt(M, Keys.Map ? M.part(Node, 0) : Node, Parts[0]);
    if (Keys.Map)
      construct(M, M.part(Node, 1), Parts[1]);
  };
  // The node may be made, from the arguments, before the key is looked up.
  auto Discard = [&](const Operand &) {
    if (InPlace && !Keys.Map)
      return destroy(M, Parts[0]);
    const Type *Mapped = Keys.Map ? fieldOf(Element, 1).Ty : nullptr;
    const bool Converts =
        Mapped && isUserClass(Mapped) && Parts[1].Ty != Mapped;
    if (!InPlace && !Converts && llvm::none_of(Parts, [&](const Operand &Part) {
          return (Part.How == Category::RValue && changesWhenMoved(Part.Ty)) ||
                 (isUserClass(Part.Ty) && !copiesExactly(M, Part.Ty));
        }))
      return;
    M.when(
        M.Code.choose(M.Unit.boolType()),
        [&] {
          Operand Unused = M.temporary(Element);
          Build(Unused);
          destroy(M, Unused);
        },
        [&] {
          if (InPlace)
            destroy(M, Parts[0]);
        });
  };
  insertKey(M, Parts[0], Build, Discard);
}

/// The arguments in a tuple. The library may copy the tuple and move from that,
/// so moving from an lvalue must be the same as copying.
llvm::SmallVector<Operand> unpack(Model &M, const Operand &Tuple) {
  llvm::SmallVector<Operand> Parts;
  if (!M.accept(familyOf(Tuple.Ty) == Family::Tuple))
    return Parts;
  for (unsigned Slot = 0; Slot < Tuple.Ty->Record->Fields.size(); ++Slot) {
    const Operand &Part = Parts.emplace_back(M.part(Tuple, Slot));
    M.accept(Part.How != Category::LValue ||
             (!changesWhenMoved(Part.Ty) && copiesExactly(M, Part.Ty)));
  }
  return Parts;
}

void emplacePiecewise(Model &M) {
  if (!M.accept(libraryName(M.Arguments[0].Ty) == "piecewise_construct_t" &&
                Keying(M.Self.Ty).Map))
    return;
  llvm::SmallVector<Operand> Keys = unpack(M, M.Arguments[1]),
                             Values = unpack(M, M.Arguments[2]);
  if (M.rejected() || !M.accept(Keys.size() == 1))
    return;
  Operand Key = asType(M, Keys[0], typeArgument(M.Self.Ty, 0));
  auto Build = [&](const Operand &Node) {
    construct(M, M.part(Node, 0), Key);
    construct(M, M.part(Node, 1), Values);
  };
  // The node may be made before the key is looked up.
  insertKey(M, Key, Build, [&](const Operand &Node) {
    M.when(M.Code.choose(M.Unit.boolType()), [&] {
      Operand Unused = M.temporary(Node.Ty);
      Build(Unused);
      destroy(M, Unused);
    });
  });
}

bool isSupply(Operands From) {
  return (From.size() == 1 && libraryName(From[0].Ty) == "initializer_list") ||
         (From.size() == 2 && isIterator(From[0].Ty) &&
          From[0].Ty == From[1].Ty);
}

void insertAll(Model &M) {
  if (M.accept(isSupply(M.Arguments)))
    parseSupply(M, M.Arguments).forEach(M, [&](Term, Operands Element) {
      M.call(M.Self, "emplace", Element);
    });
}

void constructTable(Model &M) {
  // After the elements come a number of buckets, a hash function and a
  // comparison, as far as they are given.
  auto TakePolicy = [&](unsigned Slot) {
    Operand Policy = M.part(M.Self, Slot);
    bool Given = !M.Arguments.empty() && M.Arguments.back().Ty == Policy.Ty;
    construct(M, Policy, Operands(M.Arguments).take_back(Given));
    M.Arguments.pop_back_n(Given);
  };
  TakePolicy(slot::Compare);
  if (Keying(M.Self.Ty).Hashed) {
    // One type for both would not tell which of the two is given.
    M.accept(fieldOf(M.Self.Ty, slot::Hash).Ty !=
                 fieldOf(M.Self.Ty, slot::Compare).Ty ||
             M.Call.Arguments.empty());
    TakePolicy(slot::Hash);
    if (!M.Arguments.empty() && isInteger(M.Arguments.back()))
      M.Arguments.pop_back();
  }
  initialize(M, M.Self);
  if (!M.Arguments.empty())
    insertAll(M);
}

void eraseKey(Model &M) {
  Lookup Search(M, M.Self, M.Arguments[0]);
  Term Count = M.Code.keep(Search.count());
  M.when(Search.Found, [&] {
    Search.Store.erase(Search.Position,
                       Search.Store.Keys.Unique ? M.number(1) : Count);
  });
  M.give(Count);
}

void extract(Model &M) {
  if (!M.accept(M.returns(Family::NodeHandle)))
    return;
  NodeStore Store(M, M.Self);
  auto TakeOut = [&](Term Position) {
    Position = M.Code.keep(Position);
    Operand Node = Store.node(Store.idAt(Position));
    Store.unlink(Position, M.number(1));
    hold(M, M.result(), Node);
  };
  if (familyOf(M.Arguments[0].Ty) == Family::NodeIterator)
    return TakeOut(offsetOf(M, M.Self, M.Arguments[0], 1));
  construct(M, M.result(), {});
  Lookup Search(M, M.Self, M.Arguments[0]);
  M.when(Search.Found, [&] { TakeOut(Search.anyMatch()); });
}

void insertHandle(Model &M) {
  const Operand &Handle = M.Arguments.back();
  if (!M.accept(familyOf(Handle.Ty) == Family::NodeHandle))
    return;
  NodeStore Store(M, M.Self);
  Term Engaged = M.get(Handle, slot::Engaged);
  auto Insert = [&] {
    Lookup Search(M, M.Self, Store.keyOf(heldNode(M, Handle)));
    return M.select(
        Store.Keys.Unique ? Search.Found : M.Terms.boolean(false),
        [&] { return Search.Position; },
        [&] {
          return Search.add(
              [&](const Operand &Node) { surrender(M, Handle, Node); },
              hint(M));
        });
  };
  Cursor At =
      Store.cursor(M.select(Engaged, Insert, [&] { return Store.size(); }));
  if (!Store.Keys.Unique || isHinted(M))
    return giveCursor(M, At);
  // The result is the position, whether it was inserted, and else the node.
  if (!M.accept(M.Call.Result.Ty && M.Call.Result.Ty->Record &&
                M.Call.Result.Ty->Record->Fields.size() == 3))
    return;
  store(M, M.part(M.result(), 0), At);
  M.set(M.result(), 1,
        M.Terms.both(Engaged, M.Terms.negation(M.get(Handle, slot::Engaged))));
  construct(M, M.part(M.result(), 2), Handle);
}

void equalRange(Model &M) {
  Lookup Search(M, M.Self, M.Arguments[0]);
  if (!M.accept(M.returns(Family::Tuple)))
    return;
  Term From =
      Search.Store.Keys.Hashed ? Search.positionOrEnd() : Search.bound(false);
  Term To = M.Terms.add(From, Search.count());
  store(M, M.part(M.result(), 0), Search.Store.cursor(From));
  store(M, M.part(M.result(), 1), Search.Store.cursor(To));
}

/// Any position up to the end, for what depends on the buckets.
Term anyPosition(Model &M) {
  Term Any = M.Code.choose(sizeType(M.Unit), M.inexact("the result"));
  M.Code.assume(M.Terms.lessEqual(Any, M.get(M.Self, slot::Size)));
  return Any;
}

/// Moves each node whose key has room, and then assumes what the loop has done.
void mergeFrom(Model &M, const Operand &Other) {
  TermPool &Terms = M.Terms;
  NodeStore Mine(M, M.Self), Theirs(M, Other);
  const View MyIds = Mine.snapshot(), TheirIds = Theirs.snapshot();
  Operand Stayed = M.inMemory(value(M.number(0), sizeType(M.Unit)));
  M.loop(M.number(0), TheirIds.Count, [&](Term) {
    Term Next = M.scalar(Stayed);
    M.Code.assume(Terms.less(Next, Theirs.size()));
    Lookup Search(M, M.Self, Theirs.keyOf(Theirs.node(Theirs.idAt(Next))));
    M.when(
        Mine.Keys.Unique ? Search.Found : Terms.boolean(false),
        [&] { M.Code.write(Stayed.Ty, Stayed.Value, Terms.plus(Next, 1)); },
        [&] { Search.take(Theirs, Next); });
  });
  Term Size = Mine.size(), Left = Theirs.size();
  M.Code.assume(Terms.all(
      {Terms.equal(Terms.add(Size, Left),
                   Terms.add(MyIds.Count, TheirIds.Count)),
       Terms.lessEqual(Left, Mine.Keys.Unique ? TheirIds.Count : M.number(0)),
       Terms.implies(Terms.less(M.number(0), Left),
                     Terms.less(M.number(0), Size))}));
  if (!Mine.Keys.idIsCode() || !Theirs.Keys.idIsCode())
    return;
  M.Code.assume(Terms.lessEqual(TheirIds.Count, Size));
  for (const View &Ids : {MyIds, TheirIds})
    M.Code.assume(Terms.negation(Ids.any([&](const Operand &Id) {
      return Terms.negation(Mine.contains(M.scalar(Id)));
    })));
}

void merge(Model &M) {
  const Operand Other = lvalue(M.Arguments[0].Value, M.Arguments[0].Ty);
  if (M.accept(familyOf(Other.Ty) == Family::Table &&
               elementType(Other.Ty) == elementType(M.Self.Ty)))
    M.when(Other.Ty == M.Self.Ty ? M.Terms.differ(M.Self.Value, Other.Value)
                                 : M.Terms.boolean(true),
           [&] { mergeFrom(M, Other); });
}

const Entry Members[] = {
    {"()", 1, 1, constructFromSame},
    {"()", 0, 5, constructTable},
    {"~ clear", 0, 0, [](Model &M) { clear(M, M.Self); }},
    {"operator=", 1, 1, assignFromSame},
    {"operator=", 1, 1,
     [](Model &M) {
       // Which keys of the list are equivalent is only seen in inserting them.
       replaceElements(M, M.Self,
                       M.Code.choose(sizeType(M.Unit), M.inexact("the effect")),
                       [&] { insertAll(M); });
       M.giveSelf();
     }},
    {"swap", 1, 1, swapContainers},
    {"operator[] try_emplace insert_or_assign", 1, Many, tryEmplace},
    {"emplace", 3, 3, emplacePiecewise},
    {"extract", 1, 1, extract},
    {"insert", 1, 2, insertHandle},
    {"insert", 1, 2, insertAll},
    {"insert emplace emplace_hint", 0, Many,
     [](Model &M) {
       if (M.accept(!M.is("insert") || M.Arguments.size() == 1 ||
                    !isSupply(M.Arguments)))
         emplace(M);
     }},
    {"erase", 1, 2, eraseAtIterators},
    {"erase", 1, 1, eraseKey},
    {"contains", 1, 1,
     [](Model &M) { M.give(Lookup(M, M.Self, M.Arguments[0]).Found); }},
    {"count", 1, 1,
     [](Model &M) { M.give(Lookup(M, M.Self, M.Arguments[0]).count()); }},
    {"find", 1, 1,
     [](Model &M) {
       Lookup Search(M, M.Self, M.Arguments[0]);
       giveCursor(
           M, Search.Store.cursor(M.Terms.ite(Search.Found, Search.anyMatch(),
                                              Search.Store.size())));
     }},
    {"at", 1, 1,
     [](Model &M) {
       Lookup Search(M, M.Self, M.Arguments[0]);
       M.throwIf(M.Terms.negation(Search.Found), "std::out_of_range");
       M.give(M.part(Search.node(), 1));
     }},
    {"lower_bound upper_bound", 1, 1,
     [](Model &M) {
       Lookup Search(M, M.Self, M.Arguments[0]);
       giveCursor(M, Search.Store.cursor(Search.bound(M.is("upper_bound"))));
     }},
    {"equal_range", 1, 1, equalRange},
    {"reserve rehash", 1, 1, [](Model &M) { M.allocates(); }},
    {"bucket_count max_bucket_count bucket load_factor max_load_factor", 0, 1,
     [](Model &M) {
       if (M.is("bucket"))
         Lookup(M, M.Self, M.Arguments[0]);
       M.giveArbitrary(M.inexact("the result"));
     }},
    {"bucket_size", 1, 1, [](Model &M) { M.give(anyPosition(M)); }},
    {"begin end cbegin cend", 1, 1,
     [](Model &M) {
       giveCursor(M, NodeStore(M, M.Self).cursor(anyPosition(M)));
     }},
    {"merge", 1, 1, merge},
    {"key_comp key_eq value_comp hash_function", 0, 0,
     [](Model &M) {
       Operand Policy =
           M.part(constant(M.Self),
                  M.is("hash_function") ? slot::Hash : slot::Compare);
       if (M.accept(Policy.Ty == M.Call.Result.Ty))
         M.give(Policy);
     }},
};

} // namespace

Table tableMembers() { return Members; }

} // namespace invar::library
