package org.trasse.dispatch.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.problem.Occupation;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.profile.TrainTrip;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.TrainConstraints;

/**
 * Works out what it costs to change each train's service. By default, not running a section, or leaving out a stop, costs the time
 * until the next train of the same kind serves it, for that share of the train's passengers which one of its stops has.
 */
final class ServicePricing {
    /** Those who find their train gone take at least this long to learn of another and get to it. */
    private static final int SHORTEST_WAIT_S = 600;

    /** After this long, passengers have found another way. */
    private static final int LONGEST_WAIT_S = 3600;

    /** Waiting on a platform weighs more than being late in a seat. An estimate. */
    private static final double WAITING_WEIGHT = 1.5;

    /** A train that is due this shortly before a closure may be late enough to meet it. */
    private static final int MARGIN_S = 300;

    private final Scenario all;
    private final Situation situation;
    private final Map<String, List<Departure>> departures = new HashMap<>();
    private final Set<String> depots = new HashSet<>();

    private record Departure(AreaTrain train, int stop) {
        int timeS() {
            return train.stops().get(stop).departure();
        }

        boolean leadsTo(String point) {
            return train.stops().stream()
                    .skip(stop + 1L)
                    .anyMatch(later -> later.point().equals(point));
        }
    }

    ServicePricing(Scenario all, Situation situation) {
        this.all = all;
        this.situation = situation;
        for (AreaTrain train :
                all.set().trains().stream().filter(each -> !each.isSecondPart()).toList()) {
            List<BookedStop> stops = train.stops();
            IntStream.range(0, stops.size() - 1)
                    .forEach(stop -> departures
                            .computeIfAbsent(stops.get(stop).point(), point -> new ArrayList<>())
                            .add(new Departure(train, stop)));
            train.trips().stream()
                    .map(TrainTrip::firstStop)
                    .filter(stop -> beginsATrip(train, stop))
                    .forEach(stop -> depots.add(stops.get(stop).point()));
            BookedStop last = stops.get(stops.size() - 1);
            if (last.calls() && !last.departurePublished()) {
                depots.add(last.point());
            }
        }
    }

    /** Whether a trip of the timetable has its very first call at a stop of a train. */
    static boolean beginsATrip(AreaTrain train, int stop) {
        return train.trips().stream()
                .anyMatch(trip -> trip.firstStop() == stop && trip.at(stop).equals(new TrainTrip.Position(0, 0)));
    }

    /** @param lateS how late the train is expected to be */
    ServiceTerms of(
            int train,
            TrainConstraints constraints,
            List<Constraints.Closure> closures,
            int lateS,
            boolean hasVehicle) {
        AreaTrain own = all.set().trains().get(train);
        int sections = own.stops().size() - 1;
        Allowance allowance = situation.allowance();
        NavigableMap<Integer, Integer> blockedUntilS = blocked(train, closures, lateS);
        blockedUntilS
                .keySet()
                .removeIf(section -> section < constraints.firstStop() || section >= constraints.lastStop());
        List<Integer> sectionsS = new ArrayList<>();
        List<Integer> skipsS = new ArrayList<>();
        OptionalInt cancelS = allowance.priceS(train, ServiceMeasure.CANCEL);
        for (int section = 0; section < sections; section++) {
            int waitS = waitS(own, section, blockedUntilS.getOrDefault(section, Constraints.NO_TIME));
            int usualS = (int) Math.round(constraints.weight() * WAITING_WEIGHT * waitS / sections);
            // The first and the last section also stand for the journey beyond the area.
            int beyond = (section == 0 && !isTerminus(own, 0) ? 1 : 0)
                    + (section == sections - 1 && !isTerminus(own, sections) ? 1 : 0);
            int priceS = cancelS.isPresent() ? share(cancelS.getAsInt(), section, sections) : usualS * (1 + beyond);
            sectionsS.add(priceS + (section == sections - 1 ? exitConnectionsS(train) : 0));
            skipsS.add(allowance.priceS(train, ServiceMeasure.SKIP_STOPS).orElse(usualS));
        }
        return new ServiceTerms(
                sectionsS,
                skipsS,
                allowance.priceS(train, ServiceMeasure.SHORT_TURN),
                List.copyOf(blockedUntilS.keySet()),
                blockedUntilS.values().stream()
                        .mapToInt(Integer::intValue)
                        .max()
                        .orElse(Constraints.NO_TIME),
                IntStream.rangeClosed(0, sections)
                        .filter(stop -> depots.contains(own.stops().get(stop).point()))
                        .boxed()
                        .toList(),
                hasVehicle);
    }

    private boolean isTerminus(AreaTrain train, int stop) {
        BookedStop booked = train.stops().get(stop);
        return booked.calls()
                && (stop == 0 ? !booked.arrivalPublished() || beginsATrip(train, 0) : !booked.departurePublished());
    }

    /** The shares add up to the price exactly. */
    private static int share(long priceS, int section, int sections) {
        return (int) (priceS * (section + 1) / sections - priceS * section / sections);
    }

    private int exitConnectionsS(int train) {
        return situation.exitConnections().stream()
                .filter(exit -> exit.train() == train)
                .mapToInt(Constraints.ExitConnection::cost)
                .sum();
    }

    private int waitS(AreaTrain train, int section, int blockedUntilS) {
        BookedStop from = train.stops().get(section);
        String to = train.stops().get(section + 1).point();
        return departures.getOrDefault(from.point(), List.of()).stream()
                .filter(next -> next.train().traffic() == train.traffic()
                        && next.timeS() > Math.max(from.departure(), blockedUntilS)
                        && next.leadsTo(to))
                .mapToInt(next -> Math.max(SHORTEST_WAIT_S, next.timeS() - from.departure()))
                .reduce(LONGEST_WAIT_S, Math::min);
    }

    /** For each section in which the booked way of a late train is closed, when it opens again. */
    private NavigableMap<Integer, Integer> blocked(int train, List<Constraints.Closure> closures, int lateS) {
        NavigableMap<Integer, Integer> untilS = new TreeMap<>();
        for (SectionRun run : all.sections(all.reference(), train)) {
            for (Occupation own : all.set().occupations(train, run.steps())) {
                for (Constraints.Closure closure : closures) {
                    if (own.fromS() + lateS < closure.toS()
                            && own.toS() + lateS + MARGIN_S > closure.fromS()
                            && closure.blocks().contains(own.block())
                            && all.set().blocks().get(own.block()).kind() != Block.Kind.RESTRICTION) {
                        untilS.merge(run.section(), closure.toS(), Math::max);
                    }
                }
            }
        }
        return untilS;
    }
}
