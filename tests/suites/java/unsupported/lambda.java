class Main {
    public static void main(String[] args) {
        Object task = (Runnable) () -> System.out.println(1); // not supported: lambda expression
        System.out.println(task != null);
    }
}
