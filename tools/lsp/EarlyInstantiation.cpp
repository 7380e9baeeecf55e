// Does once, after the headers, work that a compiler leaves to the end.

#include "lsp/EarlyInstantiation.h"

#include "clang/AST/DeclTemplate.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/Sema.h"

using namespace clang;

namespace invar::lsp {

static bool isStandard(const DeclContext &Context);

static bool isStandard(const TemplateArgument &Argument) {
  if (Argument.getKind() == TemplateArgument::Pack)
    return llvm::all_of(Argument.pack_elements(), [](const auto &Element) {
      return isStandard(Element);
    });
  if (Argument.getKind() != TemplateArgument::Type &&
      Argument.getKind() != TemplateArgument::Integral)
    return false;
  QualType Named = Argument.getKind() == TemplateArgument::Type
                       ? Argument.getAsType()
                       : Argument.getIntegralType();
  while (Named->isPointerOrReferenceType())
    Named = Named->getPointeeType();
  const TagDecl *Tag = Named->getAsTagDecl();
  return Tag ? isStandard(*Tag) : Named->isBuiltinType();
}

static llvm::ArrayRef<TemplateArgument> argumentsOf(const DeclContext &Level) {
  if (const auto *Class = dyn_cast<ClassTemplateSpecializationDecl>(&Level))
    return Class->getTemplateArgs().asArray();
  if (const auto *Function = dyn_cast<FunctionDecl>(&Level))
    if (const auto *Arguments = Function->getTemplateSpecializationArgs())
      return Arguments->asArray();
  return {};
}

static bool isStandard(const DeclContext &Context) {
  if (Context.isTranslationUnit())
    return false;
  if (const auto *Space = dyn_cast<NamespaceDecl>(&Context);
      Space && (Space->isStdNamespace() || Space->getName() == "__gnu_cxx"))
    return true;
  return llvm::all_of(argumentsOf(Context),
                      [](const auto &Each) { return isStandard(Each); }) &&
         isStandard(*Context.getParent());
}

static bool isSettled(const FunctionDecl &Function, const Sema &Actions) {
  const FunctionDecl *Pattern = Function.getTemplateInstantiationPattern();
  return Pattern && Pattern->isDefined(Pattern) &&
         Actions.SourceMgr.isInSystemHeader(Pattern->getLocation()) &&
         !Pattern->isLateTemplateParsed() && !Function.isMultiVersion() &&
         Function.getTemplateSpecializationKind() ==
             TSK_ImplicitInstantiation &&
         isStandard(Function);
}

void instantiateStandardFunctions(Sema &Actions) {
  // The queue grows meanwhile. At the end the compiler skips what has a body.
  for (std::size_t I = 0; I < Actions.PendingInstantiations.size(); ++I) {
    const auto [Pending, Where] = Actions.PendingInstantiations[I];
    if (auto *Function = dyn_cast<FunctionDecl>(Pending);
        Function && isSettled(*Function, Actions))
      Actions.InstantiateFunctionDefinition(Where, Function);
  }
}

} // namespace invar::lsp
