package org.trasse.dispatch.disruption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trasse.model.orders.ServiceMeasure.CANCEL;
import static org.trasse.model.orders.ServiceMeasure.SHORT_TURN;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.Services;

/**
 * Small blockages against trying every working of every vehicle, on every platform and in every sequence. Only the prices, and
 * which trains are blocked, are taken from the product.
 */
class DisruptionOptimumTest {

    /** A train from one of its stops to another. */
    private record Part(int train, int from, int to) {}

    /** A time that is so many seconds after a departure, or after 0 if that is -1. */
    private record At(int departure, int offsetS) {}

    private record Claim(String block, int vehicle, At from, At to) {}

    private record After(At first, At second) {}

    private record Due(At arrival, int timeS) {}

    private BlockedLine line;
    private Scenario open;
    private Constraints constraints;
    private int trains;
    private long best;

    @Property(seed = "17")
    void theSearchProvesTheLeastCost(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        line = new BlockedLine(random.nextInt(1, 3), random.nextInt(1, 3));
        trains = random.nextInt(2, 5);
        for (int train = 0; train < trains; train++) {
            int departureS = 1200 + 900 * (train / 2) + 60 * (train % 2);
            line.ofType(random.nextInt(6) == 0 ? "hauled" : "unit");
            (train % 2 == 0 ? line.east("RB " + train, departureS) : line.west("RB " + train, departureS))
                    .late(random.nextInt(2) * random.nextInt(590));
            if (random.nextInt(3) == 0) {
                line.priced(random.nextBoolean() ? CANCEL : SHORT_TURN, random.nextInt(4000));
            }
        }
        ServiceMeasure[][] choices = {{SHORT_TURN}, {CANCEL}, {SHORT_TURN, CANCEL}, {SHORT_TURN, CANCEL}};
        line.blocked(random.nextInt(2400), random.nextInt(2700, 7000))
                .allowing(choices[random.nextInt(choices.length)]);
        open = line.snapshot().scenario();
        constraints = open.constraints();
        best = Long.MAX_VALUE;

        chooseWorkings(new ArrayList<>());

        assertThat(Dispatched.of(line).solution().plan().cost()).isEqualTo(best);
    }

    private void chooseWorkings(List<List<Part>> chosen) {
        if (chosen.size() == trains) {
            priceS(chosen).ifPresent(priceS -> chooseTracks(chosen, new ArrayList<>(), priceS));
            return;
        }
        int train = chosen.size();
        Services services = constraints.services();
        List<List<Part>> workings = new ArrayList<>(List.of(List.of(new Part(train, 0, 3))));
        if (services.allows(CANCEL)) {
            workings.add(List.of());
        }
        if (services.allows(CANCEL) && isBlocked(train)) {
            workings.add(List.of(new Part(train, 0, 1)));
        }
        for (int other = 1 - train % 2; other < trains && services.allows(SHORT_TURN) && isBlocked(train); other += 2) {
            if (isBlocked(other)
                    && open.set()
                            .trains()
                            .get(other)
                            .trainType()
                            .equals(open.set().trains().get(train).trainType())) {
                workings.add(List.of(new Part(train, 0, 1), new Part(other, 2, 3)));
            }
        }
        for (List<Part> working : workings) {
            chosen.add(working);
            chooseWorkings(chosen);
            chosen.remove(train);
        }
    }

    private boolean isBlocked(int train) {
        return !constraints.services().terms().get(train).blocked().isEmpty();
    }

    /** Empty if two vehicles run one section. */
    private OptionalLong priceS(List<List<Part>> workings) {
        long priceS = 0;
        for (int train = 0; train < trains; train++) {
            ServiceTerms terms = constraints.services().terms().get(train);
            for (int section = 0; section < 3; section++) {
                var own = new Part(train, section, section + 1);
                long running = workings.stream()
                        .flatMap(List::stream)
                        .filter(part ->
                                part.train() == own.train() && part.from() <= own.from() && own.to() <= part.to())
                        .count();
                if (running > 1) {
                    return OptionalLong.empty();
                }
                boolean turnedHere = section == 1 && workings.get(train).size() == 2;
                priceS += running == 1
                        ? 0
                        : turnedHere
                                ? terms.turnPriceS().orElse(terms.sectionsS().get(1))
                                : terms.sectionsS().get(section);
            }
        }
        return OptionalLong.of(priceS);
    }

    /** Chooses a platform for each time that a vehicle stops at Bach or Cham. */
    private void chooseTracks(List<List<Part>> workings, List<String> tracks, long priceS) {
        List<Integer> stations = workings.stream()
                .filter(working -> !working.isEmpty())
                .map(working -> working.get(0))
                .flatMap(part ->
                        IntStream.rangeClosed(1, Math.min(2, part.to())).mapToObj(stop -> station(part.train(), stop)))
                .toList();
        if (priceS >= best) {
            return;
        }
        if (tracks.size() == stations.size()) {
            time(workings, tracks.iterator(), priceS);
            return;
        }
        for (String track : line.tracks(stations.get(tracks.size()), 0)) {
            tracks.add(track);
            chooseTracks(workings, tracks, priceS);
            tracks.remove(tracks.size() - 1);
        }
    }

    private static int station(int train, int stop) {
        return train % 2 == 0 ? stop : 3 - stop;
    }

    private void time(List<List<Part>> workings, Iterator<String> tracks, long priceS) {
        Constraints.Closure closure = constraints.closures().get(0);
        List<Claim> claims = new ArrayList<>();
        Stream.of("1>2", "2>1")
                .forEach(block ->
                        claims.add(new Claim(block, -1, new At(-1, closure.fromS()), new At(-1, closure.toS()))));
        List<After> rules = new ArrayList<>();
        List<Due> dues = new ArrayList<>();
        int departures = 0;
        for (int vehicle = 0; vehicle < trains; vehicle++) {
            for (Part part : workings.get(vehicle)) {
                List<BookedStop> stops = open.set().trains().get(part.train()).stops();
                for (int stop = part.from(); stop < part.to(); stop++) {
                    int own = departures++;
                    int next = station(part.train(), stop + 1);
                    rules.add(new After(
                            new At(
                                    -1,
                                    stops.get(stop).departure()
                                            + (stop == 0 ? open.entryDelaysS().get(part.train()) : 0)),
                            new At(own, 0)));
                    claims.add(new Claim(
                            station(part.train(), stop) + ">" + next,
                            vehicle,
                            new At(own, -BlockedLine.MARGIN_S),
                            new At(own, BlockedLine.RUN_S)));
                    boolean stabled =
                            stop + 1 == part.to() && workings.get(vehicle).size() == 1;
                    if (stop < 2) {
                        At leaves = stabled ? new At(departures++, 0) : new At(own + 1, BlockedLine.MARGIN_S);
                        int standsS = stop + 1 == part.to() && !stabled ? Allowance.USUAL_TURN_S : BlockedLine.DWELL_S;
                        rules.add(new After(new At(own, BlockedLine.RUN_S + standsS), new At(own + 1, 0)));
                        rules.add(new After(new At(-1, stabled ? closure.toS() : 0), new At(own + 1, 0)));
                        claims.add(new Claim(
                                next + " " + tracks.next(),
                                vehicle,
                                new At(own, BlockedLine.RUN_S - BlockedLine.MARGIN_S),
                                leaves));
                    }
                    if (stop + 1 == part.to()) {
                        dues.add(new Due(
                                new At(own, BlockedLine.RUN_S),
                                stops.get(stop + 1).arrival()));
                    }
                }
            }
        }
        sequence(departures, claims, rules, dues, priceS);
    }

    /** Runs everything as early as the rules allow, and tries both sequences for the first two claims that overlap. */
    private void sequence(int departures, List<Claim> claims, List<After> rules, List<Due> dues, long priceS) {
        int[] timesS = new int[departures];
        ToIntFunction<At> timeS = at -> at.offsetS() + (at.departure() < 0 ? 0 : timesS[at.departure()]);
        for (int round = 0, shiftsS = 1; shiftsS > 0; round++) {
            shiftsS = 0;
            for (After rule : rules) {
                int shortS = timeS.applyAsInt(rule.first()) - timeS.applyAsInt(rule.second());
                if (shortS > 0 && (rule.second().departure() < 0 || round > departures + 1)) {
                    return;
                }
                if (shortS > 0) {
                    timesS[rule.second().departure()] += shortS;
                    shiftsS += shortS;
                }
            }
        }
        long cost = priceS
                + dues.stream()
                        .mapToLong(due -> Math.max(0, timeS.applyAsInt(due.arrival()) - due.timeS()))
                        .sum();
        if (cost >= best) {
            return;
        }
        for (Claim one : claims) {
            for (Claim other : claims) {
                if (one.vehicle() < other.vehicle()
                        && one.block().equals(other.block())
                        && timeS.applyAsInt(one.from()) < timeS.applyAsInt(other.to())
                        && timeS.applyAsInt(other.from()) < timeS.applyAsInt(one.to())) {
                    for (After choice : List.of(new After(one.to(), other.from()), new After(other.to(), one.from()))) {
                        sequence(
                                departures,
                                claims,
                                Stream.concat(rules.stream(), Stream.of(choice)).toList(),
                                dues,
                                priceS);
                    }
                    return;
                }
            }
        }
        best = cost;
    }
}
