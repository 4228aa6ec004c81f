package org.trasse.importer.internal.sumo;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.trasse.model.analysis.TrackJourney;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.profile.TrackMap;
import org.trasse.model.rollingstock.TrainType;

/** The files of a simulation. */
public final class SumoFiles {
    public static final String CONFIGURATION = "run.sumocfg";
    private static final int DAY_S = 86_400;

    /** If trains are still there so long after the plan's end, they are stuck. */
    private static final int OVERTIME_S = 2 * 3600;

    private SumoFiles() {}

    /** The text of each file by its name, with the configuration last. */
    public static Map<String, String> of(TrackMap map, Map<String, TrainType> types, ProfileSet set, Plan plan) {
        List<TrackJourney> journeys = IntStream.range(0, set.trains().size())
                .mapToObj(train -> TrackJourney.of(set, map, train, plan.paths().get(train)))
                .toList();
        IntSummaryStatistics times = IntStream.range(0, journeys.size())
                .boxed()
                .flatMap(train -> set.occupations(train, plan.paths().get(train)).stream())
                .flatMapToInt(each -> IntStream.of(each.fromS(), each.toS()))
                .summaryStatistics();
        int zeroS = times.getMin() < 0 ? -DAY_S : 0;
        List<SumoTrain> trains = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (AreaTrain train : set.trains()) {
            String plain = train.name().replaceAll("[^A-Za-z0-9]+", "_");
            String id = ids.add(plain) ? plain : plain + "." + trains.size();
            trains.add(new SumoTrain(
                    id,
                    train.name(),
                    requireNonNull(types.get(train.trainType())),
                    journeys.get(trains.size()),
                    zeroS));
        }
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
}
