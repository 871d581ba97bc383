package dev.driftline.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.cli.report.HazardReport;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.formats.export.CsvOutput;
import dev.driftline.formats.export.HazardCurveCsv;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes the files of {@code driftline hazard} as the answers arrive. Each gets its name only once it is whole, so a run
 * that fails leaves nothing that could be uploaded as a complete map.
 */
final class HazardFiles implements AutoCloseable {
    private final @Nullable Path curvesFolder;
    private final double years;
    private final @Nullable Path tableFile;
    private final Map<Path, OutputStream> unfinished = new LinkedHashMap<>();
    private final Map<Measure, HazardCurveCsv> curves = new HashMap<>();
    private @Nullable CsvOutput table;

    HazardFiles(@Nullable Path curvesFolder, double years, @Nullable Path tableFile) {
        this.curvesFolder = curvesFolder;
        this.years = years;
        this.tableFile = tableFile;
    }

    void add(JsonNode answer) throws IOException {
        for (JsonNode site : answer.path("sites")) {
            if (curvesFolder != null) {
                addCurves(curvesFolder, site);
            }
            if (tableFile != null) {
                addRow(tableFile, site);
            }
        }
    }

    private void addCurves(Path folder, JsonNode site) throws IOException {
        for (JsonNode curve : site.path("curves")) {
            Measure im = new Measure(curve.path("im").asText());
            HazardCurveCsv file = curves.get(im);
            if (file == null) {
                file = new HazardCurveCsv(
                        open(folder.resolve(HazardCurveCsv.fileName(im))), im, numbers(curve.path("levels")), years);
                curves.put(im, file);
            }
            file.site(
                    site.at("/location/lon").asDouble(),
                    site.at("/location/lat").asDouble(),
                    numbers(curve.path("annualRates")));
        }
    }

    private void addRow(Path file, JsonNode site) throws IOException {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        cells.put("id", site.path("id").asText());
        List.of("lat", "lon", "vs30")
                .forEach(
                        name -> cells.put(name, site.path("location").path(name).numberValue()));
        for (JsonNode curve : site.path("curves")) {
            for (JsonNode at : curve.path("atReturnPeriods")) {
                cells.put(
                        HazardReport.withUnit(curve.path("im").asText()) + " at "
                                + at.path("returnPeriod")
                                        .decimalValue()
                                        .stripTrailingZeros()
                                        .toPlainString() + " years",
                        at.path("level").numberValue());
            }
        }
        cells.put("warnings", String.join(" ", site.path("warnings").findValuesAsText("code")));
        if (table == null) {
            table = new CsvOutput(open(file));
            table.row(List.copyOf(cells.keySet()));
        }
        table.row(new ArrayList<>(cells.values()));
    }

    private OutputStream open(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new CommandException(file + " is not a plain file, and will not be replaced.");
        }
        Files.createDirectories(file.toAbsolutePath().resolve("..").normalize());
        OutputStream out = Files.newOutputStream(partial(file));
        unfinished.put(file, out);
        return out;
    }

    /** Hidden, so that the upload of a folder passes it over. */
    private static Path partial(Path file) {
        return file.resolveSibling("." + file.getFileName() + ".part");
    }

    private static Doubles numbers(JsonNode array) {
        return Doubles.generate(array.size(), i -> array.path(i).asDouble());
    }

    /** Gives the files their names, and returns those. */
    List<Path> finish() throws IOException {
        for (HazardCurveCsv file : curves.values()) {
            file.flush();
        }
        if (table != null) {
            table.flush();
        }
        for (Map.Entry<Path, OutputStream> file : unfinished.entrySet()) {
            file.getValue().close();
            Files.move(partial(file.getKey()), file.getKey(), StandardCopyOption.ATOMIC_MOVE);
        }
        return List.copyOf(unfinished.keySet());
    }

    @Override
    public void close() throws IOException {
        for (Map.Entry<Path, OutputStream> file : unfinished.entrySet()) {
            file.getValue().close();
            Files.deleteIfExists(partial(file.getKey()));
        }
    }
}
