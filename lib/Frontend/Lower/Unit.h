// The declarations of a translation unit, and their counterparts in the IR.

#ifndef INVAR_FRONTEND_LOWER_UNIT_H
#define INVAR_FRONTEND_LOWER_UNIT_H

#include "Source.h"

#include "invar/Frontend/Annotations.h"
#include "invar/Frontend/Frontend.h"
#include "invar/IR/Program.h"

#include "clang/Sema/Sema.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"

#include <deque>

namespace invar::lowering {

class Descriptions;
class LibraryCode;

/// While it lives, Sema answers questions without a diagnostic and without
/// marking anything as used.
class Inquiry {
public:
  explicit Inquiry(Sema &Actions)
      : Diagnostics(Actions.getDiagnostics()),
        WasSuppressed(Diagnostics.getSuppressAllDiagnostics()),
        Actions(Actions) {
    Diagnostics.setSuppressAllDiagnostics(true);
    Actions.PushExpressionEvaluationContext(
        Sema::ExpressionEvaluationContext::Unevaluated);
  }
  Inquiry(const Inquiry &) = delete;
  ~Inquiry() {
    Actions.PopExpressionEvaluationContext();
    Diagnostics.setSuppressAllDiagnostics(WasSuppressed);
  }

private:
  DiagnosticsEngine &Diagnostics;
  bool WasSuppressed;
  Sema &Actions;
};

class UnitLowering {
public:
  UnitLowering(Sema &Actions, Annotations &Written,
               const FrontendOptions &Options, Program &Unit)
      : Actions(Actions), AST(Actions.getASTContext()), Source(AST),
        Written(Written), Options(Options), Unit(Unit) {}

  // Lower.cpp: what gets lowered.
  void run();
  /// Finds the functions to lower in a declaration of user code.
  void discover(const Decl &Declared);
  bool isUserCode(const Decl &Declared);
  /// It is the standard library's, or a model file says that it is like that.
  bool isStandard(const Decl &Declared);
  /// It or a base has clauses.
  bool isAnnotated(const CXXRecordDecl &Record);
  bool containsAnnotated(QualType Ty);

  // LowerTypes.cpp
  /// A reference is a Pointer.
  const Type *type(QualType Ty);
  /// The source type most recently lowered to Ty; null if there is none.
  QualType sourceType(const Type *Ty) const { return SourceTypes.lookup(Ty); }
  Class &classOf(const CXXRecordDecl &Record);
  /// Null for a detail of the standard library.
  const Field *field(const FieldDecl &Member);
  /// The storage of a variable, or the address of a function or member.
  const Field &global(const ValueDecl &Declared);
  const Field &literal(const StringLiteral &Text);
  /// The function whose address this is, if it is known.
  const FunctionDecl *functionAt(Term Address) const {
    return Addresses.lookup(Address);
  }
  /// All of its state is in fields of the IR.
  bool isTransparent(const CXXRecordDecl &Record);
  /// std::strong_ordering or the like.
  bool isOrdering(QualType Ty);
  void templateArguments(ArrayRef<TemplateArgument> Arguments,
                         std::vector<const Type *> &Types,
                         std::vector<std::optional<Integer>> &Values);

  // LowerFunctions.cpp
  /// Its body and contract follow later.
  Function &function(const FunctionDecl &Declared);
  /// The same without a body, and as a member of Owner if that is given.
  const Function &opaqueFunction(const FunctionDecl &Declared,
                                 const CXXRecordDecl *Owner);
  const FunctionDecl *definitionOf(const FunctionDecl &Declared);
  bool followsLibraryBody(const FunctionDecl &Declared);
  void takeAddress(const FunctionDecl &Declared, SourceLocation Where);

  // ConstantEvaluation.cpp
  /// Whether evaluating it may ask if that happens at compile time.
  bool asksIfConstant(const Stmt &Root);
  bool asksIfConstant(const FunctionDecl &Callee);

  // CompilerFlags.cpp
  /// Whether the user's file that spells a token mentions NDEBUG.
  bool dependsOnNDEBUG(SourceLocation Token);

  /// The type of a standard exception; null if it is not declared.
  const Type *exception(StringRef Name);

  void error(SourceLocation Where, const llvm::Twine &Message);

  Sema &Actions;
  ASTContext &AST;
  SourceMap Source;
  Annotations &Written;
  const FrontendOptions &Options;
  Program &Unit;
  /// Both are made by run().
  std::shared_ptr<Descriptions> Described;
  std::shared_ptr<LibraryCode> Libraries;
  /// Whether a class of the user's is a stream buffer, once that is worked out.
  std::optional<bool> HasOwnStreamBuffer;
  /// The field in which a closure keeps the value of an 'old' in its body.
  llvm::DenseMap<std::pair<const Class *, SourceLocation>, const Field *>
      OldCaptures;

private:
  void discoverMembers(const CXXRecordDecl &Record);
  void discoverFunction(const FunctionDecl &Declared, bool EvenIfUnused);
  void discoverGlobal(const VarDecl &Variable);
  bool mentionsAnnotated(QualType Ty);
  bool isCopyable(QualType Ty, llvm::DenseSet<const Decl *> &Seen);
  void trustBases(const CXXRecordDecl &Record);

  const Type *lowerType(QualType Ty);
  const Type *enumType(const EnumDecl &Enum);
  void defineClass(const CXXRecordDecl &Record, Class &Subject);
  void describeLibraryClass(const CXXRecordDecl &Record, Class &Subject);
  void addFields(const CXXRecordDecl &Record, Class &Subject);
  void addFriends(const CXXRecordDecl &Record, Class &Subject);

  void describe(const FunctionDecl &Declared, Function &Subject);
  void addParameters(const FunctionDecl &Declared, Function &Subject);
  const Field *getterOf(const FunctionDecl &Definition);
  void lowerPendingFunctions();
  void lowerFunction(const FunctionDecl &Declared, Function &Subject);

  // Uninstantiated.cpp
  void listUninstantiatedMembers();

  // Overrides.cpp
  bool isSealed(const CXXMethodDecl &Method);
  /// Makes sure of every override of a sealed function. False if none was new.
  bool discoverOverrides();

  // LowerLinkNames.cpp
  void nameForLinking();

  // LowerClauses.cpp
  void lowerInvariant(const CXXRecordDecl &Record);
  void lowerContract(const FunctionDecl &Declared, Function &Subject);
  /// Its own preconditions, or else those that it inherits, over Subject.
  std::vector<Predicate> preconditions(const FunctionDecl &Origin,
                                       const FunctionDecl &Declared,
                                       Function &Subject);
  void addCheckerClauses(Class &Owner, const Clause &Call, const Expr &Checker);
  void nameMembers(const Expr &Condition, Clause &Subject);

  llvm::DenseSet<const Decl *> WithClauses, Trusted, Discovered, Defined;
  llvm::DenseMap<const Decl *, bool> AnnotatedInside, AsksIfConstant;
  llvm::DenseMap<FileID, bool> MentionsNDEBUG;
  llvm::DenseMap<const clang::Type *, const Type *> Types;
  llvm::DenseMap<const Type *, QualType> SourceTypes;
  llvm::DenseMap<const Decl *, Class *> Classes;
  llvm::DenseMap<const Decl *, const Field *> Fields;
  llvm::StringMap<const Field *> Literals;
  llvm::DenseMap<Term, const FunctionDecl *> Addresses;
  llvm::DenseMap<const Decl *, Function *> Functions;
  llvm::MapVector<std::pair<const Decl *, const Decl *>, Function *>
      OpaqueFunctions;
  std::deque<std::pair<const FunctionDecl *, Function *>> PendingFunctions;
  std::deque<std::pair<const CXXRecordDecl *, Class *>> PendingFields;
  bool DefiningClass = false;
  std::set<std::pair<SourceLocation, std::string>> Reported;
};

Integer toInteger(const llvm::APSInt &Value);
SmallVector<TemplateArgument>
withoutPacks(ArrayRef<TemplateArgument> Arguments);
/// Whether a call has a target, which may be an explicit object parameter.
bool hasTarget(const FunctionDecl &Declared);
/// The number of declared parameters before the first one of the IR.
unsigned skippedParameters(const FunctionDecl &Declared);
/// Has two subobjects of one base class that is not empty.
bool repeatsBase(const CXXRecordDecl &Record);
/// A call of std::is_constant_evaluated, or of the builtin behind it.
bool isConstantEvaluatedCall(const Stmt &Node);
/// A special member that works member by member.
bool isMemberwise(const FunctionDecl &Declared);

} // namespace invar::lowering

#endif
