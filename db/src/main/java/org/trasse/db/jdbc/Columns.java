package org.trasse.db.jdbc;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trasse.model.infrastructure.Coordinate;
import org.trasse.model.search.Method;
import org.trasse.model.search.Settings;

/** Conversions between model values and column values. */
public final class Columns {
    private Columns() {}

    public static String text(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    public static <E extends Enum<E>> E constant(Class<E> type, String text) {
        return Enum.valueOf(type, text.toUpperCase(Locale.ROOT));
    }

    public static @Nullable Double latitude(@Nullable Coordinate coordinate) {
        return coordinate == null ? null : coordinate.latitude();
    }

    public static @Nullable Double longitude(@Nullable Coordinate coordinate) {
        return coordinate == null ? null : coordinate.longitude();
    }

    public static @Nullable Coordinate coordinate(@Nullable Double latitude, @Nullable Double longitude) {
        return latitude == null || longitude == null ? null : new Coordinate(latitude, longitude);
    }

    public static List<Double> latitudes(List<Coordinate> corners) {
        return corners.stream().map(Coordinate::latitude).toList();
    }

    public static List<Double> longitudes(List<Coordinate> corners) {
        return corners.stream().map(Coordinate::longitude).toList();
    }

    public static List<Coordinate> corners(Double[] latitudes, Double[] longitudes) {
        return IntStream.range(0, latitudes.length)
                .mapToObj(i -> new Coordinate(latitudes[i], longitudes[i]))
                .toList();
    }

    public static @Nullable Instant instant(@Nullable OffsetDateTime time) {
        return time == null ? null : time.toInstant();
    }

    public static @Nullable Integer unlessZero(int number) {
        return number == 0 ? null : number;
    }

    public static int orZero(@Nullable Integer number) {
        return number == null ? 0 : number;
    }

    public static @Nullable Integer unlessUnlimited(int limit) {
        return limit == Settings.UNLIMITED ? null : limit;
    }

    public static OptionalLong optional(@Nullable Long number) {
        return number == null ? OptionalLong.empty() : OptionalLong.of(number);
    }

    public static Method method(String label) {
        return constant(Method.class, label.replace('-', '_'));
    }
}
