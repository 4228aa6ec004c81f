package org.trasse.importer.internal.situation;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.situation.Allowance;

/** Reads which changes to the service are allowed, and what they cost. */
public final class AllowanceReader {
    private static final int MOST_S = 1_000_000;

    private final Value root;
    private final Errors errors;
    private final Set<ServiceMeasure> measures = EnumSet.noneOf(ServiceMeasure.class);
    private final int turnS;

    public AllowanceReader(Value root, Errors errors) {
        this.root = root;
        this.errors = errors;
        Value allow = root.get("allow");
        errors.check(() -> (allow.isPresent() && allow.isSingle() ? List.of(allow) : allow.elements())
                .forEach(word -> errors.check(() -> measures.add(measure(word)))));
        Value turnTime = root.get("turnTime");
        turnS = turnTime.isPresent() ? errors.or(1, () -> Times.duration(turnTime, 1)) : Allowance.USUAL_TURN_S;
        errors.check(() -> requireAllowed(turnTime, ServiceMeasure.SHORT_TURN));
    }

    public boolean allows(ServiceMeasure measure) {
        return measures.contains(measure);
    }

    /** A train's own price overrides that of its category. */
    public Allowance allowance(Names names) {
        Map<Integer, Map<ServiceMeasure, Integer>> pricesS = new HashMap<>();
        root.get("servicePrices").forEach(errors, entry -> {
            entry.allowOnly(
                    Stream.concat(Stream.of("train", "category"), keys()).toList());
            List<Integer> trains = names.trainOrCategory(entry);
            if (keys().noneMatch(key -> entry.get(key).isPresent())) {
                throw entry.error("there is no price in it. Give one of " + keys().collect(Collectors.joining(", "))
                        + ", in seconds.");
            }
            for (ServiceMeasure measure : ServiceMeasure.values()) {
                Value price = entry.get(measure.toString());
                if (price.isPresent()) {
                    requireAllowed(price, measure);
                    int priceS = price.integer(0, MOST_S);
                    boolean own = entry.get("train").isPresent();
                    trains.forEach(train -> pricesS.computeIfAbsent(train, key -> new EnumMap<>(ServiceMeasure.class))
                            .merge(measure, priceS, (before, now) -> own ? now : before));
                }
            }
        });
        return new Allowance(measures, turnS, pricesS);
    }

    private void requireAllowed(Value value, ServiceMeasure measure) {
        if (value.isPresent() && !allows(measure)) {
            throw value.error("this has no effect, because '" + measure
                    + "' is not under 'allow'. List it there, or leave this out.");
        }
    }

    private static ServiceMeasure measure(Value word) {
        return Stream.of(ServiceMeasure.values())
                .filter(measure -> word.isText(measure.toString()))
                .findFirst()
                .orElseThrow(() -> word.expected("one of " + keys().collect(Collectors.joining(", "))));
    }

    private static Stream<String> keys() {
        return Stream.of(ServiceMeasure.values()).map(ServiceMeasure::toString);
    }
}
