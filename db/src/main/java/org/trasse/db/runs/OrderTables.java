package org.trasse.db.runs;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.schema.Tables.RUN_ORDER;
import static org.trasse.db.schema.Tables.RUN_ORDER_BEHIND;
import static org.trasse.db.schema.Tables.RUN_PRICE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.jspecify.annotations.Nullable;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.db.schema.tables.records.RunOrderBehindRecord;
import org.trasse.db.schema.tables.records.RunOrderRecord;
import org.trasse.model.orders.IssuedOrder;
import org.trasse.model.orders.Order;
import org.trasse.model.orders.OrderBook;
import org.trasse.model.orders.Price;
import org.trasse.model.orders.Prices;
import org.trasse.model.orders.ServiceChange;
import org.trasse.model.orders.Siding;
import org.trasse.model.profile.Pace;
import org.trasse.model.run.Scenario;

/** Saves and loads the orders of a run: those of its plan, and those that it had to respect. Trains are stored by their numbers in the profile set. */
final class OrderTables {
    private enum Role {
        ISSUED,
        ACCEPTED,
        REFUSED,
        GIVEN,
        PLANNED
    }

    /** @param number from 1; accepted and refused orders are counted together, in the order in which they were decided */
    private record Entry(
            Role role,
            int number,
            Order order,
            @Nullable Integer byS,
            @Nullable IssuedOrder issued) {}

    private final List<Entry> entries;
    private final Prices prices;

    /** @param trains gives the position in the run for a number in the profile set */
    OrderTables(RunRows rows, IntUnaryOperator trains) {
        Map<List<Object>, List<Order.Behind>> behind = new HashMap<>();
        rows.of(RUN_ORDER_BEHIND.RUN_ID)
                .forEach(row -> behind.computeIfAbsent(
                                List.of(row.getRole(), row.getOrderNo()), key -> new ArrayList<>())
                        .add(behind(row)));
        entries = rows.of(RUN_ORDER.RUN_ID).map(row -> {
            Order order = order(row, behind.getOrDefault(List.of(row.getRole(), row.getOrderNo()), List.of()))
                    .mapped(trains, block -> block);
            Role role = Columns.constant(Role.class, row.getRole());
            IssuedOrder issued = role != Role.ISSUED
                    ? null
                    : new IssuedOrder(
                            order,
                            row.getByS(),
                            row.getText(),
                            row.getReason(),
                            row.getWorthS(),
                            row.getRank(),
                            row.getDelayUpToS(),
                            row.getAccepted());
            return new Entry(role, row.getOrderNo(), order, row.getByS(), issued);
        });
        prices = new Prices(rows.of(RUN_PRICE.RUN_ID)
                .intoMap(row -> Columns.constant(Price.class, row.getPrice()), row -> row.getSeconds()));
    }

    List<IssuedOrder> issued() {
        return entries.stream()
                .flatMap(entry -> Stream.ofNullable(entry.issued()))
                .toList();
    }

    /** How the plan changes the service. */
    List<ServiceChange> changes() {
        return entries.stream()
                .filter(entry -> entry.role() == Role.PLANNED)
                .map(entry -> (ServiceChange) entry.order())
                .toList();
    }

    OrderBook book() {
        return new OrderBook(
                prices,
                entries.stream()
                        .filter(entry -> entry.role() == Role.ACCEPTED || entry.role() == Role.REFUSED)
                        .sorted(Comparator.comparingInt(Entry::number))
                        .map(entry -> new OrderBook.Decision(entry.order(), entry.role() == Role.ACCEPTED))
                        .toList(),
                entries.stream()
                        .filter(entry -> entry.role() == Role.GIVEN)
                        .map(entry -> new OrderBook.Given(entry.order(), requireNonNull(entry.byS())))
                        .toList());
    }

    static void save(DSLContext sql, int id, Scenario scenario, List<IssuedOrder> issued) {
        OrderBook book = scenario.constraints().orders();
        if (!book.prices().isEmpty()) {
            Copy.into(
                    sql,
                    RUN_PRICE,
                    copy -> book.prices().seconds().forEach((price, seconds) -> copy.row(id, price, seconds)));
        }
        List<Entry> entries = new ArrayList<>();
        Copy.numbered(
                issued, (each, at) -> entries.add(new Entry(Role.ISSUED, at + 1, each.order(), each.byS(), each)));
        Copy.numbered(
                book.decisions(),
                (each, at) -> entries.add(
                        new Entry(each.accepted() ? Role.ACCEPTED : Role.REFUSED, at + 1, each.order(), null, null)));
        Copy.numbered(
                book.given(), (each, at) -> entries.add(new Entry(Role.GIVEN, at + 1, each.order(), each.byS(), null)));
        Copy.numbered(
                scenario.constraints().services().changes(),
                (each, at) -> entries.add(new Entry(Role.PLANNED, at + 1, each, null, null)));
        if (entries.isEmpty()) {
            return;
        }
        Function<Entry, Order> stored = entry -> entry.order().mapped(scenario.trainNumbers()::get, block -> block);
        Copy.each(sql, RUN_ORDER, entries, (copy, entry, at) -> {
            Object[] values = record(id, entry, stored.apply(entry)).intoArray();
            copy.row(Stream.of(values)
                    .map(value -> value instanceof Integer[] numbers ? List.of(numbers) : value)
                    .toArray());
        });
        Copy.each(sql, RUN_ORDER_BEHIND, entries, (copy, entry, at) -> {
            if (stored.apply(entry) instanceof Order.Sequence sequence) {
                Copy.numbered(
                        sequence.behind(),
                        (each, seq) -> copy.row(
                                id,
                                entry.role(),
                                entry.number(),
                                seq,
                                each.other(),
                                each.section(),
                                each.otherSection(),
                                each.meetings().stream()
                                        .mapToInt(Order.Meeting::block)
                                        .toArray(),
                                each.meetings().stream()
                                        .mapToInt(Order.Meeting::bookedS)
                                        .toArray(),
                                each.meetings().stream()
                                        .mapToInt(Order.Meeting::otherBookedS)
                                        .toArray()));
            }
        });
    }

    private static RunOrderRecord record(int id, Entry entry, Order order) {
        var row = new RunOrderRecord();
        row.setRunId(id);
        row.setRole(Columns.text(entry.role()));
        row.setOrderNo(entry.number());
        row.setKind(order.kind());
        row.setTrainNo(order.train());
        row.setPointCode(order.point());
        row.setByS(entry.byS());
        if (order instanceof Order.OfWay way) {
            row.setStopSeq(way instanceof Order.OtherPlatform platform ? platform.stop() : way.section());
        }
        if (order instanceof Order.OtherPlatform platform) {
            row.setTrack(platform.track());
        } else if (order instanceof Order.ExtraHalt halt) {
            row.setTrack(halt.track());
        } else if (order instanceof Order.OtherRoute route) {
            row.setBlockNos(route.blocks().toArray(Integer[]::new));
        } else if (order instanceof Order.Speed speed) {
            row.setPace(Columns.text(speed.pace()));
            row.setLegNos(speed.legs().toArray(Integer[]::new));
        } else if (order instanceof Order.Hold hold) {
            row.setStopSeq(hold.stop());
            row.setFeederTrainNo(hold.feeder());
            row.setFeederStopSeq(hold.feederStop());
        } else if (order instanceof ServiceChange change) {
            fill(row, change);
        }
        IssuedOrder issued = entry.issued();
        if (issued != null) {
            row.setText(issued.text());
            row.setReason(issued.reason());
            row.setWorthS(issued.worthS());
            row.setRank(issued.rank());
            row.setDelayUpToS(issued.delayUpToS());
            row.setAccepted(issued.accepted());
        }
        return row;
    }

    private static void fill(RunOrderRecord row, ServiceChange change) {
        row.setStopSeq(change.stop());
        if (change instanceof ServiceChange.SkippedStops skip) {
            row.setOtherStopSeq(skip.toStop());
        } else if (change instanceof ServiceChange.ShortTurn turn) {
            row.setOtherTrainNo(turn.onto());
            row.setOtherStopSeq(turn.ontoStop());
        } else if (change instanceof ServiceChange.Cancellation end) {
            end.untilS().ifPresent(row::setUntilS);
        }
        Siding siding = change instanceof ServiceChange.End end ? end.siding() : null;
        if (siding != null) {
            row.setTrack(siding.track());
            row.setBlockNos(siding.route().toArray(Integer[]::new));
            row.setStandingBlockNos(siding.standing().toArray(Integer[]::new));
        }
    }

    private static @Nullable Siding siding(RunOrderRecord row) {
        return row.getTrack() == null
                ? null
                : new Siding(row.getTrack(), List.of(row.getBlockNos()), List.of(row.getStandingBlockNos()));
    }

    private static Order order(RunOrderRecord row, List<Order.Behind> behind) {
        int train = row.getTrainNo();
        String point = row.getPointCode();
        return switch (row.getKind()) {
            case "sequence" -> new Order.Sequence(train, point, behind);
            case "otherPlatform" -> new Order.OtherPlatform(train, point, row.getStopSeq(), row.getTrack());
            case "otherRoute", "diverted" ->
                new Order.OtherRoute(
                        train,
                        point,
                        row.getStopSeq(),
                        List.of(row.getBlockNos()),
                        row.getKind().equals("diverted"));
            case "skippedStop" -> new ServiceChange.SkippedStops(train, point, row.getStopSeq(), row.getOtherStopSeq());
            case "shortTurned" ->
                new ServiceChange.ShortTurn(
                        train, point, row.getStopSeq(), row.getOtherTrainNo(), row.getOtherStopSeq(), siding(row));
            case "cancelled" ->
                new ServiceChange.Cancellation(
                        train,
                        point,
                        row.getStopSeq(),
                        siding(row),
                        row.getUntilS() == null ? OptionalInt.empty() : OptionalInt.of(row.getUntilS()));
            case "extraHalt" -> new Order.ExtraHalt(train, point, row.getStopSeq(), row.getTrack());
            case "noHalt" -> new Order.NoHalt(train, point, row.getStopSeq());
            case "speed" ->
                new Order.Speed(
                        train,
                        point,
                        row.getStopSeq(),
                        Columns.constant(Pace.class, row.getPace()),
                        List.of(row.getLegNos()));
            case "held" ->
                new Order.Hold(train, point, row.getStopSeq(), row.getFeederTrainNo(), row.getFeederStopSeq());
            default -> throw new IllegalStateException("Unknown kind of order: " + row.getKind());
        };
    }

    private static Order.Behind behind(RunOrderBehindRecord row) {
        return new Order.Behind(
                row.getOtherTrainNo(),
                row.getStopSeq(),
                row.getOtherStopSeq(),
                IntStream.range(0, row.getBlockNos().length)
                        .mapToObj(i ->
                                new Order.Meeting(row.getBlockNos()[i], row.getBookedS()[i], row.getOtherBookedS()[i]))
                        .toList());
    }
}
