package org.trasse.model.sheet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trasse.model.analysis.StopTime;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.TrainConstraints;

/** Sums the alterations and the delays of a settled scenario's plan up by line and by stop. */
final class SheetWriter {
    private final Scenario scenario;
    private final Plan plan;
    private final ProfileSet set;
    private final List<Alteration> alterations;

    /** How a train fares, together with its second part, and when the last of that is over. */
    private record Hit(int train, List<Alteration> alterations, int greatestDelayS, int untilS) {}

    /** What makes the alterations of several trains one provision. The points are sorted, so that both directions agree. */
    private record Pattern(Alteration.Kind kind, boolean wholly, List<String> points) {}

    SheetWriter(Scenario scenario, Plan plan, List<Alteration> alterations) {
        this.scenario = scenario;
        this.plan = plan;
        this.alterations = alterations;
        set = scenario.set();
    }

    Optional<DisruptionSheet> sheet() {
        List<DisruptionSheet.Closed> closures = closures();
        if (closures.isEmpty()
                || (alterations.isEmpty()
                        && scenario.constraints().services().allowed().isEmpty())) {
            return Optional.empty();
        }
        Map<String, List<Hit>> byLine = wholeTrains()
                .boxed()
                .flatMap(train -> hit(train).stream())
                .collect(Collectors.groupingBy(hit -> lineOf(set.trains().get(hit.train()))));
        List<DisruptionSheet.Line> lines = byLine.entrySet().stream()
                .map(line -> line(line.getKey(), line.getValue(), closures))
                .sorted(Comparator.comparing(
                                (DisruptionSheet.Line line) -> line.provisions().isEmpty())
                        .thenComparing(line -> -line.lostCalls())
                        .thenComparing(line -> -line.greatestDelayS())
                        .thenComparing(DisruptionSheet.Line::name))
                .toList();
        int normalS = IntStream.concat(
                        closures.stream().mapToInt(DisruptionSheet.Closed::toS),
                        lines.stream().mapToInt(DisruptionSheet.Line::normalS))
                .max()
                .orElseThrow();
        return Optional.of(new DisruptionSheet(
                closures,
                lines,
                stops(closures),
                normalS,
                wholeTrains().allMatch(train -> scenario.appearsS(train) < normalS)));
    }

    /** One closure comes in several parts if it has been prolonged, or begins behind a train. Speed restrictions close nothing. */
    private List<DisruptionSheet.Closed> closures() {
        List<DisruptionSheet.Closed> joined = new ArrayList<>();
        scenario.constraints().closures().stream()
                .filter(closure -> closure.blocks().stream()
                        .anyMatch(block -> set.blocks().get(block).kind() != Block.Kind.RESTRICTION))
                .sorted(Comparator.comparing(Constraints.Closure::name).thenComparingInt(Constraints.Closure::fromS))
                .forEach(part -> {
                    int last = joined.size() - 1;
                    if (last >= 0
                            && joined.get(last).name().equals(part.name())
                            && joined.get(last).toS() >= part.fromS()) {
                        DisruptionSheet.Closed before = joined.get(last);
                        joined.set(
                                last,
                                new DisruptionSheet.Closed(
                                        part.name(), before.fromS(), Math.max(before.toS(), part.toS())));
                    } else {
                        joined.add(new DisruptionSheet.Closed(part.name(), part.fromS(), part.toS()));
                    }
                });
        joined.sort(Comparator.comparingInt(DisruptionSheet.Closed::fromS));
        return joined;
    }

    private IntStream wholeTrains() {
        return IntStream.range(0, set.trains().size())
                .filter(train -> !set.trains().get(train).isSecondPart());
    }

    /** One feed may give a line as "S 4", as "S4" and as a bare "4". */
    private static String lineOf(AreaTrain train) {
        String line = train.line();
        String name =
                line.isEmpty() || Character.isDigit(line.charAt(0)) ? (train.category() + " " + line).strip() : line;
        return name.isEmpty() ? train.name() : name.replaceFirst("^(\\p{L}+)(\\d)", "$1 $2");
    }

    private Optional<Hit> hit(int train) {
        List<Alteration> own = alterations.stream()
                .filter(each -> scenario.wholeOf(each.train()) == train)
                .toList();
        int untilS = own.stream().mapToInt(this::overS).max().orElse(Constraints.NO_TIME);
        int greatestS = 0;
        for (int part : IntStream.concat(IntStream.of(train), scenario.secondPartOf(train).stream())
                .toArray()) {
            int broughtS = Math.max(0, scenario.entryDelaysS().get(part));
            for (StopTime at : StopTime.of(scenario, plan, part)) {
                int delayS = Math.max(
                        at.delayS(),
                        at.actual().arrivalS().orElse(0)
                                - at.reference().arrivalS().orElse(0));
                greatestS = Math.max(greatestS, delayS);
                if (delayS - broughtS >= DisruptionSheet.DELAYED_S) {
                    untilS = Math.max(untilS, at.actual().lastS());
                }
            }
        }
        return untilS == Constraints.NO_TIME ? Optional.empty() : Optional.of(new Hit(train, own, greatestS, untilS));
    }

    /** When the train is back on its way, or should have been at the end of what it does not run. */
    private int overS(Alteration alteration) {
        return alteration.ends() && alteration.toStop() == alteration.stop()
                ? alteration.timeS()
                : Math.max(
                        alteration.timeS(),
                        scenario.arrivalS(
                                alteration.ends() ? scenario.reference() : plan,
                                alteration.train(),
                                alteration.toStop()));
    }

    private DisruptionSheet.Line line(String name, List<Hit> hits, List<DisruptionSheet.Closed> closures) {
        Map<List<String>, Long> byEnds = hits.stream()
                .collect(Collectors.groupingBy(
                        hit -> byName(Stream.of(
                                        0, set.trains().get(hit.train()).stops().size() - 1)
                                .map(stop -> point(hit.train(), stop))),
                        LinkedHashMap::new,
                        Collectors.counting()));
        List<String> ends =
                Collections.max(byEnds.entrySet(), Map.Entry.comparingByValue()).getKey();
        List<Alteration> all = hits.stream()
                .flatMap(hit -> hit.alterations().stream())
                .sorted(Comparator.comparingInt(Alteration::timeS))
                .toList();
        int untilS = hits.stream().mapToInt(Hit::untilS).max().orElseThrow();
        // A line that had to be altered is not normal while the closure lasts, even if none of its trains is due any
        // more.
        int normalS = closures.stream()
                .filter(closed -> !all.isEmpty() && closed.fromS() <= untilS)
                .mapToInt(DisruptionSheet.Closed::toS)
                .reduce(untilS, Math::max);
        return new DisruptionSheet.Line(
                name,
                ends.get(0),
                ends.get(1),
                hits.size(),
                provisions(all),
                all.stream().mapToInt(each -> each.lostStops().size()).sum(),
                hits.stream().mapToInt(Hit::greatestDelayS).max().orElseThrow(),
                normalS);
    }

    private List<DisruptionSheet.Provision> provisions(List<Alteration> all) {
        Map<Pattern, Set<String>> trains = new LinkedHashMap<>();
        for (Alteration each : all) {
            patterns(each)
                    .forEach(pattern -> trains.computeIfAbsent(pattern, key -> new LinkedHashSet<>())
                            .add(scenario.trainName(scenario.wholeOf(each.train()))));
        }
        return trains.entrySet().stream()
                .map(alike -> {
                    Pattern pattern = alike.getKey();
                    List<String> places =
                            pattern.points().stream().map(set::nameOf).toList();
                    String text = Words.provision(
                            pattern.kind(), pattern.wholly(), alike.getValue().size(), places);
                    return new DisruptionSheet.Provision(
                            pattern.kind(), pattern.points(), List.copyOf(alike.getValue()), text);
                })
                .sorted(Comparator.comparing(DisruptionSheet.Provision::kind)
                        .thenComparing(each -> -each.trains().size()))
                .toList();
    }

    /** A short turn gives two provisions: the turn, and the part of the way that is not run. */
    private List<Pattern> patterns(Alteration alteration) {
        int train = alteration.train();
        Alteration.Kind kind = alteration.kind();
        List<String> ends = byName(Stream.of(point(train, alteration.stop()), point(train, alteration.toStop())));
        if (kind == Alteration.Kind.DIVERTED) {
            return List.of(new Pattern(
                    kind,
                    false,
                    Stream.concat(ends.stream(), Stream.of(alteration.via()).filter(via -> !via.isEmpty()))
                            .toList()));
        }
        if (kind == Alteration.Kind.SKIPPED_STOP) {
            return List.of(new Pattern(
                    kind,
                    false,
                    byName(IntStream.range(alteration.stop() + 1, alteration.toStop())
                            .mapToObj(stop -> point(train, stop)))));
        }
        List<Pattern> patterns = new ArrayList<>();
        if (kind == Alteration.Kind.SHORT_TURNED) {
            patterns.add(new Pattern(kind, false, List.of(point(train, alteration.stop()))));
        }
        if (alteration.toStop() > alteration.stop()) {
            boolean wholly = IntStream.concat(IntStream.of(train), scenario.secondPartOf(train).stream())
                    .noneMatch(part -> scenario.constraints().of(part).runs());
            patterns.add(new Pattern(Alteration.Kind.CANCELLED, wholly, ends));
        }
        return patterns;
    }

    private List<DisruptionSheet.Stop> stops(List<DisruptionSheet.Closed> closures) {
        Set<List<Integer>> lost = alterations.stream()
                .flatMap(each -> each.lostStops().stream().map(stop -> List.of(scenario.wholeOf(each.train()), stop)))
                .collect(Collectors.toSet());
        Map<String, DisruptionSheet.Stop> byPoint = new HashMap<>();
        wholeTrains().forEach(train -> {
            TrainConstraints booked = scenario.constraints().unsettled().of(train);
            for (int stop = booked.firstStop(); stop <= booked.lastStop(); stop++) {
                BookedStop call = set.trains().get(train).stops().get(stop);
                boolean isLost = lost.contains(List.of(train, stop));
                boolean during = closures.stream()
                        .anyMatch(closed -> call.departure() >= closed.fromS() && call.arrival() < closed.toS());
                if (isLost || (call.calls() && during)) {
                    byPoint.merge(
                            call.point(),
                            new DisruptionSheet.Stop(call.point(), isLost ? 1 : 0, 1),
                            (a, b) -> new DisruptionSheet.Stop(
                                    a.point(), a.lostCalls() + b.lostCalls(), a.bookedCalls() + b.bookedCalls()));
                }
            }
        });
        return byPoint.values().stream()
                .filter(stop -> stop.lostCalls() > 0)
                .sorted(Comparator.comparingDouble(
                                (DisruptionSheet.Stop stop) -> (double) -stop.lostCalls() / stop.bookedCalls())
                        .thenComparing(stop -> -stop.lostCalls())
                        .thenComparing(stop -> set.nameOf(stop.point())))
                .toList();
    }

    private String point(int train, int stop) {
        return set.trains().get(train).stops().get(stop).point();
    }

    private List<String> byName(Stream<String> points) {
        return points.sorted(Comparator.comparing(set::nameOf)).toList();
    }
}
