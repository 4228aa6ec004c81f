package org.trasse.dispatch.orders;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trasse.dispatch.formulation.BookedWay;
import org.trasse.dispatch.formulation.ScenarioFormulation;
import org.trasse.dispatch.measures.Obstacles;
import org.trasse.dispatch.simulation.Simulated;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.LegOption;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Scenario;

/** Puts the orders of a plan, and the reasons for them, into sentences. */
final class OrderTexts {
    private final ScenarioFormulation formulation;
    private final Scenario scenario;
    private final ProfileSet set;
    private final Plan stored;
    private final Obstacles obstacles;

    OrderTexts(ScenarioFormulation formulation, Plan stored) {
        this.formulation = formulation;
        this.stored = stored;
        scenario = formulation.input();
        set = scenario.set();
        obstacles = new Obstacles(scenario, stored);
    }

    String text(Order order) {
        String train = scenario.trainName(order.train());
        String place = set.nameOf(order.point());
        if (order instanceof Order.Sequence sequence) {
            return "Let "
                    + listed(sequence.behind().stream()
                            .map(each -> scenario.trainName(each.other()))
                            .distinct()
                            .toList())
                    + " go before " + train + " at " + place + ".";
        }
        if (order instanceof Order.OtherPlatform platform) {
            return "Give " + train + " track " + platform.track() + " instead of "
                    + formulation.booked(order.train()).trackAt(platform.stop()) + " at " + place + ".";
        }
        if (order instanceof Order.ExtraHalt halt) {
            String usual =
                    formulation.booked(order.train()).halts(halt.section()).getOrDefault(halt.point(), "");
            return "Halt " + train
                    + (halt.track().isEmpty()
                            ? " on the open line before "
                            : " on track " + halt.track() + (usual.isEmpty() ? "" : " instead of " + usual) + " at ")
                    + place + ".";
        }
        if (order instanceof Order.NoHalt) {
            return "Let " + train + " run through " + place + ", where it is booked to wait.";
        }
        if (order instanceof Order.Hold hold) {
            return "Hold " + train + " at " + place + " until "
                    + set.clock().time(run(hold.train(), hold.stop()).departure()) + " for the passengers of "
                    + scenario.trainName(hold.feeder()) + ".";
        }
        return order instanceof Order.Speed speed ? advice(speed) : route((Order.OtherRoute) order);
    }

    /** @param without how the trains run if the order alone is not given; empty if they deadlock */
    String reason(Order order, Simulated with, Optional<Simulated> without) {
        return obstacle(order).map(sentence -> sentence + " ").orElse("")
                + without.map(each -> losses(order, with, each)).orElse("Otherwise trains block one another for good.");
    }

    private String advice(Order.Speed order) {
        SectionRun run = run(order.train(), order.section());
        double topKmh = run.legs().stream()
                .mapToDouble(leg -> set.courses().get(leg.profile()).topSpeedKmh())
                .max()
                .orElseThrow();
        String pace = switch (order.pace()) {
            case SLOWER -> "slowly";
            case BOOKED -> "at its booked pace";
            case FASTEST -> "as fast as it may";
        };
        return "Advise " + scenario.trainName(order.train()) + " to run " + pace + fromTo(order) + ": at up to "
                + Math.round(topKmh) + " km/h, to be there at " + set.clock().time(run.arrival()) + ".";
    }

    private String route(Order.OtherRoute order) {
        SectionRun run = run(order.train(), order.section());
        BookedWay booked = formulation.booked(order.train());
        String train = scenario.trainName(order.train());
        List<String> lines = lines(run);
        if (!order.diverted() && run.legs().stream().anyMatch(LegOption::wrongTrack)) {
            return "Run " + train + " on the other track on its way" + fromTo(order) + ".";
        }
        if (!lines.equals(lines(scenario.asBooked(order.train(), run)))) {
            return "Divert " + train + fromTo(order) + byLines(set, run) + ".";
        }
        List<Block> other = order.blocks().stream()
                .filter(block -> !booked.uses(order.section(), block))
                .map(set.blocks()::get)
                .toList();
        List<String> tracks = other.stream()
                .filter(block -> block.kind() == Block.Kind.STATION_TRACK
                        && !block.point().equals(order.point())
                        && !block.point().equals(nextPoint(order)))
                .map(block -> "track " + block.track() + " at " + set.nameOf(block.point()))
                .distinct()
                .toList();
        String by = !tracks.isEmpty()
                ? listed(tracks)
                : other.isEmpty()
                        ? "its booked tracks"
                        : other.get(other.size() / 2).name();
        return "Route " + train + fromTo(order) + " over " + by + ".";
    }

    private Optional<String> obstacle(Order order) {
        if (!(order instanceof Order.OtherPlatform || order instanceof Order.OtherRoute)) {
            return Optional.empty();
        }
        int section = ((Order.OfWay) order).section();
        Optional<Cause> cause = obstacles.onBookedWay(order.train(), section);
        if (order instanceof Order.OtherPlatform platform
                && platform.stop() < formulation.booked(order.train()).sections()) {
            cause = cause.or(() -> obstacles.onBookedWay(order.train(), platform.stop()));
        }
        return cause.map(each -> "Its booked way " + (each.kind() == Cause.Kind.WORKS ? "runs into " : "is needed for ")
                + each.name() + ".");
    }

    private String losses(Order order, Simulated with, Simulated without) {
        List<Integer> losers = IntStream.range(0, formulation.chains().size())
                .filter(vehicle -> without.delayS(vehicle) > with.delayS(vehicle))
                .boxed()
                .sorted(Comparator.comparingLong(vehicle -> with.delayS(vehicle) - without.delayS(vehicle)))
                .toList();
        if (without.delayS() <= with.delayS()) {
            OrderBook book = scenario.constraints().orders();
            return "It saves no delay"
                    + (book.known().anyMatch(known -> OrderBook.isPartOf(known, order))
                            ? ", but has been given."
                            : book.decisions().isEmpty() ? "." : ", but follows from the dispatcher's decisions.");
        }
        if (losers.isEmpty() || order instanceof Order.Hold) {
            return "Otherwise " + (order instanceof Order.Hold ? "the" : "a") + " connection breaks.";
        }
        ToLongFunction<Integer> lossS = vehicle -> without.delayS(vehicle) - with.delayS(vehicle);
        String unit = scenario.constraints().costsOnlyExitDelay() ? " s" : " weighted s";
        String first = "Otherwise " + name(losers.get(0)) + " loses " + lossS.applyAsLong(losers.get(0)) + unit;
        long restS = losers.stream().skip(1).mapToLong(lossS).sum();
        return first
                + (losers.size() == 1
                        ? ""
                        : ", and " + (losers.size() == 2 ? name(losers.get(1)) : losers.size() - 1 + " more trains")
                                + " " + restS + unit)
                + ".";
    }

    private String name(int vehicle) {
        return formulation.chains().get(vehicle).stream()
                .map(scenario::trainName)
                .collect(Collectors.joining(" > "));
    }

    private SectionRun run(int train, int section) {
        return scenario.section(stored, train, section);
    }

    private String fromTo(Order.OfWay order) {
        return " from " + set.nameOf(order.point()) + " to " + set.nameOf(nextPoint(order));
    }

    private String nextPoint(Order.OfWay order) {
        return set.trains()
                .get(order.train())
                .stops()
                .get(run(order.train(), order.section()).nextStop())
                .point();
    }

    private List<String> lines(SectionRun run) {
        return run.lines(set).stream().map(String::valueOf).toList();
    }

    /** Such as " by lines 1 and 2, reversing at A". */
    static String byLines(ProfileSet set, SectionRun run) {
        List<String> lines = run.lines(set).stream().map(String::valueOf).toList();
        List<String> reversals =
                Obstacles.reversals(set, run).stream().map(set::nameOf).toList();
        return " by line" + (lines.size() > 1 ? "s " : " ") + listed(lines)
                + (reversals.isEmpty() ? "" : ", reversing at " + listed(reversals));
    }

    static String listed(List<String> names) {
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }
}
