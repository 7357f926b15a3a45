package org.gec.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Sixty synthetic people, and a short way to write totals for them. */
final class People {
    static final Table SAMPLE = Table.of(
                    Column.ofCategories("sex", labels(row -> row % 5 < 2 ? "F" : "M")),
                    Column.ofCategories(
                            "region",
                            labels(row -> List.of("01", "02", "02", "10").get(row % 4))),
                    Column.ofNumbers(
                            "income",
                            IntStream.range(0, 60)
                                    .mapToDouble(row -> 20 + row * 37 % 61)
                                    .toArray()),
                    Column.ofNumbers(
                            "y",
                            IntStream.range(0, 60)
                                    .mapToDouble(row -> row * 13 % 17)
                                    .toArray()))
            .named("people.csv");
    static final String SEX = "sex,F,520 sex,M,480 ";
    static final String REGION = "region,01,300 region,02,450 region,10,250 ";

    private People() {}

    static String[] labels(IntFunction<String> ofRow) {
        return IntStream.range(0, 60).mapToObj(ofRow).toArray(String[]::new);
    }

    /** Reads rows of "variable,level,value", separated by spaces, with the rounding that their digits show. */
    static Totals.Builder rows(String text) {
        Totals.Builder totals = Totals.builder().named("totals.csv");
        int row = 1;
        for (String line : text.strip().split(" ", -1)) {
            String[] cells = line.split(",", -1);
            BigDecimal value = new BigDecimal(cells[2]);
            totals.add(new Totals.Entry(
                    cells[0], cells[1], value.doubleValue(), value.ulp().doubleValue() / 2, ++row));
        }
        return totals;
    }

    static Totals totals(String text) {
        return rows(text).build();
    }

    static void assertMentions(GecException failure, String code, String... words) {
        assertEquals(code, failure.code(), failure.getMessage());
        for (String word : words) {
            assertTrue(failure.getMessage().contains(word), failure.getMessage());
        }
    }
}
