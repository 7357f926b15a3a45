package org.gec.io.internal.read;

import static org.gec.io.Outcomes.countAs;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.core.Column;
import org.gec.core.Plugins;
import org.gec.core.Table;
import org.gec.core.spi.FileFormat;
import org.gec.io.internal.totals.TotalsReader;
import org.gec.io.internal.weights.WeightFiles;

/** Seeded fuzzing. Each try draws a whole file from its seed. */
class ReaderProperties {
    private static final String[] PIECES =
            ("\"~\"\"~,~;~\t~|~ ~\n~\n~\r\n~\r~\0~.~-~%~e~(~)~=~'~0~1~23~456~NA~TRUE~a~é~한"
                            + "~\uFEFF~Total~sep=~#~---~Source: x~variable,level,total\n~variable;level;share\n~sex,F,~a,b\n")
                    .split("~", -1);

    private static Hints hints(int threads) {
        return new Hints(null, null, null, null, null, null, Plugins.standard(), threads, column -> true);
    }

    private static String pieces(Random random, int most) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(most + 1); i > 0; i--) {
            text.append(PIECES[random.nextInt(PIECES.length)]);
        }
        return text.toString();
    }

    private static byte[] utf8(Object text) {
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** Spells all that core could learn of a table, or the refusal. */
    private static String outcome(byte[] bytes, int threads, int smallBytes) {
        StringBuilder all = new StringBuilder();
        try {
            FileFormat.Input file = new Source("f", bytes, hints(threads)).new Reading();
            Table table = TableReader.read(Text.decode(file), file, smallBytes).table();
            for (Column column : table.columns()) {
                BadInputException problem = column.numberProblem();
                all.append("\n" + column.name() + column.isNumeric() + (problem == null ? "" : problem.getMessage()));
                for (int row = 0; row < table.rowCount(); row++) {
                    all.append(" " + table.rowNumber(row) + ":" + column.label(row) + "=" + column.number(row));
                }
            }
            return all.toString();
        } catch (BadInputException refusal) {
            return refusal.getMessage();
        }
    }

    @Property(seed = "1", tries = 500)
    void cellsAreThoseThatFastCsvWritesAndReads(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        char separator = ",;\t|".charAt(random.nextInt(4));
        StringWriter csv = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(List.of(LineDelimiter.LF, LineDelimiter.CR, LineDelimiter.CRLF)
                        .get(random.nextInt(3)))
                .build(csv)) {
            for (int row = random.nextInt(10); row >= 0; row--) {
                writer.writeRecord(Stream.generate(() -> pieces(random, 4))
                        .limit(2 + random.nextInt(90))
                        .toList());
            }
        }
        Text text = new Text("f", utf8(csv), 0, false, Workers.serial());
        Tokenizer cells = new Tokenizer(text, separator);
        int at = 0;
        for (CsvRecord record : CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(csv.toString())) {
            assertEquals(record.getStartingLineNumber(), text.row(at));
            at = cells.read(at);
            assertEquals(
                    record.getFields(),
                    IntStream.range(0, cells.count()).mapToObj(cells::typed).toList());
        }
        assertEquals(text.end(), at);
    }

    @Property(seed = "2", tries = 2000)
    void numbersAreCorrectlyRounded(@ForAll long seed) {
        Random random = new Random(seed);
        BigDecimal number = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(25) - 3);
        String typed = random.nextBoolean() ? number.toPlainString() : number.toString();
        char mark = random.nextBoolean() ? '.' : ',';
        byte[] bytes = utf8(typed.replace('.', mark));
        NumberScanner scanner =
                new NumberScanner(bytes, new ScanMode(ScanMode.Way.NUMBERS, mark, false), new ByteDictionary(bytes));
        assertEquals(Double.parseDouble(typed), numberIn(scanner, 0, bytes.length), typed);
        assertEquals(
                Double.parseDouble(typed),
                NumberSpelling.parse(typed.replace('.', mark), mark).value());
    }

    /** A leading space sends a cell past the short cut for plain decimals. */
    @Property(seed = "16", tries = 5000)
    void aPlainDecimalIsReadAsAnyOtherSpellingIs(@ForAll long seed, @ForAll boolean comma) {
        Random random = new Random(seed);
        StringBuilder cell = new StringBuilder(random.nextInt(3) == 0 ? "-" : "");
        random.ints(1 + random.nextInt(16), 0, 24).forEach(i -> cell.append("01234567890123456789.,0-".charAt(i)));
        char mark = comma ? ',' : '.';
        assertEquals(NumberSpelling.parse(" " + cell, mark), NumberSpelling.parse(cell.toString(), mark));
    }

    @Property(seed = "6", tries = 5000)
    void shortCellsAreNumbersOnlyIfTheyLookIt(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder cell = new StringBuilder();
        random.ints(random.nextInt(11), 0, 28).forEach(i -> cell.append("01234567890123456789...-/:é,".charAt(i)));
        byte[] bytes = utf8("7" + cell + (random.nextBoolean() ? "" : "77777777"));
        NumberScanner scanner =
                new NumberScanner(bytes, new ScanMode(ScanMode.Way.NUMBERS, '.', false), new ByteDictionary(bytes));
        String typed = cell.toString();
        double expected = typed.matches("-?(\\d+\\.?\\d*|\\.\\d+)") ? Double.parseDouble(typed) : Double.NaN;
        assertEquals(expected, numberIn(scanner, 1, 1 + utf8(typed).length), typed);
    }

    private static double numberIn(NumberScanner scanner, int from, int to) {
        CellBlock cell = new CellBlock(1);
        cell.starts = new int[] {from};
        cell.ends = new int[] {to};
        cell.rows = 1;
        double[] number = new double[1];
        scanner.read(cell, 0, number, 0);
        return number[0];
    }

    @Property(seed = "3", tries = 100)
    void planningAndThreadsChangeNothing(@ForAll long seed) {
        Random random = new Random(seed);
        String separator = random.nextBoolean() ? "," : ";";
        Locale locale = random.nextBoolean() ? Locale.ROOT : Locale.GERMANY;
        double rareness = List.of(0.0, 0.001, 0.01).get(random.nextInt(3));
        String[] rare = {"", "NA", "-", "1,234", "2.5", "7,5", "5%", "x", "a\nb", "\n,\"\"\n", " 12 ", "1e3"};
        StringBuilder csv = new StringBuilder(String.join(separator, "id", "level", "count", "x", "grouped\n"));
        for (int row = 0, rows = 100 + random.nextInt(400); row < rows; row++) {
            String[] cells = {
                "p" + row,
                "c" + random.nextInt(5),
                "0" + random.nextInt(100_000),
                String.format(locale, "%.2f", random.nextGaussian() * 50),
                String.format(locale, "%,.1f", random.nextDouble() * 1e7)
            };
            for (int i = 0; i < cells.length; i++) {
                String cell = random.nextDouble() < rareness ? rare[random.nextInt(rare.length)] : cells[i];
                cells[i] = cell.contains(",") || cell.contains("\n") ? '"' + cell + '"' : cell;
            }
            csv.append(String.join(separator, cells)).append(random.nextDouble() < rareness ? "\r\n\n" : "\n");
        }
        String plain = outcome(utf8(csv), 1, Integer.MAX_VALUE);
        assertTrue(plain.contains("grouped"), plain);
        assertEquals(plain, outcome(utf8(csv), 1 + random.nextInt(4), 0));
    }

    @Property(seed = "4", tries = 4000)
    void anyBytesAreReadOrClearlyRefused(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = utf8(pieces(random, 40));
        if (bytes.length > 0 && random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        String whole = outcome(bytes, 1, Integer.MAX_VALUE);
        assertEquals(whole, outcome(bytes, random.nextInt(8) == 0 ? 5 : 1, 0));
        countAs(whole.startsWith("\n"), 10, 10);
        try {
            assertFalse(new Source("f", bytes, hints(1))
                    .totals(TotalsReader::read)
                    .entries()
                    .isEmpty());
        } catch (BadInputException refusal) {
            assertTrue(refusal.getMessage().startsWith("f"), refusal.getMessage());
        }
    }

    @Property(seed = "5", tries = 200)
    void writtenCellsAreAsTypedOrGuarded(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> cells = Stream.generate(() -> pieces(random, 3)).limit(20).toList();
        StringWriter csv = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder()
                .fieldSeparator(random.nextBoolean() ? ';' : ',')
                .build(csv)) {
            writer.writeRecord("id", "text");
            cells.forEach(cell -> writer.writeRecord("100000", cell));
        }
        try (Source.Reading scratch = new Source("f", utf8(csv), hints(1)).new Reading()) {
            Path output = scratch.scratch("w.csv");
            WeightFiles.write(new Source("f", utf8(csv), hints(1)), new double[cells.size()], null, output);
            List<String> written = CsvReader.builder().ofCsvRecord(Files.readString(output)).stream()
                    .skip(1)
                    .map(record -> record.getField(1))
                    .toList();
            assertEquals(cells.size(), written.size());
            for (int row = 0; row < cells.size(); row++) {
                String cell = written.get(row);
                assertEquals(cells.get(row), cell.length() > cells.get(row).length() ? cell.substring(1) : cell);
                assertFalse(cell.matches("(?s)\\s*[=@]\\w.*|\\s*-[a(].*"), cell);
            }
        }
    }
}
