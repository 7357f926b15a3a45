package org.gec.testkit;

/**
 * The result of checking one property of a plugin.
 *
 * @param property its stable name, such as {@code convexity}
 * @param status whether it holds
 * @param detail a value at which it fails, why it was skipped, or what was found; may be empty
 */
public record Finding(String property, Status status, String detail) {
    /** Whether a property holds. */
    public enum Status {
        /** It holds at every value tried. */
        PASSED,
        /** It fails at the value in the detail. */
        FAILED,
        /** It could not be tried. */
        SKIPPED
    }

    /** Returns whether the property was tried and does not hold. */
    public boolean failed() {
        return status == Status.FAILED;
    }
}
