package org.trasse.benchmark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;
import org.trasse.model.search.Solution;
import org.trasse.optimizer.Optimizer;
import org.trasse.optimizer.SearchListener;
import org.trasse.optimizer.internal.cuts.AnchoredSeparator;
import org.trasse.optimizer.internal.heuristics.FirstComeFirstServed;
import org.trasse.optimizer.internal.instance.Instance;
import org.trasse.optimizer.internal.master.ColumnGeneration;
import org.trasse.optimizer.internal.master.LagrangianPricing;
import org.trasse.optimizer.internal.master.Master;
import org.trasse.optimizer.internal.path.TrainPath;
import org.trasse.optimizer.internal.pricing.Pricer;
import org.trasse.optimizer.internal.solver.Backends;
import org.trasse.optimizer.internal.solver.OrTools;
import org.trasse.optimizer.internal.threads.Deadline;
import org.trasse.optimizer.internal.threads.Workers;

/**
 * Runs one contender on problems in a process of its own, and prints a {@link Trace} for each as a line of JSON. Besides
 * the methods there are {@code cp-sat} and {@code root} for the root relaxation of all trains.
 */
public final class Contender {
    private static final int THREADS = Runtime.getRuntime().availableProcessors();
    private static final double WARM_UP_S = 2;

    private Contender() {}

    /** Takes a word for the launcher, the contender, the time limit, a problem to warm Java up on or {@code cold}, and the problems. */
    public static void main(String[] all) throws IOException {
        String[] arguments = Arrays.copyOfRange(all, 1, all.length);
        Backends.of(Settings.Solver.ORTOOLS);
        if (!arguments[2].equals("cold")) {
            Problems.Loaded practice = Problems.load(arguments[2]);
            for (var clock = new Deadline(WARM_UP_S); !clock.passed(); ) {
                run("pmc-cg", practice, WARM_UP_S, new ArrayList<>());
            }
        }
        for (String name : List.of(arguments).subList(3, arguments.length)) {
            Problems.Loaded loaded = Problems.load(name);
            List<Trace.Improvement> improvements = Collections.synchronizedList(new ArrayList<>());
            double seconds = run(arguments[0], loaded, Double.parseDouble(arguments[1]), improvements);
            System.out.println(new ObjectMapper()
                    .writeValueAsString(new Trace(List.copyOf(improvements), seconds, Memory.peakMb())));
        }
        Runtime.getRuntime().halt(0);
    }

    private static double run(
            String contender, Problems.Loaded loaded, double limitS, List<Trace.Improvement> improvements) {
        var clock = new Deadline(limitS);
        SearchListener listener =
                (seconds, cost, bound) -> improvements.add(new Trace.Improvement(clock.elapsedS(), cost, bound));
        if (contender.equals("root")) {
            root(loaded, clock, listener);
            return clock.elapsedS();
        }
        Method method = contender.equals("cp-sat")
                ? Method.FCFS
                : Method.valueOf(contender.toUpperCase(Locale.ROOT).replace('-', '_'));
        Solution solution = new Optimizer(Settings.of(method, limitS, THREADS))
                .solve(loaded.problem(), loaded.conflicts(), listener);
        listener.improved(0, solution.plan().cost(), solution.lowerBound());
        if (contender.equals("cp-sat")) {
            new CpSatModel(loaded.problem(), solution.plan()).solve(clock.remainingS(), THREADS, listener);
        }
        return clock.elapsedS();
    }

    /** From the problem to the optimum of the relaxation over all paths and all anchored cliques, as one program. */
    private static void root(Problems.Loaded loaded, Deadline clock, SearchListener listener) {
        try (var workers = new Workers(THREADS)) {
            var instance = new Instance(loaded.problem(), Pricer.TIE_BREAK, workers);
            List<TrainPath> first =
                    FirstComeFirstServed.schedule(instance).orElseThrow().paths();
            long cost = TrainPath.totalCost(first);
            try (var master = new Master(
                    new OrTools(), IntStream.range(0, instance.size()).boxed().toList(), 2.0 * (double) cost + 1)) {
                first.forEach(master::add);
                var pricing = new LagrangianPricing(instance, workers);
                var generation = new ColumnGeneration(master, pricing, List.of(new AnchoredSeparator()), clock, cost);
                while (generation.nextRound().isPresent()) {
                    // Only the last bound is reported.
                }
                listener.improved(0, cost, ColumnGeneration.roundUp(generation.bound()));
            }
        }
    }
}
