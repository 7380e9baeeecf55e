[[pre(parts > 0)]] int share(int total, int parts) { return total / parts; }

int perGuest(int bill, int guests) { return share(bill, guests); }
