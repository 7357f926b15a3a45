package org.gec.io.internal.files;

import java.nio.charset.Charset;
import org.gec.core.BadInputException;

/** Finds encodings by the names that people use. */
public final class Encodings {
    private Encodings() {}

    /** Returns the encoding of this name. */
    public static Charset named(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("bad-option", "No encoding is named " + name + ".", e);
        }
    }
}
