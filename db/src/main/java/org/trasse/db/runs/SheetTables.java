package org.trasse.db.runs;

import static org.trasse.db.schema.Tables.RUN_ALTERATION;
import static org.trasse.db.schema.Tables.RUN_SHEET;
import static org.trasse.db.schema.Tables.RUN_SHEET_LINE;
import static org.trasse.db.schema.Tables.RUN_SHEET_STOP;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jooq.DSLContext;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.profile.BookedStop;
import org.trasse.model.profile.ProfileSet;
import org.trasse.model.run.RunOutcome;
import org.trasse.model.run.Scenario;
import org.trasse.model.sheet.Alteration;
import org.trasse.model.sheet.Alterations;
import org.trasse.model.sheet.DisruptionSheet;

/** Saves a run's alterations and its sheet for the views. Trasse itself works both out again from the plan. */
final class SheetTables {
    private SheetTables() {}

    static void save(DSLContext sql, int id, RunOutcome outcome, Scenario scenario) {
        List<Alteration> alterations = Alterations.of(outcome);
        if (!alterations.isEmpty()) {
            Copy.each(sql, RUN_ALTERATION, alterations, (copy, each, seq) -> {
                List<BookedStop> stops =
                        scenario.set().trains().get(each.train()).stops();
                IntUnaryOperator number = train -> scenario.trainNumbers().get(scenario.wholeOf(train));
                copy.row(
                        id,
                        seq,
                        number.applyAsInt(each.train()),
                        each.kind().toString(),
                        each.timeS(),
                        stops.get(each.stop()).point(),
                        stops.get(each.toStop()).point(),
                        each.via().isEmpty() ? null : each.via(),
                        each.becomes().stream().map(number).boxed().findFirst().orElse(null),
                        each.siding().isEmpty() ? null : each.siding(),
                        each.stabledUntilS().stream().boxed().findFirst().orElse(null),
                        each.lostStops().size());
            });
        }
        DisruptionSheet.of(outcome).ifPresent(sheet -> save(sql, id, sheet, scenario.set()));
    }

    private static void save(DSLContext sql, int id, DisruptionSheet sheet, ProfileSet set) {
        Copy.into(sql, RUN_SHEET, copy -> copy.row(id, sheet.summary(set), sheet.lostCalls(), sheet.normalS()));
        Copy.each(
                sql,
                RUN_SHEET_LINE,
                sheet.lines(),
                (copy, line, seq) -> copy.row(
                        id,
                        seq,
                        line.name(),
                        line.from(),
                        line.to(),
                        line.trains(),
                        line.trainsThatAre(Alteration.Kind.SHORT_TURNED),
                        line.trainsThatAre(Alteration.Kind.DIVERTED),
                        line.trainsThatAre(Alteration.Kind.CANCELLED),
                        line.trainsThatAre(Alteration.Kind.SKIPPED_STOP),
                        line.lostCalls(),
                        line.greatestDelayS(),
                        line.normalS(),
                        line.text()));
        Copy.each(
                sql,
                RUN_SHEET_STOP,
                sheet.stops(),
                (copy, stop, seq) -> copy.row(id, stop.point(), stop.lostCalls(), stop.bookedCalls()));
    }
}
