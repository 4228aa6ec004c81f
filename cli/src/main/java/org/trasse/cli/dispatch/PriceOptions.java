package org.trasse.cli.dispatch;

import org.jspecify.annotations.Nullable;
import org.trasse.usecase.dispatch.OrderRequest;
import picocli.CommandLine.Option;

/** The option that puts prices on orders. */
final class PriceOptions {
    @Option(
            names = "--prices",
            order = 15,
            paramLabel = "default|FILE",
            description =
                    "Give only orders that save more delay than their price (default: those of the situation, or none).")
    private @Nullable String prices;

    OrderRequest request(boolean noise) {
        return OrderRequest.of(prices, noise);
    }
}
