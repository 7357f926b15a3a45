package org.gec.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.gec.core.BadInputException;
import org.gec.core.Calibrator;
import org.gec.simulation.Simulation;
import org.gec.simulation.Study;
import org.gec.simulation.StudyResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyRunsTest {
    @TempDir
    Path folder;

    private Study study() throws IOException {
        String awkward = """
                  - {name: "a: b #1", propensity: [x, {model: z1, link: probit}], model: x, by: région}
                  - {name: fails, model: x, max-weight: 6.4, totals: totals.csv}
                """;
        Files.writeString(folder.resolve("totals.csv"), "variable,level,total\nN,,500\nx,,20\n");
        return StudyFiles.read(Files.writeString(folder.resolve("s.yaml"), StudyFilesTest.STUDY + awkward))
                .study()
                .replicates(20);
    }

    private String refusal(Study study, Path run) {
        BadInputException refusal = assertThrows(BadInputException.class, () -> StudyFiles.run(study, run));
        return refusal.code() + ": " + refusal.getMessage();
    }

    @Test
    void resumesAStoppedRunWithATornLineToTheSameBytes() throws IOException {
        Path whole = folder.resolve("whole");
        Path stopped = folder.resolve("stopped");
        StudyResult expected = StudyFiles.run(study(), whole);
        assertEquals(study().run(), expected);
        assertFalse(expected.failures().isEmpty());
        Simulation serial = study().threads(1).prepare();
        assertThrows(
                CancellationException.class,
                () -> StudyFiles.run(serial, stopped, done -> {
                    if (done == 9) {
                        throw new CancellationException();
                    }
                }));
        Path journal = stopped.resolve("replicates.jsonl");
        byte[] bytes = Files.readAllBytes(journal);
        Files.write(journal, Arrays.copyOf(bytes, bytes.length - 30));

        List<Integer> progress = new ArrayList<>();
        assertEquals(expected, StudyFiles.run(study().threads(3).prepare(), stopped, progress::add));
        assertEquals(IntStream.rangeClosed(8, 20).boxed().toList(), progress);
        for (String file : List.of("run.json", "study.yaml", "replicates.jsonl", "estimates.csv", "results.json")) {
            assertEquals(Files.readString(whole.resolve(file)), Files.readString(stopped.resolve(file)), file);
        }
        assertEquals(
                1 + 20 * expected.results().size(),
                Files.readAllLines(whole.resolve("estimates.csv")).size());
    }

    @Test
    void growsAndShrinksARunWithoutLosingReplicates() throws IOException {
        Path run = folder.resolve("run");
        for (int replicates : new int[] {5, 12, 3}) {
            assertEquals(study().replicates(replicates).run(), StudyFiles.run(study().replicates(replicates), run));
        }
        assertEquals(12, Files.readAllLines(run.resolve("replicates.jsonl")).size());
    }

    @Test
    void keepsAStudyFileThatIsTheSameStudy() throws IOException {
        Path run = folder.resolve("run");
        StudyResult first = StudyFiles.run(study(), run);
        Study kept = StudyFiles.read(run.resolve("study.yaml")).study();
        assertEquals(first.results(), kept.run().results());
        assertEquals(first.results(), StudyFiles.run(kept, run).results());
    }

    @Test
    void refusesTheFolderOfAnotherStudyAndLeavesItAlone() throws IOException {
        Path run = folder.resolve("run");
        StudyFiles.run(study(), run);
        String before = Files.readString(run.resolve("results.json"));
        assertTrue(refusal(study().seed(4), run).contains("seed was 10, and is now 4"));
        assertTrue(refusal(study().estimator("more", Calibrator.of("1")), run).startsWith("different-study"));
        Study edited = study();
        Files.writeString(
                folder.resolve("s.yaml"),
                Files.readString(folder.resolve("s.yaml")).replace("y: x +", "y: 2 * x +"));
        assertTrue(
                refusal(StudyFiles.read(folder.resolve("s.yaml")).study(), run).contains("population was sha256:"));
        assertEquals(before, Files.readString(run.resolve("results.json")));

        Path journal = run.resolve("replicates.jsonl");
        Files.writeString(journal, Files.readString(journal).replaceFirst("\"se\":0", "\"se\":1"));
        assertTrue(refusal(edited, run).contains("now gives other estimates"));
        assertTrue(refusal(edited, folder).startsWith("not-a-run-folder"));
        assertTrue(refusal(edited, journal).startsWith("not-a-run-folder"));
    }

    @Test
    void refusesAFolderThatAnotherRunIsUsing() throws IOException {
        Study study = study().replicates(1);
        List<String> refusals = new ArrayList<>();
        StudyFiles.run(
                study.prepare(), folder.resolve("run"), done -> refusals.add(refusal(study, folder.resolve("run"))));
        assertTrue(refusals.get(0).startsWith("folder-in-use"));
    }
}
