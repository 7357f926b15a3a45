package org.gec.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a study is. The bar appears only on a terminal, and only once the run has taken a moment. */
final class StudyProgress implements AutoCloseable {
    private static final long QUIET_NANOS = 500_000_000;
    private static final int WIDTH = 76;
    private static final int REFRESH_MILLIS = 250;

    private final int total;
    private final PrintWriter err;
    private final boolean terminal;
    private final long start = System.nanoTime();
    private int done = -1;
    private @Nullable ProgressBar bar;

    StudyProgress(int total, PrintWriter err, boolean terminal) {
        this.total = total;
        this.err = err;
        this.terminal = terminal;
    }

    void step() {
        reached(done + 1);
    }

    /** Takes the number of replicates that are done. The first is that of an earlier run. */
    void reached(int count) {
        if (done < 0 && count > 0) {
            err.println("Resuming: " + count + " of " + total + " replicates are done.");
        }
        done = count;
        if (bar != null) {
            bar.stepTo(count);
        } else if (terminal && count < total && System.nanoTime() - start > QUIET_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Replicates")
                    .setInitialMax(total)
                    .startsFrom(count, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REFRESH_MILLIS)
                    .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                    .build();
        }
    }

    private void draw(String line) {
        err.print("\r" + line);
        err.flush();
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            draw(" ".repeat(WIDTH) + "\r");
        }
    }
}
