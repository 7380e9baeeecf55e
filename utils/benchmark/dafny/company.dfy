// The class of test/cases/basics/company.cpp. Its numbers are unbounded, as
// invar's signed numbers are unless it is asked about overflow.

class Company {
  var assets: int
  var equity: int
  var liabilities: int

  predicate Valid()
    reads this
  {
    assets == equity + liabilities &&
    liabilities >= 0
  }

  constructor (capital: int)
    ensures Valid()
  {
    assets := capital;
    equity := capital;
    liabilities := 0;
  }

  method Borrow(amount: int)
    requires Valid()
    requires amount > 0
    modifies this
    ensures Valid()
    ensures liabilities == old(liabilities) + amount
  {
    assets := assets + amount;
    liabilities := liabilities + amount;
  }

  method Repay(amount: int) returns (paid: int)
    requires Valid()
    modifies this
    ensures Valid()
    ensures paid >= 0
  {
    if amount < 0 { return 0; }
    paid := amount;
    if paid > liabilities { paid := liabilities; }
    assets := assets - paid;
    liabilities := liabilities - paid;
  }

  method Book(profit: int)
    requires Valid()
    modifies this
    ensures Valid()
  {
    equity := equity + profit;
    Rebalance();
  }

  method Rebalance()
    modifies this`assets
    ensures assets == equity + liabilities
  {
    assets := equity + liabilities;
  }
}
