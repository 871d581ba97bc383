package dev.driftline.formats.earthquake;

import static dev.driftline.formats.earthquake.EarthquakeFaults.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.earthquake.Earthquake;
import dev.driftline.contracts.json.StrictJson;
import dev.driftline.contracts.submission.Names;
import dev.driftline.engine.internal.hazard.groundmotion.SourceDistance;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.Spool;
import dev.driftline.formats.xml.MalformedXml;
import dev.driftline.formats.xml.XmlReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads any file that reports an earthquake: Driftline's JSON, USGS GeoJSON, QuakeML, a ShakeMap's grid or rupture, an
 * NRML rupture, or a zip of one. It tells the format from the content.
 *
 * <p>Threads share one instance, so that the maps being read share one budget of memory. A read that waits ten
 * seconds for its part throws {@code ReaderBusy}. A faulty file throws a {@link Refusal} that names the fault.
 */
public final class EarthquakeReader {
    private static final String FORMATS =
            "Send a source as JSON, USGS GeoJSON, QuakeML, a ShakeMap's grid.xml or rupture.json, an NRML rupture, or a zip of one.";

    private static final int LARGE_JSON = 100_000;
    private static final double FARTHEST_EPICENTRE_KM = 50;

    private final Object largeJson = new Object();
    private final int maxPoints;
    private final int maxSourceBytes;
    private final MapMemory memory;

    public EarthquakeReader(int maxPoints, int maxSourceBytes) {
        this.maxPoints = maxPoints;
        this.maxSourceBytes = maxSourceBytes;
        this.memory = new MapMemory(maxPoints);
    }

    /**
     * Reads a report and hands it to {@code use}. Maps share a budget of heap, of which this one's part is held until
     * {@code use} returns: publish the report there, and keep no reference to its map.
     *
     * @param uncertainty the {@code uncertainty.xml} that goes with a grid
     * @param id picks one of several events, or replaces the id of a file's only one
     * @throws Refusal if a file is at fault
     * @throws LimitExceeded past a limit
     */
    public <T> T read(Spool body, @Nullable Spool uncertainty, @Nullable String id, Function<EarthquakeReport, T> use) {
        return read(body, uncertainty, null, id, use);
    }

    /** The same, with the {@code rupture.json} or NRML rupture that goes with a source. */
    public <T> T read(
            Spool body,
            @Nullable Spool uncertainty,
            @Nullable Spool rupture,
            @Nullable String id,
            Function<EarthquakeReport, T> use) {
        if (id != null && !id.matches(Names.KEY)) {
            throw refusal("The parameter id must be " + Names.KEY_MEANING + ", but is " + Problems.quote(id) + ".");
        }
        try (MapMemory.Lease lease = memory.lease();
                ReportFiles files = new ReportFiles()) {
            ReportFiles.Found found = files.find(
                    body.path(),
                    uncertainty == null ? null : uncertainty.path(),
                    rupture == null ? null : rupture.path());
            EarthquakeReport report = report(found.report(), found.uncertainty(), new SourceBuilder(id), lease);
            return use.apply(found.rupture() == null ? report : withRupture(report, found.rupture()));
        }
    }

    private EarthquakeReport withRupture(EarthquakeReport report, Path rupture) {
        if (report.map() != null) {
            throw refusal("A rupture goes with a source. A ShakeMap gives the shaking itself, and takes none.");
        }
        String file = "The rupture file";
        SourceBuilder source = SourceBuilder.from(report);
        try (BoundedInput in = open(rupture)) {
            if (in.firstCharacter() == '<') {
                in.xmlRoot().finish(); // within the bound on a source's size
                new NrmlRupture(rupture).addTo(source);
            } else {
                synchronized (largeJson) {
                    ShakeMapRupture.addTo(source, tree(rupture));
                }
            }
        } catch (MalformedXml e) {
            throw EarthquakeFaults.malformed(file, e);
        } catch (IOException e) {
            throw EarthquakeFaults.damaged(file, e);
        }
        Earthquake joined = source.bind();
        double km = SourceDistance.of(joined).to(joined.lat(), joined.lon());
        if (km > FARTHEST_EPICENTRE_KM) {
            source.warn(
                    "rupture-far",
                    "The rupture lies " + Math.round(km)
                            + " km from the epicentre. Check that it is this earthquake's.");
        }
        return source.report(null);
    }

    private EarthquakeReport report(
            Path body, @Nullable Path uncertainty, SourceBuilder source, MapMemory.Lease lease) {
        try (BoundedInput in = open(body)) {
            int first = in.firstCharacter();
            if (first == '{' || first == '[') {
                requireAlone(uncertainty);
                // A tree takes many times its bytes, so large documents are parsed one at a time.
                synchronized (Files.size(body) > LARGE_JSON ? largeJson : in) {
                    if (isShakeMapRupture(body)) {
                        return ShakeMapRupture.read(tree(body), source);
                    }
                    Optional<JsonNode> feature = SavedFeed.pick(in, source);
                    return feature.isPresent() ? UsgsFeature.read(feature.get(), source) : json(body, source);
                }
            } else if (first != '<') {
                throw refusal((first < 0 ? "The file is empty. " : "The file is neither JSON nor XML. ") + FORMATS);
            }
            XmlReader xml = in.xmlRoot();
            if (xml.name().equals(GridHeader.ROOT)) {
                return map(
                        new GridFile(GridHeader.read(xml, "The grid", maxPoints), xml, in), uncertainty, source, lease);
            } else if (xml.name().equalsIgnoreCase("quakeml")) {
                requireAlone(uncertainty);
                return QuakeMl.read(xml, in, source);
            } else if (xml.name().equalsIgnoreCase("nrml")) {
                requireAlone(uncertainty);
                xml.finish(); // within the bound on a source's size
                return new NrmlRupture(body).alone(source);
            }
            throw refusal("The XML's root element is " + Problems.quote(xml.name()) + ". " + FORMATS);
        } catch (MalformedXml e) {
            throw EarthquakeFaults.malformed("The file", e);
        } catch (IOException e) {
            throw EarthquakeFaults.damaged("The file", e);
        }
    }

    private EarthquakeReport map(
            GridFile grid, @Nullable Path uncertainty, SourceBuilder source, MapMemory.Lease lease) {
        ShakeMapReader reader = new ShakeMapReader(grid.header(), source, lease);
        reader.readGrid(grid);
        if (uncertainty != null) {
            String file = "The uncertainty file";
            try (BoundedInput in = open(uncertainty)) {
                XmlReader second = in.firstCharacter() == '<' ? in.xmlRoot() : null;
                if (second == null || !second.name().equals(GridHeader.ROOT)) {
                    throw refusal(file + " is not a ShakeMap's uncertainty.xml.");
                }
                reader.readUncertainty(new GridFile(GridHeader.read(second, file, maxPoints), second, in));
            } catch (MalformedXml e) {
                throw EarthquakeFaults.malformed(file, e);
            } catch (IOException e) {
                throw EarthquakeFaults.damaged(file, e);
            }
        }
        return reader.report();
    }

    private BoundedInput open(Path file) throws IOException {
        return new BoundedInput(file, maxSourceBytes);
    }

    /** Only a feed may be larger than a source. */
    private boolean isShakeMapRupture(Path file) throws IOException {
        try (BoundedInput in = open(file)) {
            return Files.size(file) <= maxSourceBytes && ShakeMapRupture.recognises(in);
        }
    }

    private JsonNode tree(Path file) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (BoundedInput in = open(file);
                Writer out = new OutputStreamWriter(bytes, UTF_8)) {
            in.text().transferTo(out);
        }
        return StrictJson.parse(bytes.toByteArray());
    }

    private EarthquakeReport json(Path file, SourceBuilder source) throws IOException {
        JsonNode document = tree(file);
        if (document.path("type").asText().strip().equalsIgnoreCase("Feature")) {
            return UsgsFeature.read(document, source);
        }
        if (source.chosenId() != null && document instanceof ObjectNode fields) {
            fields.put("id", source.chosenId());
        }
        return new EarthquakeReport(SourceJson.read(document), null, List.of());
    }

    private static void requireAlone(@Nullable Path uncertainty) {
        if (uncertainty != null) {
            throw refusal("An uncertainty file goes with a ShakeMap grid, but the other file is not one.");
        }
    }
}
