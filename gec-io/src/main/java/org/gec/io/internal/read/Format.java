package org.gec.io.internal.read;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.gec.core.BadInputException;
import org.gec.io.internal.files.TextDecoder;

/** What a file is, by its first bytes and whatever its name. */
public enum Format {
    TEXT,
    GZIP,
    XLSX,
    PARQUET;

    private static final int SNIFFED = 2048;
    private static final String[][] OTHERS = {
        {"\u00D0\u00CF\u0011\u00E0", "an old Excel workbook (.xls), or one with a password"},
        {"$FL2", "an SPSS file"},
        {"$FL3", "an SPSS file"},
        {"<stata_dta>", "a Stata file"},
        {"HEADER RECORD*******", "a SAS transport file"},
        {"\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA", "a SAS file"},
        {"RDX2\n", "an R data file"},
        {"RDX3\n", "an R data file"},
        {"X\n\0\0", "an R data file"},
        {"ARROW1\0", "an Arrow file"},
        {"SQLite format 3", "an SQLite database"},
        {"%PDF-", "a PDF document"},
        {"{\\rtf", "a rich-text document"},
        {"BZh91AY", "packed with bzip2"},
        {"\u00FD7zXZ", "packed with xz"},
        {"(\u00B5/\u00FD", "packed with Zstandard"},
        {"7z\u00BC\u00AF", "a 7-Zip archive"},
        {"version https://git-lfs", "a Git LFS pointer, whose data was not fetched"},
    };

    /** Returns the format, and refuses one that is not read, by its name if it has a known one. */
    static Format of(String name, byte[] bytes) {
        String head = new String(bytes, 0, Math.min(bytes.length, SNIFFED), StandardCharsets.ISO_8859_1);
        if (head.startsWith("\u001F\u008B")) {
            return GZIP;
        }
        if (head.startsWith("PAR1\u0015") || (head.startsWith("PAR1") && head.indexOf(0) >= 0)) {
            return PARQUET;
        }
        if (head.startsWith("PK\u0003\u0004")) {
            if (head.contains("opendocument")) {
                throw unsupported(name, "an OpenDocument file");
            }
            return XLSX;
        }
        for (String[] other : OTHERS) {
            if (head.startsWith(other[0])) {
                throw unsupported(name, other[1]);
            }
        }
        String opening = head.stripLeading().toLowerCase(Locale.ROOT);
        if (opening.startsWith("<!doctype") || opening.startsWith("<html") || opening.startsWith("<?xml")) {
            throw unsupported(name, "a web page or XML");
        }
        if ((opening.startsWith("{") || opening.startsWith("[")) && opening.matches("(?s)[\\[\\s]*\\{\\s*\".*")) {
            throw unsupported(name, "JSON");
        }
        if (isBinary(head) && TextDecoder.wideEncoding(bytes) == null) {
            throw unsupported(name, "not text");
        }
        return TEXT;
    }

    static BadInputException unsupported(String name, String what) {
        return new BadInputException(
                "unsupported-format", name + " is " + what + ". Save the table as CSV, TSV, .xlsx or Parquet.");
    }

    // Zero bytes do not count, since fixed-width exports pad their text with them.
    private static boolean isBinary(String head) {
        int controls = 0;
        for (int i = 0; i < head.length(); i++) {
            char c = head.charAt(i);
            controls += (c > 0 && c < '\t') || (c > '\r' && c < 0x1A) ? 1 : 0;
        }
        return controls > 2 + head.length() / 50;
    }
}
