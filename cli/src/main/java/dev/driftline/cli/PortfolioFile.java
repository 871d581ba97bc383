package dev.driftline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.client.GatewayException;
import dev.driftline.cli.report.ImportReport;
import dev.driftline.cli.report.PortfolioReport;
import dev.driftline.cli.stack.Progress;
import dev.driftline.contracts.submission.Names;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A file or folder of buildings, and the portfolio that it goes into. It is streamed: the gateway reads it. */
final class PortfolioFile implements AutoCloseable {
    private static final int SECONDS_BETWEEN_REPORTS = 3;
    private static final int WORST_SHOWN = 5;

    private final @Nullable FileToSend file;
    private final String portfolio;

    /** The path {@code -} stands for standard input. */
    PortfolioFile(Path file, @Nullable String portfolio) throws IOException {
        this(List.of(file), portfolio);
    }

    /** Several files go as one zip, and need the portfolio's name. */
    PortfolioFile(List<Path> files, @Nullable String portfolio) throws IOException {
        Path file = files.get(0);
        boolean piped = file.toString().equals("-");
        this.portfolio = portfolio != null || files.size() > 1
                ? requireNonNullElse(portfolio, "")
                : String.valueOf(file.toAbsolutePath().normalize().getFileName())
                        .replaceFirst("(?i)\\.[a-z]+(\\.gz)?$", "")
                        .replaceAll("[^\\w.-]+", "-");
        requireName(this.portfolio);
        this.file = files.size() > 1 ? FileToSend.of(files) : piped ? null : FileToSend.ofBuildings(file);
    }

    static String requireName(@Nullable String portfolio) {
        if (portfolio == null || !portfolio.matches(Names.KEY)) {
            throw new CommandException("Name the portfolio with --portfolio: " + Names.KEY_MEANING + ".");
        }
        return portfolio;
    }

    static String route(String portfolio) {
        return "/v1/portfolios/" + portfolio;
    }

    /** Empty, or with its question mark. */
    static String query(Map<String, String> options) {
        return options.entrySet().stream()
                .map(option ->
                        URLEncoder.encode(option.getKey(), UTF_8) + "=" + URLEncoder.encode(option.getValue(), UTF_8))
                .collect(Collectors.joining("&", options.isEmpty() ? "" : "?", ""));
    }

    static Path requireReadable(Path file) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new CommandException(file + (Files.exists(file) ? " is not a readable file." : " does not exist."));
        }
        return file;
    }

    static boolean succeeded(JsonNode imported) {
        return imported.path("status").asText().equals("done")
                && imported.path("accepted").asLong() > 0;
    }

    /** The portfolio's route. */
    String path() {
        return route(portfolio);
    }

    /** The finished import. */
    JsonNode importInto(GatewayClient client, Map<String, String> options, Progress progress)
            throws IOException, InterruptedException {
        BodyPublisher body =
                file == null ? BodyPublishers.ofInputStream(() -> System.in) : BodyPublishers.ofFile(file.path());
        String before = latest(client).path("id").asText();
        // The POST is not answered until every row is sent, so meanwhile the progress is asked for beside it.
        ScheduledExecutorService watcher = Executors.newSingleThreadScheduledExecutor();
        ScheduledFuture<?> watch = watcher.scheduleWithFixedDelay(
                () -> sayProgress(client, before, progress),
                SECONDS_BETWEEN_REPORTS,
                SECONDS_BETWEEN_REPORTS,
                TimeUnit.SECONDS);
        try {
            return client.postAndAwait(
                    path() + "/imports" + query(options), "application/octet-stream", body, pending -> {
                        watch.cancel(true);
                        progress.say(ImportReport.progress(pending));
                    });
        } finally {
            watcher.shutdownNow();
        }
    }

    private void sayProgress(GatewayClient client, String before, Progress progress) {
        try {
            JsonNode latest = latest(client);
            progress.say(
                    latest.path("id").asText().equals(before)
                            ? "Uploading and checking the file"
                            : ImportReport.progress(latest));
        } catch (GatewayException e) {
            progress.say("No word of the progress: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private JsonNode latest(GatewayClient client) throws InterruptedException {
        return client.send(client.request(path() + "/imports")).path("items").path(0);
    }

    /** How the file was read, and then the portfolio as it now stands. */
    String report(GatewayClient client, JsonNode imported) throws InterruptedException {
        String report = ImportReport.of(imported);
        if (imported.path("dryRun").asBoolean() || !succeeded(imported)) {
            return report;
        }
        return report + "\n\n"
                + PortfolioReport.of(
                        client.send(client.request(path())),
                        client.send(client.request(path() + "/buildings?sort=-annualLoss&limit=" + WORST_SHOWN)),
                        client.send(client.request(path() + "/buildings?status=failed&limit=" + WORST_SHOWN)));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
