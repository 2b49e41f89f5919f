// All that a program sees of java.lang. The machine has the native methods. One without a body is not supported.
public class Object {
    public boolean equals(Object other);
    public int hashCode();
    public String toString();
    protected Object clone();
    protected void finalize();
}

public class String {}

public class System {
    public static PrintStream out = new PrintStream();
}

class PrintStream {
    public native void print(int value);
    public native void print(boolean value);
    public native void print(String value);
    public void print(Object value);
    public void print(Characters[] value);
    public native void println();
    public native void println(int value);
    public native void println(boolean value);
    public native void println(String value);
    public void println(Object value);
    public void println(Characters[] value);
}

class Characters {}
