// A superclass must be a class that exists and can be extended.
class Orphan extends Missing {} // error
class Text extends String {} // error
class Misspelt extends main {} // error
class Plain extends Object {}

class Main {
    public static void main(String[] args) {}
}
