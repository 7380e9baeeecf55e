// The annotations of one translation unit, parsed and instantiated.

#ifndef INVAR_FRONTEND_ANNOTATIONS_UNITANNOTATIONS_H
#define INVAR_FRONTEND_ANNOTATIONS_UNITANNOTATIONS_H

#include "AttributeCapture.h"
#include "OldFunction.h"
#include "RunawayTemplates.h"

#include "invar/Frontend/Annotations.h"
#include "invar/Frontend/Frontend.h"

#include <map>

namespace clang {
class Parser;
} // namespace clang

namespace invar {

/// What the compiler has defined so far, in order.
struct Definitions {
  std::vector<clang::CXXRecordDecl *> Classes;
  std::vector<const clang::FunctionDecl *> InstantiatedFunctions;
};

class UnitAnnotations final : public Annotations {
public:
  /// Parses every clause, and reports what is wrong with it.
  UnitAnnotations(clang::Parser &Parser, AttributeCapture &Capture,
                  const Definitions &Defined, const FrontendOptions &Options);

  std::vector<const clang::CXXRecordDecl *> annotatedClasses() override;
  std::vector<const clang::CXXRecordDecl *> definedClasses() override {
    return {Defined.Classes.begin(), Defined.Classes.end()};
  }
  std::vector<const clang::NamedDecl *> uninstantiated() override;
  std::vector<const clang::NamedDecl *> runaways() override {
    return Runaways.all();
  }
  llvm::ArrayRef<Annotation>
  invariantOf(const clang::CXXRecordDecl &Record) override;
  const Contract &contractOf(const clang::FunctionDecl &Function) override;
  llvm::ArrayRef<Annotation>
  invariantOf(const clang::Stmt &Loop,
              const clang::FunctionDecl &Within) override;
  const clang::Expr *oldOperand(const clang::Expr &Candidate) override;
  const clang::FunctionDecl *
  definitionOf(const clang::FunctionDecl &Function) override;

private:
  struct ParsedClause {
    Attachment Source;
    Annotation Value;
  };

  void add(clang::Parser &Parser, AttributeCapture &Capture, Attachment Clause);
  void append(const ParsedClause &Clause, const clang::NamedDecl &Entity,
              std::vector<Annotation> &List);
  const clang::FunctionDecl *define(clang::FunctionDecl &Function);

  clang::Sema &Actions;
  const Definitions &Defined;
  const FrontendOptions &Options;
  OldFunction Old;
  RunawayTemplates Runaways;
  /// By the origin of their owner, and the origins in order.
  std::map<const clang::Decl *, std::vector<ParsedClause>> Clauses;
  std::vector<clang::NamedDecl *> Owners;

  // Answers given. They are handed out by reference, so they must not move.
  std::map<const clang::Decl *, std::vector<Annotation>> Invariants;
  std::map<const clang::Decl *, Contract> Contracts;
  std::map<std::pair<const clang::Decl *, clang::SourceLocation>,
           std::vector<Annotation>>
      LoopInvariants;
  llvm::DenseMap<const clang::Decl *, const clang::FunctionDecl *> Bodies;
};

} // namespace invar

#endif
