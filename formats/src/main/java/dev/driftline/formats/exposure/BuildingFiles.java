package dev.driftline.formats.exposure;

import dev.driftline.contracts.result.Warning;
import dev.driftline.formats.Options;
import dev.driftline.formats.Spool;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.exposure.columns.BuildingField;
import dev.driftline.formats.exposure.rows.GeoJsonFeatures;
import dev.driftline.formats.exposure.rows.LayerRecords;
import dev.driftline.formats.exposure.rows.NrmlExposure;
import dev.driftline.formats.exposure.rows.PropertyRows;
import dev.driftline.formats.exposure.rows.RowSource;
import dev.driftline.formats.exposure.rows.ShakeCastFacilities;
import dev.driftline.formats.exposure.rows.TableRows;
import dev.driftline.formats.exposure.rows.TruncatedNames;
import dev.driftline.formats.gis.GeoPackage;
import dev.driftline.formats.gis.Layer;
import dev.driftline.formats.gis.Projection;
import dev.driftline.formats.gis.Shapefile;
import dev.driftline.formats.parquet.ParquetFile;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.terms.TermsReader;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.xml.XmlReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Opens a file of buildings in any format, which it tells from the content. A fault throws {@link UnreadableFile}. */
final class BuildingFiles {
    private final ImportOptions options;
    private final Classifier classifier;
    private final int longestSubmission;
    private final Set<String> namedByUser;
    private final TermsReader termsReader;
    private final InventoryReader.Sink sink;

    /** {@code sink} takes the account and reinsurance files that a zip holds beside its buildings. */
    BuildingFiles(ImportOptions options, Classifier classifier, int longestSubmission, InventoryReader.Sink sink) {
        this.sink = sink;
        this.termsReader = new TermsReader(options.table(), sink::rowsRead);
        this.options = options;
        this.classifier = classifier;
        this.longestSubmission = longestSubmission;
        this.namedByUser = options.columns().values().stream().map(Table::key).collect(Collectors.toSet());
    }

    BuildingFile open(Path path) {
        if (Archive.isArchive(path)) {
            Archive archive = Archive.open(path);
            return EnclosedFile.of(
                    archive::close, warnings -> new BuildingArchive(archive, this, options).open(warnings));
        } else if (options.get("file") != null) {
            throw Options.invalid("file", "goes with a zip only");
        }
        return single(path);
    }

    /** A file of terms whose header lies below a title looks like no table of buildings, so it is looked at again. */
    boolean holdsTerms(Archive.Entry entry, @Nullable EntryKind kind) {
        return kind == EntryKind.OED_TERMS
                || ((kind == EntryKind.OTHER_TABLE || kind == EntryKind.OTHER)
                        && termsReader.kindOf(entry.path()) != null);
    }

    void readTerms(List<Archive.Entry> entries) {
        if (!entries.isEmpty()) {
            sink.terms(termsReader.read(entries));
        }
    }

    /** A file that needs no other. */
    BuildingFile single(Path path) {
        if (GeoPackage.recognises(path)) {
            GeoPackage layer = GeoPackage.open(path, options.get("layer"));
            return layer(layer, layer.columns(), "GeoPackage", List.of());
        } else if (options.get("layer") != null) {
            throw layerWithoutGeoPackage();
        } else if (ParquetFile.recognises(path)) {
            ParquetFile layer = ParquetFile.open(path);
            return layer(layer, layer.columns(), "Parquet", List.of());
        } else if (Shapefile.recognises(path)) {
            throw new UnreadableFile("This is one part of a shapefile. Send the .shp in one zip with its .dbf, .shx and"
                    + " .prj, or give it to ./driftline import.");
        } else if (Table.isWorkbook(path)) {
            return mapped(new TableRows(table(path), Spool.isZip(path) ? "xlsx" : "xls"));
        }
        TextFile text = text(path);
        String start = text.start(4096);
        if (start.startsWith("<")) {
            return ShakeCastFacilities.isRoot(subject(text))
                    ? mapped(new PropertyRows(text, new ShakeCastFacilities(text)))
                    : exposure(List.of(NrmlExposure.Model.alone(text)));
        } else if (GeoJsonFeatures.recognises(text)) {
            return mapped(new PropertyRows(text, new GeoJsonFeatures(text)));
        } else if (start.startsWith("{") || start.matches("(?s)\\[\\s*[{\\]].*")) {
            return new JsonLines(text, options, longestSubmission);
        }
        return mapped(new TableRows(Table.open(text, options.table(), this::isKnown), "text"));
    }

    private static RuntimeException layerWithoutGeoPackage() {
        return Options.invalid("layer", "goes with a GeoPackage only. The option 'file' names one file of a zip");
    }

    BuildingFile exposure(List<NrmlExposure.Model> models) {
        return mapped(new PropertyRows(models.get(0).text(), new NrmlExposure(models, namedByUser)));
    }

    BuildingFile shapefile(Archive archive, Archive.Entry shp) {
        if (options.get("layer") != null) {
            throw layerWithoutGeoPackage();
        }
        Shapefile layer = new Shapefile(archive, shp, options.get("encoding"));
        TruncatedNames names = new TruncatedNames(layer.columns(), this::isKnown);
        return layer(layer, names.names(), "shapefile", names.warnings());
    }

    private BuildingFile layer(Layer layer, List<String> columns, String container, List<Warning> ofNames) {
        return EnclosedFile.of(layer::close, warnings -> {
            Projection projection = layer.projection();
            warnings.addAll(layer.warnings());
            warnings.addAll(projection == null ? List.of() : projection.warnings());
            warnings.addAll(ofNames);
            return mapped(new TableRows(Table.of(new LayerRecords(layer, columns), options.table()), container));
        });
    }

    private BuildingFile mapped(RowSource rows) {
        return MappedRows.of(rows, options, classifier);
    }

    TextFile text(Path path) {
        return TextFile.of(path, options.get("encoding"));
    }

    Table table(Path path) {
        return Table.open(path, options.table(), this::isKnown);
    }

    boolean isKnown(String key) {
        return !key.isEmpty() && (namedByUser.contains(key) || BuildingField.isKnownName(key));
    }

    /** The name of an XML file's root element, or of the first within NRML's. */
    static String subject(TextFile text) {
        try (Reader in = text.open()) {
            XmlReader xml = XmlReader.of(in);
            return xml.nextElement() && (!xml.name().equals("nrml") || xml.nextElement()) ? xml.name() : "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
