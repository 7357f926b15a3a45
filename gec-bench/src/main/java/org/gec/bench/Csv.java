package org.gec.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gec.core.Table;
import org.gec.io.DataFiles;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Reading a CSV file that the operating system has cached. */
public class Csv extends Timed {
    @Param({"margins", "dense"})
    public String workload = "";

    private Path folder = Path.of("");

    @Setup
    public void write() throws IOException {
        folder = Files.createTempDirectory("gec-bench");
        Workload.named(workload).write(folder);
    }

    @TearDown
    public void delete() throws IOException {
        Files.delete(folder.resolve("sample.csv"));
        Files.delete(folder.resolve("totals.csv"));
        Files.delete(folder);
    }

    @Benchmark
    public Table read() {
        return DataFiles.readTable(folder.resolve("sample.csv"));
    }
}
