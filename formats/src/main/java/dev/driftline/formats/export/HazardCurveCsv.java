package dev.driftline.formats.export;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import java.io.BufferedWriter;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;

/** Writes the hazard curves of one measure as OpenQuake's {@code hazard_curve} export, which can be uploaded as a map. */
public final class HazardCurveCsv implements Flushable {
    private final Writer out;
    private final double years;

    /** Writes the two lines of the header. The caller flushes this, and closes the stream. */
    public HazardCurveCsv(OutputStream stream, Measure im, Doubles levels, double years) throws IOException {
        this.out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
        this.years = years;
        out.write("#" + ",".repeat(levels.size() + 2) + "\"generated_by='Driftline', kind='mean', investigation_time="
                + years + ", imt='" + im + "'\"\r\nlon,lat,depth");
        for (double level : levels.toArray()) {
            out.write(",poe-" + plain(level));
        }
        out.write("\r\n");
    }

    /** The name that OpenQuake gives such a file. */
    public static String fileName(Measure im) {
        return "hazard_curve-mean-" + im + ".csv";
    }

    /** Writes a site's probabilities of exceeding each level within the years, from the annual rates. */
    public void site(double lon, double lat, Doubles annualRates) throws IOException {
        out.write(plain(lon) + "," + plain(lat) + ",0");
        for (double rate : annualRates.toArray()) {
            out.write("," + (0 - Math.expm1(-rate * years)));
        }
        out.write("\r\n");
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).toPlainString();
    }
}
