// Classes that are declared twice.
class First {}
class Second {}
class first {}
class First {} // error

class Main {
    public static void main(String[] args) {}
}

class Second extends First {} // error
