package org.gec.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gec.core.BadInputException;
import org.gec.core.Population;
import org.gec.core.Remedy;
import org.gec.core.Table;
import org.gec.core.TableChunks;
import org.gec.core.Totals;
import org.gec.core.spi.Cluster;
import org.gec.core.support.NameList;
import org.gec.io.DataFile;
import org.gec.io.DataFiles;
import org.gec.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What is known of the population. */
final class PopulationOptions {
    private List<Path> totals = List.of();
    private @Nullable Path population;
    private @Nullable String populationWeight;
    private @Nullable String size;
    private @Nullable Path reference;
    private @Nullable String referenceWeight;
    private List<String> referenceStrata = List.of();
    private @Nullable String referenceCluster;
    private @Nullable String referenceFpc;
    private @Nullable String referenceReplicates;
    private @Nullable String referenceScale;

    /** Adds these options to a command, and returns them. */
    List<OptionSpec> addTo(CommandSpec command) {
        return new OptionList()
                .addRepeated(
                        "--totals",
                        "FILE",
                        Path.class,
                        values -> totals = values,
                        "Known totals: a list of variable, level and total (or share or mean), a margin, a cross-table, JSON or YAML. Several files add up.")
                .add(
                        "--population",
                        "FILE",
                        Path.class,
                        value -> population = value,
                        "One row per population unit, or per cell. It supplies the totals that --totals does not list.")
                .add(
                        "--population-weight",
                        "COL",
                        String.class,
                        value -> populationWeight = value,
                        "The column with each cell's count.")
                .add(
                        "--population-size",
                        "N",
                        String.class,
                        value -> size = value,
                        "The population's size, when no file gives it.")
                .add(
                        "--reference",
                        "FILE",
                        Path.class,
                        value -> reference = value,
                        "A probability survey, in the population's place.")
                .add(
                        "--reference-weight",
                        "COL",
                        String.class,
                        value -> referenceWeight = value,
                        "Its weights. Required with --reference.")
                .addRepeated(
                        "--reference-strata", "COLS", String.class, values -> referenceStrata = values, "Its strata.")
                .add(
                        "--reference-cluster",
                        "COL",
                        String.class,
                        value -> referenceCluster = value,
                        "Its clusters, read within their stratum.")
                .add(
                        "--reference-fpc",
                        "COL",
                        String.class,
                        value -> referenceFpc = value,
                        "Its finite population correction, as --fpc.")
                .add(
                        "--reference-replicates",
                        "PREFIX",
                        String.class,
                        value -> referenceReplicates = value,
                        "Its replicate weights, in place of its design: the columns that start with this.")
                .add(
                        "--reference-scale",
                        "S",
                        String.class,
                        value -> referenceScale = value,
                        "The factor of their sum of squared deviations, such as 0.05 or 4/80. Required with them.")
                .addTo(command);
    }

    /** Refuses options that contradict each other or lack their partner. */
    void check(TypedOptions typed) {
        if (population != null && reference != null) {
            throw new BadInputException(
                    "bad-option", "--population and --reference both describe the population. Give one of them.");
        }
        typed.requirePartner("population", "population-weight", "spark");
        typed.requirePartner("spark", "spark-conf");
        typed.requirePartner(
                "reference",
                "reference-weight",
                "reference-strata",
                "reference-cluster",
                "reference-fpc",
                "reference-replicates",
                "reference-variance");
        typed.requirePartner("reference-replicates", "reference-scale");
        if (referenceReplicates != null) {
            parseScale();
        }
        if (reference != null && referenceWeight == null) {
            throw new BadInputException(
                    "reference-without-weights",
                    "--reference needs --reference-weight: without its weights, " + reference
                            + " says nothing of the population's totals.",
                    Remedy.advice("name its column of weights with --reference-weight COL"),
                    Remedy.advice("if it lists the whole population, give it as --population"));
        }
        if (size != null) {
            parseSize(size);
        }
    }

    /** Returns the files to read, by role. */
    Map<String, Path> files() {
        Map<String, Path> files = new LinkedHashMap<>();
        totals.stream()
                .distinct()
                .forEach(file -> files.put(files.isEmpty() ? "totals" : "totals-" + (files.size() + 1), file));
        files.compute("population", (role, none) -> population);
        files.compute("reference", (role, none) -> reference);
        return files;
    }

    /** Reads one of a command's files. Only the population may stay on disk. */
    static DataFile read(String role, Path path, ReadOptions options, @Nullable Cluster cluster) {
        if (!role.equals("population")) {
            return DataFiles.read(path, options);
        }
        return cluster == null ? DataFiles.open(path, options) : DataFiles.open(path, options, cluster);
    }

    /** Returns the files of totals among a command's files by role, in their order. */
    static List<DataFile> totalsAmong(Map<String, DataFile> files) {
        List<DataFile> totals = new ArrayList<>();
        files.forEach((role, file) -> {
            if (role.startsWith("totals")) {
                totals.add(file);
            }
        });
        return totals;
    }

    Population toPopulation(Map<String, DataFile> files) {
        DataFile units = files.get("population");
        DataFile survey = files.get("reference");
        Population known = Population.unknown();
        if (units != null) {
            known = units.chunks().map(this::inChunks).orElseGet(() -> held(units.table()));
        } else if (survey != null) {
            known = withDesign(Population.ofReference(survey.table(), Objects.requireNonNull(referenceWeight)));
        }
        known = totalsAmong(files).stream()
                .map(DataFile::totals)
                .reduce(Totals::plus)
                .map(known::withTotals)
                .orElse(known);
        return size == null ? known : known.withSize(parseSize(size));
    }

    private Population held(Table rows) {
        return populationWeight == null ? Population.ofUnits(rows) : Population.ofCells(rows, populationWeight);
    }

    private Population inChunks(TableChunks rows) {
        return populationWeight == null
                ? Population.ofUnitChunks(rows)
                : Population.ofCellChunks(rows, populationWeight);
    }

    private Population withDesign(Population survey) {
        String[] strata = NameList.split(String.join(",", referenceStrata)).toArray(String[]::new);
        Population designed = strata.length == 0 ? survey : survey.withReferenceStrata(strata);
        designed = referenceCluster == null ? designed : designed.withReferenceCluster(referenceCluster);
        designed = referenceFpc == null ? designed : designed.withReferenceFpc(referenceFpc);
        return referenceReplicates == null
                ? designed
                : designed.withReferenceReplicates(referenceReplicates, parseScale());
    }

    private double parseScale() {
        String number = "(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";
        if (referenceScale == null || !referenceScale.matches(number + "(/" + number + ")?")) {
            throw new BadInputException(
                    "bad-option",
                    (referenceScale == null
                                    ? "--reference-replicates needs --reference-scale"
                                    : "--reference-scale takes a number or a fraction, not '" + referenceScale + "'")
                            + ". The survey's documentation gives it. For R replicates it is 1/R for a bootstrap or"
                            + " balanced halves, (R-1)/R for a simple jackknife, and 4/R for successive differences.");
        }
        String[] parts = referenceScale.split("/", -1);
        return Double.parseDouble(parts[0]) / (parts.length == 1 ? 1 : Double.parseDouble(parts[1]));
    }

    private static double parseSize(String text) {
        // 250.000 is a quarter of a million in much of the world, and hardly anyone's way to write 250.
        boolean plain = text.matches("\\d+(\\.\\d+)?([eE]\\+?\\d+)?") && !text.matches("[1-9]\\d{0,2}\\.\\d{3}");
        double size = plain ? Double.parseDouble(text) : 0;
        if (size == 0 || Double.isInfinite(size)) {
            throw new BadInputException(
                    "bad-option",
                    "--population-size takes a number above 0 without thousands separators, such as 250000, not '"
                            + text + "'.");
        }
        return size;
    }
}
