// Variables, fields, methods and classes that are not declared, or not in scope.
class Other {
    int field;
    Missing part; // error
    Absent make() { return null; } // error
    void take(Unknown u) {} // error
}

class Main {
    static void method() {}

    public static void main(String[] args) {
        Other other = new Other();
        int a = nowhere; // error
        int b = later; // error
        int later = 1;
        { int inner = 2; }
        inner = 3; // error
        for (int i = 0; i < 2; i++) {}
        i++; // error
        do { boolean again = false; }
        while (again); // error
        other.Field = 1; // error
        other.field(); // error
        other.missing(); // error
        int c = method; // error
        later(); // error
        field = 1; // error
        Object d = Other; // error
        Object e = new Nothing(); // error
        Nothing[] f = null; // error
        Other.absent = 1; // error
        int g = later.field; // error
        int h = (1 + undefined) * 2; // error
    }
}
