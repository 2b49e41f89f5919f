//! The words for what is Java, but not in the subset.

const LIBRARY: &str = "Appendable AutoCloseable Boolean Byte CharSequence Character Class ClassLoader ClassValue \
    Cloneable Comparable Deprecated Double Enum Float FunctionalInterface InheritableThreadLocal Integer Iterable Long \
    Math Module Number Override Package Process ProcessBuilder ProcessHandle Readable Record Runnable Runtime \
    SecurityManager Short StackTraceElement StackWalker StrictMath StringBuffer StringBuilder Thread ThreadDeath \
    ThreadGroup ThreadLocal Throwable Void Error Exception ArithmeticException ArrayIndexOutOfBoundsException \
    ArrayStoreException AssertionError ClassCastException CloneNotSupportedException IllegalArgumentException \
    IllegalStateException IndexOutOfBoundsException InterruptedException NegativeArraySizeException \
    NullPointerException NumberFormatException OutOfMemoryError RuntimeException StackOverflowError \
    StringIndexOutOfBoundsException UnsupportedOperationException";

pub(super) fn unsupported(construct: impl std::fmt::Display) -> String {
    format!("{construct} is not supported")
}

/// The construct that a keyword belongs to.
pub(super) fn construct(keyword: &str) -> String {
    match keyword {
        "byte" | "char" | "double" | "float" | "long" | "short" => format!("the type `{keyword}`"),
        "assert" | "switch" | "throw" | "try" => format!("the `{keyword}` statement"),
        "case" | "catch" | "default" | "finally" | "implements" | "throws" => format!("the `{keyword}` clause"),
        "enum" | "import" | "interface" | "package" => format!("the `{keyword}` declaration"),
        _ if keyword.ends_with("class") => "a class literal".into(),
        _ if keyword.contains('.') || keyword.ends_with("this") => format!("`{keyword}`"),
        _ => format!("the modifier `{keyword}`"),
    }
}

/// What to say of a name that is not declared.
pub(super) fn unknown(what: &str, name: &str) -> String {
    match name {
        "var" if what == "class" => unsupported("`var`"),
        _ if name == "java" || name == "javax" || name.contains('.') => {
            unsupported(format!("the qualified name `{name}`"))
        }
        _ if LIBRARY.split_whitespace().any(|class| class == name) => {
            unsupported(format!("the library class `{name}`"))
        }
        _ => format!("cannot find the {what} `{name}`"),
    }
}

/// Whether `Object` has a final method of this name without parameters.
pub(super) fn is_final(method: &str) -> bool {
    matches!(method, "getClass" | "notify" | "notifyAll" | "wait")
}
