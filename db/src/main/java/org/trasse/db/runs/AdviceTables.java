package org.trasse.db.runs;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.schema.Tables.RUN_ADVICE;
import static org.trasse.db.schema.Tables.RUN_BASELINE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.orders.Advice;
import org.trasse.model.orders.Baseline;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.Noise;

/** Saves and loads what the plan of a run is compared with. */
final class AdviceTables {
    private AdviceTables() {}

    static void save(DSLContext sql, int id, Advice advice) {
        Optional<Noise> noise = Optional.ofNullable(advice.noise());
        Copy.into(
                sql,
                RUN_ADVICE,
                copy -> copy.row(with(
                        noise.map(Noise::plan),
                        id,
                        advice.delayS(),
                        advice.simulatedDelayS(),
                        advice.fcfsDelayS(),
                        advice.searchCost())));
        Copy.each(
                sql,
                RUN_BASELINE,
                List.of(Baseline.values()),
                (copy, rule, at) -> copy.row(with(
                        noise.map(each -> each.of(rule)),
                        id,
                        rule.key(),
                        advice.baselinesS().get(rule))));
    }

    static Optional<Advice> load(RunRows rows, List<IssuedOrder> orders) {
        return rows.of(RUN_ADVICE.RUN_ID).stream().findFirst().map(row -> {
            var byKey = rows.of(RUN_BASELINE.RUN_ID).intoMap(RUN_BASELINE.RULE);
            Map<Baseline, Long> delaysS = new EnumMap<>(Baseline.class);
            Map<Baseline, Noise.Spread> spreads = new EnumMap<>(Baseline.class);
            for (Baseline rule : Baseline.values()) {
                var own = requireNonNull(byKey.get(rule.key()));
                Columns.optional(own.getDelayS()).ifPresent(delayS -> delaysS.put(rule, delayS));
                spreads.put(
                        rule,
                        new Noise.Spread(
                                own.getNoiseMeanS(), own.getNoiseP90S(), Columns.orZero(own.getNoiseDeadlocks())));
            }
            Noise noise = row.getNoiseDeadlocks() == null
                    ? null
                    : new Noise(
                            new Noise.Spread(row.getNoiseMeanS(), row.getNoiseP90S(), row.getNoiseDeadlocks()),
                            spreads);
            return new Advice(
                    orders,
                    row.getDelayS(),
                    row.getSimulatedDelayS(),
                    row.getFcfsDelayS(),
                    row.getSearchCost(),
                    delaysS,
                    noise);
        });
    }

    /** Both tables end with the columns of a spread. */
    private static Object[] with(Optional<Noise.Spread> spread, @Nullable Object... first) {
        List<@Nullable Object> values = new ArrayList<>(Arrays.asList(first));
        values.add(spread.map(Noise.Spread::meanS).orElse(null));
        values.add(spread.map(Noise.Spread::p90S).orElse(null));
        values.add(spread.map(Noise.Spread::deadlocks).orElse(null));
        return values.toArray();
    }
}
