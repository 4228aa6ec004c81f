package org.trasse.importer.internal.situation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.history.RunOrders;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.Update;

/** Reads which orders of earlier runs the dispatcher has accepted and refused. */
public final class DecisionsReader {
    private final ProfileSet set;
    private final Times times;
    private final IntFunction<Optional<RunOrders>> history;
    private final Map<Integer, Optional<RunOrders>> runs = new HashMap<>();
    private final List<Update.Decision> decisions = new ArrayList<>();

    public DecisionsReader(
            Value root, ProfileSet set, Times times, IntFunction<Optional<RunOrders>> history, Errors errors) {
        this.set = set;
        this.times = times;
        this.history = history;
        root.get("accepted").forEach(errors, entry -> read(entry, true));
        root.get("refused").forEach(errors, entry -> read(entry, false));
    }

    public List<Update.Decision> updates() {
        return decisions;
    }

    private void read(Value entry, boolean accepted) {
        entry.allowOnly(List.of("run", "order", "known"));
        int id = entry.get("run").integer(1, Integer.MAX_VALUE);
        RunOrders run = runs.computeIfAbsent(id, history::apply)
                .orElseThrow(() -> entry.get("run")
                        .error("there is no run " + id + ". 'trasse runs list' shows those that are stored."));
        if (!run.area().equals(set.area())) {
            throw entry.get("run")
                    .error("run " + id + " is of area " + run.area() + ". Give a run of " + set.area() + ".");
        }
        if (run.orders().isEmpty()) {
            throw entry.get("run").error("run " + id + " has no orders. Give the run that lists the order.");
        }
        int position = entry.get("order").integer(1, run.orders().size()) - 1;
        Order order = run.within(set, position)
                .orElseThrow(() -> entry.error("the trains of this order no longer run so in the area: "
                        + run.orders().get(position).text() + " Leave it out."));
        int knownS = times.time(entry.get("known"), Constraints.NO_TIME);
        if (decisions.stream()
                .anyMatch(other -> other.knownS() == knownS
                        && other.decision().accepted() != accepted
                        && other.decision().order().isSameAs(order))) {
            throw entry.error("this order is both accepted and refused. Leave one of the two out.");
        }
        decisions.add(new Update.Decision(knownS, new OrderBook.Decision(order, accepted)));
    }
}
