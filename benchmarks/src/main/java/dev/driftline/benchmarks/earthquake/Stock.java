package dev.driftline.benchmarks.earthquake;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of building that an earthquake is timed on, each with the made-up functions that it needs. */
enum Stock {
    /** 480 classes, all with the same policy. */
    HAZUS("Hazus classes"),
    /** Functions of 50 levels, as GEM's are. Each building has its own deductible and limit. */
    BETA("Beta-distributed vulnerability, own terms"),
    /** The same for structure, nonstructural parts and contents, under one deductible and limit. */
    BETA_THREE_KINDS("The same with three kinds of loss"),
    /** Lognormal curves on MMI, whose scatter is normal. */
    MMI("MMI fragilities");

    private static final int FUNCTIONS = 40;
    private static final int LEVELS = 50;

    private static final List<String> TYPES =
            List.of("W1", "W2", "S1L", "S2M", "S4L", "C1L", "C1M", "C2L", "C2M", "PC1", "RM1L", "RM2M");
    private static final List<String> CODE_LEVELS = List.of("pre", "low", "moderate", "high");
    private static final List<String> OCCUPANCIES =
            List.of("RES1", "RES3", "RES4", "COM1", "COM2", "COM4", "IND1", "IND2", "EDU1", "GOV1");
    private static final List<String> LIMIT_STATES = List.of("slight", "moderate", "extensive", "complete");

    private final String title;

    Stock(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    /** The name of its fragility set, and the end of its portfolios' names. */
    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The NRML files of its fragility set. */
    List<String> uploads() {
        return switch (this) {
            case HAZUS -> List.of();
            case BETA -> List.of(vulnerability("structural", 1));
            case BETA_THREE_KINDS ->
                List.of(
                        vulnerability("structural", 1),
                        vulnerability("nonstructural", 0.7),
                        vulnerability("contents", 1.4));
            case MMI ->
                List.of("<nrml><fragilityModel><limitStates>" + String.join(" ", LIMIT_STATES) + "</limitStates>"
                        + joined(FUNCTIONS, Stock::onIntensity) + "</fragilityModel></nrml>");
        };
    }

    /** The columns of {@link #row}. */
    String header() {
        return "structure,occupancy,value,currency,occupants,deductible,limit"
                + (this == BETA_THREE_KINDS ? ",nonstructural,contents" : "");
    }

    String row(SplittableRandom random) {
        String structure = this == HAZUS
                ? "hazus/" + pick(TYPES, random) + "/" + pick(CODE_LEVELS, random)
                : label() + "/F" + random.nextInt(FUNCTIONS);
        String occupancy = pick(OCCUPANCIES, random);
        int value = random.nextInt(100_000, 5_000_000);
        String row = structure + "," + occupancy + "," + value + ",USD," + random.nextInt(1, 100) + ",";
        if (this == HAZUS) {
            return row + "25000,1000000";
        }
        return row + random.nextInt(value / 200, value / 10) + "," + random.nextInt(value / 5, value)
                + (this == BETA_THREE_KINDS
                        ? "," + random.nextInt(value / 4, value / 2) + "," + random.nextInt(value / 10, value)
                        : "");
    }

    private static String vulnerability(String category, double strength) {
        return "<nrml><vulnerabilityModel lossCategory=\"" + category + "\">"
                + joined(FUNCTIONS, number -> function(number, strength * (0.5 + 0.05 * number)))
                + "</vulnerabilityModel></nrml>";
    }

    /** The deviation is a share of the widest that a ratio with that mean can have. */
    private static String function(int number, double median) {
        DoubleUnaryOperator mean = level -> 1 / (1 + Math.pow(median / level, 3));
        DoubleUnaryOperator cov = mean.andThen(m -> Math.min(8, 0.6 * Math.sqrt((1 - m) / m)));
        return Stream.of(
                        "<vulnerabilityFunction id=\"F" + number + "\" dist=\"BT\">",
                        "<imls imt=\"PGA\">" + atLevels(level -> level) + "</imls>",
                        "<meanLRs>" + atLevels(mean) + "</meanLRs>",
                        "<covLRs>" + atLevels(cov) + "</covLRs>")
                .collect(Collectors.joining("", "", "</vulnerabilityFunction>"));
    }

    private static String atLevels(DoubleUnaryOperator figure) {
        return joined(LEVELS, i -> (float) figure.applyAsDouble(0.05 * Math.pow(1.11, i)) + " ");
    }

    private static String onIntensity(int number) {
        return "<fragilityFunction id=\"F" + number + "\" format=\"continuous\"><imls imt=\"MMI\" noDamageLimit=\"4\"/>"
                + joined(
                        LIMIT_STATES.size(),
                        state -> "<params ls=\"" + LIMIT_STATES.get(state) + "\" mean=\""
                                + (float) (6 + 0.05 * number + state) + "\" stddev=\"0.9\"/>")
                + "</fragilityFunction>";
    }

    private static String joined(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    private static String pick(List<String> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
