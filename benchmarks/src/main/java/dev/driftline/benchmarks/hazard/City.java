package dev.driftline.benchmarks.hazard;

import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.catalog.CatalogClass;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Made-up catalog buildings across 30 km around Lae, in Papua New Guinea, the same on every run. */
final class City {
    private static final double SOUTH = -6.80;
    private static final double WEST = 146.85;
    private static final double DEGREES = 0.27;
    private static final int MAP_SITES_A_SIDE = 28;
    private static final double[] MAP_LEVELS =
            DoubleStream.iterate(0.01, level -> level * 1.35).limit(20).toArray();
    private static final List<String> CLASSES = Catalog.classes().stream()
            .filter(known -> known.hazusType() != null)
            .map(CatalogClass::name)
            .toList();

    private City() {}

    /** A hazard map of the city, with about the source model's hazard. */
    static String hazardMap() {
        StringBuilder csv = new StringBuilder("# mean, investigation_time=1.0, imt=PGA\nlon,lat,depth");
        Arrays.stream(MAP_LEVELS).forEach(level -> csv.append(",poe-").append((float) level));
        for (int row = 0; row < MAP_SITES_A_SIDE; row++) {
            for (int column = 0; column < MAP_SITES_A_SIDE; column++) {
                csv.append(String.format(Locale.ROOT, "\n%.2f,%.2f,0", WEST + 0.01 * column, SOUTH + 0.01 * row));
                for (double level : MAP_LEVELS) {
                    double x = Math.log(level / (1 + 0.003 * row + 0.002 * column));
                    csv.append(',').append((float) -Math.expm1(-Math.exp(-2.4 * x - 0.15 * x * x) / 475));
                }
            }
        }
        return csv.toString();
    }

    /** Each building has a Vs30 of its own from 180 to 800 m/s, or all have 760. */
    static void write(Path file, int buildings, boolean ownVs30) throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,lat,lon,vs30,structure,value,currency,occupancy,occupants\n");
            for (int i = 0; i < buildings; i++) {
                out.write(String.format(
                        Locale.ROOT,
                        "b%d,%.5f,%.5f,%.1f,%s,%d,USD,RES3,%d\n",
                        i,
                        SOUTH + random.nextDouble(DEGREES),
                        WEST + random.nextDouble(DEGREES),
                        ownVs30 ? random.nextDouble(180, 800) : 760,
                        CLASSES.get(random.nextInt(CLASSES.size())),
                        random.nextInt(100_000, 5_000_000),
                        random.nextInt(1, 60)));
            }
        }
    }
}
