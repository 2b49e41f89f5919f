import java.util.Scanner; // not supported: import declaration

class Main {
    public static void main(String[] args) {
        System.out.println(1);
    }
}
