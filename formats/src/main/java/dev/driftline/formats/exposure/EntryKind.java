package dev.driftline.formats.exposure;

import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.archive.Archive;
import dev.driftline.formats.exposure.columns.BuildingField;
import dev.driftline.formats.exposure.columns.ColumnConvention;
import dev.driftline.formats.exposure.rows.GeoJsonFeatures;
import dev.driftline.formats.exposure.rows.ShakeCastFacilities;
import dev.driftline.formats.gis.GeoPackage;
import dev.driftline.formats.gis.Shapefile;
import dev.driftline.formats.parquet.ParquetFile;
import dev.driftline.formats.table.Heading;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.terms.TermsFile;
import dev.driftline.formats.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one file of a zip is to an import. It is told from the content, but for the companions of a shapefile. */
enum EntryKind {
    EXPOSURE_MODEL,
    SHAPEFILE,
    /** Any other file that is plainly of buildings. */
    BUILDINGS,
    /** An OED account, reinsurance info or reinsurance scope file. */
    OED_TERMS,
    /** A table that may be of buildings, under names that are not known. */
    OTHER_TABLE,
    /** A file that may be of buildings, but cannot be opened. */
    UNREADABLE,
    SHAPEFILE_PART,
    OTHER;

    private static final Set<String> PARTS = Set.of("shx", "dbf", "prj", "cpg", "sbn", "sbx", "qix", "qpj", "qmd");
    private static final Set<String> DATA = Set.of("csv", "tsv", "xls", "xlsx", "xml", "json", "geojson", "parquet");
    private static final Set<BuildingField> CLASSES = Set.of(
            BuildingField.STRUCTURE,
            BuildingField.STRUCTURE_TYPE,
            BuildingField.TAXONOMY,
            BuildingField.CONSTRUCTION_CODE);

    static EntryKind of(Archive.Entry entry, BuildingFiles files) {
        Path path = entry.path();
        try {
            if (PARTS.contains(entry.extension())) {
                return SHAPEFILE_PART;
            } else if (Shapefile.recognises(path)) {
                return SHAPEFILE;
            } else if (GeoPackage.recognises(path)) {
                return BUILDINGS;
            } else if (ParquetFile.recognises(path)) {
                try (ParquetFile file = ParquetFile.open(path)) {
                    return ofTable(file.columns(), files);
                }
            }
            return Table.isWorkbook(path) ? ofTable(path, files) : ofText(files.text(path), files);
        } catch (UnreadableFile e) {
            return DATA.contains(entry.extension()) ? UNREADABLE : OTHER;
        }
    }

    private static EntryKind ofText(TextFile text, BuildingFiles files) {
        String start = text.start(4096);
        if (start.startsWith("<")) {
            String subject = BuildingFiles.subject(text);
            return subject.equals("exposureModel")
                    ? EXPOSURE_MODEL
                    : ShakeCastFacilities.isRoot(subject) ? BUILDINGS : OTHER;
        } else if (start.startsWith("{")) {
            boolean submissions = start.lines().findFirst().orElse("").contains("\"buildingId\"");
            return submissions || GeoJsonFeatures.recognises(text) ? BUILDINGS : OTHER;
        }
        return ofTable(text.path(), files);
    }

    private static EntryKind ofTable(Path path, BuildingFiles files) {
        try (Table table = files.table(path)) {
            return ofTable(table.header(), files);
        }
    }

    private static EntryKind ofTable(List<String> header, BuildingFiles files) {
        Set<String> keys = header.stream()
                .limit(1000)
                .map(name -> files.isKnown(Table.key(name))
                        ? Table.key(name)
                        : Heading.of(name).key())
                .collect(Collectors.toSet());
        if (TermsFile.Kind.of(keys) != null) {
            return OED_TERMS;
        }
        boolean describesBuildings = Stream.of(BuildingField.values())
                .filter(field -> CLASSES.contains(field) || field.kind() == BuildingField.Kind.MONEY)
                .flatMap(field -> Stream.of(ColumnConvention.values()).flatMap(way -> field.names(way).stream()))
                .anyMatch(keys::contains);
        long known = keys.stream().filter(files::isKnown).count();
        return describesBuildings && known > 1 ? BUILDINGS : known > 0 && keys.size() > 1 ? OTHER_TABLE : OTHER;
    }
}
