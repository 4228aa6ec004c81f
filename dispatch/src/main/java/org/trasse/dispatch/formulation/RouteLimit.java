package org.trasse.dispatch.formulation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.trasse.model.problem.Leg;
import org.trasse.model.problem.Problem;
import org.trasse.model.problem.Step;
import org.trasse.model.problem.Train;
import org.trasse.model.profile.Block;
import org.trasse.model.run.RunInput;
import org.trasse.model.search.Settings;

/**
 * The paper's reduction index: each train keeps the legs of its k shortest routes, and of its usual one. Legs keep their
 * numbers, and those that are dropped can no longer be reached. Kept legs may combine to more than k routes.
 */
public final class RouteLimit {
    public static final RouteLimit NONE = new RouteLimit(List.of());

    private final List<BitSet> kept;

    private RouteLimit(List<BitSet> kept) {
        this.kept = kept;
    }

    /**
     * Chooses the legs. That depends on no delay, so one limit serves all draws for the same trains.
     *
     * @param paths for each train a path whose route stays too, or an empty one; or no paths at all
     */
    public static RouteLimit of(RunInput input, Problem problem, int k, List<List<Step>> paths) {
        if (k == Settings.UNLIMITED) {
            return NONE;
        }
        List<List<Step>> usual = Forecast.paths(problem);
        return new RouteLimit(IntStream.range(0, usual.size())
                .parallel()
                .mapToObj(train -> {
                    RouteGraph routes = routes(input, problem, train);
                    BitSet legs = routes.legsOfShortest(k, usual.get(train));
                    legs.or(routes.legsAlong(usual.get(train)));
                    if (!paths.isEmpty() && !paths.get(train).isEmpty()) {
                        legs.or(routes.legsAlong(paths.get(train)));
                    }
                    keepPricesOf(legs, problem, problem.trains().get(train));
                    return legs;
                })
                .toList());
    }

    /** Kept legs combine freely, so each leg that only bears the price of a kept one stays too. */
    private static void keepPricesOf(BitSet kept, Problem problem, Train train) {
        for (int number = 0; number < train.legs().size(); number++) {
            Leg leg = train.legs().get(number);
            if (problem.profiles().get(leg.profile()).uses().isEmpty()
                    && leg.next().size() == 1
                    && leg.due().penalty() > 0
                    && kept.get(leg.next().get(0))) {
                kept.set(number);
            }
        }
    }

    /** The number of routes of each train of a problem. */
    public static List<BigInteger> routingOptions(RunInput input, Problem problem) {
        return IntStream.range(0, problem.trains().size())
                .parallel()
                .mapToObj(train -> routes(input, problem, train).count())
                .toList();
    }

    public Problem apply(Problem problem) {
        return kept.isEmpty()
                ? problem
                : problem.withTrains(IntStream.range(0, kept.size())
                        .mapToObj(train -> limited(problem.trains().get(train), kept.get(train)))
                        .toList());
    }

    private static Train limited(Train train, BitSet kept) {
        UnaryOperator<List<Integer>> only =
                some -> some.stream().filter(kept::get).toList();
        List<Leg> legs = new ArrayList<>();
        for (Leg leg : train.legs()) {
            legs.add(kept.get(legs.size()) ? leg.withNext(only.apply(leg.next())) : leg);
        }
        return new Train(train.id(), legs, only.apply(train.start()));
    }

    /** In a derived layout, crossings follow from the tracks, and a halt claims some that a run over the same tracks does not. */
    private static RouteGraph routes(RunInput input, Problem problem, int train) {
        boolean surveyed =
                input.railway().filter(scenario -> scenario.set().isSurveyed()).isPresent();
        List<Block> blocks =
                input.railway().map(scenario -> scenario.set().blocks()).orElse(null);
        return new RouteGraph(
                problem,
                problem.trains().get(train),
                block -> blocks == null
                        ? 1
                        : block < blocks.size() ? lengthM(blocks.get(block), surveyed) : RouteGraph.NO_TRACK);
    }

    private static int lengthM(Block block, boolean surveyed) {
        boolean track = block.kind() == Block.Kind.OPEN_LINE
                || block.kind() == Block.Kind.STATION_TRACK
                || (surveyed && block.kind() == Block.Kind.CROSSING);
        return track ? block.lengthM() : RouteGraph.NO_TRACK;
    }
}
