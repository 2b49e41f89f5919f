class Task implements Runnable { // not supported: implements clause
    public void run() { System.out.println(1); }
}

class Main {
    public static void main(String[] args) {
        new Task().run();
    }
}
