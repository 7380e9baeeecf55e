// Collects our attributes and what each stands on, while the compiler parses.
// Nothing is added to the AST, so that code generation cannot notice.

#include "AttributeCapture.h"

#include "CompilerInternals.h"
#include "Complain.h"

#include "clang/AST/StmtCXX.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/ParsedAttr.h"
#include "clang/Sema/Scope.h"

using namespace clang;

namespace invar {
namespace {

constexpr llvm::StringLiteral PragmaName = "invar attributes";

struct AttributeHandler : ParsedAttrInfo {
  AttributeHandler() {
    static constexpr Spelling Names[] = {
        {ParsedAttr::AS_CXX11, "invariant"},
        {ParsedAttr::AS_CXX11, "pre"},
        {ParsedAttr::AS_CXX11, "post"},
        {ParsedAttr::AS_CXX11, "invar::invariant"},
        {ParsedAttr::AS_CXX11, "invar::pre"},
        {ParsedAttr::AS_CXX11, "invar::post"},
        {ParsedAttr::AS_CXX11, "invar::callback_free"}};
    Spellings = Names;
    OptArgs = 1;
  }

  AttrHandling handleDeclAttribute(Sema &Actions, Decl *Subject,
                                   const ParsedAttr &Attribute) const override {
    if (AttributeCapture *Capture = AttributeCapture::find(Actions.PP))
      Capture->attach(Actions, Attribute, *Subject);
    return AttributeApplied;
  }

  AttrHandling handleStmtAttribute(Sema &Actions, Stmt *Subject,
                                   const ParsedAttr &Attribute,
                                   Attr *&) const override {
    if (AttributeCapture *Capture = AttributeCapture::find(Actions.PP))
      Capture->attach(Actions, Attribute, *Subject);
    return AttributeApplied;
  }
};

// Here, so that whoever links AttributeCapture links this too.
const ParsedAttrInfoRegistry::Add<AttributeHandler>
    Registration("invar", "invariants and contracts");

} // namespace

static void reportMisplaced(Sema &Actions, const WrittenAttribute &Attribute) {
  complain(Actions.Diags, Attribute.Where,
           "'%0' belongs %select{before a function's declaration|after the "
           "keyword 'class' or 'struct', on a data member or before a loop}1")
      << Attribute.Name << (Attribute.Kind == AttributeKind::Invariant);
}

/// The class that an invariant on Subject is about, if any.
static CXXRecordDecl *classOf(Decl &Subject) {
  auto *Class = dyn_cast<CXXRecordDecl>(&Subject);
  if (Class || !isa<FieldDecl, VarDecl>(Subject) || isa<ParmVarDecl>(Subject))
    return Class;
  return dyn_cast<CXXRecordDecl>(Subject.getDeclContext());
}

static void addVariables(const Stmt *Declaration,
                         std::vector<NamedDecl *> &Block) {
  const auto *Group = dyn_cast_or_null<DeclStmt>(Declaration);
  if (!Group)
    return;
  for (Decl *Member : Group->decls()) {
    if (auto *Named = dyn_cast<NamedDecl>(Member))
      Block.push_back(Named);
    if (auto *Bindings = dyn_cast<DecompositionDecl>(Member))
      llvm::append_range(Block, Bindings->bindings());
  }
}

/// The loop's own scope is closed by the time its attributes are handled.
static std::vector<NamedDecl *> variablesOf(const Stmt &Loop) {
  std::vector<NamedDecl *> Block;
  if (const auto *For = dyn_cast<ForStmt>(&Loop)) {
    addVariables(For->getInit(), Block);
    addVariables(For->getConditionVariableDeclStmt(), Block);
  } else if (const auto *Range = dyn_cast<CXXForRangeStmt>(&Loop)) {
    addVariables(Range->getInit(), Block);
    addVariables(Range->getLoopVarStmt(), Block);
  } else if (const auto *While = dyn_cast<WhileStmt>(&Loop)) {
    addVariables(While->getConditionVariableDeclStmt(), Block);
  }
  return Block;
}

static std::vector<std::vector<NamedDecl *>> openBlocks(Scope *Innermost) {
  std::vector<std::vector<NamedDecl *>> Blocks;
  for (Scope *Open = Innermost; Open; Open = Open->getParent()) {
    DeclContext *Entity = Open->getEntity();
    if (Open->isTemplateParamScope() ||
        (Entity && !Entity->isFunctionOrMethod()))
      continue;
    std::vector<NamedDecl *> &Block = Blocks.emplace_back();
    for (Decl *Local : Open->decls())
      if (isa<NamedDecl>(Local) && !isa<LabelDecl>(Local))
        Block.push_back(cast<NamedDecl>(Local));
    llvm::append_range(Block, Open->using_directives());
    llvm::sort(Block, [](const Decl *Left, const Decl *Right) {
      return Left->getLocation() < Right->getLocation();
    });
  }
  std::reverse(Blocks.begin(), Blocks.end());
  return Blocks;
}

/// Spares a variable that only a clause names the warning that it is unused.
static void excuse(NamedDecl &Named, const WrittenAttribute &Attribute) {
  if (isa<VarDecl, BindingDecl>(Named) &&
      Attribute.mentions(Named.getIdentifier()))
    Named.setReferenced();
}

AttributeCapture::AttributeCapture() : PragmaHandler(PragmaName) {}

AttributeCapture &AttributeCapture::install(Preprocessor &PP) {
  auto *Capture = new AttributeCapture;
  PP.AddPragmaHandler(Capture);
  rewriteTokens(PP, [Capture](Token &Next) {
    if (Next.is(tok::eof))
      Capture->excusePrivateFields();
    return Capture->Scanner.scan(Next);
  });
  return *Capture;
}

AttributeCapture *AttributeCapture::find(Preprocessor &PP) {
  return static_cast<AttributeCapture *>(findPragmaHandler(PP, PragmaName));
}

void AttributeCapture::excusePrivateFields() {
  if (!Compiler)
    return;
  Compiler->UnusedPrivateFields.remove_if([&](const NamedDecl *Field) {
    return llvm::any_of(Written, [&](const WrittenAttribute &Attribute) {
      return Attribute.mentions(Field->getIdentifier());
    });
  });
}

/// What was written for Attribute. Null, after an error, if it is of no use.
const WrittenAttribute *AttributeCapture::claim(Sema &Actions,
                                                const ParsedAttr &Attribute) {
  Compiler = &Actions;
  SourceLocation Last = Attribute.getRange().getEnd();
  const WrittenAttribute *Found = ByPlace.lookup(Last);
  for (; !Found && Indexed < Written.size(); ++Indexed) {
    const WrittenAttribute &Next = Written[Indexed];
    ByPlace[Next.Where] = &Next;
    if (Next.End.isValid())
      ByPlace[Next.End] = &Next;
    Found = ByPlace.lookup(Last);
  }
  if (!Found) {
    if (!Actions.Diags.hasErrorOccurred())
      complain(Actions.Diags, Attribute.getLoc(),
               "this annotation cannot be read in this position");
    return nullptr;
  }
  Claimed.insert(Found);
  bool TakesClause = Found->Kind != AttributeKind::CallbackFree;
  if (TakesClause != Found->Arguments.empty())
    return Found;
  complain(Actions.Diags, Found->Where,
           "'%0' %select{takes no arguments|needs a condition}1")
      << Found->Name << TakesClause;
  return nullptr;
}

void AttributeCapture::attach(Sema &Actions, const ParsedAttr &Attribute,
                              Decl &Subject) {
  const WrittenAttribute *Found = claim(Actions, Attribute);
  if (!Found)
    return;
  NamedDecl *Owner = nullptr;
  if (Found->Kind == AttributeKind::Invariant)
    Owner = classOf(Subject);
  else if (!isa<CXXDeductionGuideDecl>(Subject))
    Owner = Subject.getAsFunction();
  if (!Owner)
    return reportMisplaced(Actions, *Found);
  // In '[[invariant(a < b)]] int a, b;' each member presents the attribute.
  if (Attachments.empty() || Attachments.back().Written != Found ||
      Attachments.back().Owner != Owner)
    add(Actions, *Found, *Owner, nullptr);
}

void AttributeCapture::attach(Sema &Actions, const ParsedAttr &Attribute,
                              Stmt &Subject) {
  const WrittenAttribute *Found = claim(Actions, Attribute);
  if (!Found)
    return;
  const Stmt *Loop = &Subject;
  while (const auto *Attributed = dyn_cast<AttributedStmt>(Loop))
    Loop = Attributed->getSubStmt();
  auto *Function = dyn_cast<FunctionDecl>(Actions.CurContext);
  if (Found->Kind != AttributeKind::Invariant || !Function ||
      !isa<ForStmt, CXXForRangeStmt, WhileStmt, DoStmt>(Loop))
    return reportMisplaced(Actions, *Found);
  add(Actions, *Found, *Function, Loop);
}

void AttributeCapture::attach(WrittenAttribute Attribute, NamedDecl &Owner) {
  Claimed.insert(&Written.emplace_back(std::move(Attribute)));
  Attachments.push_back({&Written.back(), &Owner});
}

void AttributeCapture::add(Sema &Actions, const WrittenAttribute &Attribute,
                           NamedDecl &Owner, const Stmt *Loop) {
  Attachment Added{&Attribute, &Owner, Loop, openBlocks(Actions.getCurScope())};
  if (Loop)
    Added.Blocks.push_back(variablesOf(*Loop));
  for (std::vector<NamedDecl *> &Block : Added.Blocks) {
    for (NamedDecl *Local : Block)
      excuse(*Local, Attribute);
    // Parameters come back into scope with their function.
    llvm::erase_if(Block, [&](const NamedDecl *Local) {
      return isa<ParmVarDecl>(Local) ||
             (Local->getIdentifier() &&
              !Attribute.mentions(Local->getIdentifier()));
    });
  }
  if (auto *Function = dyn_cast<FunctionDecl>(&Owner))
    for (ParmVarDecl *Parameter : Function->parameters())
      excuse(*Parameter, Attribute);
  Attachments.push_back(std::move(Added));
}

void AttributeCapture::scan(llvm::MutableArrayRef<Token> Tokens) {
  AttributeScanner Nested(Written);
  for (Token &Next : Tokens)
    Nested.scan(Next);
}

void AttributeCapture::reportUnattached(Sema &Actions) const {
  for (const WrittenAttribute &Attribute : Written) {
    if (Attribute.Kind == AttributeKind::Misspelled)
      complain(Actions.Diags, Attribute.Where,
               "there is no annotation '%0'; there are 'invariant', "
               "'pre', 'post' and 'invar::callback_free'")
          << Attribute.Name;
    else if (!Claimed.contains(&Attribute))
      complain(Actions.Diags, Attribute.Where,
               "'%0' cannot be verified, because the compiler did not apply it "
               "to anything")
          << Attribute.Name;
  }
}

} // namespace invar
