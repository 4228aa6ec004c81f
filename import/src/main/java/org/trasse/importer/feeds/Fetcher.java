package org.trasse.importer.feeds;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.trasse.model.InputException;

/** Gets answers over HTTP, each within a time and up to a size. */
public final class Fetcher {
    public static final Duration USUAL_PATIENCE = Duration.ofSeconds(20);
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    private final Duration patience;
    private final HttpClient following = client(HttpClient.Redirect.NORMAL);
    private final HttpClient staying = client(HttpClient.Redirect.NEVER);

    /** Takes the time that a whole answer may take. */
    public Fetcher(Duration patience) {
        this.patience = patience;
    }

    /** Reads an address that the user has given. The error does not repeat it. */
    static URI address(String text, String where) {
        try {
            var address = new URI(text.strip());
            if (Set.of("http", "https").contains(String.valueOf(address.getScheme()))
                    && address.getHost() != null
                    && address.getUserInfo() == null) {
                return address;
            }
        } catch (URISyntaxException malformed) {
            // It gets the same message as any other address that cannot be used.
        }
        throw new InputException(
                where + " is no address of the form https://host/path. Give one, without a user or password in it.");
    }

    /** Reads the value of a header from the environment. The error does not repeat it. */
    static String secret(Map<String, String> environment, String name) {
        String value = environment.getOrDefault(name, "").strip();
        if (!value.matches("[ -~]*")) {
            throw new InputException(name + " has a line break or a character that is not ASCII. Set it again.");
        }
        return value;
    }

    /**
     * The body of a successful answer. A request with credentials follows no redirect, which could take them to another host.
     *
     * @throws FeedFailure for any other outcome
     */
    byte[] get(URI address, Map<String, String> credentials, String accept, int mostBytes) throws InterruptedException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(address).header("Accept", accept).header("User-Agent", "Trasse");
        credentials.forEach(request::header);
        CompletableFuture<HttpResponse<Optional<byte[]>>> answer = (credentials.isEmpty() ? following : staying)
                .sendAsync(request.build(), head -> new LimitedBody(mostBytes));
        try {
            HttpResponse<Optional<byte[]>> response = answer.get(patience.toMillis(), TimeUnit.MILLISECONDS);
            if (response.statusCode() != 200) {
                throw new FeedFailure(explain(response.statusCode()), response.statusCode(), retryAfter(response));
            }
            byte[] body = response.body()
                    .orElseThrow(() ->
                            new FeedFailure("its answer is larger than the limit of " + (mostBytes >> 20) + " MB."));
            if (body.length == 0) {
                throw new FeedFailure("its answer is empty.");
            }
            return body;
        } catch (TimeoutException e) {
            throw new FeedFailure("it has not answered in full within " + patience.toSeconds() + " s.");
        } catch (ExecutionException e) {
            throw new FeedFailure(
                    e.getCause() instanceof ConnectException
                            ? "it cannot be reached. Check its address and the network."
                            : e.getCause() instanceof SSLException
                                    ? "no secure connection to it can be made. Check its certificate."
                                    : "the connection broke off before its answer was complete.");
        } finally {
            answer.cancel(true);
        }
    }

    private static HttpClient client(HttpClient.Redirect redirects) {
        return HttpClient.newBuilder()
                .followRedirects(redirects)
                .version(HttpClient.Version.HTTP_1_1)
                .build();
    }

    private static String explain(int status) {
        String meaning = switch (status) {
            case 401, 403 -> "so it refuses the credentials. Check them.";
            case 404, 410 -> "so it does not have what was asked for. Check the station or the address.";
            case 429 -> "so it is asked too often. Check whether something else uses the same key.";
            default ->
                status >= 500 ? "which is a fault of its own." : "which Trasse does not follow. Check the address.";
        };
        return "it answers with status " + status + ", " + meaning;
    }

    /** The header gives either seconds or a date. */
    private static Duration retryAfter(HttpResponse<?> response) {
        String text = response.headers().firstValue("Retry-After").orElse("0").strip();
        try {
            Duration asked = text.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(text))
                    : Duration.between(Instant.now(), ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME));
            return Collections.min(List.of(asked, LONGEST_RETRY_AFTER));
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }

    /** Stops reading as soon as a body is too large, which it then gives as empty. */
    private static final class LimitedBody implements HttpResponse.BodySubscriber<Optional<byte[]>> {
        private final int mostBytes;
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private final CompletableFuture<Optional<byte[]>> body = new CompletableFuture<>();
        private Flow.@Nullable Subscription subscription;

        LimitedBody(int mostBytes) {
            this.mostBytes = mostBytes;
        }

        @Override
        public void onSubscribe(Flow.Subscription given) {
            subscription = given;
            given.request(Long.MAX_VALUE);
        }

        @Override
        public void onNext(List<ByteBuffer> buffers) {
            for (ByteBuffer buffer : buffers) {
                if (bytes.size() + buffer.remaining() > mostBytes) {
                    body.complete(Optional.empty());
                    requireNonNull(subscription).cancel();
                    return;
                }
                byte[] part = new byte[buffer.remaining()];
                buffer.get(part);
                bytes.writeBytes(part);
            }
        }

        @Override
        public void onError(Throwable failure) {
            body.completeExceptionally(failure);
        }

        @Override
        public void onComplete() {
            body.complete(Optional.of(bytes.toByteArray()));
        }

        @Override
        public CompletionStage<Optional<byte[]>> getBody() {
            return body;
        }
    }
}
