package org.trasse.importer.internal.situation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.orders.Prices;
import org.trasse.model.profile.AreaTrain;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Allowance;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Objective;
import org.trasse.model.situation.Situation;
import org.trasse.model.situation.Update;

/** Reads what a delay costs and how it spreads to other trains: priorities, connections and turnarounds. */
public final class ConnectionsReader {
    private static final int MOST_WEIGHT = 100;
    private static final int MOST_COST = 1_000_000;

    private final Scenario all;
    private final Names names;
    private final Map<Integer, Integer> byCategory = new HashMap<>();
    private final Map<Integer, Integer> byTrain = new HashMap<>();
    private final List<Constraints.Connection> connections = new ArrayList<>();
    private final List<Constraints.ExitConnection> exitConnections = new ArrayList<>();
    private final List<Constraints.Turnaround> turnarounds = new ArrayList<>();

    public ConnectionsReader(Value root, Scenario all, Names names, Errors errors) {
        this.all = all;
        this.names = names;
        root.get("priorities").forEach(errors, this::priority);
        root.get("turnarounds").forEach(errors, this::turnaround);
        root.get("connections").forEach(errors, this::connection);
        root.get("exitConnections").forEach(errors, this::exitConnection);
    }

    public Situation situation(
            int nowS, Objective objective, List<Update> updates, Prices prices, Allowance allowance) {
        Map<Integer, Integer> weights = new HashMap<>(byCategory);
        weights.putAll(byTrain);
        return new Situation(
                nowS, objective, weights, updates, connections, exitConnections, turnarounds, prices, allowance);
    }

    private void priority(Value entry) {
        entry.allowOnly(List.of("train", "category", "weight"));
        List<Integer> trains = names.trainOrCategory(entry);
        int weight = entry.get("weight").integer(1, MOST_WEIGHT);
        trains.forEach(train -> (entry.get("train").isPresent() ? byTrain : byCategory).put(train, weight));
    }

    private void connection(Value entry) {
        entry.allowOnly(List.of("at", "feeder", "onward", "transfer", "cost", "feederAt", "onwardAt"));
        int feeder = names.train(entry.get("feeder"));
        int onward = names.train(entry.get("onward"));
        if (vehicleOf(feeder) == vehicleOf(onward)) {
            throw entry.error("both trains are one vehicle, so the connection cannot break. Leave it out.");
        }
        Value at = entry.get("at");
        List<Integer> arrivals =
                names.stops(entry.get("feeder"), entry.get("feederAt").isPresent() ? entry.get("feederAt") : at, true);
        List<Integer> departures =
                names.stops(entry.get("onward"), entry.get("onwardAt").isPresent() ? entry.get("onwardAt") : at, false);
        int transferS = Times.duration(entry.get("transfer"), 0);
        int cost = entry.get("cost").integer(0, MOST_COST);
        ToIntFunction<Constraints.Connection> waitS =
                each -> train(onward).stops().get(each.onwardStop()).departure()
                        - train(feeder).stops().get(each.feederStop()).arrival();
        // Where a train calls twice, passengers change between the two calls that follow one another most closely.
        connections.add(arrivals.stream()
                .flatMap(arrival -> departures.stream()
                        .map(departure ->
                                new Constraints.Connection(feeder, arrival, onward, departure, transferS, cost)))
                .filter(each -> waitS.applyAsInt(each) >= 0 || arrivals.size() * departures.size() == 1)
                .min(Comparator.comparingInt(waitS))
                .orElseThrow(() -> entry.error(train(onward).name() + " is booked to leave before "
                        + train(feeder).name()
                        + " arrives, at each of their several calls there. Say which you mean, as in 'onwardAt: "
                        + at.text() + " at 07:35', or likewise with 'feederAt'.")));
    }

    private void exitConnection(Value entry) {
        entry.allowOnly(List.of("train", "buffer", "cost"));
        int train = names.train(entry.get("train"));
        if (turnarounds.stream().anyMatch(turn -> turn.arriving() == train)) {
            throw entry.get("train")
                    .error("it turns around inside the area. List its connections under 'connections'.");
        }
        exitConnections.add(new Constraints.ExitConnection(
                train, Times.duration(entry.get("buffer"), 0), entry.get("cost").integer(0, MOST_COST)));
    }

    private void turnaround(Value entry) {
        entry.allowOnly(List.of("arriving", "leaving", "time"));
        int arriving = names.train(entry.get("arriving"));
        int leaving = names.train(entry.get("leaving"));
        int leastS = Times.duration(entry.get("time"), 1);
        if (arriving == leaving) {
            throw entry.error(
                    "the timetable has joined both as " + train(arriving).name() + " already. Leave it out.");
        }
        BookedStop end = train(arriving).stops().get(train(arriving).stops().size() - 1);
        BookedStop start = train(leaving).stops().get(0);
        if (!end.point().equals(start.point()) || !end.calls() || !start.calls()) {
            throw entry.error(train(arriving).name() + (end.calls() ? " ends at " : " leaves the area at ")
                    + all.set().nameOf(end.point()) + ", and " + train(leaving).name()
                    + (start.calls() ? " begins at " : " enters it at ")
                    + all.set().nameOf(start.point()) + ". Name two trains that end and begin at one station.");
        }
        if (start.departure() <= end.arrival()) {
            throw entry.error(train(leaving).name() + " is booked to leave before "
                    + train(arriving).name() + " arrives. Check both.");
        }
        if (turnarounds.stream().anyMatch(other -> other.arriving() == arriving || other.leaving() == leaving)) {
            throw entry.error("one of the two trains has a turnaround there already. Keep one.");
        }
        turnarounds.add(new Constraints.Turnaround(arriving, leaving, leastS));
    }

    /** The first of the trains that a train's vehicle runs as. */
    private int vehicleOf(int train) {
        return turnarounds.stream()
                .filter(turn -> turn.leaving() == train)
                .findFirst()
                .map(turn -> vehicleOf(turn.arriving()))
                .orElse(train);
    }

    private AreaTrain train(int number) {
        return all.set().trains().get(number);
    }
}
