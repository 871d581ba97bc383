package dev.driftline.benchmarks.imports;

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

/**
 * Made-up catalog buildings, and a hazard map under them, the same on every run. Each building has its own place, value
 * and policy, and a class at random, so hardly two share a result.
 */
final class Inventory {
    static final int SITES_A_SIDE = 101;
    private static final double DEGREES = 2;
    private static final double[] LEVELS =
            DoubleStream.iterate(0.01, level -> level * 1.35).limit(20).toArray();
    private static final List<String> CLASSES = Catalog.classes().stream()
            .filter(known -> known.hazusType() != null)
            .map(CatalogClass::name)
            .toList();
    private static final List<String> OCCUPANCIES = List.of("RES1", "RES3", "COM1", "COM4", "IND2", "EDU1");

    private Inventory() {}

    static String hazardMap() {
        StringBuilder csv = new StringBuilder("# mean, investigation_time=50.0, imt=PGA\nlon,lat,depth");
        Arrays.stream(LEVELS).forEach(level -> csv.append(",poe-").append((float) level));
        for (int site = 0; site < SITES_A_SIDE * SITES_A_SIDE; site++) {
            double east = DEGREES * (site % SITES_A_SIDE) / (SITES_A_SIDE - 1);
            double north = DEGREES * Math.floorDiv(site, SITES_A_SIDE) / (SITES_A_SIDE - 1);
            double at475Years = 0.1 + 0.1 * east + 0.05 * north;
            csv.append('\n')
                    .append((float) (10 + east))
                    .append(',')
                    .append((float) (43 + north))
                    .append(",0");
            for (double level : LEVELS) {
                double x = Math.log(level / at475Years);
                csv.append(',').append((float) -Math.expm1(-50.0 / 475 * Math.exp(-2 * x - 0.25 * x * x)));
            }
        }
        return csv.toString();
    }

    static void write(Path file, int buildings) throws IOException {
        SplittableRandom random = new SplittableRandom(5);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("id,name,lat,lon,structure,value,currency,occupancy,occupants,deductible,limit,district\n");
            for (int i = 0; i < buildings; i++) {
                int value = random.nextInt(100_000, 5_000_000);
                out.write(String.format(
                        Locale.ROOT,
                        "b%d,Building %d,%.5f,%.5f,%s,%d,EUR,%s,%d,%d,%d,d%d\n",
                        i,
                        random.nextInt(buildings),
                        43 + random.nextDouble(DEGREES),
                        10 + random.nextDouble(DEGREES),
                        CLASSES.get(random.nextInt(CLASSES.size())),
                        value,
                        OCCUPANCIES.get(i % OCCUPANCIES.size()),
                        random.nextInt(1, 60),
                        value / 50,
                        value / 2,
                        i % 40));
            }
        }
    }
}
