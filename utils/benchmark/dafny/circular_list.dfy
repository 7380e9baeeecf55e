// The class of test/cases/challenge/circular_list.cpp, with the same contracts.
// Dafny's references are never null, so those clauses are left out.

class CircularNode {
  var value: int
  var left: CircularNode
  var right: CircularNode

  predicate Valid()
    reads this, left, right
  {
    left.right == this &&
    right.left == this
  }

  constructor (v: int)
    ensures Valid()
    ensures value == v
    ensures left == this
    ensures right == this
  {
    value := v;
    left := this;
    right := this;
  }

  method InsertRight(v: int, l: CircularNode)
    requires Valid() && l.Valid()
    requires l != this
    requires left == this && right == this
    requires l.right.right.left == l.right
    modifies this, l, l.right
    ensures Valid() && l.Valid() && old(l.right).Valid()
  {
    InsertBetweenTwo(v, l, l.right);
  }

  method Remove(l: CircularNode)
    requires Valid() && l.Valid()
    requires l == left
    requires left.right == this
    requires right.left == this
    requires l.left.left.right == l.left
    requires right.right.left == right
    modifies this, l, l.left, right
    ensures Valid() && l.Valid() && old(right).Valid()
    ensures left == this
    ensures old(left).right == old(right)
  {
    if l == right {
      l.Reset(value);
    } else {
      l.InsertBetweenTwo(l.value, l.left, right);
    }
    Reset(value);
  }

  method Reset(v: int)
    modifies this
    ensures value == v
    ensures left == this
    ensures right == this
  {
    value := v;
    left := this;
    right := this;
  }

  method SetRight(o: CircularNode)
    requires o != this
    requires o.left.right == o
    requires o.right.left == o
    modifies this`right
    ensures right == o
  {
    right := o;
  }

  method SetLeft(o: CircularNode)
    requires o != this
    requires o.left.right == o
    requires o.right.left == o
    modifies this`left
    ensures left == o
  {
    left := o;
  }

  method InsertBetweenTwo(v: int, l: CircularNode, r: CircularNode)
    requires l != this
    requires r != this
    requires l.left.right == l
    requires r.right.left == r
    requires l.left != this
    requires l == r || (l.left != l && r.right != r && r.right != this)
    modifies this, l`right, r`left
    ensures value == v
    ensures left == l
    ensures right == r
    ensures l.right == this && r.left == this
  {
    Reset(v);
    l.SetRight(this);
    r.SetLeft(this);
    left := l;
    right := r;
  }
}
