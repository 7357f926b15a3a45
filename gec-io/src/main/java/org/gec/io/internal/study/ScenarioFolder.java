package org.gec.io.internal.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gec.io.internal.files.FileErrors;
import org.gec.io.output.Json;
import org.gec.io.output.OutputFile;
import org.gec.io.output.Version;
import org.gec.simulation.Replicate;
import org.gec.simulation.Replicate.Trial;
import org.gec.simulation.Scenario;
import org.gec.simulation.StudyResult;

/** One scenario's files. Each replicate is appended as it ends, so a run that is killed loses only those under way. */
final class ScenarioFolder {
    private static final String STUDY = "study.yaml";
    private static final String JOURNAL = "replicates.jsonl";

    private final Scenario scenario;
    private final Path folder;
    private final Map<String, String> identity;
    private final SortedMap<Integer, Replicate> stored = new TreeMap<>();

    ScenarioFolder(Scenario scenario, Path folder) {
        this.scenario = scenario;
        this.folder = folder;
        identity = scenario.identity();
    }

    /** Refuses a folder that holds anything but a run of this scenario. */
    void requireOurs() throws IOException {
        Map<Object, Object> theirs =
                new LinkedHashMap<>(RunFolder.manifest(folder, "study").orElse(identity));
        EarlierReleases.defaults(RunFolder.begunBy(folder))
                .forEach((key, value) -> scenario.rows()
                        .forEach(row -> theirs.putIfAbsent("estimators." + row.getKey() + "." + key, value)));
        Set<Object> keys = new LinkedHashSet<>(identity.keySet());
        keys.addAll(theirs.keySet());
        String differences = keys.stream()
                .map(String::valueOf)
                .filter(key -> !Objects.equals(theirs.get(key), identity.get(key)))
                .limit(5)
                .map(key -> "\n  %s was %s, and is now %s"
                        .formatted(
                                key,
                                Objects.toString(theirs.get(key), "not given"),
                                identity.getOrDefault(key, "not given")))
                .collect(Collectors.joining());
        if (!differences.isEmpty()) {
            throw RunFolder.refusal(folder, "different-study", "holds a run of a different study:" + differences);
        }
    }

    /** Keeps the journal's whole lines. One that a kill or a crash damaged is simply run again. */
    void load() throws IOException {
        stored.putAll(journal(folder, scenario.rows().size()));
    }

    /** Returns the replicates with so many trials that a folder's journal holds, by their numbers. */
    static SortedMap<Integer, Replicate> journal(Path folder, int trials) throws IOException {
        SortedMap<Integer, Replicate> found = new TreeMap<>();
        if (Files.exists(folder.resolve(JOURNAL))) {
            try (BufferedReader journal = new BufferedReader(
                    new InputStreamReader(Files.newInputStream(folder.resolve(JOURNAL)), StandardCharsets.UTF_8))) {
                for (String line = journal.readLine(); line != null; line = journal.readLine()) {
                    JsonLines.replicate(line)
                            .filter(replicate ->
                                    replicate.number() > 0 && replicate.trials().size() == trials)
                            .ifPresent(replicate -> found.putIfAbsent(replicate.number(), replicate));
                }
            }
        }
        return found;
    }

    /** Returns the stored replicates, up to the scenario's number. */
    Collection<Replicate> wanted() {
        return stored.headMap(scenario.replicates() + 1).values();
    }

    /** No setting shows that a plugin's code, the release or the processor changed, but a replicate's numbers do. Returns the
     * first stored replicate as it runs now. */
    Replicate requireSameEstimates() {
        Replicate earlier = Objects.requireNonNull(stored.get(stored.firstKey()));
        Replicate now = scenario.replicate(earlier.number());
        boolean sameRelease = RunFolder.begunBy(folder).equals(Version.current());
        if (!EarlierReleases.agree(earlier, now, Trial::estimate)
                || (sameRelease && !(hasSameIntervals(earlier, now) && hasSameFailures(earlier, now)))) {
            throw RunFolder.refusal(
                    folder,
                    "different-study",
                    "holds a run whose replicate " + earlier.number() + " now gives other estimates. A plugin, the"
                            + " release of GEC or Java, or the kind of processor has changed.");
        }
        return now;
    }

    /** Refuses a run whose estimates would now differ, and sets aside one whose intervals would. */
    void requireRepeatable() throws IOException {
        if (stored.isEmpty()) {
            return;
        }
        Replicate earlier = Objects.requireNonNull(stored.get(stored.firstKey()));
        Replicate now = requireSameEstimates();
        // Intervals of two kinds must not be mixed in one coverage, so the earlier ones are set aside and run again.
        String writer = RunFolder.lastRunBy(folder);
        if (!hasSameIntervals(earlier, now) || (!writer.equals(Version.current()) && !allKeepTheirIntervals())) {
            Files.move(folder.resolve(JOURNAL), folder.resolve("replicates-" + writer + ".jsonl"));
            stored.clear();
        }
    }

    private static boolean hasSameIntervals(Replicate earlier, Replicate now) {
        return Stream.<ToDoubleFunction<Trial>>of(Trial::se, Trial::lower, Trial::upper)
                .allMatch(number -> EarlierReleases.agree(earlier, now, number));
    }

    private static boolean hasSameFailures(Replicate earlier, Replicate now) {
        return IntStream.range(0, earlier.trials().size())
                .allMatch(i -> (earlier.trials().get(i).failure() == null)
                        == (now.trials().get(i).failure() == null));
    }

    /**
     * The rules for t intervals change some samples' intervals and not others', so one replicate cannot vouch for the rest. Normal
     * intervals change in all samples or in none.
     */
    private boolean allKeepTheirIntervals() {
        return stored.values().stream()
                .filter(replicate -> replicate.trials().stream().anyMatch(trial -> Double.isFinite(trial.df())))
                .allMatch(replicate -> hasSameIntervals(replicate, scenario.replicate(replicate.number())));
    }

    /** Readies the folder for more replicates, and returns those that it has, up to the scenario's number. */
    Collection<Replicate> open() throws IOException {
        Files.createDirectories(folder);
        List<Json> rows = scenario.rows().stream()
                .map(row -> StudyJson.row(row.getKey(), row.getValue()))
                .toList();
        RunFolder.begin(folder, manifest -> manifest.put("study", identity).put("trials", rows));
        Path real = folder.toRealPath();
        Map<String, Object> study = new LinkedHashMap<>(Map.of("schema", Integer.toString(RunFolder.SCHEMA)));
        study.putAll(scenario.resolved(file -> relative(real, file)));
        OutputFile.writeText(folder.resolve(STUDY), Yaml.dump(study));
        rewriteJournal();
        return wanted();
    }

    void finish(StudyResult result) {
        rewriteJournal();
        RunFolder.finish(folder, result);
    }

    private static String relative(Path folder, String file) {
        try {
            return folder.relativize(Path.of(file).toRealPath()).toString();
        } catch (IOException | IllegalArgumentException noFileOrAnotherDrive) {
            return file;
        }
    }

    void append(Replicate replicate) {
        try {
            Files.write(
                    folder.resolve(JOURNAL),
                    JsonLines.line(replicate).getBytes(StandardCharsets.UTF_8),
                    StandardOpenOption.APPEND);
        } catch (IOException failure) {
            throw FileErrors.cannotWrite(folder.resolve(JOURNAL), failure);
        }
        stored.put(replicate.number(), replicate);
    }

    /** Puts the replicates in order, without damaged lines. */
    private void rewriteJournal() {
        OutputFile.write(folder.resolve(JOURNAL), out -> {
            for (Replicate replicate : stored.values()) {
                out.write(JsonLines.line(replicate).getBytes(StandardCharsets.UTF_8));
            }
        });
    }
}
