// Each cycle is one error, at the first of its classes.
class Self extends Self {} // error

class Ping extends Pong {} // error
class Pong extends Ping {}

class One extends Two {} // error
class Two extends Three {}
class Three extends One {}

class Outside extends Two {}

class Main {
    public static void main(String[] args) {}
}
