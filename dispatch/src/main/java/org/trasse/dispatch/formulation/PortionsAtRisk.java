package org.trasse.dispatch.formulation;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.portions.Tied;
import org.trasse.model.profile.PortionTie;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.Services;

/**
 * The joins and splits of an open scenario that a change of service may undo, because one of the trains is blocked or may get
 * no vehicle. The trains of any other join or split are neither turned nor cancelled.
 */
final class PortionsAtRisk {
    private final List<PortionTie> all;
    private final Set<Integer> trains = new HashSet<>();

    PortionsAtRisk(Scenario scenario) {
        all = scenario.constraints().services().isOpen() ? Tied.in(scenario) : List.of();
        all.stream()
                .flatMap(tie -> Stream.of(tie.leader(), tie.portion()))
                .filter(train -> isInTrouble(scenario, train))
                .forEach(trains::add);
        for (int before = 0; before < trains.size(); ) {
            before = trains.size();
            all.stream().filter(this::include).forEach(tie -> trains.addAll(List.of(tie.leader(), tie.portion())));
        }
    }

    boolean include(PortionTie tie) {
        return trains.contains(tie.leader()) || trains.contains(tie.portion());
    }

    boolean mayChange(int train) {
        return trains.contains(train) || all.stream().noneMatch(tie -> tie.involves(train));
    }

    /** The splits whose portions have no vehicle unless their leaders bring it. */
    List<PortionTie> splits() {
        return all.stream().filter(tie -> !tie.isJoin() && include(tie)).toList();
    }

    private static boolean isInTrouble(Scenario scenario, int train) {
        Services services = scenario.constraints().services();
        ServiceTerms terms = services.terms().get(train);
        boolean changeable = services.allows(ServiceMeasure.CANCEL) || services.allows(ServiceMeasure.SHORT_TURN);
        return changeable
                && (!terms.blocked().isEmpty()
                        || !terms.hasVehicle()
                        || scenario.constraints().turnarounds().stream().anyMatch(turn -> turn.leaving() == train)
                        || services.changes().stream()
                                .filter(ServiceChange.End.class::isInstance)
                                .flatMap(change -> change.trains().stream())
                                .anyMatch(part -> scenario.wholeOf(part) == train));
    }
}
