// The stored form of the IR, described once for writing and for reading.

#ifndef INVAR_LINK_SCHEMA_H
#define INVAR_LINK_SCHEMA_H

#include "invar/IR/Program.h"
#include "invar/Link/Channel.h"

namespace invar::linking {

/// Knows how one record refers to things that are not stored by value.
class RecordChannel : public Channel {
public:
  using Channel::Channel;
  RecordChannel(const RecordChannel &) = delete;
  RecordChannel &operator=(const RecordChannel &) = delete;
  virtual ~RecordChannel() = default;

  /// Each may be null.
  virtual void refer(Term &Value) = 0;
  virtual void refer(const Type *&Value) = 0;
  virtual void refer(const Class *&Value) = 0;
  virtual void refer(const Function *&Value) = 0;
  virtual void refer(const Field *&Value) = 0;
  virtual void refer(Location &Value) = 0;
  virtual void label(Label &Value) = 0;
};

/// Stands where an operator would, for the constant that is a field's tag. Tags
/// differ from program to program.
constexpr unsigned FieldTag = static_cast<unsigned>(Op::Sum) + 1;

// These leave out what the linker fills in: owners of fields and clauses, tags,
// lists of members, link names, and what an Entry holds.
void transfer(RecordChannel &Bytes, Class &Value);
void transfer(RecordChannel &Bytes, Field &Value);
void transfer(RecordChannel &Bytes, Clause &Value);
void transfer(RecordChannel &Bytes, Function &Value);
void transfer(RecordChannel &Bytes, Type &Value);
void transfer(RecordChannel &Bytes, Symbol &Value);
void transfer(RecordChannel &Bytes, Integer &Value);

} // namespace invar::linking

#endif
