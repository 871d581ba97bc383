package dev.driftline.formats.reference;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.Accelerogram;
import dev.driftline.formats.LimitExceeded;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.text.TextFile;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads accelerograms that describe themselves: PEER's AT2, and the Engineering Strong Motion database's ASCII. */
final class RecordFiles {
    private static final String NUMBER = "([-+.\\dEe]+)";

    /** NGA-West2 and the first PEER database name each number; NGA-West1 puts the numbers first. */
    private static final List<Pattern> PEER_COUNTS = List.of(
            Pattern.compile("(?im)^\\W*NPTS\\h*=\\h*(\\d{1,9})[\\h,;]*DT\\h*=\\h*" + NUMBER + ".*$"),
            Pattern.compile("(?im)^\\h*(\\d{1,9})[\\h,]+" + NUMBER + "[\\h,]+NPTS\\W+DT.*$"));

    private static final Pattern ESM_FIELD = Pattern.compile("([A-Z][A-Z0-9_/^]*)\\h*:(.*)");
    private static final Pattern OTHER_MOTION = Pattern.compile("(?i)velocity|displacement|spectr(?:um|a)");
    private static final Pattern OTHER_SERIES =
            Pattern.compile("(?im)^\\h*(?:(?:velocity|displacement) time|DATA_TYPE:\\h*+(?!ACCELERATION\\h*$)\\w)");

    /** Fixed-width columns leave no blank before a minus sign. */
    private static final Pattern RUN_TOGETHER = Pattern.compile("(?<=\\d)-");

    private static final int MOST_HEADER_LINES = 200;
    private static final long LARGEST_FILE = 32_000_000;
    private static final double LONGEST_STEP = 0.1;
    private static final double SHORTEST_STEP = 1e-5;
    private static final double STRONGEST_PEAK = 10;

    private RecordFiles() {}

    static boolean isPeer(String start) {
        return PEER_COUNTS.stream().anyMatch(counts -> counts.matcher(start).find());
    }

    static boolean isEsm(String start) {
        return start.contains("SAMPLING_INTERVAL_S:");
    }

    /** Whether the start of a PEER or ESM file says that it holds velocities, displacements or a spectrum. */
    static boolean isOtherMotion(String start) {
        return OTHER_SERIES.matcher(start).find();
    }

    static Accelerogram peer(TextFile file, ReadContext context) {
        List<String> lines = lines(file);
        for (int i = 0; i < Math.min(lines.size(), MOST_HEADER_LINES); i++) {
            for (Pattern style : PEER_COUNTS) {
                Matcher counts = style.matcher(lines.get(i));
                if (counts.find()) {
                    String header = String.join("\n", lines.subList(0, i));
                    requireAcceleration(header);
                    Doubles values = values(lines, i + 1, Integer.parseInt(counts.group(1)), context);
                    return record(
                            values, PlainValues.number(counts.group(2), "DT"), AccelerationUnit.in(header), context);
                }
            }
        }
        throw new UnreadableFile("The file has no line with NPTS and DT.");
    }

    static Accelerogram esm(TextFile file, ReadContext context) {
        List<String> lines = lines(file);
        Map<String, String> fields = new HashMap<>();
        int line = 0;
        for (; line < lines.size() && !PlainValues.isNumber(lines.get(line).strip()); line++) {
            Matcher field = ESM_FIELD.matcher(lines.get(line).strip());
            if (field.matches() && !field.group(2).isBlank()) {
                fields.put(field.group(1), field.group(2).strip());
            }
        }
        String type = fields.getOrDefault("DATA_TYPE", "ACCELERATION");
        if (!type.equalsIgnoreCase("ACCELERATION")) {
            throw new UnreadableFile("The file's DATA_TYPE is " + Problems.quote(type) + ", not ACCELERATION.");
        }
        String dt = fields.get("SAMPLING_INTERVAL_S");
        String units = fields.get("UNITS");
        return record(
                values(lines, line, (int) PlainValues.number(fields.getOrDefault("NDATA", ""), "NDATA"), context),
                dt == null ? null : PlainValues.number(dt, "SAMPLING_INTERVAL_S"),
                units == null ? null : AccelerationUnit.named(units),
                context);
    }

    static void requireAcceleration(String header) {
        Matcher other = OTHER_MOTION.matcher(header);
        if (other.find() && !header.toLowerCase(Locale.ROOT).contains("acc")) {
            throw new UnreadableFile("The file's header speaks of "
                    + other.group().toLowerCase(Locale.ROOT) + ". A record must hold accelerations.");
        }
    }

    /** The lines of a file that is small enough to be a record. */
    static List<String> lines(TextFile file) {
        try (BufferedReader text = file.open()) {
            if (Files.size(file.path()) > LARGEST_FILE) {
                throw new LimitExceeded("A record's file may have at most " + LARGEST_FILE + " bytes.");
            }
            List<String> lines = new ArrayList<>();
            // Blank lines share one string, and DOS's end-of-file mark counts as blank.
            text.lines().forEach(line -> lines.add(line.trim().isEmpty() ? "" : line.trim()));
            return lines;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As many values as the header promised. Zeros that fill the last line are no part of them. */
    private static Doubles values(List<String> lines, int from, int count, ReadContext context) {
        DoubleStream.Builder found = DoubleStream.builder();
        for (int i = from; i < lines.size(); i++) {
            for (String word :
                    PlainValues.split(RUN_TOGETHER.matcher(lines.get(i)).replaceAll(" -"))) {
                context.count(1);
                found.add(PlainValues.number(word, "Line " + (i + 1)));
            }
        }
        double[] values = found.build().toArray();
        if (count < 0
                || values.length < count
                || Arrays.stream(values, count, values.length).anyMatch(v -> v != 0)) {
            throw new UnreadableFile("The header promises " + count + " values, but the file has " + values.length
                    + (values.length < count ? ". It may be cut short." : "."));
        }
        return Doubles.first(count, values);
    }

    /** A record in g, from what its file says and what the options add. */
    static Accelerogram record(
            Doubles values, @Nullable Double dt, @Nullable AccelerationUnit units, ReadContext context) {
        String option = context.options().units();
        AccelerationUnit unit = ReadOptions.fromFileOrOption(
                "units",
                option == null ? null : AccelerationUnit.named(option),
                units,
                "The file does not say what units its accelerations are in. Set the option 'units' to one of "
                        + List.of(AccelerationUnit.values()) + ".");
        double step = ReadOptions.fromFileOrOption(
                "dt",
                context.options().dt(),
                dt,
                "The file does not give its time step. Give it in seconds with the option 'dt'.");
        if (step < SHORTEST_STEP || step > LONGEST_STEP) {
            throw new UnreadableFile(
                    "The time step is " + step + ", but must be 0.00001 to " + LONGEST_STEP + " seconds.");
        }
        if (values.size() < 2) {
            throw new UnreadableFile("A record needs two values at least, but the file has " + values.size() + ".");
        }
        Accelerogram record = new Accelerogram(step, values.map(unit::toG));
        if (record.peak() > STRONGEST_PEAK) {
            throw new UnreadableFile("Read in " + unit + ", the record's peak is " + (float) record.peak()
                    + " g, which no earthquake reaches. Check its units.");
        }
        return record;
    }
}
