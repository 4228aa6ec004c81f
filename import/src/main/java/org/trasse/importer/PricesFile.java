package org.trasse.importer;

import java.io.File;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.trasse.importer.internal.source.Errors;
import org.trasse.importer.internal.source.SourceFile;
import org.trasse.importer.internal.source.Value;
import org.trasse.model.InputException;
import org.trasse.model.orders.Price;
import org.trasse.model.orders.Prices;

/** The prices of orders, as an option or a file gives them. */
public final class PricesFile {
    private static final String DEFAULT = "default";
    private static final int MOST_S = 86_400;

    private PricesFile() {}

    /** Takes the word {@code default}, or the path of a file. That may have its prices under the key {@code prices}, as a situation does. */
    public static Prices read(String choice) {
        if (choice.equalsIgnoreCase(DEFAULT)) {
            return Prices.DEFAULT;
        }
        if (!new File(choice).exists()) {
            throw new InputException("--prices is '" + choice + "', but there is no such file. Write '" + DEFAULT
                    + "', or the path of a file of prices.");
        }
        Value root = Value.ofYaml(SourceFile.read(Path.of(choice)));
        if (root.keys().isEmpty()) {
            throw root.error("there is no price in it. Write lines such as 'otherPlatform: 120'.");
        }
        return of(root.keys().equals(List.of("prices")) ? root.get("prices") : root);
    }

    /** Without a value nothing has a price. Among prices that are listed, one that is left out keeps its default. */
    static Prices of(Value value) {
        if (!value.isPresent()) {
            return Prices.NONE;
        }
        if (value.isText(DEFAULT)) {
            return Prices.DEFAULT;
        }
        if (!value.isMap()) {
            throw value.expected("'" + DEFAULT + "', or prices in seconds such as {otherPlatform: 120}");
        }
        var errors = new Errors();
        errors.check(() ->
                value.allowOnly(Stream.of(Price.values()).map(Price::toString).toList()));
        Map<Price, Integer> seconds = new EnumMap<>(Price.class);
        for (Price price : Price.values()) {
            seconds.put(price, errors.or(0, () -> value.get(price.toString()).integerOr(price.defaultS(), 0, MOST_S)));
        }
        errors.throwIfAny();
        return new Prices(seconds);
    }
}
