// Numbered tickets for the customers who wait.

#pragma once

class [[invariant(served <= issued)]] Queue {
public:
  void arrive();
  void serve();

private:
  int issued = 0, served = 0;
};
