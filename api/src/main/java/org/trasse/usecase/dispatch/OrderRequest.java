package org.trasse.usecase.dispatch;

import org.jspecify.annotations.Nullable;
import org.trasse.importer.PricesFile;
import org.trasse.model.orders.Prices;

/**
 * How the orders of a run are to be worked out.
 *
 * @param prices in place of those of the situation; empty to leave those as they are
 * @param noise whether the orders and the baselines are also simulated with varying times
 */
public record OrderRequest(Prices prices, boolean noise) {
    public static final OrderRequest PLAIN = new OrderRequest(Prices.NONE, false);

    /** Takes {@code default} or the path of a file, and null for no prices. */
    public static OrderRequest of(@Nullable String prices, boolean noise) {
        return new OrderRequest(prices == null ? Prices.NONE : PricesFile.read(prices), noise);
    }
}
