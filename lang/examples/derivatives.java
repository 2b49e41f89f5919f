// Differentiates a polynomial twice, with a class for each kind of term.
class Derivatives {
    public static void main(String[] arguments) {
        Term x = new Variable();
        Term term = x.times(x).times(x).plus(new Constant(4).times(x));
        for (int order = 0; order <= 2; order++) {
            System.out.println(term.text() + " is " + term.at(2) + " at 2");
            term = term.slope();
        }
    }
}

class Term {
    int at(int x) { return 0; }
    Term slope() { return new Constant(0); }
    String text() { return "?"; }

    boolean is(int value) {
        return this instanceof Constant && ((Constant) this).value == value;
    }

    Term plus(Term other) {
        return is(0) ? other : other.is(0) ? this : new Sum(this, other);
    }

    Term times(Term other) {
        if (is(0) || other.is(1)) return this;
        if (is(1) || other.is(0)) return other;
        return new Product(this, other);
    }
}

class Constant extends Term {
    int value;

    Constant(int value) { this.value = value; }
    int at(int x) { return value; }
    String text() { return "" + value; }
}

class Variable extends Term {
    int at(int x) { return x; }
    Term slope() { return new Constant(1); }
    String text() { return "x"; }
}

class Pair extends Term {
    Term left, right;

    Pair(Term left, Term right) {
        this.left = left;
        this.right = right;
    }
}

class Sum extends Pair {
    Sum(Term left, Term right) { super(left, right); }
    int at(int x) { return left.at(x) + right.at(x); }
    Term slope() { return left.slope().plus(right.slope()); }
    String text() { return "(" + left.text() + " + " + right.text() + ")"; }
}

class Product extends Pair {
    Product(Term left, Term right) { super(left, right); }
    int at(int x) { return left.at(x) * right.at(x); }
    Term slope() { return left.slope().times(right).plus(left.times(right.slope())); }
    String text() { return left.text() + " * " + right.text(); }
}
