package org.trasse.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.model.history.QueryRows;
import org.trasse.usecase.Workspace;
import org.trasse.usecase.history.Runs;

/** Talks to a live service over HTTP. */
record LiveClient(String url, HttpClient http) {
    LiveClient(String url) {
        this(url, HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());
    }

    /** Empty unless the service answers with success. */
    Optional<JsonNode> get(String path) {
        return send(HttpRequest.newBuilder(URI.create(url + path)));
    }

    Optional<JsonNode> post(String path, String body) {
        return send(HttpRequest.newBuilder(URI.create(url + path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    /** The first value of a query. */
    static long number(Workspace workspace, String query) {
        List<String> values = new ArrayList<>();
        new Runs(workspace).query(query, new QueryRows() {
            @Override
            public void columns(List<QueryRows.Column> columns) {}

            @Override
            public void row(List<@Nullable String> row) {
                values.add(String.valueOf(row.get(0)));
            }
        });
        return Long.parseLong(values.get(0));
    }

    private Optional<JsonNode> send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .handle((answer, failure) -> Optional.ofNullable(answer)
                        .filter(each -> each.statusCode() == 200)
                        .map(each -> Processes.json(each.body())))
                .join();
    }
}
