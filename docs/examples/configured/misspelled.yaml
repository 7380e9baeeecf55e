rule: strong
saftey: all
