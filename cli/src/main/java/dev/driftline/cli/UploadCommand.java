package dev.driftline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.UploadReport;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "upload",
        description =
                "Uploads hazard curves, Italy's grid, a source model, fragility and vulnerability models, or a record.")
final class UploadCommand implements Callable<Integer> {
    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "A file, a zip or a folder, whose content tells its kind. Several make one upload: a set's"
                    + " models and tables, or hazard curves in several measures. A job.ini brings the files"
                    + " that it names.")
    private List<Path> files = List.of();

    @Option(
            names = "--name",
            description = "Default: the first file's name, without its ending; for a job.ini, its folder's.")
    private @Nullable String name;

    @Option(names = "--add", description = "Keep the other measures of a hazard map of this name.")
    private boolean add;

    @Option(names = "--json", description = "Print what was read as JSON.")
    private boolean json;

    private final Map<String, String> options = new TreeMap<>();

    @Option(names = "--units", description = "Of a record or hazard levels (g, cm/s2, ...), or a grid's ag (g, g/10).")
    void units(String units) {
        options.put("units", units);
    }

    @Option(names = "--dt", paramLabel = "SECONDS", description = "A record's time step.")
    void dt(String dt) {
        options.put("dt", dt);
    }

    @Option(names = "--column", description = "The column of a record's accelerations, from 1; or all, row by row.")
    void column(String column) {
        options.put("column", column);
    }

    @Option(
            names = "--gmm",
            paramLabel = "NAME",
            description = "A source model's one ground-motion model, in place of its logic tree.")
    void gmm(String value) {
        options.put("gmm", value);
    }

    @Option(
            names = "--truncation",
            paramLabel = "SIGMAS",
            description = "Where a source model's scatter is cut, or none. Default: the job's, or 3.")
    void truncation(String value) {
        options.put("truncation", value);
    }

    @Option(
            names = "--max-distance",
            paramLabel = "KM",
            description = "Farther ruptures are left out. Default: the job's, or 300.")
    void maxDistance(String value) {
        options.put("maxDistance", value);
    }

    @Option(names = "--mesh-spacing", paramLabel = "KM", description = "Of faults. Default: the job's, or 5.")
    void meshSpacing(String value) {
        options.put("meshSpacing", value);
    }

    @Option(names = "--area-spacing", paramLabel = "KM", description = "Of area sources. Default: the job's, or 10.")
    void areaSpacing(String value) {
        options.put("areaSpacing", value);
    }

    @Option(names = "--bin-width", paramLabel = "WIDTH", description = "Of magnitudes. Default: the job's, or 0.1.")
    void binWidth(String value) {
        options.put("binWidth", value);
    }

    @Option(
            names = "--option",
            paramLabel = "NAME=VALUE",
            description = "Settles another doubt: im, years, encoding, delimiter, decimal or sheet.")
    void others(Map<String, String> others) {
        options.putAll(others);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (FileToSend upload = FileToSend.ofReferenceData(files)) {
            Path first = files.get(0).toAbsolutePath().normalize();
            boolean usualJob = first.endsWith("job.ini");
            String chosen =
                    name != null ? name : nameOf(usualJob ? first.resolve("..").normalize() : first);
            // A folder may hold other things, but a file that is named is meant.
            if (files.size() > 1 && files.stream().noneMatch(Files::isDirectory)) {
                options.putIfAbsent("everyFile", "true");
            }
            GatewayClient client = gateway.connect(terminal);
            files.forEach(file -> terminal.say("Uploading " + file));
            String query = options.entrySet().stream()
                    .map(option -> "&" + encode(option.getKey()) + "=" + encode(option.getValue()))
                    .collect(Collectors.joining());
            JsonNode entry = client.send(client.request("/v1/uploads/" + encode(chosen) + "?add=" + add + query)
                    .header("Content-Type", "application/octet-stream")
                    .PUT(HttpRequest.BodyPublishers.ofFile(upload.path())));
            if (json) {
                terminal.printJson(entry);
            } else {
                terminal.print(UploadReport.of(entry));
            }
        }
        return 0;
    }

    /** The file's name without its ending, and with a hyphen for what a name cannot hold. */
    static String nameOf(Path file) {
        String name = String.valueOf(file.getFileName())
                .replaceFirst("(?i)(\\.[a-z][a-z0-9]{0,3})?(\\.gz)?$", "")
                .replaceAll("[^A-Za-z0-9._-]+", "-")
                .replaceAll("^[._-]+|-+$", "");
        if (name.isEmpty()) {
            throw new CommandException("No name can be made of " + file + ". Give one with --name.");
        }
        return name;
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
