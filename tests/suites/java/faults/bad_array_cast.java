// An array of objects is no array of strings, whatever it holds.
class Main {
    public static void main(String[] args) {
        Object[] things = {"a", "b"};
        System.out.println((String) things[0]);
        String[] words = (String[]) things; // fault
        System.out.println(words[1]);
        System.out.println("not reached");
    }
}
