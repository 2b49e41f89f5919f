// Walks past the end of a list.
class Node {
    int value = 7;
    Node next;
}

class Main {
    public static void main(String[] args) {
        Node list = new Node();
        list.next = new Node();
        for (int i = 0; i < 3; i++) {
            System.out.println(list.value); // fault
            list = list.next;
        }
        System.out.println("not reached");
    }
}
