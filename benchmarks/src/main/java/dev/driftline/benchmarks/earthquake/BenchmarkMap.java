package dev.driftline.benchmarks.earthquake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The ShakeMap that is posted, with its rectangle and its most shaken point. */
record BenchmarkMap(
        String name, String xml, double west, double south, double east, double north, double peakLat, double peakLon) {
    private static final int COLUMNS = 241;
    private static final int ROWS = 193;

    /** In an attribute, or at the start of a line of data. */
    private static final Pattern LONGITUDE = Pattern.compile("(?m)( lon(?:_min|_max)?=\"|^ *)(-?\\d+(?:\\.\\d+)?)");

    /** A grid, plain or gzipped, whose first columns are longitude, latitude and a motion. */
    static BenchmarkMap read(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            return of(file.getFileName().toString(), new String(in.readAllBytes(), UTF_8));
        }
    }

    /** A made-up map with the size and the place of Loma Prieta's. */
    static BenchmarkMap synthetic() {
        StringBuilder xml = new StringBuilder("""
                <shakemap_grid event_id="synthetic" shakemap_version="1" shakemap_originator="us" shakemap_event_type="SCENARIO">
                <event magnitude="6.9" depth="18" lat="37.04" lon="-121.88" event_timestamp="1989-10-18T00:04:15Z"/>
                <grid_specification lon_min="-125.4" lat_min="34.6" lon_max="-119.4" lat_max="39.4" nlon="241" nlat="193"/>
                <grid_field index="1" name="LON" units="dd"/><grid_field index="2" name="LAT" units="dd"/>
                <grid_field index="3" name="PGA" units="pctg"/><grid_field index="4" name="STDPGA" units="ln(g)"/>
                <grid_field index="5" name="MMI" units="intensity"/>
                <grid_data>
                """);
        for (int row = 0; row < ROWS; row++) {
            for (int column = 0; column < COLUMNS; column++) {
                double lat = 39.4 - 0.025 * row;
                double lon = -125.4 + 0.025 * column;
                double pga = 80 / (1 + 10 * Math.hypot(lat - 37.04, lon + 121.88));
                xml.append(String.format(
                        Locale.ROOT, "%.4f %.4f %.2f 0.5 %.2f\n", lon, lat, pga, 3 + 1.3 * Math.log(pga)));
            }
        }
        return of("synthetic", xml.append("</grid_data></shakemap_grid>").toString());
    }

    /** The same map, some degrees further east. */
    BenchmarkMap movedEast(double degrees) {
        return of(
                name,
                LONGITUDE
                        .matcher(xml)
                        .replaceAll(found -> found.group(1)
                                + BigDecimal.valueOf(degrees)
                                        .add(new BigDecimal(found.group(2)))
                                        .toPlainString()));
    }

    private static BenchmarkMap of(String name, String xml) {
        List<double[]> points = xml.substring(
                        xml.indexOf("<grid_data>") + "<grid_data>".length(), xml.indexOf("</grid_data>"))
                .strip()
                .lines()
                .map(line -> Stream.of(line.strip().split("\\s+", 4))
                        .limit(3)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        double[] first = points.get(0);
        double[] last = points.get(points.size() - 1);
        double[] peak = Collections.max(points, Comparator.comparingDouble(point -> point[2]));
        return new BenchmarkMap(name, xml, first[0], last[1], last[0], first[1], peak[1], peak[0]);
    }
}
