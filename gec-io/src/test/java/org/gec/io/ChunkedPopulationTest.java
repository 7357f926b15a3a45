package org.gec.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Calibration;
import org.gec.core.Calibrator;
import org.gec.core.Column;
import org.gec.core.GecException;
import org.gec.core.Notice;
import org.gec.core.Population;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.Tabulation;
import org.gec.core.Totals;
import org.gec.core.spi.Cluster;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A synthetic population gives the same in chunks as in memory. It is sorted, so most chunks lack most regions. */
class ChunkedPopulationTest {
    private static final int CHUNK_BYTES = 6000;

    @TempDir
    static Path folder;

    private static Path register;
    private static Table sample;

    /** The options are written as name=value, with semicolons between them. */
    private static Calibrator calibrator(String options) {
        Calibrator calibrator = Calibrator.create().option("outcome", "y");
        for (String option : options.split("; ", -1)) {
            calibrator = calibrator.option(option.split("=", 2)[0], option.split("=", 2)[1]);
        }
        return calibrator;
    }

    @BeforeAll
    static void write() throws IOException {
        Random random = new Random(1);
        StringBuilder units = new StringBuilder("region,sex,age,x,job,hours,d,size\n");
        StringBuilder drawn = new StringBuilder("region,sex,age,x,job,hours,d,y\n");
        for (int row = 0; row < 1500; row++) {
            double x = 1 + 3 * random.nextDouble();
            boolean sampled = random.nextDouble() < 0.1 * x;
            boolean gap = !sampled && (row % 97 == 96 || row > 1200);
            String cells = String.format(
                    Locale.ROOT,
                    "%s,%s,%d,%.4f,%s,%s,%.3f,",
                    List.of("west", "north", "east").get(row / 500),
                    random.nextBoolean() ? "F" : "M",
                    20 + random.nextInt(50),
                    x,
                    gap ? "" : random.nextBoolean() ? "a" : "b",
                    gap ? "NA" : String.valueOf(sampled || row % 400 != 399 ? 1 + random.nextInt(40) : 0),
                    10 / x);
            units.append(cells).append(row < 300 ? 0 : 1 + random.nextInt(3)).append('\n');
            drawn.append(sampled ? cells + (x + random.nextGaussian()) + "\n" : "");
        }
        register = Files.writeString(folder.resolve("register.csv"), units);
        sample = DataFiles.readTable(Files.writeString(folder.resolve("sample.csv"), drawn));
    }

    private static TableChunks chunks(Path path, int threads, boolean mayLoad) {
        TableChunks file = DataFiles.open(path, ReadOptions.defaults().threads(threads), 0, CHUNK_BYTES, null)
                .chunks()
                .orElseThrow();
        return new TableChunks() {
            @Override
            public void readWhile(Predicate<Table> reader) {
                file.readWhile(reader);
            }

            @Override
            public Table whole() {
                assertTrue(mayLoad, "The population was loaded.");
                return TableChunks.super.whole();
            }
        };
    }

    private static TableChunks on(Cluster cluster, Path path) {
        return DataFiles.open(path, ReadOptions.defaults(), 0, CHUNK_BYTES, cluster)
                .chunks()
                .orElseThrow();
    }

    /** Checks that chunks give what memory does, and that a cluster changes no bit of it. */
    private static void assertLikeHeld(
            Outcome held, Path path, boolean mayLoad, String refusal, Function<TableChunks, Object> work) {
        Outcome here = Outcome.of(() -> work.apply(chunks(path, 1, mayLoad)));
        here.assertLike(held, refusal);
        SerializingCluster cluster = new SerializingCluster();
        assertEquals(here, Outcome.of(() -> work.apply(on(cluster, path))));
        assertTrue(cluster.piecesRun > 1);
    }

    private record Outcome(List<String> words, List<Double> numbers) {
        static Outcome of(Supplier<Object> work) {
            Outcome outcome = new Outcome(new ArrayList<>(), new ArrayList<>());
            try {
                Object result = work.get();
                if (result instanceof Calibration fit) {
                    fit.estimates().forEach(each -> outcome.numbers.addAll(List.of(each.estimate(), each.se())));
                    fit.balance().forEach(row -> outcome.numbers.add(row.target()));
                    fit.warnings().forEach(notice -> outcome.words.add(notice.message()));
                    for (double weight : fit.weights()) {
                        outcome.numbers.add(weight);
                    }
                } else if (result instanceof Totals totals) {
                    totals.targets().forEach(target -> outcome.numbers.add(target.value()));
                    totals.targets().forEach(target -> outcome.words.add(target.variable() + target.level()));
                    totals.notices().forEach(notice -> outcome.words.add(notice.message()));
                }
            } catch (GecException refusal) {
                outcome.words.addAll(List.of(refusal.code(), refusal.getMessage()));
            }
            return outcome;
        }

        void assertLike(Outcome held, String refusal) {
            assertEquals(refusal, held.numbers.isEmpty() ? held.words.get(0) : null, held.words::toString);
            assertEquals(held.words, words);
            assertEquals(held.numbers.size(), numbers.size());
            for (int i = 0; i < numbers.size(); i++) {
                assertEquals(held.numbers.get(i), numbers.get(i), 1e-8 * (1 + Math.abs(numbers.get(i))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            model=region * sex + x                                          | false |
            propensity=region + x; model=sex + age                          | false |
            propensity=region; model=sex; variance=bootstrap; resamples=5   | false |
            propensity=x; propensity=region + sex; model=age                | false |
            propensity=1; model=sex                                         | false |
            base-weight=d; model=sex; method=debiased                       | false |
            propensity=log(x) + I(region == 'east'); model=ns(age, 2)       | false |
            propensity=job; model=hours; missing=drop                       | false |
            propensity=job; model=sex; missing=free; holdout=hours,region   | false |
            model=region + x; collapse=region=north,east                    | false |
            propensity=x; model=sex; each=region                            | false |
            propensity=x; model=region; population-weight=size              | true  |
            model=x + sex; estimator=prediction; by=region                  | true  |
            propensity=x; propensity-fit=likelihood                         | true  |
            model=sex + job                                                 | false | missing-value
            model=log(hours); missing=drop                                  | false | outside-domain
            model=job; missing=level                                        | false | empty-level
            """)
    void weightsAreThoseOfMemory(String options, boolean mayLoad, String refusal) {
        Calibrator calibrator = calibrator(options);
        UnaryOperator<Population> sized = known -> options.contains("each") ? known.withSize(1500) : known;
        Outcome held = Outcome.of(
                () -> calibrator.fit(sample, sized.apply(Population.ofUnits(DataFiles.readTable(register)))));
        assertLikeHeld(
                held,
                register,
                mayLoad,
                refusal,
                rows -> calibrator.fit(sample, sized.apply(Population.ofUnitChunks(rows))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            model=region:sex + region:x + cut(age, c(0, 40, 99)) | false |
            model=job + hours; missing=drop                      | false |
            model=job; missing=level                             | false |
            model=poly(x, 2) + I(region == 'east')               | true  |
            model=job + hours                                    | false | missing-value
            """)
    void totalsAreThoseOfMemory(String options, boolean mayLoad, String refusal) {
        Tabulation tabulation = Tabulation.of(calibrator(options));
        Outcome held = Outcome.of(() -> tabulation.totals(Population.ofUnits(DataFiles.readTable(register))));
        assertLikeHeld(held, register, mayLoad, refusal, rows -> tabulation.totals(Population.ofUnitChunks(rows)));
    }

    @Test
    void subtotalsAreLeftOut() throws IOException {
        StringBuilder cells = new StringBuilder("area,sex,n\n");
        IntStream.range(0, 400).forEach(area -> cells.append("a%d,F,4\na%<d,M,6\na%<d,Total,10\n".formatted(area)));
        Path file = Files.writeString(folder.resolve("cells.csv"), cells);
        Calibrator calibrator = calibrator("model=sex");
        Outcome held = Outcome.of(() -> calibrator.fit(sample, Population.ofCells(DataFiles.readTable(file), "n")));
        assertTrue(held.words.toString().contains("Left out 400 rows"), held.words::toString);
        assertLikeHeld(held, file, true, null, rows -> calibrator.fit(sample, Population.ofCellChunks(rows, "n")));
    }

    @Test
    void manyDistinctRowsAreReadAgainAndNeverHeld() {
        Random random = new Random(2);
        Table units =
                Table.of(Column.ofNumbers("x", random.doubles(110_000, 1, 4).toArray()));
        int[] passes = {0};
        TableChunks chunks = reader -> {
            passes[0]++;
            int from = 0;
            while (from < 110_000
                    && reader.test(
                            units.rows(IntStream.range(from, from + 55_000).toArray()))) {
                from += 55_000;
            }
        };
        Calibrator calibrator = calibrator("propensity=x; propensity=log(x); model=1");
        Outcome held = Outcome.of(() -> calibrator.fit(sample, Population.ofUnits(units)));
        Population known = Population.ofUnitChunks(chunks);
        Outcome.of(() -> calibrator.fit(sample, known)).assertLike(held, null);
        passes[0] = 0;
        calibrator.fit(sample, known).estimates();
        assertEquals(4, passes[0], "Each model has one pass for the total of g(d), and one for its variance.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            propensity=x + sex + sex:x + I(x^2); model=sex; entropy=el
            propensity=ns(x, 2); link=probit; model=1; entropy=renyi:alpha=0.5
            base-weight=d; model=sex; method=debiased
            """)
    void aClusterSumsTheDualsOfManyDistinctRows(String options) throws IOException {
        Random random = new Random(3);
        StringBuilder units = new StringBuilder("sex,x,d\n");
        random.doubles(105_000, 1, 4)
                .forEach(x -> units.append(
                        String.format(Locale.ROOT, "%s,%.9f,%.8f\n", x * 1e6 % 2 < 1 ? "F" : "M", x, 10 / x)));
        Path file = Files.writeString(folder.resolve("distinct.csv"), units);
        Calibrator calibrator = calibrator(options);
        Outcome held = Outcome.of(() -> calibrator.fit(sample, Population.ofUnits(DataFiles.readTable(file))));
        TableChunks rows = DataFiles.open(file, ReadOptions.defaults(), 0, 500_000, new SerializingCluster())
                .chunks()
                .orElseThrow();
        Outcome.of(() -> calibrator.fit(sample, Population.ofUnitChunks(rows))).assertLike(held, null);
    }

    @Test
    void aClusterRefusesAnotherFileAtThePath() throws IOException {
        Path file = Files.copy(register, folder.resolve("replaced.csv"));
        TableChunks rows = on(new SerializingCluster(), file);
        assertEquals(1500, rows.rowCount());
        Files.writeString(file, Files.readString(file).replace("east", "east".toUpperCase(Locale.ROOT)));
        assertEquals(
                "file-changed",
                assertThrows(BadInputException.class, () -> rows.summarize((chunk, plugins) -> 1, one -> {}))
                        .code());
    }

    @Test
    void aFileThatAClusterCannotReadIsSummedHereWithANotice() throws IOException {
        Path wide = Files.writeString(folder.resolve("wide.csv"), Files.readString(register), StandardCharsets.UTF_16);
        SerializingCluster cluster = new SerializingCluster();
        DataFile file = DataFiles.open(wide, ReadOptions.defaults(), cluster);
        assertEquals(1500, file.chunks().orElseThrow().rowCount());
        assertEquals(
                List.of("cluster-unused"),
                file.notices().stream().map(Notice::code).toList());
        assertEquals(0, cluster.piecesRun);
    }

    @Test
    void threadsChangeNoBit() {
        Calibrator calibrator = calibrator("propensity=region + x; model=sex + age");
        assertArrayEquals(
                calibrator
                        .fit(sample, Population.ofUnitChunks(chunks(register, 1, false)))
                        .weights(),
                calibrator
                        .fit(sample, Population.ofUnitChunks(chunks(register, 3, false)))
                        .weights());
    }

    @Test
    void onlyALargeFileStaysOnDiskAndItHasTheSameProvenance() {
        DataFile held = DataFiles.open(register, ReadOptions.defaults());
        DataFile large = DataFiles.open(register, ReadOptions.defaults(), held.size() - 1, CHUNK_BYTES, null);
        assertTrue(held.chunks().isEmpty());
        assertEquals(held.table().rowCount(), large.chunks().orElseThrow().rowCount());
        assertEquals(
                List.of(held.size(), held.sha256(), held.detected()),
                List.of(large.size(), large.sha256(), large.detected()));
        assertEquals(
                held.table().column("region").levels(),
                large.table().column("region").levels());
    }

    @Test
    void aFileThatChangesIsRefused() throws IOException {
        Path file = Files.copy(register, folder.resolve("changing.csv"));
        Population known = Population.ofUnitChunks(chunks(file, 1, false));
        Files.write(file, "sex\nF\nM\n".getBytes(UTF_8));
        assertEquals(
                "file-changed",
                assertThrows(
                                BadInputException.class,
                                () -> calibrator("model=sex").fit(sample, known))
                        .code());
    }
}
