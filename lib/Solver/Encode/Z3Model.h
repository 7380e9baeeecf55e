// Reads Z3's models back as terms.

#ifndef INVAR_SOLVER_ENCODE_Z3MODEL_H
#define INVAR_SOLVER_ENCODE_Z3MODEL_H

#include "Encoder.h"

namespace invar::solver {

/// Values is a model of what Code has encoded so far.
std::unique_ptr<Model> readModel(TermPool &Terms, Context &Shared,
                                 std::shared_ptr<Encoder> Code,
                                 z3::model Values);

} // namespace invar::solver

#endif
