// Constructing, assigning, comparing and destroying objects of any type.

#ifndef INVAR_LIBRARY_OBJECTS_H
#define INVAR_LIBRARY_OBJECTS_H

#include "Model.h"

namespace invar::library {

void construct(Model &M, const Operand &Place, Operands From);
void assign(Model &M, const Operand &Place, const Operand &Source);
void destroy(Model &M, const Operand &Object, bool Dynamic = false);
/// As the library swaps: with a class's own swap, if it has one.
void swap(Model &M, const Operand &Left, const Operand &Right);
/// As the general std::swap does.
void swapByMoves(Model &M, const Operand &Left, const Operand &Right);
/// Runs Use, and destroys the temporary however that ends.
void destroyAfter(Model &M, const Operand &Temporary, Emitter Use);
using Maker = llvm::function_ref<Operand()>;
/// Sets Made by Make, and says whether that is a new temporary whose destructor
/// runs user code.
bool needsDestroying(Model &M, Maker Make, Operand &Made);
/// Runs Use on what Make gives, and then destroys that if it is a temporary.
void withValue(Model &M, Maker Make,
               llvm::function_ref<void(const Operand &)> Use);
/// Gives what a call of the user's code returns, as 'return f();' does.
void giveReturned(Model &M, Maker Call);
/// Source itself if it is of type Ty, or else a temporary made from it.
Operand asType(Model &M, const Operand &Source, const Type *Ty);
Operand invoke(Model &M, const Operand &Callable, Operands With);
/// Applies "==", "!=", "<", ">", "<=" or ">=".
Term compare(Model &M, llvm::StringRef Operator, const Operand &Left,
             const Operand &Right);
/// The same as std::less and its kin do it, which order any two pointers.
Term compareTotally(Model &M, llvm::StringRef Operator, const Operand &Left,
                    const Operand &Right);
/// Whether it is an enumeration or a library class with a comparison operator
/// of the user's.
bool hasOwnComparison(Model &M, const Type *Ty);
/// The calls that Probe would emit.
std::vector<stmt::Call> callsIn(Model &M, Emitter Probe);

/// Whether Test holds of Ty or of anything that an object of it holds by value.
bool holdsAny(const Type *Ty, llvm::function_ref<bool(const Type *)> Test);
/// Whether a Copy statement does what its copy and move operations do to the
/// new object.
bool copiesExactly(Model &M, const Type *Ty);
/// Whether moving from it changes it.
bool changesWhenMoved(const Type *Ty);
/// Whether destroying it can run user code.
bool runsOnDestroy(Model &M, const Type *Ty);
/// Likewise for deleting it through a pointer.
bool runsOnDelete(Model &M, const Type *Ty);

/// Runs the destructors of a region's objects, if they do anything.
void destroyAll(Model &M, const Region &Objects);
/// Accounts for the hand-written operations that moving objects to the region
/// has run; a Copy has put their contents there.
void moveByHand(Model &M, const Region &Objects);
/// Makes pointers into the elements of the containers inside From point into
/// those inside To.
void retargetStorage(Model &M, const Operand &From, Term To);

} // namespace invar::library

#endif
