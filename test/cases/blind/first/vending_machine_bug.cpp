// The motor is driven after the credit is taken but before the state returns to idle.
// expect: violated VendingMachine::vend
#include <utility>

struct Hardware {
    virtual ~Hardware() = default;
    virtual void turn_motor() = 0;
    virtual void pay_out(int cents) = 0;
};

class [[invariant(credit_ >= 0 && stock_ >= 0)]]
      [[invariant((mode_ == Paying) == (credit_ > 0), "credit only while paying")]]
      [[invariant((mode_ == SoldOut) == (stock_ == 0))]] VendingMachine {
public:
    explicit VendingMachine(Hardware& hardware) : hardware_(hardware) {}

    [[pre(cents > 0 && cents <= 200)]] bool insert_coin(int cents) {
        if (mode_ == SoldOut || credit_ >= kPrice)
            return false;
        credit_ += cents;
        mode_ = Paying;
        return true;
    }

    void vend() {
        if (credit_ < kPrice)
            return;
        const int change = std::exchange(credit_, 0) - kPrice;
        hardware_.turn_motor();
        mode_ = --stock_ == 0 ? SoldOut : Idle;
        if (change > 0)
            hardware_.pay_out(change);
    }

    [[pre(items > 0)]] void restock(int items) {
        stock_ = items;
        if (mode_ == SoldOut)
            mode_ = Idle;
    }

private:
    enum Mode { SoldOut, Idle, Paying };
    static constexpr int kPrice = 150;

    Hardware& hardware_;
    Mode mode_ = SoldOut;
    int credit_ = 0;
    int stock_ = 0;
};
