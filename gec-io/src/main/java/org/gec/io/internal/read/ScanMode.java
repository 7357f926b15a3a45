package org.gec.io.internal.read;

import java.io.Serializable;
import java.util.Collections;

/**
 * How a scan treats a column. Codes are right for any column; the other ways only save time and memory.
 *
 * @param mark for numbers, the decimal mark, or {@link DecimalRules#UNKNOWN} to take only whole ones
 * @param proven whether the column's own values showed that mark
 */
record ScanMode(Way way, char mark, boolean proven) implements Serializable {
    static final ScanMode CODES = new ScanMode(Way.CODES, DecimalRules.UNKNOWN, false);
    static final ScanMode SKIP = new ScanMode(Way.SKIP, DecimalRules.UNKNOWN, false);

    enum Way {
        CODES,
        NUMBERS,
        SKIP
    }

    /** Returns one mode for so many columns. */
    static ScanMode[] all(ScanMode mode, int columns) {
        return Collections.nCopies(columns, mode).toArray(ScanMode[]::new);
    }

    /** Chooses from a column's first rows. */
    static ScanMode choose(Spellings sample, DecimalRules rules) {
        int distinct = sample.size();
        int rows = sample.rows();
        if (sample.isText()) {
            return distinct >= 0.97 * rows && sample.textCells() >= 0.9 * rows ? SKIP : CODES;
        }
        char own = sample.evidence().mark();
        boolean whole = own == DecimalRules.UNKNOWN && sample.doubtful() < 0;
        if (distinct < (whole ? 0.6 : 0.25) * rows || sample.hasPercent()) {
            return CODES;
        }
        if (own != DecimalRules.UNKNOWN) {
            return new ScanMode(Way.NUMBERS, own, true);
        }
        boolean points = rules.assume('.') == '.' && !rules.isGuess('.');
        return new ScanMode(Way.NUMBERS, points ? '.' : DecimalRules.UNKNOWN, false);
    }
}
