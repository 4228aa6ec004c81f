package org.trasse.importer.internal.opendata;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.trasse.importer.internal.source.Read;
import org.trasse.model.ImportReport;
import org.trasse.model.infrastructure.Infrastructure;

/**
 * DB's open tables, as another source of topology draws on them.
 *
 * @param positions for each line, what takes its kilometrage, in metres, to true positions
 */
public record OpenData(Read<Infrastructure> read, Map<Integer, IntUnaryOperator> positions) {
    public static final OpenData NONE =
            new OpenData(new Read<>(Infrastructure.EMPTY, new ImportReport(Map.of(), List.of())), Map.of());
}
