package org.trasse.importer.internal.sumo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.trasse.model.InputException;
import org.trasse.model.analysis.TrackJourney;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.problem.Occupation;
import org.trasse.model.problem.Plan;
import org.trasse.model.problem.Step;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.Block;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.model.run.Scenario;

/** The files of a simulation. */
public final class SumoFiles {
    public static final String CONFIGURATION = "run.sumocfg";
    private static final int DAY_S = 86_400;

    /** If trains are still there so long after the plan's end, they are stuck. */
    private static final int OVERTIME_S = 2 * 3600;

    /** A vehicle that turns short leaves the simulation this long before it is put back as its next train. */
    private static final int HANDOVER_S = 5;

    /** The first step of a train, and the blocks that it takes. */
    private record Start(int train, int departure, List<Occupation> occupations) {
        static Start of(ProfileSet set, Plan plan, int train) {
            Step first = plan.paths().get(train).get(0);
            return new Start(train, first.departure(), set.occupations(train, List.of(first)));
        }
    }

    private SumoFiles() {}

    /** The text of each file by its name, with the configuration last. */
    public static Map<String, String> of(TrackMap map, Map<String, TrainType> types, Scenario scenario, Plan plan) {
        ProfileSet set = scenario.set();
        List<Integer> running = IntStream.range(0, set.trains().size())
                .filter(train -> !plan.paths().get(train).isEmpty())
                .boxed()
                .toList();
        if (running.isEmpty()) {
            throw new InputException(
                    "The plan cancels every train, so there is nothing to simulate. Export another run.");
        }
        IntSummaryStatistics times = running.stream()
                .flatMap(train -> set.occupations(train, plan.paths().get(train)).stream())
                .flatMapToInt(each -> IntStream.of(each.fromS(), each.toS()))
                .summaryStatistics();
        int zeroS = times.getMin() < 0 ? -DAY_S : 0;
        List<SumoTrain> trains = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        List<Start> starts =
                running.stream().map(train -> Start.of(set, plan, train)).toList();
        for (int number : running) {
            AreaTrain train = set.trains().get(number);
            String plain = train.name().replaceAll("[^A-Za-z0-9]+", "_");
            List<List<Step>> parts = parts(set, plan, starts, number);
            for (int part = 0; part < parts.size(); part++) {
                String id = ids.add(plain) ? plain : plain + "." + trains.size();
                trains.add(new SumoTrain(
                        id,
                        train.name(),
                        requireNonNull(types.get(train.trainType())),
                        TrackJourney.of(set, map, number, parts.get(part)),
                        part == parts.size() - 1 ? standsUntilS(scenario, plan, number) : OptionalInt.empty(),
                        zeroS));
            }
        }
        List<TrackJourney> journeys = trains.stream().map(SumoTrain::journey).toList();
        trains.sort(Comparator.comparingInt(SumoTrain::insertionS));
        var routes = new Xml("routes");
        trains.forEach(train -> train.addTypeTo(routes));
        trains.forEach(train -> train.addTo(routes));
        var network = new SumoNetwork(map, journeys);

        var configuration = new Xml("configuration");
        BiConsumer<String, Object> option =
                (name, value) -> configuration.add(name).with("value", value);
        option.accept("net-file", "track.net.xml");
        option.accept("route-files", "trains.rou.xml");
        option.accept("additional-files", "sequence.add.xml");
        option.accept("tripinfo-output", "trips.xml");
        option.accept("statistic-output", "statistics.xml");
        option.accept("begin", times.getMin() - zeroS);
        option.accept("end", times.getMax() + OVERTIME_S - zeroS);
        // SUMO would otherwise lift a train out of a deadlock, and look for its schemas on the internet.
        option.accept("time-to-teleport", -1);
        option.accept("collision.action", "warn");
        List.of("", ".net", ".routes").forEach(kind -> option.accept("xml-validation" + kind, "never"));

        Map<String, String> files = new LinkedHashMap<>();
        files.put("track.net.xml", network.toXml().text(map.credit()));
        files.put("trains.rou.xml", routes.text(map.credit()));
        files.put(
                "sequence.add.xml",
                new SumoSequence(map, set, network, trains).toXml().text(map.credit()));
        files.put(CONFIGURATION, configuration.text(map.credit()));
        return files;
    }

    /**
     * SUMO cannot put a portion onto a platform at which its train still stands. So where a portion leaves first, the train
     * ends there, and is put back for its own departure.
     */
    private static List<List<Step>> parts(ProfileSet set, Plan plan, List<Start> starts, int train) {
        List<Step> steps = plan.paths().get(train);
        List<Occupation> own = set.occupations(train, steps).stream()
                .filter(use -> set.blocks().get(use.block()).kind() == Block.Kind.STATION_TRACK)
                .toList();
        SortedSet<Integer> cuts = new TreeSet<>(List.of(0, steps.size()));
        for (Start other : starts) {
            Optional<Integer> platform = other.occupations().stream()
                    .filter(use -> own.stream().anyMatch(use::overlaps))
                    .map(Occupation::block)
                    .findFirst();
            if (other.train() != train && platform.isPresent()) {
                int next = (int) steps.stream()
                        .filter(step -> step.departure() <= other.departure())
                        .count();
                // Only a train that stands there until after the portion has left is in its way.
                if (next < steps.size()
                        && set.occupations(train, steps.subList(next, next + 1)).stream()
                                .anyMatch(use -> use.block() == platform.get())) {
                    cuts.add(next);
                }
            }
        }
        List<Integer> at = List.copyOf(cuts);
        return IntStream.range(1, at.size())
                .mapToObj(end -> steps.subList(at.get(end - 1), at.get(end)))
                .toList();
    }

    /** Until when the vehicle of a train that ends early keeps its platform. */
    private static OptionalInt standsUntilS(Scenario scenario, Plan plan, int train) {
        ServiceChange.End end = scenario.constraints().services().endOf(train).orElse(null);
        if (end == null || end.siding() != null) {
            return OptionalInt.empty();
        }
        if (end instanceof ServiceChange.ShortTurn turn) {
            List<Step> onward = plan.paths().get(turn.onto()).subList(0, 1);
            return OptionalInt.of(scenario.set().occupations(turn.onto(), onward).stream()
                            .mapToInt(Occupation::fromS)
                            .min()
                            .orElseThrow()
                    - HANDOVER_S);
        }
        return ((ServiceChange.Cancellation) end).untilS();
    }
}
