// An iterator into a list, map or set does not outlast its node, and does not belong to a copy.
// expect: violated Playlist::dropFirst
// expect: violated Playlist::purge
// expect: violated Memo::Memo
// expect: violated Memo::erase
// expect: violated Interned::forget
// expect: violated singlyLinked
#include <forward_list>
#include <list>
#include <map>
#include <set>
#include <vector>

class [[invariant(chosen != songs.end() && *chosen == id)]] Playlist {
public:
  Playlist() : songs{0}, chosen(songs.begin()) {}
  Playlist(const Playlist &) = delete;
  Playlist &operator=(const Playlist &) = delete;
  void prepend(int song) { songs.push_front(song); }
  void dropFirst() {
    if (songs.size() > 1)
      songs.pop_front();
  }
  void sort() { songs.sort(); }
  void reverse() { songs.reverse(); }
  void append(int song) {
    std::list<int> more{song};
    songs.splice(songs.begin(), more);
  }
  void purge(int song) {
    songs.remove(song);
  }

private:
  std::list<int> songs;
  std::list<int>::iterator chosen;
  int id = 0;
};

class [[invariant(hint == table.end() || hint->first == key)]] Memo {
public:
  Memo() = default;
  Memo(const Memo &from) : table(from.table), hint(from.hint), key(from.key) {}
  Memo &operator=(const Memo &) = delete;
  void set(int k, int v) { table[k] = v; }
  void look(int k) {
    hint = table.find(k);
    key = k;
  }
  void erase(int k) {
    table.erase(k);
  }

private:
  std::map<int, int> table;
  std::map<int, int>::const_iterator hint = table.end();
  int key = 0;
};

class [[invariant(valid())]] Interned {
public:
  Interned() = default;
  Interned(const Interned &) = delete;
  Interned &operator=(const Interned &) = delete;
  void add(int word) {
    if (word > 0)
      uses.push_back(words.insert(word).first);
    else
      words.insert(word);
  }
  void forget(int word) { words.erase(word); }

private:
  bool valid() const {
    for (auto use : uses)
      if (*use <= 0)
        return false;
    return true;
  }
  std::set<int> words;
  std::vector<std::set<int>::const_iterator> uses;
};

[[post(r: r == 22)]] int singlyLinked() {
  std::forward_list<int> all{1};
  auto one = all.begin();
  auto two = all.insert_after(all.before_begin(), 2);
  return 10 * *two + *one;
}
