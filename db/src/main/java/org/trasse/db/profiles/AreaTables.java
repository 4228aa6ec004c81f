package org.trasse.db.profiles;

import static java.util.Objects.requireNonNull;
import static org.trasse.db.schema.Tables.AREA_SETTING;
import static org.trasse.db.schema.Tables.DATASET;
import static org.trasse.db.schema.Tables.PROFILE_SET;
import static org.trasse.db.schema.Tables.PROFILE_SET_PARAMETER;
import static org.trasse.db.schema.Tables.PROFILE_SET_SOURCE;

import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.DSLContext;
import org.trasse.db.datasets.DatasetStore;
import org.trasse.db.datasets.Sources;
import org.trasse.db.jdbc.Columns;
import org.trasse.db.jdbc.Copy;
import org.trasse.model.area.Area;
import org.trasse.model.area.Parameter;
import org.trasse.model.area.Parameters;
import org.trasse.model.history.DatasetKind;

/** Saves and loads what a profile set was made from: the area as its file defined it, and the datasets. */
final class AreaTables {
    private static final String CENTRE = "centre";
    private static final String BOUNDARY = "boundary";
    private static final String WINDOW = "window";
    private static final String TRAIN_TYPES = "trainTypes";
    private static final String STOP_ALIASES = "stopAliases";

    private AreaTables() {}

    static void save(DSLContext sql, int id, Area area, Sources sources) {
        Copy.each(sql, PROFILE_SET_SOURCE, sources.all(), (copy, dataset, seq) -> copy.row(id, dataset.id(), seq));
        Copy.into(sql, PROFILE_SET_PARAMETER, copy -> {
            for (Parameter parameter : Parameter.values()) {
                copy.row(id, parameter.key(), area.parameters().get(parameter));
            }
        });
        Copy.into(sql, AREA_SETTING, copy -> {
            copy.row(id, CENTRE, "", List.of(area.centre()));
            copy.row(id, BOUNDARY, "", area.boundary());
            copy.row(id, WINDOW, "", List.of(area.from(), area.to()));
            area.trainTypes().forEach((category, types) -> copy.row(id, TRAIN_TYPES, category, types));
            area.stopAliases().forEach((stop, point) -> copy.row(id, STOP_ALIASES, stop, List.of(point)));
        });
    }

    /** Nothing for a problem file, and for a set that an earlier release stored without its area. */
    static Optional<Area> area(DSLContext sql, int id) {
        Map<String, Map<String, List<String>>> settings = new HashMap<>();
        sql.selectFrom(AREA_SETTING)
                .where(AREA_SETTING.PROFILE_SET_ID.eq(id))
                .forEach(row -> settings.computeIfAbsent(row.getSetting(), key -> new HashMap<>())
                        .put(row.getSubject(), List.of(row.getTexts())));
        if (settings.isEmpty()) {
            return Optional.empty();
        }
        Function<String, List<String>> plain =
                setting -> requireNonNull(requireNonNull(settings.get(setting)).get(""));
        Map<String, String> aliases = new HashMap<>();
        settings.getOrDefault(STOP_ALIASES, Map.of()).forEach((stop, point) -> aliases.put(stop, point.get(0)));
        String name =
                sql.fetchSingle(PROFILE_SET, PROFILE_SET.PROFILE_SET_ID.eq(id)).getArea();
        String centre = plain.apply(CENTRE).get(0);
        LocalDateTime from = LocalDateTime.parse(plain.apply(WINDOW).get(0));
        LocalDateTime to = LocalDateTime.parse(plain.apply(WINDOW).get(1));
        Map<String, List<String>> types = settings.getOrDefault(TRAIN_TYPES, Map.of());
        return Optional.of(new Area(
                name,
                centre,
                plain.apply(BOUNDARY),
                from,
                to,
                types,
                aliases,
                parameters(sql, id),
                ChangeTables.load(sql, id)));
    }

    static Parameters parameters(DSLContext sql, int id) {
        Map<String, Double> stored = sql.selectFrom(PROFILE_SET_PARAMETER)
                .where(PROFILE_SET_PARAMETER.PROFILE_SET_ID.eq(id))
                .fetchMap(PROFILE_SET_PARAMETER.PARAMETER, PROFILE_SET_PARAMETER.VALUE);
        return new Parameters(Stream.of(Parameter.values())
                .filter(parameter -> stored.containsKey(parameter.key()))
                .collect(Collectors.toMap(parameter -> parameter, parameter -> stored.get(parameter.key()))));
    }

    /** The datasets of a set. Do not call this for a problem file, which has none. */
    static Sources sources(DSLContext sql, int id) {
        Map<DatasetKind, List<DatasetStore.Dataset>> byKind = sql.select(DATASET.KIND, DATASET.DATASET_ID, DATASET.HASH)
                .from(PROFILE_SET_SOURCE)
                .join(DATASET)
                .using(DATASET.DATASET_ID)
                .where(PROFILE_SET_SOURCE.PROFILE_SET_ID.eq(id))
                .orderBy(PROFILE_SET_SOURCE.SEQ, DATASET.DATASET_ID)
                .fetchGroups(
                        row -> Columns.constant(DatasetKind.class, row.value1()),
                        row -> new DatasetStore.Dataset(row.value2(), row.value3()));
        return new Sources(
                requireNonNull(byKind.get(DatasetKind.INFRASTRUCTURE)).get(0),
                requireNonNull(byKind.get(DatasetKind.TIMETABLE)).get(0),
                byKind.getOrDefault(DatasetKind.ROLLING_STOCK, List.of()));
    }
}
