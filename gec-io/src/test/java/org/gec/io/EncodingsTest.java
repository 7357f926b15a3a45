package org.gec.io;

import static org.gec.io.Fixtures.assertRefused;
import static org.gec.io.Fixtures.codes;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.gec.core.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest {
    private Fixtures files;

    @BeforeEach
    void makeFolder(@TempDir Path folder) {
        files = new Fixtures(folder);
    }

    private static String table(String town) {
        return "town\ty\n" + town + "\t1\nOslo\t2\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeIsRecognisedWhateverTheOptionSays(String encoding) {
        ReadOptions korean = ReadOptions.defaults().encoding("cp949");
        Path marked = files.file("\uFEFF" + table("서울 🏠"), encoding);
        assertEquals("서울 🏠", DataFiles.readTable(marked, korean).column("town").label(0));
        if (!encoding.startsWith("UTF-32")) {
            DataFile bare = DataFiles.read(files.file(table("서울"), encoding), korean);
            assertEquals("서울", bare.table().column("town").label(0));
            assertEquals(encoding, bare.detected().get("encoding"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "cp949, x-windows-949, 똠방각하",
        "cp949, x-windows-949, 처",
        "euc-kr, x-windows-949, 남",
        "cp932, windows-31j, ポ表①",
        "gbk, GBK, 男",
        "1251, windows-1251, Москва",
        "cp1250, windows-1250, Łódź"
    })
    void aNamedCodePageIsRead(String option, String encoding, String town) {
        Path file = files.file(table(town), encoding);
        assertEquals(
                town,
                DataFiles.readTable(file, ReadOptions.defaults().encoding(option))
                        .column("town")
                        .label(0));
    }

    @ParameterizedTest
    @CsvSource({"windows-1252, Zürich – Genève", "x-windows-949, 서울특별시 부산광역시 경기도"})
    void aClearCodePageIsGuessedAloud(String encoding, String town) {
        DataFile file = DataFiles.read(files.file(table(town), encoding));
        assertEquals(town, file.table().column("town").label(0));
        assertEquals(List.of("encoding-guessed"), codes(file.notices()));
    }

    @ParameterizedTest
    @CsvSource({"GBK, gbk, 男女", "windows-1251, cp1251, Москва", "x-windows-949, cp949, 남", "windows-1250, cp1250, Łódź"
    })
    void aDoubtfulCodePageIsRefusedWithItsReadings(String encoding, String option, String town) {
        Path file = files.file(table(town), encoding);
        BadInputException refusal =
                assertRefused("unknown-encoding", () -> DataFiles.readTable(file), "row 2", "--encoding");
        assertTrue(refusal.remedies().stream()
                .anyMatch(remedy ->
                        remedy.value().equals(option) && remedy.description().contains(town)));
    }

    @Test
    void aStrayByteIsNeverReplaced() {
        Path mixed = files.file("town,y\nZ\u00C3\u00BCrich,1\nK\u00F6ln,2\n", "ISO-8859-1");
        assertRefused("bad-encoding", () -> DataFiles.readTable(mixed), "row 3", "0xF6");
        assertRefused("bad-option", () -> ReadOptions.defaults().encoding("klingon"), "cp949");
    }

    @Test
    void gzipFromStandardInputIsReadAndDescribed() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write("Title\nx;y\n1,5;2\n".getBytes(StandardCharsets.UTF_16));
        }
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(packed.toByteArray()));
        try {
            DataFile file = DataFiles.read(Path.of("-"));
            assertEquals(1.5, file.table().column("x").number(0));
            assertEquals("standard input", file.name());
            assertEquals(packed.size(), file.size());
            assertEquals(
                    "{format=text, compression=gzip, encoding=UTF-16BE, separator=semicolon, header-row=2,"
                            + " decimal=comma}",
                    file.detected().toString());
        } finally {
            System.setIn(original);
        }
        Path cut = files.file("cut.csv.gz", Arrays.copyOf(packed.toByteArray(), packed.size() - 9));
        assertRefused("damaged-file", () -> DataFiles.read(cut), "cut short");
    }

    @Test
    void theDigestIsSha256() {
        assertEquals(
                "cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0",
                files.read("a".repeat(1_000_000)).sha256());
    }
}
