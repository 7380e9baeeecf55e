// The class of test/cases/challenge/marriage.cpp, with the same contracts.
// Dafny reads fields directly, so it needs no getters.

class Person {
  var spouse: Person?
  var married: bool

  predicate Valid()
    reads this, spouse
  {
    spouse != this &&
    married == (spouse != null) &&
    (!married || spouse.spouse == this)
  }

  constructor ()
    ensures Valid()
    ensures !married
  {
    spouse := null;
    married := false;
  }

  method Marry(o: Person)
    requires Valid() && o.Valid()
    requires o != this
    requires !married
    requires !o.married
    modifies this, o
    ensures Valid() && o.Valid()
    ensures o.spouse == this
    ensures spouse == o
  {
    SetSpouse(o);
    SetMarried();
    o.SetSpouse(this);
    o.SetMarried();
  }

  method Divorce(o: Person)
    requires Valid() && o.Valid()
    requires married
    requires spouse.married
    requires o == spouse
    modifies this, o
    ensures Valid() && o.Valid()
    ensures !married
    ensures !old(spouse).married
  {
    o.UnsetMarried();
    UnsetMarried();
    o.UnsetSpouse();
    UnsetSpouse();
  }

  method SetMarried()
    modifies this`married
    ensures married
  {
    married := true;
  }

  method SetSpouse(o: Person)
    requires o != this
    requires o.married || o.spouse == null
    requires !o.married || o.spouse == this
    modifies this`spouse
    ensures spouse == o
  {
    spouse := o;
  }

  method UnsetMarried()
    modifies this`married
    ensures !married
  {
    married := false;
  }

  method UnsetSpouse()
    modifies this`spouse
    ensures spouse == null
  {
    spouse := null;
  }
}
