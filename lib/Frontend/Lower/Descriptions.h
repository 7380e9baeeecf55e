// Which declarations of a translation unit the model files describe.

#ifndef INVAR_FRONTEND_LOWER_DESCRIPTIONS_H
#define INVAR_FRONTEND_LOWER_DESCRIPTIONS_H

#include "Unit.h"

#include "invar/Library/Description.h"
#include "invar/Library/ModelCatalog.h"

namespace invar::lowering {

/// A described class has the state of its model in place of its own. So no body
/// may be followed that works on its real fields, which includes the members of
/// its bases: these are *hidden*.
class Descriptions {
public:
  explicit Descriptions(UnitLowering &Host)
      : Host(Host), Catalog(Host.Options.Models) {}

  /// Whether it is a described class or lies in one, and so is a library's
  /// wherever its header is.
  bool covers(const Decl &Declared);
  /// Null unless it is described, and has not been annotated since.
  const models::Description *of(const CXXRecordDecl &Record);
  const models::Description *of(const Type *Ty) const {
    return ByType.lookup(Ty);
  }
  /// Whether it is, or is a member of, a class that is like another.
  bool hasCounterpart(const Decl &Declared);
  /// The base that takes the place of Record in the IR, or null.
  const CXXRecordDecl *standIn(const CXXRecordDecl &Record);
  /// Gives a class the fields of its model, if it has one.
  void define(const CXXRecordDecl &Record, Class &Subject);

  /// The described class whose model speaks for an object of class Written that
  /// is seen as Wanted, or null.
  const CXXRecordDecl *partOf(const CXXRecordDecl &Written,
                              const CXXRecordDecl &Wanted);
  /// The described class between the two whose hidden base Wanted is, or null.
  /// Either may be a pointer or a reference.
  const CXXRecordDecl *hiding(QualType Written, QualType Wanted);
  /// An operand before its implicit conversion to a hidden base.
  const Expr &beforeHiddenBase(const Expr &Operand);

  /// Whether it is a library's, if only by the folders that a model file names.
  bool isForeign(const Decl &Declared);
  std::pair<const models::ModelFile *, models::Behaviour>
  behaviourOf(const FunctionDecl &Callee);

private:
  using Bindings = llvm::StringMap<TemplateArgument>;

  struct Match {
    models::Description Class;
    Bindings Arguments;
  };

  bool isInFolder(const Decl &Declared, const models::ModelFile &File);
  bool belongs(const Decl &Declared, const models::ModelFile &File);
  bool fits(const TemplateArgument &Given, StringRef Wanted,
            const models::ModelFile &File);
  Match *match(const CXXRecordDecl &Record);
  bool complete(QualType Ty);
  QualType resolve(const CXXRecordDecl &Record, const Match &Found,
                   const models::TypeName &Named);
  const Type *pairOf(const CXXRecordDecl &Record, QualType Key,
                     QualType Mapped);
  void defineLike(const CXXRecordDecl &Record, Match &Found, Class &Subject);
  void defineObservers(const CXXRecordDecl &Record, Match &Found,
                       Class &Subject);
  std::pair<const models::ModelFile *, models::Behaviour>
  markOf(const CXXMethodDecl &Method);

  UnitLowering &Host;
  models::ModelCatalog Catalog;
  llvm::DenseMap<const Decl *, std::unique_ptr<Match>> Matches;
  llvm::DenseMap<const Type *, const models::Description *> ByType;
  llvm::DenseMap<const Decl *,
                 std::pair<const models::ModelFile *, models::Behaviour>>
      Behaviours;
  /// The files that describe something in this unit.
  llvm::SmallPtrSet<const models::ModelFile *, 4> Used;
};

} // namespace invar::lowering

#endif
