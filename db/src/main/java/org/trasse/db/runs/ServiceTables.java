package org.trasse.db.runs;

import static org.trasse.db.schema.Tables.RUN_SERVICE;
import static org.trasse.db.schema.Tables.RUN_SERVICE_TERMS;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.disruption.ServiceCosts;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.ServiceMeasure;
import org.trasse.model.run.Scenario;
import org.trasse.model.situation.Constraints;
import org.trasse.model.situation.ServiceTerms;
import org.trasse.model.situation.Services;

/** Saves and loads what a run's situation allowed of changes to the service, and their prices. {@link OrderTables} has the changes. */
final class ServiceTables {
    private ServiceTables() {}

    static void save(DSLContext sql, int id, Scenario settled) {
        Services services = settled.constraints().services();
        if (services.allowed().isEmpty()) {
            return;
        }
        List<String> allowed =
                services.allowed().stream().sorted().map(Columns::text).toList();
        Copy.into(sql, RUN_SERVICE, copy -> copy.row(id, allowed, services.turnS()));
        Copy.each(
                sql,
                RUN_SERVICE_TERMS,
                services.terms(),
                (copy, terms, train) -> copy.row(
                        id,
                        settled.trainNumbers().get(train),
                        terms.sectionsS(),
                        terms.skipsS(),
                        terms.turnPriceS().stream().boxed().findFirst().orElse(null),
                        terms.blocked(),
                        terms.blocked().isEmpty() ? null : terms.blockedUntilS(),
                        terms.depots(),
                        terms.hasVehicle(),
                        settled.constraints().of(train).runs(),
                        ServiceCosts.of(settled, train)));
    }

    /** As they were while open, but with the changes that the run made. */
    static Services load(RunRows rows, List<ServiceChange> changes) {
        return rows.of(RUN_SERVICE.RUN_ID).stream()
                .findFirst()
                .map(run -> new Services(
                        Stream.of(run.getAllowed())
                                .map(name -> Columns.constant(ServiceMeasure.class, name))
                                .collect(Collectors.toSet()),
                        run.getTurnS(),
                        rows.of(RUN_SERVICE_TERMS.RUN_ID)
                                .map(row -> new ServiceTerms(
                                        List.of(row.getSectionPricesS()),
                                        List.of(row.getSkipPricesS()),
                                        row.getTurnPriceS() == null
                                                ? OptionalInt.empty()
                                                : OptionalInt.of(row.getTurnPriceS()),
                                        List.of(row.getBlockedSections()),
                                        Objects.requireNonNullElse(row.getBlockedUntilS(), Constraints.NO_TIME),
                                        List.of(row.getDepotStopSeqs()),
                                        row.getHasVehicle())),
                        changes,
                        null))
                .orElse(Services.AS_BOOKED);
    }
}
