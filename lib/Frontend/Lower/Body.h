// Lowers the code of one function or clause.

#ifndef INVAR_FRONTEND_LOWER_BODY_H
#define INVAR_FRONTEND_LOWER_BODY_H

#include "Unit.h"

#include "invar/Library/Library.h"

#include "llvm/Support/SaveAndRestore.h"

namespace invar::lowering {

/// Completes "invar has no model of ...".
inline constexpr const char *TooDeep =
    "code nested this deeply; --nesting-depth raises the limit";

/// The assumption where a throw leaves an array or a 'new' unfinished.
inline constexpr const char *PlainUnwinding =
    "undoing an array or a 'new' whose constructor throws changes nothing else";

/// What a glvalue designates.
struct Place {
  Term Address = nullptr;
  const Type *Ty = nullptr;
  /// Instead of an address, for a scalar that never changes.
  Term Value = nullptr;
};

/// An evaluated argument or target.
struct Actual {
  Term Value = nullptr;
  /// As written, before any conversion to a base; never a reference.
  QualType Ty;
  Category How = Category::Value;
  /// A record that is the parameter itself.
  bool ByValue = false;
  bool Defaulted = false;
  const StringLiteral *Literal = nullptr;
  /// Set if it is written as '&Class::member'.
  const ValueDecl *Member = nullptr;
};

/// A call whose operands have been evaluated.
struct CallSite {
  /// Null for a call through a pointer.
  const FunctionDecl *Callee = nullptr;
  Actual Target = {};
  SmallVector<Actual, 4> Arguments = {};
  /// Null for none. It may be a reference.
  QualType ResultTy = {};
  /// Where to construct a record result.
  Term Destination = nullptr;
  bool Virtual = false;
  bool OnOwnObject = false;
  std::string Spelling = {};
  /// The name of a standard function object that stands for a function.
  std::string Alias = {};
  /// The value of a function pointer that is called.
  Term Pointer = nullptr;
};

/// Turns an assert macro's expansion back into its condition.
struct AssertedCondition {
  /// Null if it always fails.
  const Expr *Condition = nullptr;
  bool Negated = false;
  /// For a form such as DCHECK_LE, what Condition is compared with, and how.
  const Expr *Bound = nullptr;
  BinaryOperatorKind Comparison = BO_EQ;
  /// The macro's other arguments that are evaluated even if it holds.
  SmallVector<const Expr *, 0> Others = {};
};

class BodyLowering {
public:
  using Emitter = Builder::Emitter;

  /// Declared is null where the code is not that of a function.
  BodyLowering(UnitLowering &Host, Function &Subject,
               const FunctionDecl *Declared);

  // LowerBody.cpp
  Statements body();
  Statements initializer(const VarDecl &Global);

  // LowerClauses.cpp
  /// One for each conjunct, with the operand of the annotation that it is from.
  std::vector<std::pair<Predicate, const Expr *>>
  predicates(const Annotation &Written);
  std::vector<Predicate> contract(const Annotation &Written, bool Post);

private:
  friend class LibraryBridge;

  /// An object to destroy when its scope is left.
  struct Lifetime {
    Term Address;
    QualType Ty;
    /// Whether it was constructed, if that depends on a condition.
    Term Constructed = nullptr;
    /// A base, or the whole of, the object under construction or destruction.
    bool OwnObject = false;
    bool OnlyOnThrow = false;
    /// For a local that may be the function's result itself, whether it is.
    Term Returned = nullptr;
  };

  /// The full-expression that is being lowered.
  struct Evaluation {
    unsigned OpenBranches = 0;
    /// What has to precede the outermost open branch.
    Statements Hoisted;
    /// The temporaries that a reference keeps alive.
    std::vector<Lifetime> Extended;
  };

  /// Gives the statements emitted during its life the place of a node.
  class Locate {
  public:
    Locate(BodyLowering &Body, SourceRange Tokens);
    ~Locate() {
      Body.Code.Where = std::move(Saved);
      --Body.Depth;
    }
    bool tooDeep() const;

  private:
    BodyLowering &Body;
    Location Saved;
  };

  const Type *type(QualType Ty) { return Host.type(Ty); }
  bool isObject(QualType Ty) {
    return !type(Ty)->isScalar() && type(Ty)->Kind != TypeKind::Void;
  }

  // LowerBody.cpp
  void findSlots(const Stmt *Root);
  void bindParameters();
  void bindCaptures(Term Closure);
  void functionBody();
  void unmodelled(std::string What);
  void unmodelled(std::string What, std::vector<Argument> Touches);
  /// Any value of a scalar type, or null for another type.
  Term approximate(const Type *Ty, std::string What);
  static std::string describe(const Stmt &Node);

  // LowerScopes.cpp
  /// Destroys what Emit creates when its end is reached, or it is left.
  void scope(Emitter Emit, SourceLocation End = {});
  Statements nest(MutableArrayRef<Statement> Flat);
  void block(Label Exit, Emitter Emit);
  /// Puts a label here that earlier statements of this scope may jump to.
  void mark(Label Target);
  void fullExpression(Emitter Emit);
  /// A branch inside a full-expression.
  void branch(Term Condition, Emitter Then, Emitter Else = {});
  bool needsDestruction(QualType Ty);
  void destroyLater(Lifetime Object);
  /// Destroys a part of an unfinished object if the rest of the full-expression
  /// throws, until the variable that it returns is set to false.
  Term destroyOnThrow(Term Address, QualType Ty);
  Term temporary(QualType Ty, llvm::function_ref<void(Term)> Initialize,
                 bool Extended = false);
  void repeat(Term Count, llvm::function_ref<void(Term)> Emit);

  // LowerStatements.cpp
  void statement(const Stmt *Node);
  void nested(const Stmt *Node);
  void compound(const Stmt &Node, Emitter Dispatch = {});
  void declaration(const Decl &Declared);
  void localVariable(const VarDecl &Variable);
  void staticVariable(const VarDecl &Variable);
  Term condition(const Expr &Test);
  void ifStatement(const IfStmt &If);
  void switchStatement(const SwitchStmt &Switch);
  void loop(const Stmt &Loop, const Stmt *ConditionVariable, const Expr *Test,
            const Stmt *Element, const Stmt *Body, const Expr *Step);
  void doStatement(const DoStmt &Do);
  void loopBody(const Stmt *Body, Label Break);
  std::vector<Predicate> loopInvariants(const Stmt &Loop);
  void returnStatement(const ReturnStmt &Return);
  void tryStatement(const CXXTryStmt &Try, Emitter Body, bool Rethrows);
  Label labelOf(const void *Target);

  // Elision.cpp
  /// The Lifetime::Returned of a new local; null if it cannot be the result.
  Term mayBecomeResult(const VarDecl &Variable);
  void returnObject(const Expr &Operand);
  /// Makes a local that has been returned in place the function's result.
  void becomeResult(const Lifetime &Object);

  // ConstantEvaluation.cpp
  /// What std::is_constant_evaluated() gives here.
  Term constantEvaluated();
  void enterConstexpr(const FunctionDecl &Callee);
  /// Gives an object the value that the compiler has computed for it.
  void initializeEvaluated(Term Address, QualType Ty, const APValue &Value);

  // CompilerFlags.cpp
  bool wrapsSigned() const;
  /// Exact, unless a flag lets the compiler compute Operation otherwise.
  Term floatResult(const Expr &Operation, Term Exact);
  Term floatComparison(const Expr &Operation, Term Left, Term Right,
                       Term Exact);
  void discloseDebugCode();

  // LowerPlaces.cpp
  Place place(const Expr *Node);
  Place placeOf(const Expr &Node);
  Place named(const ValueDecl &Named);
  Place globalPlace(const ValueDecl &Named);
  Place member(const MemberExpr &Access);
  Place member(Place Object, const FieldDecl &Member);
  /// Of a reference member, the reference itself.
  Place storage(Place Object, const FieldDecl &Member);
  Place subscript(const ArraySubscriptExpr &Access, bool Accessed);
  Place materialize(const MaterializeTemporaryExpr &Temporary);
  Place unknownPlace(QualType Ty, std::string What);
  /// Somewhere in the bytes of the object that Whole points to.
  Place unknownPart(QualType Ty, std::string What, const Argument &Whole);
  /// An element of a vector type, or half of a complex number.
  Place opaquePart(const Expr &Part, const Expr &Whole);
  Term dereference(const Expr &Pointer);
  /// Gives a scalar that has none a place in memory.
  Term address(const Place &Object);
  Term address(const Expr *Node) { return address(place(Node)); }
  Term read(const Expr *Node);
  Term read(const Place &Object, QualType Ty);
  void write(const Place &Object, Term Value);

  // LowerCasts.cpp
  Term castValue(const CastExpr &Cast);
  Term pointerCast(const CastExpr &Cast);
  void checkBaseConversion(const CastExpr &Cast);
  Place castPlace(const CastExpr &Cast);
  Term reinterpret(Term Pointer, QualType From, QualType To);
  /// Pointer, with an index that can be compared with that of Other.
  Term beside(Term Pointer, Term Other, QualType Ty);
  /// The bytes at a pointer, for use by the next statements alone.
  Term bytesAt(const Argument &Pointer);

  // LowerConstants.cpp
  Term fold(const Expr &Node);
  Term constant(const APValue &Value, QualType Ty);
  Term zero(const Type *Ty);
  void stateContents(Term Address, QualType Ty, const APValue &Value,
                     unsigned &Budget);
  void stateContents(Term Address, const ValueDecl &Named);
  Place stringLiteral(const StringLiteral &Text);
  void initializeCharacters(Term Address, const StringLiteral &Text);

  // LowerExpressions.cpp
  /// The scalar that a prvalue yields; null if it is void.
  Term value(const Expr *Node);
  Term valueOf(const Expr &Node);
  Term truth(const Expr *Node);
  void discard(const Expr *Node);
  /// Lowers a node that merely stands for another, by calling Lower on that.
  bool forward(const Expr &Node, llvm::function_ref<void(const Expr *)> Lower);
  void conditional(const AbstractConditionalOperator &Choice,
                   llvm::function_ref<void(const Expr *)> Lower);
  Term select(const AbstractConditionalOperator &Choice, Sort Result,
              llvm::function_ref<Term(const Expr *)> Lower);
  Term unary(const UnaryOperator &Operator);
  Term addressOf(const Expr &Operand);
  Term binary(const BinaryOperator &Operator);
  Term logical(const BinaryOperator &Operator);
  Place assignment(const BinaryOperator &Operator);
  Place increment(const UnaryOperator &Operator, Term &Before);
  void throwExpression(const CXXThrowExpr &Throw);
  void relatePointers(const BinaryOperator &Operator, Term Left, Term Right);
  /// The address of the operand of typeid, which may be null.
  Term typeidOperand(const Expr *Operand);
  void evaluateTypeid(const CXXTypeidExpr &Identity);

  // LowerArithmetic.cpp
  bool isExactFloat(QualType Ty);
  Term convert(Term Value, QualType From, QualType To);
  Term narrow(Term Value, const Type *From, const Type *To);
  Term isNonZero(Term Value);
  /// Brings an exact result into its type.
  Term fit(Term Exact, const Type *Ty);
  Term arithmetic(BinaryOperatorKind Kind, Term Left, Term Right, QualType Ty);
  Term integerArithmetic(BinaryOperatorKind Kind, Term Left, Term Right,
                         const Type *Ty);
  Term compare(BinaryOperatorKind Kind, Term Left, Term Right);
  void threeWay(Term Address, const BinaryOperator &Operator);
  bool orderingCall(const CallExpr &Call, Term Destination, Term &Result);
  Term orderingSign(const Expr &Ordering);

  // LowerAtomics.cpp
  Term atomic(const AtomicExpr &Builtin);

  // LowerCalls.cpp
  /// Yields a scalar or a reference; a record goes to Destination.
  Term call(const CallExpr &Call, Term Destination);
  bool intrinsic(const CallExpr &Call, Term Destination, Term &Result);
  Term indirectCall(const CallExpr &Call, CallSite &Site);
  void target(const Expr &Object, bool Arrow, bool Qualified, CallSite &Site);
  Actual actual(const Expr *Written, QualType Parameter);
  void arguments(ArrayRef<const Expr *> Written, CallSite &Site);
  void defaultArguments(CallSite &Site);
  Term emitCall(CallSite &Site);
  bool emitTrivial(const CallSite &Site, Term &Result);
  Term emitPlainCall(const CallSite &Site);
  Argument argument(const Actual &Passed);

  // LowerLibrary.cpp
  bool emitModel(const CallSite &Site, Term &Result);

  // UnmodelledCalls.cpp
  /// Emits what a library call without a model does beyond changing its
  /// arguments. True if nothing is left of the call.
  bool emitLibraryEffects(const CallSite &Site);
  bool emitLibraryExit(const CallSite &Site);
  /// Code out of sight may from now on call an object of this type.
  void eraseType(QualType Callable);

  // LowerObjects.cpp
  /// Initializes an object of any type, references included.
  void initialize(const Place &Object, QualType Ty, const Expr *Initializer);
  /// Evaluates a prvalue into memory.
  void initialize(Term Address, const Expr *Node);
  void initializeObject(Term Address, const Expr &Node);
  void construct(Term Address, const CXXConstructExpr &Construct,
                 bool OwnObject);
  void initializeList(Term Address, QualType Ty,
                      ArrayRef<const Expr *> Elements, const Expr *Filler,
                      const FieldDecl *UnionMember);
  void initializeArray(Term Address, QualType Element, Term Count,
                       ArrayRef<const Expr *> Elements, const Expr *Filler);
  void initializerList(Term Address, const CXXStdInitializerListExpr &List);
  void closure(Term Address, const LambdaExpr &Lambda);
  void zeroFill(const Region &Objects);
  void zeroFill(Term Address, const Type *Ty);
  void forEachElement(Term Array, QualType Ty,
                      llvm::function_ref<void(Term, QualType)> Emit);

  // LowerLifetimes.cpp
  Term newExpression(const CXXNewExpr &New);
  Term newArray(const CXXNewExpr &New, Term Count, Term Storage);
  void deleteExpression(const CXXDeleteExpr &Delete);
  /// Calls a usual operator delete on Freed or, if that is null, operator new.
  void callAllocator(const FunctionDecl &Operator, Term Freed);
  void runDestructor(Term Address, QualType Ty, bool Dynamic, bool OwnObject);
  void destroy(Term Address, QualType Ty, bool Dynamic = false);

  // LowerSpecialMembers.cpp
  void memberInitializers(const CXXConstructorDecl &Constructor);
  void baseConstructed(QualType Base);
  void inheritedConstructor(const CXXInheritedCtorInitExpr &Inherited);
  void destroyMembersLater(const CXXRecordDecl &Record);
  void memberwise(const CXXMethodDecl &Method);
  void memberwiseField(const FieldDecl &Member, const CXXMethodDecl &Method);
  void memberwisePart(Term Address, Term Source, QualType Ty,
                      const CXXMethodDecl &Method, bool IsBase);
  Actual passOn(Term Source, QualType Ty, const CXXMethodDecl &Callee,
                bool Constant);

  // LowerAsserts.cpp
  /// Lowers Node if it is what an assert macro has expanded to.
  bool assertion(const Stmt &Node);
  void emitAssert(AssertedCondition Asserted);

  // LowerClauses.cpp
  void splitConjunct(const Expr &Conjunct, const std::string &Tag,
                     std::vector<Predicate> &Out, unsigned Nesting);
  Predicate predicate(const Expr &Condition, bool Negated = false);
  std::optional<Place> contractParameter(const ParmVarDecl &Named);
  /// The value on entry, or where a copy of it is.
  Place old(const Expr &Operand);
  void captureOldValues(Term Closure, const LambdaExpr &Lambda);
  Place snapshot(QualType Ty, llvm::function_ref<Term()> Source);

  UnitLowering &Host;
  ASTContext &AST;
  Function &Subject;
  const FunctionDecl *Declared;
  Builder Code;
  TermPool &Terms;

  /// What 'this' means, which in a lambda is not the closure.
  Term This = nullptr;
  llvm::DenseMap<const ValueDecl *, Place> Bindings;
  llvm::DenseMap<const OpaqueValueExpr *, Place> Opaques;
  /// Scalar variables that need memory.
  llvm::DenseSet<const ValueDecl *> Slots;
  Term ArrayIndex = nullptr;

  Label Return = 0;
  std::optional<Label> Break, Continue;
  llvm::DenseMap<const void *, Label> Labels;
  /// What the placeholders in a scope that is still open stand for.
  llvm::DenseMap<Label, Lifetime> Lifetimes;
  llvm::DenseSet<Label> Marks;
  Evaluation *Current = nullptr;
  /// Lifetime::Returned by variable, and those that a return statement sets.
  llvm::DenseMap<const Decl *, Term> ReturnFlags;
  llvm::DenseSet<Term> SetReturnFlags;

  unsigned Depth = 0;
  /// In a default argument, whose own place would mean nothing to the user.
  bool KeepsLocation = false;
  /// The assert macro whose expansion was last looked into.
  SourceLocation LastAssert;
  /// In the text of any annotation.
  bool InClause = false;
  bool InContract = false;
  /// In a postcondition, but not in its 'old'.
  bool SeesExit = false;
};

} // namespace invar::lowering

#endif
