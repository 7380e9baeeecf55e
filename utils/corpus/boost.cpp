// Boost's containers and value types, with an instance of each template.

#include <boost/any.hpp>
#include <boost/circular_buffer.hpp>
#include <boost/container/flat_set.hpp>
#include <boost/container/static_vector.hpp>
#include <boost/crc.hpp>
#include <boost/date_time/posix_time/posix_time_types.hpp>
#include <boost/dynamic_bitset.hpp>
#include <boost/function.hpp>
#include <boost/heap/priority_queue.hpp>
#include <boost/intrusive/list.hpp>
#include <boost/logic/tribool.hpp>
#include <boost/optional.hpp>
#include <boost/pool/pool.hpp>
#include <boost/program_options.hpp>
#include <boost/random.hpp>
#include <boost/rational.hpp>
#include <boost/shared_ptr.hpp>
#include <boost/system/error_code.hpp>
#include <boost/tokenizer.hpp>
#include <boost/uuid/uuid.hpp>
#include <boost/variant.hpp>

using namespace boost;

struct Node : intrusive::list_base_hook<> {};

struct Instances {
  circular_buffer<int> Ring;
  container::flat_set<int> Flat;
  container::static_vector<int, 8> Fixed;
  crc_32_type Checksum;
  dynamic_bitset<> Bits;
  function<int(int)> Function;
  heap::priority_queue<int> Heap;
  intrusive::list<Node> List;
  optional<int> Optional;
  pool<> Pool;
  random::minstd_rand Congruential;
  random::mt19937 Twister;
  random::normal_distribution<> Normal;
  random::uniform_int_distribution<> Uniform;
  rational<int> Fraction;
  shared_ptr<int> Shared;
  tokenizer<> Tokens;
  variant<int, double> Variant;
};
