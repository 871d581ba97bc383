package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.client.GatewayClient;
import dev.driftline.cli.report.TermsReport;
import dev.driftline.contracts.Refusal;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Imports a file of buildings into a portfolio, and waits for their results.",
        sortOptions = false)
final class ImportCommand implements Callable<Integer> {
    private static final List<String> MAPPING_COLUMNS = List.of("table", "code", "target");

    @Mixin
    private final Terminal terminal = new Terminal();

    @Mixin
    private final GatewayOptions gateway = new GatewayOptions();

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "A table (CSV, Excel or Parquet), a shapefile, GeoPackage, GeoJSON, JSON Lines, NRML or ShakeCast"
                            + " XML, or a zip or folder of one; gzip is fine. - is standard input. OED's account and reinsurance"
                            + " files may come with their locations, or later.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"-p", "--portfolio"},
            paramLabel = "NAME",
            description = "Default: the file's name.")
    private @Nullable String portfolio;

    @Option(
            names = "--hazard-map",
            paramLabel = "NAME",
            description = "An uploaded hazard map. Without it or a source model, there is no annual loss.")
    private @Nullable String hazardMap;

    @Option(names = "--source-model", paramLabel = "NAME", description = "An uploaded source model, in place of a map.")
    private @Nullable String sourceModel;

    @Option(names = "--fragility-set", paramLabel = "NAME", description = "An uploaded set whose ids the rows hold.")
    private @Nullable String fragilitySet;

    @Option(names = "--currency", paramLabel = "CODE", description = "For rows that give none.")
    private @Nullable String currency;

    @Option(
            names = "--seismic-zone",
            paramLabel = "ZONE",
            description = "0, 1, 2A, 2B, 3 or 4. With the year built, it gives the design level.")
    private @Nullable String seismicZone;

    @Option(
            names = {"-o", "--option"},
            paramLabel = "NAME=VALUE",
            description = "Any option of docs/formats.md, such as decimal=comma or column.id=Ref.")
    private Map<String, String> options = new LinkedHashMap<>();

    @Option(
            names = "--mappings",
            paramLabel = "FILE",
            description = "Your own mappings, with the columns table, code and target.")
    private @Nullable Path mappings;

    @Option(names = "--dry-run", description = "Only show how the file is read.")
    private boolean dryRun;

    @Option(names = "--rejected", paramLabel = "FILE", description = "Write the rejected rows to this CSV file.")
    private @Nullable Path rejected;

    @Option(names = "--strict", description = "Exit with 1 if any row is rejected or any building fails.")
    private boolean strict;

    @Option(names = "--json", description = "Print the import as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> query = query();
        if (TermsFiles.areAll(files, query)) {
            return sendTerms(query);
        }
        try (PortfolioFile buildings = new PortfolioFile(files, portfolio)) {
            return send(buildings, query);
        }
    }

    private int sendTerms(Map<String, String> query) throws IOException, InterruptedException {
        if (dryRun || rejected != null) {
            throw new CommandException(
                    "--dry-run and --rejected need a file of buildings, and these files hold only terms.");
        }
        JsonNode terms = TermsFiles.put(files, PortfolioFile.requireName(portfolio), query, gateway.connect(terminal));
        if (json) {
            terminal.printJson(terms);
        } else {
            terminal.print(TermsReport.of(terms));
        }
        return 0;
    }

    private int send(PortfolioFile buildings, Map<String, String> query) throws IOException, InterruptedException {
        GatewayClient client = gateway.connect(terminal);
        JsonNode imported = buildings.importInto(client, query, terminal);
        if (json) {
            terminal.printJson(imported);
        } else {
            terminal.print(buildings.report(client, imported));
        }
        if (rejected != null && imported.has("id")) {
            client.download(buildings.path() + "/imports/" + imported.path("id").asText(), "text/csv", rejected);
        }
        boolean flawless = imported.path("rejected").asLong()
                        + imported.at("/progress/failed").asLong()
                == 0;
        return PortfolioFile.succeeded(imported) && (flawless || !strict) ? 0 : 1;
    }

    private Map<String, String> query() throws IOException {
        if (rejected != null && dryRun) {
            throw new CommandException("A dry run keeps no rows, so --rejected cannot go with --dry-run.");
        }
        for (Path file : files) {
            if (rejected != null && Files.exists(rejected) && Files.exists(file) && Files.isSameFile(rejected, file)) {
                throw new CommandException("--rejected would overwrite the file that is being imported.");
            }
        }
        Map<String, String> query = mappings == null ? new LinkedHashMap<>() : readMappings(mappings);
        query.putAll(options);
        query.compute("hazardMap", (name, other) -> hazardMap != null ? hazardMap : other);
        query.compute("sourceModel", (name, other) -> sourceModel != null ? sourceModel : other);
        query.compute("fragilitySet", (name, other) -> fragilitySet != null ? fragilitySet : other);
        query.compute("currency", (name, other) -> currency != null ? currency : other);
        query.compute("seismicZone", (name, other) -> seismicZone != null ? seismicZone : other);
        query.compute("dryRun", (name, other) -> dryRun ? "true" : other);
        return query;
    }

    /** Each row stands for the option {@code table.code=target}. */
    private static Map<String, String> readMappings(Path file) {
        Map<String, String> entries = new LinkedHashMap<>();
        try (Table table = Table.open(
                        PortfolioFile.requireReadable(file), TableOptions.DETECT, MAPPING_COLUMNS::contains);
                Table.Rows rows = table.rows()) {
            int[] columns = MAPPING_COLUMNS.stream().mapToInt(table::column).toArray();
            if (Arrays.stream(columns).anyMatch(column -> column < 0)) {
                throw new CommandException(file + " needs the columns table, code and target.");
            }
            for (Row row = rows.next(); row != null; row = rows.next()) {
                String option =
                        row.requireWhole().text(columns[0]).toLowerCase(Locale.ROOT) + "." + row.text(columns[1]);
                if (entries.put(option, row.text(columns[2])) != null) {
                    throw row.fault(columns[1], "is mapped a second time");
                }
            }
        } catch (Refusal | LimitExceeded e) {
            throw new CommandException(file + ": " + e.getMessage());
        }
        return entries;
    }
}
