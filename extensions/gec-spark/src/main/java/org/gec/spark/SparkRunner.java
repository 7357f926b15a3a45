package org.gec.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.gec.simulation.Replicate;
import org.gec.simulation.ReplicateRunner;
import org.gec.simulation.Simulation;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs replicates as Spark tasks. The study, its population and its plugins are broadcast once, and each executor
 * prepares them once. A replicate depends on its number alone, so a task that is lost is simply run again.
 *
 * <p>It uses the application's SparkContext if there is one, and otherwise makes one for the run.
 */
public final class SparkRunner implements ReplicateRunner {
    private static final int LEAST_TASKS = 200;
    private static final int MOST_PER_TASK = 500;

    private final Map<String, String> settings;

    /** Makes a runner that takes its settings from system properties, as spark-submit sets them. */
    public SparkRunner() {
        this(Map.of());
    }

    private SparkRunner(Map<String, String> settings) {
        this.settings = Map.copyOf(settings);
    }

    /** Returns a runner with these Spark properties, such as {@code spark.master}, for a context that it makes. */
    @Override
    public ReplicateRunner configure(Map<String, String> properties) {
        return new SparkRunner(properties);
    }

    @Override
    public void run(Simulation simulation, List<Integer> numbers, Consumer<Replicate> sink) {
        if (numbers.isEmpty()) {
            return;
        }
        try (Session session = new Session(settings, simulation.plugins(), "run the study")) {
            session.use(context -> {
                run(context, new BroadcastStudy(simulation, numbers.get(0)), numbers, sink);
                return true;
            });
        }
    }

    private static void run(
            JavaSparkContext context, BroadcastStudy study, List<Integer> numbers, Consumer<Replicate> sink) {
        Broadcast<BroadcastStudy> broadcast = context.broadcast(study);
        // Small tasks lose little with their executor, and keep the progress bar and the run's folder current.
        int tasks = Math.max(Math.max(LEAST_TASKS, 4 * context.defaultParallelism()), numbers.size() / MOST_PER_TASK);
        JavaRDD<Integer> slices = context.parallelize(numbers, Math.min(tasks, numbers.size()));
        context.sc()
                .runJob(
                        slices.rdd(),
                        new Task(broadcast),
                        (Object slice, BroadcastStudy.Answer answer) -> {
                            answer.deliverTo(sink);
                            return BoxedUnit.UNIT;
                        },
                        ClassTag.<BroadcastStudy.Answer>apply(BroadcastStudy.Answer.class));
        broadcast.destroy();
    }

    private static final class Task extends AbstractFunction1<Iterator<Integer>, BroadcastStudy.Answer>
            implements Serializable {
        private static final long serialVersionUID = 1;

        private final Broadcast<BroadcastStudy> study;

        Task(Broadcast<BroadcastStudy> study) {
            this.study = study;
        }

        @Override
        public BroadcastStudy.Answer apply(Iterator<Integer> slice) {
            List<Integer> numbers = new ArrayList<>();
            slice.foreach(numbers::add);
            return study.value().run(numbers);
        }
    }
}
