package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Starts an area for each of a feed's ten busiest stations with {@code init}, and runs it unedited. The feed's trips are
 * counted here from its own files, with none of Trasse's readers, and held against those that the run has.
 */
record HubSuite(Path data, Path work, Processes processes) {
    private static final int HUBS = 10;
    private static final int LARGE_MOVE_S = 300;

    /** A trip at a station. Its times count from midnight of the day on which it runs. */
    private record Call(String trip, String service, String station, int arrivalS, int departureS) {}

    void run() {
        processes.emptyDatabase();
        for (String feed : List.of("gtfs-2019", "gtfs-de-2022.zip")) {
            var table = new Table(
                    "The busiest stations of " + feed + ", by init and run",
                    "Station | Boundary points | Trips in the feed | Of those dispatched | Trains | Left out | Greatest move, s | Moves above 300 s | Of those explained | Doubts | Status | Run, s");
            try (FileSystem zip = feed.endsWith(".zip") ? FileSystems.newFileSystem(data.resolve(feed)) : null) {
                sweep(table, data.resolve(feed), zip == null ? data.resolve(feed) : zip.getPath("/"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private void sweep(Table table, Path feed, Path files) throws IOException {
        List<Call> calls = calls(files);
        Map<String, Set<LocalDate>> days = days(files);
        Map<String, Long> load = calls.stream()
                .collect(Collectors.groupingBy(
                        Call::station,
                        Collectors.summingLong(call ->
                                days.getOrDefault(call.service(), Set.of()).size())));
        for (String station : load.keySet().stream()
                .sorted(Comparator.comparing(load::get).reversed())
                .limit(HUBS)
                .toList()) {
            Path file = work.resolve("hub.yaml");
            Files.deleteIfExists(file);
            JsonNode area = processes
                    .command(
                            "init",
                            station,
                            "--infrastructure",
                            data.resolve("db-open-data"),
                            "--timetable",
                            feed,
                            "--out",
                            file,
                            "--json")
                    .json();
            Processes.Command run = processes.command("run", file, "--time-limit", 10, "--json");
            JsonNode set = processes.command("preprocess", file, "--json").json();
            Set<String> published = published(
                    calls,
                    days,
                    station,
                    LocalDateTime.parse(area.get("from").asText()),
                    LocalDateTime.parse(area.get("to").asText()));
            Set<String> dispatched = new HashSet<>();
            processes
                    .command(
                            "sql",
                            "select trip_id from train_trip join run using (profile_set_id) where run_id = "
                                    + run.json().get("run").asInt(),
                            "--json")
                    .json()
                    .get("rows")
                    .forEach(row -> dispatched.add(row.get(0).asText().replaceFirst(" \\d+$", "")));
            List<JsonNode> trains = set.get("byTrain").valueStream().toList();
            ToIntFunction<JsonNode> moveS =
                    train -> train.get("movedPublishedSeconds").asInt();
            List<JsonNode> moved = trains.stream()
                    .filter(train -> moveS.applyAsInt(train) > LARGE_MOVE_S)
                    .toList();
            long explained = moved.stream()
                    .filter(train -> set.get("doubts")
                            .valueStream()
                            .anyMatch(doubt ->
                                    doubt.asText().contains(train.get("train").asText() + " by ")))
                    .count();
            table.row(
                    station,
                    area.get("boundary").size(),
                    published.size(),
                    published.stream().filter(dispatched::contains).count(),
                    trains.size(),
                    set.get("leftOut").size(),
                    trains.stream().mapToInt(moveS).max().orElse(0),
                    moved.size(),
                    explained,
                    set.get("doubts").size(),
                    run.json().get("status").asText(),
                    run.seconds());
        }
    }

    /** Each trip that is at a station during a window, by its id and its day. */
    private static Set<String> published(
            List<Call> calls, Map<String, Set<LocalDate>> days, String station, LocalDateTime from, LocalDateTime to) {
        return calls.stream()
                .filter(call -> call.station().equals(station))
                .flatMap(call -> days.getOrDefault(call.service(), Set.of()).stream()
                        .filter(day ->
                                day.atStartOfDay().plusSeconds(call.arrivalS()).isBefore(to)
                                        && !day.atStartOfDay()
                                                .plusSeconds(call.departureS())
                                                .isBefore(from))
                        .map(day -> call.trip() + " " + day))
                .collect(Collectors.toSet());
    }

    private static List<Call> calls(Path files) throws IOException {
        Map<String, String> stations = column(files, "stops", "stop_id", "stop_name");
        Map<String, String> types = column(files, "routes", "route_id", "route_type");
        Map<String, String> routes = column(files, "trips", "trip_id", "route_id");
        Map<String, String> services = column(files, "trips", "trip_id", "service_id");
        return rows(files, "stop_times").stream()
                .filter(row -> String.valueOf(types.get(routes.get(row.get("trip_id"))))
                        .matches("2|1\\d\\d"))
                .map(row -> new Call(
                        row.get("trip_id"),
                        services.getOrDefault(row.get("trip_id"), ""),
                        stations.getOrDefault(row.get("stop_id"), ""),
                        seconds(row.get("arrival_time")),
                        seconds(row.get("departure_time"))))
                .toList();
    }

    private static Map<String, Set<LocalDate>> days(Path files) throws IOException {
        Function<String, LocalDate> date = text -> LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
        Map<String, Set<LocalDate>> days = new HashMap<>();
        for (CSVRecord row : rows(files, "calendar")) {
            days.put(
                    row.get("service_id"),
                    date.apply(row.get("start_date"))
                            .datesUntil(date.apply(row.get("end_date")).plusDays(1))
                            .filter(day -> row.get(day.getDayOfWeek().name().toLowerCase(Locale.ROOT))
                                    .equals("1"))
                            .collect(Collectors.toCollection(HashSet::new)));
        }
        for (CSVRecord row : rows(files, "calendar_dates")) {
            Set<LocalDate> own = days.computeIfAbsent(row.get("service_id"), service -> new HashSet<>());
            if (row.get("exception_type").equals("1")) {
                own.add(date.apply(row.get("date")));
            } else {
                own.remove(date.apply(row.get("date")));
            }
        }
        return days;
    }

    private static Map<String, String> column(Path files, String table, String key, String value) throws IOException {
        return rows(files, table).stream()
                .collect(Collectors.toMap(row -> row.get(key), row -> row.get(value), (first, second) -> first));
    }

    private static List<CSVRecord> rows(Path files, String table) throws IOException {
        Path file = files.resolve(table + ".txt");
        try (CSVParser parser = CSVParser.parse(
                Files.exists(file) ? Files.readString(file).replace("\uFEFF", "") : "",
                CSVFormat.DEFAULT.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }

    private static int seconds(String time) {
        return Stream.of(time.strip().split(":", -1))
                .mapToInt(Integer::parseInt)
                .reduce(0, (sum, part) -> 60 * sum + part);
    }
}
