package org.trasse.dispatch.measures;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.problem.Plan;
import org.trasse.model.profile.SectionRun;
import org.trasse.model.run.Cause;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Services;

/** The measures by which one train of a settled scenario does not make all its stops. */
final class ServiceMeasures {
    private static final String CHEAPER = "which costs less than the delay that it saves";

    private final Scenario scenario;
    private final Plan plan;
    private final int train;
    private final Services services;
    private final ServiceWords words;

    ServiceMeasures(Scenario scenario, Plan plan, int train) {
        this.scenario = scenario;
        this.plan = plan;
        this.train = train;
        services = scenario.constraints().services();
        words = new ServiceWords(scenario);
    }

    /** That it does not run at all, or with which vehicle it does. */
    List<MeasureFinder.Taken> atTheStart() {
        if (!scenario.constraints().of(train).runs()) {
            return services.endOf(train).map(this::ending).stream().toList();
        }
        return services
                .turnOnto(train)
                .map(turn -> {
                    String vehicle = words.train(turn.train());
                    var measure = new Measure.OfService(
                            turn.kind(),
                            turn.point(),
                            "formed at " + scenario.set().nameOf(turn.point()) + " from " + vehicle,
                            List.of(entry("at", turn.point()), entry("formedFrom", vehicle)),
                            "which turns short there");
                    return new MeasureFinder.Taken(
                            measure, plan.paths().get(train).get(0).departure(), 0, null);
                })
                .stream()
                .toList();
    }

    List<MeasureFinder.Taken> skippedOn(SectionRun run) {
        Cause closure = Obstacles.divertedBy(scenario, train, run).orElse(null);
        return IntStream.range(run.section() + 1, run.nextStop())
                .mapToObj(stop -> {
                    String point = words.point(train, stop);
                    var measure = new Measure.OfService(
                            "skippedStop",
                            point,
                            "not calling at " + scenario.set().nameOf(point),
                            List.of(entry("at", point)),
                            "to gain time");
                    return new MeasureFinder.Taken(measure, run.departure(), 0, closure);
                })
                .toList();
    }

    List<MeasureFinder.Taken> atTheEnd() {
        return services.endOf(train).map(this::ending).stream().toList();
    }

    private MeasureFinder.Taken ending(ServiceChange.End end) {
        int resumes = words.resumesAt(end);
        List<Map.Entry<String, ?>> details = new ArrayList<>(List.of(
                entry("at", end.point()), entry("from", end.point()), entry("to", words.point(train, resumes))));
        String text = "cancelled" + words.unserved(end);
        if (end instanceof ServiceChange.ShortTurn turn) {
            details.add(entry("becomes", words.train(turn.onto())));
            text = "turned at " + scenario.set().nameOf(end.point()) + " to become " + words.train(turn.onto())
                    + ", and not run on to " + words.place(train, resumes);
        }
        Optional.ofNullable(end.siding()).ifPresent(siding -> details.add(entry("shuntedTo", siding.track())));
        int timeS = scenario.constraints().of(train).runs()
                ? scenario.arrivalS(plan, train, end.stop())
                : scenario.section(scenario.reference(), train, end.stop()).departure();
        boolean noVehicle = words.lacksItsVehicle(end);
        var measure = new Measure.OfService(
                end.kind(),
                end.point(),
                text + (noVehicle ? " for want of a vehicle" : ""),
                details,
                noVehicle ? "since the train before it does not bring one" : CHEAPER);
        return new MeasureFinder.Taken(
                measure,
                timeS,
                0,
                noVehicle ? null : Obstacles.beyond(scenario, end).orElse(null));
    }
}
