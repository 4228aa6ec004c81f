package org.trasse.dispatch.orders;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.trasse.dispatch.ThreeStations;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.Price;
import org.trasse.model.orders.Prices;
import org.trasse.model.problem.Profile;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.Pace;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.timetable.Traffic;

/** Small priced scenarios against trying every way at every second. The prices are added up here, apart from the formulation. */
class PricedOptimumTest {
    private static final int BLOCKS = 7;
    private static final int LONGEST_WAIT_S = 30;

    private record Candidate(long cost, BitSet occupied) {}

    private static Scenario drawn(long seed, boolean priced) {
        var random = new SplittableRandom(seed);
        var line = new ThreeStations(2, 2);
        for (int train = 0; train < 3; train++) {
            if (random.nextInt(3) == 0) {
                line.through("ICE " + train, 4 * train, 0);
            } else {
                line.calling("RB " + train, Traffic.REGIONAL, 4 * train);
            }
            line.late(random.nextInt(10 - 3 * train));
        }
        for (int closures = random.nextInt(3); closures > 0; closures--) {
            int fromS = random.nextInt(10);
            line.closed(fromS, fromS + random.nextInt(1, 9), random.nextInt(BLOCKS));
        }
        Prices prices = Prices.NONE;
        for (Price price : priced ? Price.values() : new Price[0]) {
            prices = prices.with(price, random.nextInt(5));
        }
        return line.scenario(OrderBook.EMPTY.pricedAt(prices));
    }

    @Property(seed = "16")
    void theSearchProvesTheLeastCostWithPrices(@ForAll long seed) {
        Scenario scenario = drawn(seed, true);
        Solved solved = Solved.of(scenario);
        long least = optimum(scenario);

        assertThat(solved.search().plan().cost()).isEqualTo(least);
        assertThat(solved.solution().lowerBound()).isEqualTo(least);
        assertThat(solved.solution().plan().cost()).isGreaterThanOrEqualTo(least);
        assertThat(solved.advice().orders()).allMatch(order -> order.worthS() == null || order.worthS() > 0);
    }

    @Property(seed = "17")
    void withoutPricesTheOrdersReachTheOptimumAndNoRuleBeatsIt(@ForAll long seed) {
        Scenario scenario = drawn(seed, false);
        Advice advice = Solved.of(scenario).advice();

        assertThat(advice.delayS()).isEqualTo(optimum(scenario));
        assertThat(advice.orders()).allMatch(order -> order.worthS() == null || order.worthS() > 0);
        assertThat(advice.baselinesS().values()).hasSize(3).allMatch(delayS -> delayS >= advice.delayS());
    }

    private static long optimum(Scenario scenario) {
        var closed = new BitSet();
        scenario.constraints()
                .closures()
                .forEach(each -> occupy(closed, each.blocks().get(0), each.fromS(), each.toS()));
        List<List<Candidate>> options = IntStream.range(0, 3)
                .mapToObj(train -> candidates(scenario, train))
                .toList();
        return least(options, closed, 0, Long.MAX_VALUE);
    }

    private static long least(List<List<Candidate>> options, BitSet occupied, long cost, long known) {
        if (options.isEmpty()) {
            return cost;
        }
        long best = known;
        for (Candidate path : options.get(0)) {
            if (cost + path.cost() < best && !path.occupied().intersects(occupied)) {
                var both = (BitSet) occupied.clone();
                both.or(path.occupied());
                best = Math.min(best, least(options.subList(1, options.size()), both, cost + path.cost(), best));
            }
        }
        return best;
    }

    private static List<Candidate> candidates(Scenario scenario, int number) {
        ProfileSet set = scenario.set();
        AreaTrain train = set.trains().get(number);
        int entryS = train.stops().get(0).departure() + scenario.entryDelaysS().get(number);
        int dueS = train.stops().get(train.stops().size() - 1).arrival();
        List<Candidate> found = new ArrayList<>();
        for (int start : train.startLegs()) {
            LegOption leg = train.legs().get(start);
            Profile first = set.profiles().get(leg.profile());
            List<Profile> rest = leg.next().stream()
                    .map(next -> set.profiles().get(train.legs().get(next).profile()))
                    .toList();
            for (int beforeS = 0; beforeS <= LONGEST_WAIT_S; beforeS++) {
                for (int waitS = 0; waitS <= (rest.isEmpty() ? 0 : LONGEST_WAIT_S - beforeS); waitS++) {
                    var occupied = new BitSet();
                    int timeS = run(occupied, first, entryS + beforeS, waitS);
                    for (Profile profile : rest) {
                        timeS = run(occupied, profile, timeS, 0);
                    }
                    found.add(new Candidate(Math.max(0, timeS - dueS) + priceS(scenario, leg), occupied));
                }
            }
        }
        found.sort(Comparator.comparingLong(Candidate::cost));
        return found;
    }

    private static int priceS(Scenario scenario, LegOption first) {
        Prices prices = scenario.constraints().orders().prices();
        String track = scenario.set().courses().get(first.profile()).toTrack();
        if (!first.reachesStop()) {
            return prices.of(Price.EXTRA_HALT);
        }
        return (track.equals("3") ? prices.of(Price.ACROSS_PLATFORM) : 0)
                + (track.equals("5") ? prices.of(Price.OTHER_PLATFORM) : 0)
                + (first.detour() ? prices.of(Price.OTHER_ROUTE) : 0)
                + (first.pace() == Pace.SLOWER ? prices.of(Price.SPEED) : 0);
    }

    /** Gives the time at which the train goes on. */
    private static int run(BitSet occupied, Profile profile, int startS, int waitS) {
        profile.uses()
                .forEach(use -> occupy(
                        occupied, use.block(), startS + use.from(), startS + use.to() + (use.held() ? waitS : 0)));
        return startS + profile.duration() + waitS;
    }

    private static void occupy(BitSet occupied, int block, int fromS, int toS) {
        IntStream.range(fromS, toS).forEach(timeS -> occupied.set(timeS * BLOCKS + block));
    }
}
