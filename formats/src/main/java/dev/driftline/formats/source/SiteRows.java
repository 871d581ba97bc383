package dev.driftline.formats.source;

import dev.driftline.contracts.result.Warning;
import dev.driftline.contracts.submission.Location;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.table.Degrees;
import dev.driftline.formats.table.NearMisses;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.TableOptions;
import dev.driftline.formats.upload.UnusedColumns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A table of sites at which hazard is wanted. Other columns are left alone, so a table of buildings will do. */
public record SiteRows(List<Site> sites, List<Warning> warnings) {
    private static final Pattern KNOWN_COLUMN = Pattern.compile("id|lat|latitude|lon|longitude|vs30");

    /** A site without an id of its own is numbered from 1. */
    public record Site(String id, Location location) {}

    /** One bad row refuses the file. */
    public static SiteRows read(Path file, TableOptions options) {
        try (Table table = Table.open(file, options, KNOWN_COLUMN.asMatchPredicate());
                Table.Rows rows = table.dataRows()) {
            int id = table.column("id", "siteId", "customSiteId", "name");
            int lat = table.column("lat", "latitude");
            int lon = table.column("lon", "longitude", "long", "lng");
            int vs30 = table.column("vs30");
            if (lat < 0 || lon < 0) {
                throw new UnreadableFile("A table of sites needs a header with the columns lat and lon."
                        + UnusedColumns.nearMisses(table, "lat", "lon"));
            }
            table.belowThousand(lat, lon);
            List<Site> sites = new ArrayList<>();
            Summaries summaries = new Summaries();
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if ((row.isNumber(lat) && row.isNumber(lon)) || !summaries.passesOver(row, 0, id, lat, lon)) {
                    sites.add(new Site(
                            row.text(id).isEmpty() ? String.valueOf(sites.size() + 1) : row.text(id),
                            location(row.requireWhole(), lat, lon, vs30)));
                }
            }
            if (sites.isEmpty()) {
                throw new UnreadableFile("The file holds no sites: it has a header and no rows.");
            }
            List<Warning> warnings = new ArrayList<>(table.warnings());
            warnings.addAll(summaries.warnings());
            warnings.addAll(NearMisses.warnings(table.header(), vs30 < 0 ? List.of("vs30") : List.of()));
            return new SiteRows(List.copyOf(sites), List.copyOf(warnings));
        }
    }

    private static Location location(Row row, int lat, int lon, int vs30) {
        return new Location(
                row.degrees(lat, Degrees.LATITUDE),
                row.degrees(lon, Degrees.LONGITUDE),
                row.isMissing(vs30) ? null : row.within(vs30, row.measure(vs30, Quantity.SPEED), 10, 10_000));
    }
}
