// Alarms are kept sorted by their due time.
// expect: proved
#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

struct Alarm {
    std::int64_t due;
    int id;
};

class [[invariant(std::is_sorted(alarms_.begin(), alarms_.end(), earlier), "soonest first")]] AlarmList {
public:
    bool empty() const { return alarms_.empty(); }

    void add(Alarm alarm) {
        alarms_.insert(std::upper_bound(alarms_.begin(), alarms_.end(), alarm, earlier), alarm);
    }

    bool cancel(int id) {
        auto it = std::find_if(alarms_.begin(), alarms_.end(), [id](const Alarm& a) { return a.id == id; });
        if (it == alarms_.end())
            return false;
        alarms_.erase(it);
        return true;
    }

    std::optional<int> take_due(std::int64_t now) {
        if (empty() || alarms_.front().due > now)
            return std::nullopt;
        const int id = alarms_.front().id;
        alarms_.erase(alarms_.begin());
        return id;
    }

    [[pre(!empty())]] void snooze_first(std::int64_t until) {
        const int id = alarms_.front().id;
        alarms_.erase(alarms_.begin());
        add({until, id});
    }

private:
    static bool earlier(const Alarm& a, const Alarm& b) { return a.due < b.due; }

    std::vector<Alarm> alarms_;
};
