// An AVL tree: linked objects, rotations and recursion.
class Node {
    private int key, height = 1;
    private Node left, right;

    private Node(int key) { this.key = key; }

    static int height(Node n) { return n == null ? 0 : n.height; }

    private Node measured() {
        height = 1 + (height(left) > height(right) ? height(left) : height(right));
        return this;
    }

    private Node rotateRight() {
        Node top = left;
        left = top.right;
        top.right = measured();
        return top.measured();
    }

    private Node rotateLeft() {
        Node top = right;
        right = top.left;
        top.left = measured();
        return top.measured();
    }

    private int lean() { return height(left) - height(right); }

    static Node insert(Node n, int key) {
        if (n == null) return new Node(key);
        if (key < n.key) n.left = insert(n.left, key);
        else if (key > n.key) n.right = insert(n.right, key);
        if (n.lean() > 1) {
            if (n.left.lean() < 0) n.left = n.left.rotateLeft();
            return n.rotateRight();
        }
        if (n.lean() < -1) {
            if (n.right.lean() > 0) n.right = n.right.rotateRight();
            return n.rotateLeft();
        }
        return n.measured();
    }

    boolean contains(int wanted) {
        for (Node n = this; n != null; n = wanted < n.key ? n.left : n.right) {
            if (n.key == wanted) return true;
        }
        return false;
    }

    String show() {
        return "(" + (left == null ? "" : left.show()) + key + (right == null ? "" : right.show()) + ")";
    }
}

class Main {
    public static void main(String[] args) {
        Node root = null;
        for (int i = 1; i <= 12; i++) {
            root = Node.insert(root, i * i * 7 % 31);
            if (i % 3 == 0) System.out.println(root.show());
        }
        for (int i = 100; i < 600; i++) root = Node.insert(root, i);
        System.out.println(Node.height(root) + " " + root.contains(599) + " " + root.contains(99));
    }
}
